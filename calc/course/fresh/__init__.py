"""Fresh variants: tasks like a given one, or from a template, that come from a seed and differ in their answers."""

from collections.abc import Iterable, Iterator
from itertools import islice
from random import Random

from calc.course.fresh import templates
from calc.course.fresh.sifting import Sieve
from calc.course.fresh.sources import Source
from calc.course.fresh.templates import is_template
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.model.text import Msg
from calc.reading.reader import require_within_limits

__all__ = ["MAX_COUNT", "is_template", "variants"]

MAX_COUNT = 500


def variants(text: str, count: int, seed: int, options: Options) -> list[str]:
    """Messages that solve with no warning. Fewer than `count` where no more are found, and a `Refusal` if none is.

    A larger count with the same seed adds to the same list.

    >>> sorted(variants("Ø{40,41,60}H7/g6", 5, 1, Options()))[1:]
    ['Ø60H7/g6']
    """
    if not 1 <= count <= MAX_COUNT:
        raise Refusal(Msg("The number of variants is from 1 to {limit}.", limit=MAX_COUNT))
    require_within_limits(text)
    sieve, chance = Sieve(options), Random(seed)
    if is_template(text):
        found = _filled(templates.fillings(text, chance), sieve)
    else:
        found = Source(text, options).variants(chance, sieve)
    return list(islice(found, count)) or sieve.refuse()


def _filled(messages: Iterable[str], sieve: Sieve) -> Iterator[str]:
    for message in messages:
        if sieve.is_spent:
            return
        if sieve.passes(message):
            yield message
