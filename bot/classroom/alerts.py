"""What teachers are told unasked: the summary at a deadline, and answers that come after it."""

from dataclasses import replace

from bot.classroom import reports, results, texts
from bot.i18n import translator
from bot.storage import assignments, classes, deadlines, notices
from bot.storage.assignments import Assignment
from bot.storage.classes import Student
from bot.storage.database import Database
from bot.storage.notices import Notice
from bot.workers import Workers
from calc.model.text import Msg, Text


async def queue_summaries(db: Database, workers: Workers) -> None:
    """Once for each deadline. An assignment that was closed before it gets none."""
    for assignment in await deadlines.to_sum_up(db):
        summaries = await workers.run(db.reading(_summaries), assignment) if assignment.state == "open" else []
        async with db.transaction():
            if await assignments.get(db, assignment.id) == assignment:
                await deadlines.note_summary(db, assignment)
                await notices.queue(db, summaries)


async def _summaries(db: Database, assignment: Assignment) -> list[Notice]:
    room, teachers = await classes.get(db, assignment.class_id), await classes.teachers(db, assignment.class_id)
    if room is None:
        return []
    opening, summaries = Msg("📊 The summary at the deadline"), []
    languages = {one.language for one in teachers}
    pages = {one: await reports.report(db, assignment, room, one, opening) for one in languages}
    for teacher in teachers:
        *first, last = (Notice(teacher.person, teacher.language, one, assignment.id) for one in pages[teacher.language])
        summaries += [*first, replace(last, button="works")]
    return summaries


async def queue_late_alerts(db: Database, since: int) -> None:
    """Once for each student and deadline, for the answers made from `since` on."""
    for deal in await deadlines.newly_late(db, since):
        async with db.transaction():
            result = await results.of_deal(db, deal)
            if result is None:
                continue
            await deadlines.note_late_alert(db, result.assignment, deal)
            news = Msg(
                "⏰ {name} has answered after the deadline. These answers count only if you accept them.",
                name=result.student.name,
            )
            if result.awaits_teacher:
                await tell_teachers(db, result.assignment, result.student, news)


async def tell_teachers(db: Database, assignment: Assignment, student: Student | None, news: Text) -> None:
    """With a button that opens the student's work, if it is about one."""
    room = await classes.get(db, assignment.class_id)
    if room is None:
        return
    for teacher in await classes.teachers(db, room.id):
        html = texts.headed(assignment, room, translator(teacher.language), news)
        notice = Notice(teacher.person, teacher.language, html, assignment.id)
        await notices.queue(db, [replace(notice, student_id=student.id, button="work") if student else notice])
