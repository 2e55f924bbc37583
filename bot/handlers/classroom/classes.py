"""A teacher's class: creating it, its card and its settings."""

from aiogram.filters import CommandObject
from aiogram.types import Message

from bot import clock
from bot.classroom import farewells, names, texts
from bot.classroom.limits import MAX_CLASSES
from bot.handlers.buttons import BACK, CANCEL, Button, ClassButton, StudentButton, grid
from bot.handlers.classroom.access import ClassAction, require_open, require_private
from bot.handlers.context import Context
from bot.storage import classes, hand_ins
from bot.storage.classes import Class
from bot.storage.digests import digest
from calc import Refusal
from calc.model.text import Msg, Text

_TIME_ZONES = {"ru": "Europe/Moscow", "uk": "Europe/Kyiv"}


def button(label: Text, action: str, room: Class, value: int = 0) -> Button:
    return label, ClassButton(action=action, id=room.id, value=value)


async def on_classes(message: Message, ctx: Context) -> None:
    require_private(ctx)
    taught = await classes.taught_by(ctx.db, ctx.person)
    rows = [button(f"{'🔒' if room.closed else '🎓'} {room.title}", "card", room) for room in taught]
    rows += [button(Msg("Gradebook of all classes"), "gradebooks", taught[0])] if len(taught) > 1 else []
    rows += [
        (room.title, StudentButton(action="card", class_id=room.id))
        for room in await classes.attended_by(ctx.db, ctx.person)
    ]
    if not rows:
        raise Refusal(Msg("You have no classes yet. A student joins by the teacher's link; a teacher sends /newclass."))
    await ctx.say(Msg("My classes"), grid(rows[:100], 1))


async def on_new_class(message: Message, command: CommandObject, ctx: Context) -> None:
    if command.args:
        await create(ctx, command.args)
    else:
        await _require_room_for_class(ctx)
        await ctx.ask("class", 0, ctx.tr.html(Msg("What is the class called? For example, `М-21`. To stop: /cancel")))


async def create(ctx: Context, title: str) -> None:
    await _require_room_for_class(ctx)
    zone = ctx.services.settings.timezone or _TIME_ZONES[ctx.language]
    origin = digest(f"class {ctx.chat_id} {ctx.message_id}")  # The same after an edit, which so renames the class.
    await _card(ctx, await classes.create(ctx.db, ctx.chat_id, names.title(title), zone, ctx.language, origin))


async def join_as_teacher(ctx: Context, code: str) -> None:
    person = require_private(ctx)
    room = await classes.by_code(ctx.db, "teacher", code)
    if room is None:
        raise Refusal(texts.DEAD_LINK)
    await _require_room_for_class(ctx)
    await classes.add_teacher(ctx.db, room.id, person, ctx.language)
    await _card(ctx, room)


async def _require_room_for_class(ctx: Context) -> None:
    person, allowed = require_private(ctx), ctx.services.settings.teachers
    if allowed and person not in allowed:
        raise Refusal(
            Msg("This bot's operator decides who may teach classes. Give them your id: `{id}`", id=str(person))
        )
    if len(await classes.taught_by(ctx.db, person)) >= MAX_CLASSES:
        raise Refusal(Msg("A teacher may have up to {limit} classes. Delete an old one.", limit=MAX_CLASSES))


async def _card(ctx: Context, room: Class, value: int = 0) -> None:
    roster = await classes.roster(ctx.db, room.id)
    repeats = await ctx.workers.run(names.duplicates, roster)
    lines: list[Text] = [
        Msg("Students: {count}", count=len(roster)),
        *([Msg("⚠️ Some names or record books repeat: see «Students».")] if repeats else []),
        Msg("Time zone: {zone}", zone=room.timezone),
        Msg("A group chat is bound.") if room.chat_id else Msg("No group chat is bound."),
        "",
        Msg("This class is closed.")
        if room.closed
        else Msg("Give your students this link:\n{link}", link=texts.join_link(ctx.services.bot_name, room)),
    ]
    active = [button(Msg("New assignment"), "source", room), button(Msg("Announcement"), "announce", room)]
    always = [
        button(Msg("Assignments"), "assignments", room),
        button(Msg("Students"), "students", room),
        button(Msg("Gradebook (XLSX)"), "gradebook", room),
        button(Msg("Settings"), "settings", room),
    ]
    waiting = len(await hand_ins.waiting(ctx.db, ctx.chat_id))
    handed = [button(Msg("📎 Handed in: {count}", count=waiting), "review", room)] if waiting else []
    await ctx.show(
        texts.titled(room, ctx.tr, *lines), [handed, *grid(always if room.closed else [*active, *always], 2)]
    )


