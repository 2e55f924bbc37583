"""Joining the entry of a student with no Telegram to the one that they have since made by the link."""

from aiogram.types import CallbackQuery

from bot.classroom import merging, texts
from bot.handlers.buttons import BACK, CANCEL, MergeButton, outdated, paged
from bot.handlers.classroom import access, roster
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.storage import classes
from bot.storage.classes import Class, Student
from calc.model.text import Msg, Text, concat

_SHOWN_OUTCOMES = 10


async def on_button(query: CallbackQuery, callback_data: MergeButton, ctx: Context) -> None:
    access.require_private(ctx)
    room, listed = await access.taught_student(ctx, callback_data.listed_id)
    if listed.person is not None:
        raise outdated()
    if callback_data.action == "choose":
        await _choose(ctx, room, listed, callback_data)
        return
    joined = await access.student_of(ctx, room, callback_data.joined_id)
    if joined.person is None:
        raise outdated()
    if callback_data.action == "ask":
        await _ask(ctx, room, listed, joined)
    else:
        student_id = await merging.merge(ctx.db, room, listed, joined)
        ctx.services.broadcaster.wake()
        await roster.card(ctx, room, student_id)


async def _choose(ctx: Context, room: Class, listed: Student, pressed: MergeButton) -> None:
    """The newest come first."""
    joined = sorted((one for one in await classes.roster(ctx.db, room.id) if one.person), key=lambda one: -one.id)
    people = [
        (texts.listed_as(one), MergeButton(action="ask", listed_id=listed.id, joined_id=one.id)) for one in joined
    ]
    question = (
        Msg("Which of those who have joined by the link is {name}?", name=listed.name)
        if joined
        else Msg("Nobody has joined yet.")
    )
    rows = [*paged(people, pressed, "page"), [button(BACK, "student", room, listed.id)]]
    await ctx.show(texts.titled(room, ctx.tr, question), rows)


async def _ask(ctx: Context, room: Class, listed: Student, joined: Student) -> None:
    question = Msg(
        "Are these one person?\n• {listed} (no Telegram)\n• {joined}\n\nOne entry will stay, under the first name, "
        "with all the answers and the better mark for each work. This cannot be undone.",
        listed=texts.listed_as(listed),
        joined=texts.listed_as(joined),
    )
    outcomes = await ctx.read(merging.outcomes, listed, joined)
    lines: list[Text] = [concat("• ", one) for one in outcomes[-_SHOWN_OUTCOMES:]]
    if len(outcomes) > len(lines):
        lines.append(Msg("Earlier assignments like these: {count}.", count=len(outcomes) - len(lines)))
    yes = Msg("Yes, join them"), MergeButton(action="merge", listed_id=listed.id, joined_id=joined.id)
    await ctx.show(
        texts.titled(room, ctx.tr, question, "", *lines), [[yes, button(CANCEL, "student", room, listed.id)]]
    )
