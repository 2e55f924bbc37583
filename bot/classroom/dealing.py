"""Who gets which variant."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from random import Random

from bot.classroom import latecomers, owners
from bot.classroom.owners import Owners
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment, Deal
from bot.storage.classes import Student
from bot.storage.database import Database


def choose(
    assignment: Assignment,
    variants: Mapping[int, str],
    students: Sequence[Student],
    dealt: Mapping[int, int],
    named: Owners | None = None,
) -> dict[int, int]:
    """Positions of `variants` by the student's id, with those `dealt` already. None repeats while another is free."""
    order = list(variants)
    if assignment.dealing == "random":
        Random(assignment.seed).shuffle(order)
    chosen = {**(named.positions if named else {}), **dealt}
    uses = Counter(chosen.values())
    # A variant that waits for a named student goes to another only where there is no other.
    kept = {one.position for one in (named.awaited if named else ())}
    waiting = [student for student in students if student.id not in chosen and variants]
    for student in waiting if assignment.dealing == "book" else ():
        own = by_record_book(student, variants)
        if own is not None and (not uses[own] or len(students) > len(variants)):
            chosen[student.id] = own
            uses[own] += 1
    for student in waiting:
        if student.id not in chosen:
            chosen[student.id] = min(order, key=lambda position: (position in kept, uses[position]))
            uses[chosen[student.id]] += 1
    return chosen


def by_record_book(student: Student, variants: Mapping[int, str]) -> int | None:
    """The variant numbered as the record book's last two digits; past the last variant, counting starts again."""
    numbers = re.findall("[0-9]+", student.record_book)
    if not numbers:
        return None
    positions = {int(label): position for position, label in reversed([*variants.items()])}
    digits, last = int("".join(numbers)[-2:]), max(positions) or 1
    return positions.get(digits, positions.get(((digits or 100) - 1) % last + 1))


async def variants_of(db: Database, assignment: Assignment) -> dict[int, str]:
    return {one.position: one.variant for one in await assignments.exercises(db, assignment.id)}


async def positions_dealt(db: Database, assignment: Assignment) -> dict[int, int]:
    """By the student's id."""
    return {one.student_id: one.position for one in await assignments.deals(db, assignment.id)}


async def plan(db: Database, assignment: Assignment) -> dict[int, int]:
    """What is dealt, with what would be dealt to the rest of the class."""
    dealt = await positions_dealt(db, assignment)
    variants, roster = await variants_of(db, assignment), await classes.roster(db, assignment.class_id)
    return choose(assignment, variants, roster, dealt, await owners.of_assignment(db, assignment))


async def deal_for(db: Database, assignment: Assignment, student: Student) -> Deal:
    """The student's variant; a late joiner gets it now."""
    async with db.transaction():
        while (dealt := await assignments.deal_to(db, assignment.id, student.id)) is None:
            named = await owners.of_assignment(db, assignment)
            await owners.settle(db, named, student)
            if named.awaited and student.id not in named.positions:
                await latecomers.tell_teachers(db, assignment, student, [one.name for one in named.awaited])
            await assignments.add_deals(db, assignment.id, {student.id: (await plan(db, assignment))[student.id]})
    return dealt