async def _settings(ctx: Context, room: Class, value: int = 0) -> None:
    bind = Msg("Bind a group chat"), texts.link(ctx.services.bot_name, f"b_{room.id}", to_group=True)
    buttons = [
        button(Msg("Unbind the group chat"), "unbind", room) if room.chat_id else bind,
        button(Msg("Time zone: {zone}", zone=room.timezone), "timezone", room),
        button(Msg("Rename"), "rename", room),
        button(Msg("Invite a teacher"), "invite", room),
        button(Msg("Replace the links"), "renew", room),
        button(Msg("Open the class again"), "reopen", room)
        if room.closed
        else button(Msg("Close the class"), "closing", room),
        button(Msg("Delete the class"), "deleting", room),
        button(BACK, "card", room),
    ]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Settings")), grid(buttons, 1))


async def _ask_timezone(ctx: Context, room: Class, value: int) -> None:
    question = Msg("Send the time zone, such as `Europe/Kyiv` or `UTC+3`.")
    await ctx.ask("timezone", room.id, texts.titled(room, ctx.tr, question), [[button(CANCEL, "settings", room)]])


async def set_timezone(ctx: Context, room: Class, text: str) -> None:
    zone = clock.zone_named(text)
    if zone is None:
        raise Refusal(Msg("I do not know this time zone. Send one such as `Europe/Kyiv` or `UTC+3`."))
    await _card(ctx, await classes.change(ctx.db, room.id, timezone=str(zone)))


async def _ask_title(ctx: Context, room: Class, value: int) -> None:
    await ctx.ask(
        "rename", room.id, texts.titled(room, ctx.tr, Msg("Send the new title.")), [[button(CANCEL, "settings", room)]]
    )


async def rename(ctx: Context, room: Class, text: str) -> None:
    await _card(ctx, await classes.change(ctx.db, room.id, title=names.title(text)))


async def _invite(ctx: Context, room: Class, value: int) -> None:
    require_open(room)
    link = texts.link(ctx.services.bot_name, f"t_{room.teacher_code}")
    text = Msg("Whoever opens this link becomes a teacher of the class, so keep it from students:\n{link}", link=link)
    await ctx.show(texts.titled(room, ctx.tr, text), [[button(BACK, "settings", room)]])


async def _renew(ctx: Context, room: Class, value: int) -> None:
    await ctx.tell(Msg("The old links no longer work."))
    await _card(ctx, await classes.renew_codes(ctx.db, room.id))


async def _unbind(ctx: Context, room: Class, value: int) -> None:
    await _card(ctx, await classes.change(ctx.db, room.id, chat_id=None, thread_id=None))


async def _closing(ctx: Context, room: Class, value: int) -> None:
    question = Msg("Close the class? Its assignments close and nobody can join. The marks stay.")
    await ctx.show(
        texts.titled(room, ctx.tr, question),
        [[button(Msg("Yes, close"), "close", room), button(CANCEL, "settings", room)]],
    )


async def _close(ctx: Context, room: Class, value: int) -> None:
    await _card(ctx, await classes.close(ctx.db, room.id))


async def _reopen(ctx: Context, room: Class, value: int) -> None:
    await _card(ctx, await classes.change(ctx.db, room.id, closed=False))


async def _deleting(ctx: Context, room: Class, value: int) -> None:
    question = Msg("Delete the class with its students, assignments and marks? This cannot be undone.")
    await ctx.show(
        texts.titled(room, ctx.tr, question),
        [[button(Msg("Yes, delete"), "delete", room), button(CANCEL, "settings", room)]],
    )


async def _delete(ctx: Context, room: Class, value: int) -> None:
    await farewells.delete_class(ctx.db, room, ctx.chat_id)
    ctx.services.broadcaster.wake()
    await ctx.show(texts.titled(room, ctx.tr, Msg("The class is deleted.")))


ACTIONS: dict[str, ClassAction] = {
    "card": _card,
    "settings": _settings,
    "timezone": _ask_timezone,
    "rename": _ask_title,
    "invite": _invite,
    "renew": _renew,
    "unbind": _unbind,
    "closing": _closing,
    "close": _close,
    "reopen": _reopen,
    "deleting": _deleting,
    "delete": _delete,
}
