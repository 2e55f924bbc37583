"""The teacher goes through what has been handed in, one student after another."""

from collections.abc import Sequence

from aiogram.exceptions import TelegramBadRequest
from aiogram.types import InputMediaDocument, InputMediaPhoto

from bot.classroom import grants, reports, results, texts
from bot.classroom import hand_ins as handing
from bot.classroom.limits import MAX_COMMENT_LENGTH
from bot.classroom.results import Result
from bot.handlers.buttons import Button, outdated
from bot.handlers.classroom import access, work
from bot.handlers.classroom.access import AssignmentAction, ClassAction, WorkAction
from bot.handlers.classroom.work import button
from bot.handlers.context import Context
from bot.storage import hand_ins
from bot.storage.classes import Class
from bot.storage.hand_ins import HandIn, State
from bot.telegram.intake import LARGEST_ALBUM
from bot.views.text import markup
from calc import Refusal
from calc.model.text import Msg, Text

# A button has one number for the hand-in and the mark.
_MARKS_AN_ID = 101


async def _next(ctx: Context, after: int | None = None) -> None:
    """`after` is the id of a deal that is skipped."""
    waiting = await hand_ins.waiting(ctx.db, ctx.chat_id)
    if not waiting:
        await ctx.say(Msg("Nothing else has been handed in."))
        return
    deal_id = waiting[(waiting.index(after) + 1) % len(waiting) if after in waiting else 0]
    room, result = await access.taught_deal(ctx, deal_id)
    new = [one for one in await hand_ins.of_deal(ctx.db, deal_id) if one.state == "new"]
    if not new:  # Another teacher has just decided.
        raise outdated()
    await _send_files(ctx, new)
    blocks = [
        reports.opening(result, room, ctx.tr),
        *reports.standing(result, ctx.tr),
        *reports.tasks(result, ctx.tr),
        *handing.blocks(new, result, room, ctx.tr),
        "\n" + markup.italic(ctx.tr.html(Msg("Students who wait: {count}", count=len(waiting)))),
    ]
    has_files, last = any(one.kind != "note" for one in new), new[-1].id
    await ctx.send_pages(
        markup.pages(blocks),
        [
            [
                button(Msg("✅ Accept") if has_files else Msg("✅ Read"), "pass", result, last),
                button(Msg("↩️ Return") if has_files else Msg("💬 Answer"), "comment", result, last),
                button(Msg("✍️ Mark"), "grading", result, last),
            ],
            [button(Msg("Open the work"), "open", result), *[button(Msg("Skip"), "skip", result)] * (len(waiting) > 1)],
        ],
    )


async def _send_files(ctx: Context, handed: Sequence[HandIn]) -> None:
    await ctx.acknowledge()
    for kind, media, send in (
        ("photo", InputMediaPhoto, ctx.bot.send_photo),
        ("document", InputMediaDocument, ctx.bot.send_document),
    ):
        files = [one.file_id for one in handed if one.kind == kind]
        for some in (files[start : start + LARGEST_ALBUM] for start in range(0, len(files), LARGEST_ALBUM)):
            try:
                if len(some) == 1:
                    await send(ctx.chat_id, some[0])
                else:
                    await ctx.bot.send_media_group(ctx.chat_id, [media(media=one) for one in some])
            except TelegramBadRequest:
                await ctx.say(
                    Msg("Telegram no longer gives me some of these files. Ask the student to send them again.")
                )


async def _show_files(ctx: Context, room: Class, result: Result, value: int) -> None:
    await _send_files(ctx, await hand_ins.of_deal(ctx.db, work.dealt(result).id))


async def _skip(ctx: Context, room: Class, result: Result, value: int) -> None:
    await _next(ctx, work.dealt(result).id)


async def _shown(ctx: Context, result: Result, hand_in_id: int) -> HandIn:
    last = await hand_ins.get(ctx.db, hand_in_id)
    if last is None or last.deal_id != work.dealt(result).id or last.state != "new":
        raise outdated()
    return last


async def _decide(ctx: Context, room: Class, result: Result, last: HandIn, state: State, comment: str = "") -> None:
    await handing.decide(ctx.db, room, result, last, state, comment)
    ctx.services.broadcaster.wake()
    decided = await results.of_student(ctx.db, result.assignment, result.student)
    outcome = [*reports.standing(decided, ctx.tr), "📎 " + ctx.tr.html(handing.STATES[state])]
    await ctx.show(markup.lines([reports.opening(decided, room, ctx.tr), *outcome]))
    await _next(ctx)


async def _accept(ctx: Context, room: Class, result: Result, hand_in_id: int) -> None:
    await _decide(ctx, room, result, await _shown(ctx, result, hand_in_id), "accepted")


async def _ask(ctx: Context, prompt: str, last: HandIn, question: Text, offers: Sequence[Button] = ()) -> None:
    """Below the card, which keeps its buttons."""
    ctx.message_id = None
    await ctx.ask(prompt, last.id, ctx.tr.html(question), [offers])


async def _ask_comment(ctx: Context, room: Class, result: Result, hand_in_id: int) -> None:
    question = Msg(
        "Write your comment, and I will send it to: {name}. To stop: /cancel", name=texts.listed_as(result.student)
    )
    await _ask(ctx, "comment", await _shown(ctx, result, hand_in_id), question)


async def read_comment(ctx: Context, room: Class, result: Result, text: str) -> None:
    if len(text) > MAX_COMMENT_LENGTH:
        raise Refusal(Msg("A comment may be up to {limit} characters long.", limit=MAX_COMMENT_LENGTH))
    await _decide(ctx, room, result, await _shown(ctx, result, ctx.profile.prompt_target), "returned", text)


async def _ask_mark(ctx: Context, room: Class, result: Result, hand_in_id: int) -> None:
    marks = [button(f"{mark} %", "grade", result, hand_in_id * _MARKS_AN_ID + mark) for mark in work.MARKS]
    await _ask(ctx, "grade", await _shown(ctx, result, hand_in_id), work.WHICH_MARK, marks)


async def read_mark(ctx: Context, room: Class, result: Result, text: str) -> None:
    await _grade(ctx, room, result, ctx.profile.prompt_target * _MARKS_AN_ID + work.percent(text))


async def _grade(ctx: Context, room: Class, result: Result, value: int) -> None:
    hand_in_id, mark = divmod(value, _MARKS_AN_ID)
    last = await _shown(ctx, result, hand_in_id)
    await grants.set_mark(ctx.db, room, work.dealt(result), mark)
    await _decide(ctx, room, result, last, "accepted")


CLASS_ACTIONS: dict[str, ClassAction] = {"review": lambda ctx, *_: _next(ctx)}
ASSIGNMENT_ACTIONS: dict[str, AssignmentAction] = {"review": lambda ctx, *_: _next(ctx)}
ACTIONS: dict[str, WorkAction] = {
    "files": _show_files,
    "skip": _skip,
    "pass": _accept,
    "comment": _ask_comment,
    "grading": _ask_mark,
    "grade": _grade,
}
