"""An assignment's variants for printing. They are made in a worker."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from bot import clock
from bot.classroom import dealing, owners, texts
from bot.i18n import translator
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment, Exercise
from bot.storage.classes import Class, Student
from bot.storage.database import Database
from calc.model.text import Msg, join

# Variants repeat in a large class, and are then solved once.
_TASKS_KEPT = 512


class _Handout(NamedTuple):
    room: Class
    student: Student | None
    position: int
    deadline: int | None


async def variant_sheets(db: Database, assignment: Assignment, room: Class, language: str) -> bytes:
    """A slip for each student, in the order of the register. Where nobody has a variant, one for each variant."""
    from bot.views.report import slips  # The bot's own process does without matplotlib.
    from bot.views.report.wording import Wording

    variants = defaultdict(list)
    for exercise in await assignments.exercises(db, assignment.id):
        variants[exercise.position].append(exercise)
    handouts = await _held(db, assignment) or [_Handout(room, None, one, assignment.deadline) for one in variants]
    tr = translator(language)
    plain = Wording(tr).plain

    @lru_cache(maxsize=_TASKS_KEPT)
    def task(exercise: Exercise) -> slips.Task:
        return slips.task(exercise.task, exercise.part, exercise.solved(assignment.options), tr)

    def made() -> Iterator[slips.Slip]:
        for own_class, student, position, deadline in handouts:
            # A test's time runs from its delivery.
            moment = clock.written(deadline, own_class.timezone) if deadline and not assignment.is_test else ""
            about = own_class.title, assignment.name, Msg("Deadline: {moment}", moment=moment) if moment else ""
            yield slips.Slip(
                plain(texts.listed_as(student) if student else Msg("Student")),
                student is not None,
                plain(Msg("Variant {number}", number=variants[position][0].variant)),
                plain(join(about, " · ")),
                [*map(task, variants[position])],
            )

    return slips.write(plain(assignment.name), language, made())


async def _held(db: Database, assignment: Assignment) -> list[_Handout]:
    deals = {one.student_id: one for one in await assignments.deals(db, assignment.id)}
    if assignment.is_dealt:
        positions = {student_id: one.position for student_id, one in deals.items()}
    else:
        positions = await dealing.plan(db, assignment, await owners.of_assignment(db, assignment))
    return [
        _Handout(room, one, positions[one.id], assignment.deadline_for(deals.get(one.id)))
        for class_id in assignment.addressees
        if (room := await classes.get(db, class_id))
        for one in await classes.roster(db, class_id)
        if one.id in positions
    ]
