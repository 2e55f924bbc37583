"""A student's side of a class: joining, the name, /tasks and leaving."""

from aiogram.types import Message

from bot.classroom import dealing, mailings, names, results, texts, verdicts
from bot.classroom.limits import MAX_STUDENTS
from bot.handlers.buttons import CANCEL, Button, StudentButton, grid, outdated
from bot.handlers.classroom.access import StudentAction, attended_class, require_open, require_private
from bot.handlers.context import Context
from bot.handlers.sending import remember
from bot.storage import assignments, classes, outbox
from bot.storage.classes import Class, Student
from bot.storage.subjects import Subject
from calc import Refusal
from calc.model.text import Msg, Text, join

_NAME_QUESTION = Msg("Send your surname and name. If you like, add your record-book number: `Ivanenko Petro 21047`")
_SHOWN_ASSIGNMENTS = 30


def _button(label: Text, action: str, room: Class, value: int = 0) -> Button:
    return label, StudentButton(action=action, class_id=room.id, value=value)


async def join_class(ctx: Context, code: str, telegram_name: str) -> None:
    """The tap alone enrols, under the Telegram name, so nobody is missed for not answering."""
    person = require_private(ctx)
    room = await classes.by_code(ctx.db, "student", code)
    if room is None:
        raise Refusal(texts.DEAD_LINK)
    require_open(room)
    provisional = names.provisional(telegram_name)
    async with ctx.db.transaction():
        known = await classes.membership(ctx.db, room.id, person)
        if not known and await classes.size(ctx.db, room.id) >= MAX_STUDENTS:
            raise Refusal(Msg("A class may have up to {limit} students.", limit=MAX_STUDENTS))
        await classes.enrol(ctx.db, room.id, person, provisional, ctx.language)
        _, student = await attended_class(ctx, room.id)
        await mailings.catch_up(ctx.db, room, [student], delay=mailings.TIME_TO_INTRODUCE)
    if known and known.name != provisional:
        await _card(ctx, room, known)
    else:
        await ctx.ask("name", room.id, texts.titled(room, ctx.tr, Msg("You are in the class."), _NAME_QUESTION))


async def introduce(ctx: Context, room: Class, student: Student, text: str) -> None:
    name, record_book = names.student(text)
    await classes.introduce(ctx.db, student, name, record_book or student.record_book, ctx.language)
    await _card(ctx, *await attended_class(ctx, room.id))
    await outbox.hasten(ctx.db, student.id)
    ctx.services.broadcaster.wake()


async def on_tasks(message: Message, ctx: Context) -> None:
    require_private(ctx)
    rooms = await classes.attended_by(ctx.db, ctx.person)
    await _list(ctx, [await attended_class(ctx, room.id) for room in rooms])


async def _list(ctx: Context, places: list[tuple[Class, Student]]) -> None:
    found = [(one, room, student) for room, student in places for one in await assignments.of_class(ctx.db, room.id)]
    found.sort(key=lambda entry: (entry[0].is_open, entry[0].id), reverse=True)
    buttons = []
    for assignment, room, student in found[:_SHOWN_ASSIGNMENTS]:
        result = await results.of_student(ctx.db, assignment, student)
        if assignment.is_open or result.exercises:
            sign = "✅" if result.finished else "⏳" if assignment.is_open else "🔒"
            score = f"{result.done}/{result.asked} ·" if result.exercises else ""
            buttons.append(_button(join((sign, score, assignment.name), " "), "variant", room, assignment.id))
    if not buttons:
        raise Refusal(Msg("You have no assignments yet. They come here when your teacher sends them."))
    await ctx.say(Msg("My assignments"), grid(buttons, 1))


async def _card(ctx: Context, room: Class, student: Student, value: int = 0) -> None:
    book = Msg("record book {number}", number=student.record_book) if student.record_book else ""
    text = Msg("You are listed as {name}. Assignments come to this chat.", name=join((student.name, book)))
    rows = [
        [_button(Msg("My assignments"), "tasks", room)],
        [_button(Msg("Change the name"), "name", room), _button(Msg("Leave the class"), "leaving", room)],
    ]
    await ctx.show(texts.titled(room, ctx.tr, text), rows)


async def _tasks(ctx: Context, room: Class, student: Student, value: int) -> None:
    await _list(ctx, [(room, student)])


async def _variant(ctx: Context, room: Class, student: Student, assignment_id: int) -> None:
    assignment = await assignments.get(ctx.db, assignment_id)
    if assignment is None or assignment.class_id != room.id:
        raise outdated()
    deal = await (
        dealing.deal_for(ctx.db, assignment, student)
        if assignment.is_open
        else assignments.deal_to(ctx.db, assignment.id, student.id)
    )
    if deal is None:
        raise outdated()
    pages = verdicts.variant(assignment, room, deal, await assignments.exercises_of(ctx.db, deal), ctx.tr)
    await remember(ctx, await ctx.send_pages(pages), Subject(deal_id=deal.id))


async def _ask_name(ctx: Context, room: Class, student: Student, value: int) -> None:
    await ctx.ask("name", room.id, texts.titled(room, ctx.tr, _NAME_QUESTION), [[_button(CANCEL, "card", room)]])


async def _leaving(ctx: Context, room: Class, student: Student, value: int) -> None:
    question = texts.titled(room, ctx.tr, Msg("Leave the class? Your variants and marks there will be deleted."))
    await ctx.show(question, [[_button(Msg("Yes, leave"), "leave", room), _button(CANCEL, "card", room)]])


async def _leave(ctx: Context, room: Class, student: Student, value: int) -> None:
    await classes.expel(ctx.db, student)
    await ctx.show(texts.titled(room, ctx.tr, Msg("You have left the class.")))


ACTIONS: dict[str, StudentAction] = {
    "card": _card,
    "tasks": _tasks,
    "variant": _variant,
    "name": _ask_name,
    "leaving": _leaving,
    "leave": _leave,
}
