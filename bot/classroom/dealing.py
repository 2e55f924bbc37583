"""Who gets which variant."""

import heapq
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
from bot.workers import Workers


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
    for student_id, own in by_record_book(waiting if assignment.dealing == "book" else (), variants).items():
        if not uses[own] or len(students) > len(variants):
            chosen[student_id] = own
            uses[own] += 1
    free = sorted((position in kept, uses[position], place) for place, position in enumerate(order))
    for student in (one for one in waiting if one.id not in chosen):
        is_kept, used, place = free[0]
        heapq.heapreplace(free, (is_kept, used + 1, place))
        chosen[student.id] = order[place]
    return chosen


def by_record_book(students: Sequence[Student], variants: Mapping[int, str]) -> dict[int, int]:
    """The variants numbered as the record books' last two digits; past the last variant, counting starts again."""
    positions = {int(label): position for position, label in reversed([*variants.items()])} if students else {}
    found, last = {}, max(positions, default=0) or 1
    for student in students:
        if numbers := re.findall("[0-9]", student.record_book):
            digits = int("".join(numbers[-2:]))
            if (own := positions.get(digits, positions.get(((digits or 100) - 1) % last + 1))) is not None:
                found[student.id] = own
    return found


async def positions_dealt(db: Database, assignment: Assignment) -> dict[int, int]:
    """By the student's id."""
    return {one.student_id: one.position for one in await assignments.deals(db, assignment.id)}


async def plan(db: Database, assignment: Assignment, named: Owners) -> dict[int, int]:
    """What is dealt, with what would be dealt to the rest of the class."""
    variants, dealt = await assignments.variant_labels(db, assignment.id), await positions_dealt(db, assignment)
    return choose(assignment, variants, await classes.roster(db, assignment.class_id), dealt, named)


async def deal_for(db: Database, workers: Workers, assignment: Assignment, student: Student) -> Deal:
    """The student's variant; a late joiner gets it now."""
    while (dealt := await assignments.deal_to(db, assignment.id, student.id)) is None:
        named = await owners.find(db, workers, assignment)
        async with db.transaction():
            if await assignments.deal_to(db, assignment.id, student.id):
                continue
            await owners.settle(db, named, student)
            if named.awaited and student.id not in named.positions:
                await latecomers.tell_teachers(db, assignment, student, [one.name for one in named.awaited])
            position = (await plan(db, assignment, named))[student.id]
            await assignments.add_deals(db, assignment.id, {student.id: position})
    return dealt
