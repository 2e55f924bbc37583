"""Variants like one task. Its fields vary their values, nearer ones first."""

from collections.abc import Iterator
from random import Random

from calc.course.fresh.sifting import Sieve
from calc.dialogue.answering import set_task, solve
from calc.dialogue.messages import split_tasks
from calc.fields.draw import REACHES, Draw, Reach
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.model.solution import Solution
from calc.model.text import Msg
from calc.routing.reading import marked

_PATIENCE = 40
"""Misses in a row, for each step of a reach, after which the next one is tried."""
_ONE_TASK = Msg("Variants are made from one task. Send it alone, without answers.")


class Source:
    def __init__(self, text: str, options: Options) -> None:
        solution = solve(text, options) if len(split_tasks(text, options)) == 1 else None
        if not isinstance(solution, Solution):
            raise Refusal(_ONE_TASK)
        self._solution, self._options, self._reading = solution, options, set_task(text, options)

    def variants(self, chance: Random, sieve: Sieve, reaches: tuple[Reach, ...] = REACHES) -> Iterator[str]:
        sieve.exclude(self._solution)
        for reach in reaches:
            misses = 0
            while misses < _PATIENCE * reach.steps and not sieve.is_spent:
                misses += 1
                try:
                    message = self._message(Draw(self._reading.given, chance, reach).notation())
                except Refusal:
                    continue
                if sieve.passes(message, self._is_alike):
                    misses = 0
                    yield message

    def _message(self, notation: str) -> str:
        edition = self._reading.form.options.edition
        return marked(notation, None if edition is self._options.edition else edition)

    def _is_alike(self, other: Solution) -> bool:
        return (other.kind, other.asked) == (self._solution.kind, self._solution.asked)
