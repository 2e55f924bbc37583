"""Which tries become variants, and when to stop trying."""

from collections.abc import Callable
from typing import NoReturn

from calc.checking.likeness import answer_record
from calc.dialogue.answering import solve_task
from calc.fields.draw import Unlike
from calc.model.errors import Refusal
from calc.model.formula import Quantity
from calc.model.options import Options
from calc.model.solution import Choice, NoteKind, Solution
from calc.model.text import Msg, Text, shorten
from calc.reading.language import bilingual

_MOST_WORK, _MOST_WORK_IN_VAIN = 3000, 600
"""In short tasks solved. A clock would make the variants depend on the machine."""
_SHORT = 120


class Sieve:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._tried: set[str] = set()
        self._answers: set[str] = set()
        self._work, self._limit = 0, _MOST_WORK_IN_VAIN
        self._fault: tuple[str, Text] | None = None

    @property
    def is_spent(self) -> bool:
        return self._work >= self._limit

    def exclude(self, solution: Solution) -> None:
        self._answers.add(_answers(solution))

    def passes(self, message: str, is_alike: Callable[[Solution], bool] = lambda solution: True) -> bool:
        """Whether it solves with no warning, and has answers that none before it had."""
        if message in self._tried:
            return False
        self._tried.add(message)
        self._work += 1 + len(message) // _SHORT
        try:
            solution = solve_task(message, self._options)
        except Refusal as refusal:
            self._fault = self._fault or (message, refusal.reason)
            return False
        if warning := next((one for one in solution.notes if one.kind is NoteKind.WARNING), None):
            self._fault = self._fault or (message, warning.text)
            return False
        if _answers(solution) in self._answers or not is_alike(solution):
            return False
        self.exclude(solution)
        self._limit = _MOST_WORK
        return True

    def refuse(self) -> NoReturn:
        """For when none has passed."""
        if self._fault is None:
            raise Unlike
        task, cause = bilingual(shorten(self._fault[0], 200)), self._fault[1]
        raise Refusal(Msg("No sound variant comes of it. For instance, `{task}`: {cause}", task=task, cause=cause))


def _answers(solution: Solution) -> str:
    """Its numbers; or its words, where it asks for no number."""
    asked = solution.answers()
    if any(isinstance(one, Quantity) for one in asked):
        return answer_record(solution)
    return " ".join(one.accepted[0] for one in asked if isinstance(one, Choice)) or solution.identity
