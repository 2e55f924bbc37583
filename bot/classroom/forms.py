"""The values that a draft asks for, and the teacher's ticks on them."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from bot.storage import assignments
from bot.storage.assignments import Assignment, Exercise
from bot.storage.database import Database
from calc import Options, Solution
from calc.dialogue import asking
from calc.model.text import Text


@dataclass(frozen=True)
class Blank:
    """One value of all the tasks of one kind."""

    kind: str
    key: str
    label: Text
    asked: int
    tasks: int
    """Of those that have it."""

    @property
    def name(self) -> str:
        return f"{self.kind} {self.key}"


async def blanks(db: Database, draft: Assignment) -> list[Blank]:
    """It is a job for a worker, like the next."""
    found: dict[tuple[str, str], Blank] = {}
    for exercise in await assignments.exercises(db, draft.id):
        for key in exercise.askable.split():
            one = found.get((exercise.kind, key)) or Blank(
                exercise.kind, key, _label(exercise, key, draft.options), 0, 0
            )
            found[exercise.kind, key] = replace(
                one, asked=one.asked + (key in exercise.form.split()), tasks=one.tasks + 1
            )
    return list(found.values())


async def after_tick(db: Database, draft: Assignment, name: str, is_on: bool) -> list[Exercise] | None:
    """The draft's exercises. None where one would be left with nothing to ask."""
    changed = [_ticked(one, {name: is_on}) for one in await assignments.exercises(db, draft.id)]
    return changed if all(one.asked for one in changed) else None


def with_ticks(exercises: Sequence[Exercise], draft: Assignment) -> list[Exercise]:
    """For a list that is read again. A task keeps its own form where the ticks would leave it none."""
    ticks = json.loads(draft.ticks)
    return [own if (own := _ticked(one, ticks)).asked else one for one in exercises] if ticks else [*exercises]


def _ticked(exercise: Exercise, ticks: Mapping[str, bool]) -> Exercise:
    old, askable = exercise.form.split(), exercise.askable.split()
    said = {key: ticks[name] for key in askable if (name := f"{exercise.kind} {key}") in ticks}
    if not said:
        return exercise
    form = [key for key in dict.fromkeys((*old, *askable)) if said.get(key, key in old)]
    return replace(exercise, form=" ".join(form), asked=len(form))


def _label(exercise: Exercise, key: str, options: Options) -> Text:
    solution = replace(exercise, form="").solved(options)
    return asking.label(solution, key) if isinstance(solution, Solution) else key
