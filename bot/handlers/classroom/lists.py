"""A teacher's list, pasted or sent as a file."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import Message

from bot.handlers.classroom import access, drafts
from bot.handlers.classroom.access import AssignmentAction, ClassAction
from bot.handlers.context import Context
from bot.storage import profiles
from calc import Refusal
from calc.model.text import Msg


def router() -> Router:
    routes = Router(name="lists")
    routes.message.register(on_document)
    routes.message.register(on_text)
    return routes


async def on_text(message: Message, ctx: Context) -> None:
    text = (message.text or "").strip()
    if ctx.profile.prompt != "list" or not text or text.startswith("/"):
        raise SkipHandler
    await drafts.take_list(ctx, await access.taught_class(ctx, ctx.profile.prompt_target), text)
    await profiles.close_prompt(ctx.db, ctx.chat_id)


async def on_document(message: Message, ctx: Context) -> None:
    """A teacher with one class may send a list unasked: it makes only a draft."""
    if not (message.document and ctx.private and (rooms := await access.open_classes(ctx))):
        raise SkipHandler
    if ctx.profile.prompt == "list":
        rooms = [await access.taught_class(ctx, ctx.profile.prompt_target)]
    if len(rooms) > 1:
        raise Refusal(Msg("Which class is this list for? Choose it in /classes, then «New assignment»."))
    await drafts.take_list(ctx, rooms[0], message.document)
    await profiles.close_prompt(ctx.db, ctx.chat_id)


CLASS_ACTIONS: dict[str, ClassAction] = {}
ACTIONS: dict[str, AssignmentAction] = {}
