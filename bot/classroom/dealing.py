"""Who gets which variant, and when it is sent to them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from random import Random

from bot.classroom import results
from bot.clock import DAY, now
from bot.storage import assignments, classes, outbox
from bot.storage.assignments import Assignment, Deal
from bot.storage.classes import Class, Student
from bot.storage.database import Database
from bot.storage.outbox import MailingKind

# A late joiner's variant waits this long for their name and record-book number.
TIME_TO_INTRODUCE = 600


def choose(
    assignment: Assignment, variants: Mapping[int, str], students: Sequence[Student], dealt: Mapping[int, int]
) -> dict[int, int]:
    """Positions of `variants` by the student's id, with those `dealt` already. None repeats while another is free."""
    order = list(variants)
    if assignment.dealing == "random":
        Random(assignment.seed).shuffle(order)
    chosen, uses = dict(dealt), Counter(dealt.values())
    waiting = [student for student in students if student.id not in dealt]
    for student in waiting if assignment.dealing == "book" else ():
        own = by_record_book(student, variants)
        if own is not None and (not uses[own] or len(students) > len(variants)):
            chosen[student.id] = own
            uses[own] += 1
    for student in waiting:
        if student.id not in chosen:
            chosen[student.id] = min(order, key=uses.__getitem__)
            uses[chosen[student.id]] += 1
    return chosen


def by_record_book(student: Student, variants: Mapping[int, str]) -> int | None:
    """The variant numbered as the record book's last two digits; past the last variant, counting starts again."""
    if not student.record_book:
        return None
    positions = {int(label): position for position, label in reversed([*variants.items()])}
    digits, last = int(student.record_book[-2:]), max(positions) or 1
    return positions.get(digits, positions.get(((digits or 100) - 1) % last + 1))


async def variants_of(db: Database, assignment: Assignment) -> dict[int, str]:
    return {one.position: one.variant for one in await assignments.exercises(db, assignment.id)}


async def positions_dealt(db: Database, assignment: Assignment) -> dict[int, int]:
    """By the student's id."""
    return {one.student_id: one.position for one in await assignments.deals(db, assignment.id)}


async def plan(db: Database, assignment: Assignment) -> dict[int, int]:
    """What is dealt, with what would be dealt to the rest of the class."""
    dealt = await positions_dealt(db, assignment)
    return choose(assignment, await variants_of(db, assignment), await classes.roster(db, assignment.class_id), dealt)


async def deal_for(db: Database, assignment: Assignment, student: Student) -> Deal:
    """The student's variant; a late joiner gets it now."""
    async with db.transaction():
        while (dealt := await assignments.deal_to(db, assignment.id, student.id)) is None:
            await assignments.add_deals(db, assignment.id, {student.id: (await plan(db, assignment))[student.id]})
    return dealt


async def recipients(db: Database, room: Class) -> list[int | None]:
    """The group chat goes last: its limit is the slowest."""
    return [*(student.id for student in await classes.roster(db, room.id)), *([None] if room.chat_id else [])]


async def publish(
    db: Database, room: Class, draft_id: int, teacher: int, language: str, progress_id: int | None
) -> None:
    """Deals and queues in one transaction, so a restart can neither miss a student nor deal again."""
    async with db.transaction():
        draft = await assignments.get(db, draft_id)
        if draft is None or draft.state != "draft":
            return
        await assignments.add_deals(db, draft.id, await plan(db, draft))
        await assignments.change(db, draft.id, state="open", remind_at=reminder_time(draft.deadline))
        if draft.manual:
            await classes.change(db, room.id, manual=draft.manual)
        origin = f"assignment {draft.id}"
        mailing = await outbox.draft(
            db, room.id, "assignment", origin, language, sender=teacher, assignment_id=draft.id
        )
        await outbox.post(db, mailing.id, await recipients(db, room), progress_id)


async def catch_up(db: Database, room: Class, students: Sequence[Student], *, delay: int = 0) -> None:
    """Queues the open assignments for those of these students who joined after they were sent."""
    for assignment in (one for one in await assignments.of_class(db, room.id) if one.is_open):
        for student in students:
            if not await assignments.deal_to(db, assignment.id, student.id):
                origin = f"assignment {assignment.id} for {student.id}"
                await _queue(db, assignment, "assignment", origin, [student.id], delay)


async def move_deadline(db: Database, assignment: Assignment, deadline: int | None, origin: str) -> Assignment:
    """Students who are still at work are told."""
    if deadline == assignment.deadline:
        return assignment
    async with db.transaction():
        moved = await assignments.change(db, assignment.id, deadline=deadline, remind_at=reminder_time(deadline))
        if moved.is_open:
            await _queue(db, moved, "deadline", origin, await _unfinished(db, moved))
    return moved


async def queue_reminders(db: Database) -> None:
    for assignment in await assignments.to_remind(db):
        async with db.transaction():
            await assignments.change(db, assignment.id, remind_at=None)
            origin = f"reminder {assignment.id} at {assignment.remind_at}"
            await _queue(db, assignment, "reminder", origin, await _unfinished(db, assignment))


async def _unfinished(db: Database, assignment: Assignment) -> list[int]:
    return [one.student.id for one in await results.of_assignment(db, assignment) if not one.finished]


async def _queue(
    db: Database, assignment: Assignment, kind: MailingKind, origin: str, student_ids: Sequence[int], delay: int = 0
) -> None:
    """A mailing that nobody watches."""
    mailing = await outbox.draft(db, assignment.class_id, kind, origin, "", assignment_id=assignment.id)
    await outbox.post(db, mailing.id, student_ids, delay=delay)


def reminder_time(deadline: int | None) -> int | None:
    """A day before the deadline, or halfway to a nearer one."""
    return None if deadline is None else deadline - min(DAY, (deadline - now()) // 2)
