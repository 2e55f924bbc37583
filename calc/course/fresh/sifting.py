"""Which tries become variants, and when to stop trying."""

from collections.abc import Callable, Hashable
from typing import NoReturn

from calc.dialogue.answering import set_task, solve_task
from calc.dialogue.asking import form_of, with_form
from calc.fields.draw import Unlike
from calc.model.errors import Refusal
from calc.model.formula import Quantity
from calc.model.options import Options
from calc.model.solution import NoteKind, Solution
from calc.model.text import Msg, Text, shorten
from calc.reading.language import bilingual

_MOST_WORK, _MOST_WORK_IN_VAIN = 2500, 400
"""In short tasks solved. A clock would make the variants depend on the machine."""
_SHORT = 120


class Sieve:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._tried: set[str] = set()
        self._answers: set[Hashable] = set()
        self._work, self.has_passed = 0, False
        self._fault: tuple[str, Text] | None = None

    @property
    def is_spent(self) -> bool:
        return self._work >= (_MOST_WORK if self.has_passed else _MOST_WORK_IN_VAIN)

    def restart(self) -> None:
        """To judge by another measure what it has turned down."""
        self._tried, self._work = set(), 0

    def exclude(self, message: str) -> None:
        """No variant is to have this task's answers."""
        self._answers.add(_answers(solve_task(message, self._options), _asked_in(message, self._options)))

    def passes(self, message: str, is_alike: Callable[[Solution, tuple[str, ...]], bool] | None = None) -> bool:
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
        form = _asked_in(message, self._options)
        answers = _answers(solution, form)
        if answers in self._answers or (is_alike and not is_alike(solution, form)):
            return False
        self._answers.add(answers)
        self.has_passed = True
        return True

    def refuse(self) -> NoReturn:
        """For when none has passed."""
        if self._fault is None:
            raise Unlike
        task, cause = bilingual(shorten(self._fault[0], 200)), self._fault[1]
        raise Refusal(Msg("No sound variant comes of it. For instance, `{task}`: {cause}", task=task, cause=cause))


def _asked_in(message: str, options: Options) -> tuple[str, ...]:
    """The keys that it asks for in so many words. A bare «квалитет» only names the kind."""
    return form_of(message, options) if set_task(message, options).form.statement.asks else ()


def _answers(solution: Solution, form: tuple[str, ...]) -> Hashable:
    """The numbers that are marked. Words alone, such as a fit's type, are too few to tell tasks apart."""
    for own in (with_form(solution, form), solution):
        # Not `answer_record`, whose text tells 19 from 19,0.
        if values := tuple((one.name, round(one.value, 6)) for one in own.answers() if isinstance(one, Quantity)):
            return values
    return solution.identity
