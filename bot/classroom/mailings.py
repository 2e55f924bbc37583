"""What is sent to a class, to whom and when."""

import json
import secrets
from collections.abc import Sequence
from dataclasses import dataclass

from bot.classroom import latecomers, owners, results
from bot.classroom.dealing import plan
from bot.classroom.owners import Owners
from bot.clock import DAY, now
from bot.storage import assignments, classes, deadlines, lists, outbox, series
from bot.storage.assignments import Assignment
from bot.storage.classes import Class, Student
from bot.storage.database import Database
from bot.storage.outbox import MailingKind
from bot.workers import Workers

# A late joiner's variant waits this long for their name and record-book number.
TIME_TO_INTRODUCE = 600


async def recipients(db: Database, room: Class) -> list[int | None]:
    """The group chat goes last: its limit is the slowest."""
    return [*(student.id for student in await classes.roster(db, room.id)), *([None] if room.chat_id else [])]


@dataclass(frozen=True)
class Sender:
    teacher: int | None
    language: str
    progress_id: int | None = None
    """Their message that shows the progress."""


async def publish(db: Database, draft_id: int, named: Owners, sender: Sender) -> None:
    """Deals and queues in one transaction, so a restart can neither miss a student nor deal again."""
    async with db.transaction():
        draft = await assignments.get(db, draft_id)
        if draft is None or draft.state != "draft":
            return
        positions, each = await plan(db, draft, named), [draft]
        for class_id in draft.class_ids[1:]:
            number = draft.number if draft.manual else len(await assignments.of_class(db, class_id)) + 1
            each.append(await series.clone(db, draft, class_id, number, f"assignment {draft.id} for {class_id}"))
            await lists.share_names(db, draft.id, each[-1].id)
        for own in each:
            roster = await classes.roster(db, own.class_id)
            await assignments.add_deals(db, own.id, {one.id: positions[one.id] for one in roster})
            also = json.dumps([one for one in draft.class_ids if one != own.class_id])
            sent = await assignments.change(db, own.id, deadline=draft.deadline, opens_at=draft.opens_at, also=also)
            if draft.manual:
                await classes.change(db, own.class_id, manual=draft.manual)
            if sent.is_test and sent.opens_at:
                await _mail(db, await assignments.change(db, own.id, state="scheduled"), "test", sender)
            else:
                await _open(db, sent, sender)


async def move_opening(db: Database, test: Assignment, **columns: object) -> Assignment:
    """Or its duration. Those who were told of it are told again, unless it opens at once."""
    async with db.transaction():
        moved = await assignments.change(db, test.id, **columns)
        if moved != test and moved.state == "scheduled" and (moved.opens_at or 0) > now():
            await _mail(db, moved, "test", Sender(None, ""))
    return moved


async def open_scheduled(db: Database, test: Assignment) -> None:
    """Whoever scheduled it learns who was not reached."""
    told = await outbox.first_about(db, test.id)
    await _open(db, test, Sender(told.sender, told.language) if told else Sender(None, ""))


async def _open(db: Database, assignment: Assignment, sender: Sender) -> None:
    deadline = assignment.end_if_begun_now if assignment.is_test else assignment.deadline
    remind_at = reminder_time(deadline) if deadline and not assignment.is_test else None
    last = max((one.id for one in await classes.roster(db, assignment.class_id)), default=0)
    await assignments.change(db, assignment.id, state="open", deadline=deadline, remind_at=remind_at, last_student=last)
    await _mail(db, assignment, "assignment", sender)


async def _mail(db: Database, assignment: Assignment, kind: MailingKind, sender: Sender) -> None:
    if room := await classes.get(db, assignment.class_id):
        about = {"sender": sender.teacher, "assignment_id": assignment.id}
        mailing = await outbox.draft(db, room.id, kind, secrets.token_hex(12), sender.language, **about)
        await outbox.post(db, mailing.id, await recipients(db, room), sender.progress_id)


async def catch_up(db: Database, room: Class, students: Sequence[Student], *, delay: int = 0) -> None:
    """Queues the open assignments for those of these students who joined after they were sent."""
    for assignment in (one for one in await assignments.of_class(db, room.id) if one.is_open):
        async with db.transaction():
            missed = await outbox.missed(db, assignment.id)
            if concerned := [one.id for one in students if one.id in missed]:
                await send_variant(db, assignment, "assignment", concerned, delay)


async def follow_new_name(db: Database, workers: Workers, student: Student) -> None:
    """Sends the variants that the lists keep for it."""
    for assignment in await assignments.of_class(db, student.class_id):
        if (
            assignment.dealing == "name"
            and not assignment.is_test
            and await latecomers.unanswered_deal(db, assignment, student)
        ):
            named = await owners.find(db, workers, assignment, student.id)
            async with db.transaction():
                if await latecomers.deal_again(db, assignment, student, named):
                    await send_variant(db, assignment, "assignment", [student.id])


async def awaits_record_book(db: Database, student: Student) -> bool:
    """Whether a variant on its way to the student would be chosen by the number that they have not given."""
    awaited = [await assignments.get(db, one) for one in await outbox.awaited(db, student.id)]
    return not student.record_book and any(one and one.dealing == "book" for one in awaited)


async def move_deadline(db: Database, workers: Workers, assignment: Assignment, deadline: int | None) -> Assignment:
    """Students who are still at work are told, unless their own deadline stays as it was."""
    if deadline == assignment.deadline:
        return assignment
    at_work = await workers.run(db.reading(results.at_work), assignment)
    async with db.transaction():
        remind_at = deadline and reminder_time(deadline)
        moved = await assignments.change(db, assignment.id, deadline=deadline, remind_at=remind_at)
        if moved.is_open:
            concerned = [one for one, deal in at_work if assignment.deadline_for(deal) != moved.deadline_for(deal)]
            await send_variant(db, moved, "deadline", concerned)
    return moved


async def queue_reminders(db: Database, workers: Workers) -> None:
    """Each student is reminded of the deadline that holds for them."""
    for assignment in await assignments.to_remind(db):
        at_work = await workers.run(db.reading(results.at_work), assignment)
        concerned = [one for one, deal in at_work if assignment.deadline_for(deal) == assignment.deadline]
        async with db.transaction():
            if await assignments.get(db, assignment.id) == assignment:
                await assignments.change(db, assignment.id, remind_at=None)
                await send_variant(db, assignment, "reminder", concerned)
    for deal in await deadlines.to_remind(db):
        async with db.transaction():
            await deadlines.drop_own_reminder(db, deal)
            if (result := await results.of_deal(db, deal)) and result.is_at_work and result.own_deadline:
                await send_variant(db, result.assignment, "reminder", [result.student.id])


async def send_variant(
    db: Database, assignment: Assignment, kind: MailingKind, student_ids: Sequence[int], delay: int = 0
) -> None:
    """A mailing that nobody watches. Queue it in the transaction of the change that calls for it, so it goes once."""
    mailing = await outbox.draft(db, assignment.class_id, kind, secrets.token_hex(12), "", assignment_id=assignment.id)
    await outbox.post(db, mailing.id, student_ids, delay=delay)


def reminder_time(deadline: int) -> int:
    """A day before the deadline, or halfway to a nearer one."""
    return deadline - min(DAY, (deadline - now()) // 2)
