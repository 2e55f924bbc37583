"""Random tasks to practise on: the manuals' variants, and made-up ones for the kinds that have none."""

from functools import cache
from random import Random

from calc.course import variants
from calc.dialogue.answering import DEFAULT_OPTIONS, solve_task
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.model.solution import NoteKind, Solution
from calc.standards.tables import where
from calc.tasks import BY_NAME


def draw(kind: str, chance: Random, options: Options = DEFAULT_OPTIONS) -> tuple[str, Solution]:
    """A sound task of this kind, and its solution."""
    exercise = BY_NAME[kind].exercise
    while True:
        message = exercise(chance) if exercise else chance.choice(_from_manuals(kind))
        try:
            solution = solve_task(message, options)
        except Refusal:
            continue
        if not any(note.kind is NoteKind.WARNING for note in solution.notes):
            return message, solution


@cache
def _from_manuals(kind: str) -> list[str]:
    works = where("manuals/works", kind=kind)
    return [task.message for work in works for task in variants.tasks(work["manual"], int(work["work"]))]
