"""Deleting a class, a person or a binding, with a word to those who lose something by it."""

from bot.classroom import texts
from bot.i18n import translator
from bot.storage import assignments, classes, notices, upkeep
from bot.storage.assignments import Assignment
from bot.storage.classes import Class, Student, Teacher
from bot.storage.database import Database
from bot.storage.notices import Notice
from calc.model.text import Msg


async def delete_class(db: Database, room: Class, teacher: int) -> None:
    """Its students and its other teachers are told."""
    news = Msg("The teacher has deleted this class, with its assignments and marks.")
    async with db.transaction():
        members: list[Student | Teacher] = [*await classes.roster(db, room.id), *await classes.teachers(db, room.id)]
        others = {one.person: one for one in members if one.person != teacher}
        await notices.queue(db, (_notice(one, room, news) for one in others.values()))
        await classes.delete(db, room.id)


async def delete_assignment(db: Database, room: Class, assignment: Assignment) -> None:
    """Those who wait for a test, or sit it, are told."""
    news = Msg("The test «{title}» is cancelled.", title=assignment.name)
    async with db.transaction():
        if assignment.is_test and (assignment.state == "scheduled" or assignment.is_open):
            await notices.queue(db, (_notice(one, room, news) for one in await classes.roster(db, room.id)))
        await assignments.delete(db, assignment.id)


async def leave_chat(db: Database, chat_id: int) -> None:
    """The bot is out of a group, so its classes are unbound, and their teachers told."""
    news = Msg("I have been removed from the group chat, so the class is no longer bound to it.")
    async with db.transaction():
        for room in await classes.unbind_chat(db, chat_id):
            await notices.queue(db, (_notice(one, room, news) for one in await classes.teachers(db, room.id)))


async def forget(db: Database, person: int) -> None:
    async with db.transaction():
        for room in await classes.taught_by(db, person):
            if len(await classes.teachers(db, room.id)) == 1:
                await delete_class(db, room, person)
        for student in await classes.with_work(db, person):
            await _tell_of_lost_marks(db, student)
        await upkeep.forget(db, person)
    await upkeep.scrub(db)


async def _tell_of_lost_marks(db: Database, student: Student) -> None:
    news = Msg(
        "{name} has had the bot delete their data. Their variants, attempts and marks in this class are gone; "
        "if they join again, they start afresh.",
        name=texts.listed_as(student),
    )
    if room := await classes.get(db, student.class_id):
        teachers = await classes.teachers(db, room.id)
        await notices.queue(db, (_notice(one, room, news, confidential=True) for one in teachers))


def _notice(member: Student | Teacher, room: Class, news: Msg, *, confidential: bool = False) -> Notice:
    html = texts.titled(room, translator(member.language), news)
    return Notice(member.person, member.language, html, confidential=confidential)
