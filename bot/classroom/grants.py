"""What a teacher decides about one student. Each decision tells the student, and changes nothing when repeated."""

from bot.classroom import mailings, results, texts
from bot.classroom.results import Result
from bot.i18n import translator
from bot.storage import assignments, classes, deadlines, notices
from bot.storage.assignments import Deal
from bot.storage.classes import Class, Student
from bot.storage.database import Database
from bot.storage.notices import Notice
from calc.model.text import Msg, Text


async def set_mark(db: Database, room: Class, deal: Deal, mark: int | None) -> None:
    """None gives the bot's mark back."""
    async with db.transaction():
        if result := await _change(db, deal, "mark", mark):
            news = (
                Msg("✍️ The teacher has taken their mark back. By your answers it is {mark} %.", mark=result.mark or 0)
                if mark is None
                else Msg("✍️ The teacher has set your mark: {mark} %.", mark=mark)
            )
            await _tell(db, room, result, news)


async def count_late(db: Database, room: Class, deal: Deal, counts: bool) -> None:
    async with db.transaction():
        if result := await _change(db, deal, "late_counts", counts):
            news = (
                Msg("⏰ The teacher has accepted your late answers. Your mark: {mark} %.", mark=result.mark or 0)
                if counts
                else Msg("⏰ Your late answers no longer count. Your mark: {mark} %.", mark=result.mark or 0)
            )
            await _tell(db, room, result, news)


async def give_time(db: Database, deal: Deal, deadline: int) -> None:
    async with db.transaction():
        if result := await _change(db, deal, "deadline", deadline):
            if not result.assignment.is_test:
                await deadlines.set_own_reminder(db, deal, mailings.reminder_time(deadline))
            await mailings.send_variant(db, result.assignment, "time", [deal.student_id])


async def give_attempts(db: Database, deal: Deal, extra: int) -> None:
    """`extra` is all that the student has over the class's limit; an old button takes none away."""
    async with db.transaction():
        if extra > deal.extra_attempts and (result := await _change(db, deal, "extra_attempts", extra)):
            await mailings.send_variant(db, result.assignment, "attempts", [deal.student_id])


async def correct(db: Database, room: Class, student: Student, name: str, record_book: str) -> None:
    async with db.transaction():
        await classes.introduce(db, student, name, record_book, student.language)
        if (corrected := await classes.student(db, student.id)) and corrected != student:
            news = Msg("The teacher has corrected your entry in the class: {name}", name=texts.listed_as(corrected))
            html = texts.titled(room, translator(student.language), news)
            await notices.queue(db, [Notice(student.person, student.language, html, student_id=student.id)])


async def _change(db: Database, deal: Deal, column: str, value: object) -> Result | None:
    """None where it is so already."""
    current = await assignments.deal(db, deal.id)
    if current is None or getattr(current, column) == value:
        return None
    return await results.of_deal(db, await assignments.change_deal(db, deal.id, **{column: value}))


async def _tell(db: Database, room: Class, result: Result, news: Text) -> None:
    student = result.student
    html = texts.headed(result.assignment, room, translator(student.language), news)
    await notices.queue(db, [Notice(student.person, student.language, html, result.assignment.id, student.id)])
