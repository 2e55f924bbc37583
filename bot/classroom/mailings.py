"""What is sent to a class, to whom and when."""

from collections.abc import Sequence

from bot.classroom import results
from bot.classroom.dealing import plan
from bot.clock import DAY, now
from bot.storage import assignments, classes, outbox
from bot.storage.assignments import Assignment
from bot.storage.classes import Class, Student
from bot.storage.database import Database
from bot.storage.outbox import MailingKind

# A late joiner's variant waits this long for their name and record-book number.
TIME_TO_INTRODUCE = 600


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
