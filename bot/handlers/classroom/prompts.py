"""The message that answers the bot's open question: a name, a title, a deadline."""

from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import Message

from bot.conversation import is_clear_task
from bot.handlers.classroom import access, announcements, assignments, classes, students
from bot.handlers.context import Context
from bot.storage import profiles, subjects
from calc import Refusal
from calc.reading.reader import read
from calc.messages import attempt

_FOR_CLASS = {
    "rename": classes.rename,
    "timezone": classes.set_timezone,
    "announcement": announcements.preview,
}
_FOR_ASSIGNMENT = {"title": assignments.rename, "deadline": assignments.set_deadline}
_TAKE_NO_TASKS = ("name", "timezone", "deadline")


async def on_text(message: Message, ctx: Context) -> None:
    """A refused answer leaves the question open."""
    prompt, target, text = ctx.profile.prompt, ctx.profile.prompt_target, (message.text or "").strip()
    if (
        not prompt
        or prompt.startswith("list")
        or not text
        or text.startswith("/")
        or await _is_for_the_calculator(ctx, message, text)
    ):
        raise SkipHandler
    try:
        if prompt == "class":
            answering = classes.create(ctx, text)
        elif prompt == "name":
            answering = students.introduce(ctx, *await access.attended_class(ctx, target), text)
        elif prompt in _FOR_ASSIGNMENT:
            answering = _FOR_ASSIGNMENT[prompt](ctx, *await access.taught_assignment(ctx, target), text)
        else:
            answering = _FOR_CLASS[prompt](ctx, await access.taught_class(ctx, target), text)
    except Refusal:
        await profiles.close_prompt(ctx.db, ctx.chat_id)  # Its class or assignment is gone.
        raise
    await answering
    await profiles.close_prompt(ctx.db, ctx.chat_id)


async def _is_for_the_calculator(ctx: Context, message: Message, text: str) -> bool:
    quoted = message.reply_to_message
    if quoted and await subjects.of_message(ctx.db, ctx.chat_id, quoted.message_id):
        return True
    return ctx.profile.prompt in _TAKE_NO_TASKS and (
        read(text).has_values or is_clear_task(attempt(text, ctx.options))
    )
