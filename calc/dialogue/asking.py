"""A task's form: the values that its own words ask for, and those that a teacher may ask for instead."""

from calc.checking.blanks import with_form
from calc.dialogue.answering import set_task
from calc.dialogue.leading import meant
from calc.dialogue.presenting import work
from calc.model.options import Options
from calc.model.solution import Solution
from calc.model.text import Text, join

__all__ = ["askable", "form_of", "label", "with_form"]


def form_of(task: str, options: Options) -> tuple[str, ...]:
    """The keys that the task asks for, in its own order. Empty where it asks for nothing in particular."""
    reading = set_task(task, options)
    solution = work(reading)
    found = meant(reading.coverage.answered, reading.form.statement, solution)
    keys = [one.key for own in found for one in own]
    return tuple(dict.fromkeys(keys if all(found) or not keys else (*solution.form, *keys)))


def askable(solution: Solution) -> list[str]:
    """The keys that a teacher may tick."""
    keys = (*solution.form, *solution.results, *(one.key for one in solution.choices))
    return [key for key in dict.fromkeys(keys) if key not in solution.printed]


def label(solution: Solution, key: str) -> Text:
    """A short name, for a button."""
    (answer,) = with_form(solution, [key]).answers()
    return join(with_form(solution, askable(solution)).label_of(answer), ": ")
