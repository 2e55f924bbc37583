"""The message that answers the bot's open question: a name, a title, a deadline, a mark, an announcement, an entry."""

from collections.abc import Awaitable

from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import Message

from bot.conversation import clear_task
from bot.handlers import title_page
from bot.handlers.classroom import (
    access,
    announcements,
    assignments,
    classes,
    dealing,
    fresh,
    introducing,
    pools,
    reviewing,
    roster,
    timing,
    work,
)
from bot.handlers.context import Context
from bot.storage import hand_ins, profiles, subjects
from calc import Refusal

_FOR_CLASS = {"rename": classes.rename, "timezone": classes.set_timezone, "offline": roster.add}
_FOR_ASSIGNMENT = {
    "title": assignments.rename,
    "deadline": timing.read_deadline,
    "opening": timing.read_opening,
    "minutes": timing.read_minutes,
    "count": fresh.read_count,
}
_FOR_WORK = {"mark": work.read_mark, "extension": work.read_time}
_FOR_HAND_IN = {"comment": reviewing.read_comment, "grade": reviewing.read_mark}
_TAKE_NO_TASKS = ("timezone", "deadline", "opening", "minutes", "count", "grade", "student", "offline", *_FOR_WORK)
# These may ask on, and close their prompt themselves.
_DIALOGUES = ("announcement", pools.PROMPT, *introducing.PROMPTS, *title_page.PROMPTS)


async def on_message(message: Message, ctx: Context) -> None:
    """A refused answer leaves the question open."""
    prompt = ctx.profile.prompt
    if not prompt or prompt.startswith("list") or not await _is_answer(ctx, message, prompt):
        raise SkipHandler
    try:
        answering = await _admitted(ctx, message, prompt)
    except Refusal:
        await profiles.close_prompt(ctx.db, ctx.chat_id)  # What it asked about is gone.
        raise
    await answering
    if prompt not in _DIALOGUES:
        await profiles.close_prompt(ctx.db, ctx.chat_id)


async def _admitted(ctx: Context, message: Message, prompt: str) -> Awaitable[None]:
    """The prompt's handler, past its gate and not yet begun."""
    target, text = ctx.profile.prompt_target, (message.text or "").strip()
    if prompt in title_page.PROMPTS:
        return title_page.take(ctx, message)
    if prompt == "class":
        return classes.create(ctx, text)
    if prompt == "announcement":
        return announcements.take(ctx, await access.taught_class(ctx, target), message)
    if prompt == "student":
        return roster.correct(ctx, *await access.taught_student(ctx, target), text)
    if prompt in introducing.PROMPTS:
        return introducing.introduce(ctx, *await access.attended_class(ctx, target), text)
    if prompt in _FOR_WORK:
        return _FOR_WORK[prompt](ctx, *await access.taught_deal(ctx, target), text)
    if prompt in _FOR_HAND_IN:
        handed = await hand_ins.get(ctx.db, target)
        return _FOR_HAND_IN[prompt](ctx, *await access.taught_deal(ctx, handed.deal_id if handed else 0), text)
    if prompt == "names":
        return dealing.read_names(ctx, *await access.taught_assignment(ctx, target), message)
    if prompt == pools.PROMPT:
        return pools.take(ctx, *await access.taught_assignment(ctx, target), message)
    if prompt in _FOR_ASSIGNMENT:
        return _FOR_ASSIGNMENT[prompt](ctx, *await access.taught_assignment(ctx, target), text)
    return _FOR_CLASS[prompt](ctx, await access.taught_class(ctx, target), text)


async def _is_answer(ctx: Context, message: Message, prompt: str) -> bool:
    text, quoted = (message.text or "").strip(), message.reply_to_message
    if text.startswith("/") or (text and quoted and await subjects.of_message(ctx.db, ctx.chat_id, quoted.message_id)):
        return False
    if prompt in title_page.PROMPTS:
        return await title_page.is_answer(ctx, message)
    if not text:
        is_file = bool(message.document or (message.photo and prompt == "names"))
        return prompt == "announcement" or (prompt in ("names", pools.PROMPT) and is_file)
    if prompt in introducing.PROMPTS:
        return await introducing.is_introduction(ctx, text)
    if prompt == pools.PROMPT:
        return await pools.is_answer(ctx, text)
    if prompt not in _TAKE_NO_TASKS:
        return True
    return "=" not in text and await ctx.workers.run(clear_task, text, ctx.options) is None
