"""Random tasks to practise on: fresh variants of a kind's example and drills, and never a manual's own."""

from random import Random

from calc.course.fresh.sifting import Sieve
from calc.course.fresh.sources import Source
from calc.dialogue.answering import DEFAULT_OPTIONS, solve_task
from calc.fields.draw import REACHES
from calc.model.options import Options
from calc.model.solution import Solution
from calc.tasks import BY_NAME

_WIDE = tuple(one for one in REACHES if one.times > 2)


def draw(kind: str, example: str, chance: Random, options: Options = DEFAULT_OPTIONS) -> tuple[str, Solution]:
    """A sound task of this kind, and its solution. `example` is the kind's own, in either language."""
    source, sieve = Source(chance.choice((example, *BY_NAME[kind].drills)), options), Sieve(options)
    message = next(source.variants(chance, sieve, _WIDE), None) or sieve.refuse()
    return message, solve_task(message, options)
