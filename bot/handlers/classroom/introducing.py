"""Joining a class, and giving one's name and record book in one message or two."""

import zlib
from collections.abc import Sequence

from bot.classroom import interruptions, introductions, mailings, names, texts
from bot.classroom.introductions import Introduction
from bot.classroom.limits import MAX_NAME_LENGTH, MAX_STUDENTS
from bot.handlers.buttons import CANCEL, Button, outdated
from bot.handlers.classroom import students
from bot.handlers.classroom.access import StudentAction, attended_class, require_open, require_private
from bot.handlers.context import Context
from bot.storage import classes, outbox, profiles, subjects
from bot.storage.classes import Class, Student
from bot.storage.subjects import Subject
from calc import Refusal
from calc.model.text import Msg, Text

# The bot waits for the name; for the record book after it; or for either, to change it.
PROMPTS = ("name", "book", "details")

_NAME_QUESTION = Msg("Send your surname and name. If you like, add your record-book number: `Ivanenko Petro 21047`")


async def join_class(ctx: Context, code: str) -> None:
    """The tap alone enrols, under the Telegram name, so nobody is missed for not answering."""
    person = require_private(ctx)
    room = await classes.by_code(ctx.db, "student", code)
    if room is None:
        raise Refusal(texts.DEAD_LINK)
    require_open(room)
    provisional = names.provisional(ctx.telegram_name)
    async with ctx.db.transaction():
        known = await classes.membership(ctx.db, room.id, person)
        if not known and await classes.size(ctx.db, room.id) >= MAX_STUDENTS:
            raise Refusal(Msg("A class may have up to {limit} students.", limit=MAX_STUDENTS))
        await classes.enrol(ctx.db, room.id, person, provisional, ctx.language)
        _, student = await attended_class(ctx, room.id)
    await mailings.catch_up(ctx.db, room, [student], delay=mailings.TIME_TO_INTRODUCE)
    if student.name != provisional:
        await students.card(ctx, room, student)
        await _send_variants(ctx, student)
    else:
        await ctx.ask("name", room.id, texts.titled(room, ctx.tr, Msg("You are in the class."), _NAME_QUESTION))


async def is_introduction(ctx: Context, text: str) -> bool:
    """Whether the text is for the open prompt. Tasks and answers may come meanwhile, and are not."""
    last = await subjects.latest(ctx.db, ctx.chat_id, ctx.person, ctx.message_id or 0)
    moment = interruptions.Moment(
        awaits_book=ctx.profile.prompt == "book",
        is_prompt_last=await profiles.is_prompt_last(ctx.db, ctx.chat_id),
        # A variant comes on the heels of the question, and asks for no bare value yet.
        awaits_value=last is not None and last != Subject(deal_id=last.deal_id),
    )
    return await ctx.workers.run(interruptions.is_introduction, text, ctx.options, moment)


async def introduce(ctx: Context, room: Class, student: Student, text: str) -> None:
    told = introductions.read(text)
    if ctx.profile.prompt == "book" and not told.has_full_name:
        told = Introduction(record_book=told.record_book)
    if told.doubtful:
        await _ask_again(ctx, room, student, text)
    else:
        await _take(ctx, room, student, told)


async def _ask_again(ctx: Context, room: Class, student: Student, text: str) -> None:
    name, offer = introductions.literally(text).name, []
    if 0 < len(name) <= MAX_NAME_LENGTH:
        await classes.doubt_name(ctx.db, student, text)
        offer = [students.button(Msg("That is my name: {name}", name=name), "keep", room, _checksum(text))]
    doubt = Msg(
        "That does not look like a name, and the teacher needs one for the gradebook. "
        "Assignments will come to this chat."
    )
    await _ask(ctx, room, doubt, _NAME_QUESTION, offer=offer)


async def _keep(ctx: Context, room: Class, student: Student, checksum: int) -> None:
    text = await classes.doubted_name(ctx.db, student)
    if not text:
        raise outdated()
    if _checksum(text) == checksum:
        await _take(ctx, room, student, introductions.literally(text))
    else:
        await _ask(ctx, room, _NAME_QUESTION)  # The button is an earlier text's, and pressing it closed the prompt.


def _checksum(text: str) -> int:
    return zlib.crc32(text.encode(errors="replace"))


async def _take(ctx: Context, room: Class, student: Student, told: Introduction) -> None:
    name, record_book = names.title(told.name or student.name), told.record_book or student.record_book
    await classes.introduce(ctx.db, student, name, record_book, ctx.language)
    _, student = await attended_class(ctx, room.id)
    await mailings.follow_new_name(ctx.db, ctx.workers, student)
    if not told.name and ctx.profile.prompt == "name":
        await _ask(
            ctx, room, Msg("I have your record book: {number}. Now send your surname and name.", number=record_book)
        )
    elif record_book:
        await students.card(ctx, room, student)
        await profiles.close_prompt(ctx.db, ctx.chat_id)
        await _send_variants(ctx, student)
    else:
        await _ask_record_book(ctx, room, student)


async def _ask_record_book(ctx: Context, room: Class, student: Student) -> None:
    await profiles.open_prompt(ctx.db, ctx.chat_id, "book", room.id)
    if await mailings.awaits_record_book(ctx.db, student):
        question = Msg("Now send your record-book number: your variant is chosen by it.")
        text = texts.titled(room, ctx.tr, texts.listed_as(student), "", question)
        await ctx.show(text, [[students.button(Msg("I have none"), "bookless", room)]])
    else:
        await students.card(ctx, room, student, request=Msg("If you have a record book, you can send its number now."))
        await _send_variants(ctx, student)


async def _bookless(ctx: Context, room: Class, student: Student, value: int) -> None:
    await students.card(ctx, room, student)
    await _send_variants(ctx, student)


async def _send_variants(ctx: Context, student: Student) -> None:
    await outbox.hasten(ctx.db, student.id)
    ctx.services.broadcaster.wake()


async def _ask(ctx: Context, room: Class, *lines: Text, offer: Sequence[Button] = ()) -> None:
    """Asks the open question anew, so that it is the bot's last word again."""
    await ctx.ask(
        "details" if ctx.profile.prompt == "details" else "name", room.id, texts.titled(room, ctx.tr, *lines), [offer]
    )


async def _ask_details(ctx: Context, room: Class, student: Student, value: int) -> None:
    question = Msg("Send the right name, the record-book number, or both: `Ivanenko Petro 21047`")
    await ctx.ask("details", room.id, texts.titled(room, ctx.tr, question), [[students.button(CANCEL, "card", room)]])


ACTIONS: dict[str, StudentAction] = {"name": _ask_details, "keep": _keep, "bookless": _bookless}
