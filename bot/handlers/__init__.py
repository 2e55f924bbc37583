"""Telegram's updates, turned into calls of `calc`, the views and the classroom."""

from typing import Any

from aiogram import Bot, Dispatcher, Router
from aiogram.dispatcher.event.bases import UNHANDLED, SkipHandler
from aiogram.types import CallbackQuery, InlineQuery, Message, TelegramObject

from bot.classroom import farewells
from bot.clock import DAY
from bot.handlers import (
    basics,
    classroom,
    followups,
    guide,
    hand_ins,
    inline,
    messages,
    practice,
    preferences,
    project,
    readings,
    replies,
    title_page,
    variants,
)
from bot.handlers.buttons import outdated
from bot.handlers.context import Context, Services
from bot.handlers.middleware import with_context
from bot.storage.inbox import RawUpdate
from bot.telegram.updates import event_of, is_service

_EVENTS: dict[str, type[TelegramObject]] = {
    "message": Message,
    "edited_message": Message,
    "callback_query": CallbackQuery,
    "inline_query": InlineQuery,
}
UPDATE_KINDS = [*_EVENTS, "my_chat_member"]
# An edit that comes later than people can make one is a reaction.
_TIME_TO_EDIT = 2 * DAY


def create_dispatcher(services: Services) -> Dispatcher:
    dispatcher = Dispatcher(disable_fsm=True, services=services)
    for kind in _EVENTS:
        dispatcher.observers[kind].outer_middleware(with_context)
    # Most messages are plain tasks, and need not try every command's filter.
    commands = Router(name="commands")
    commands.message.filter(_is_not_plain)
    commands.include_routers(
        *(module.router() for module in (classroom, basics, guide, preferences, practice, project, title_page))
    )

    async def on_edited_command(message: Message, **data: Any) -> None:
        async with messages.replacing_answers(data["ctx"], message):
            if await commands.propagate_event("message", message, **data) is UNHANDLED:
                raise SkipHandler

    edits = Router(name="edits")
    edits.edited_message.register(on_edited_command, _is_fresh_command)
    leftovers = Router(name="leftovers")
    leftovers.callback_query.register(_on_unknown_button)
    buttons = followups.router(), readings.router(), replies.router(), variants.router(), leftovers
    dispatcher.include_routers(hand_ins.router(), commands, edits, messages.router(), inline.router(), *buttons)
    return dispatcher


async def dispatch(dispatcher: Dispatcher, bot: Bot, update: RawUpdate) -> None:
    """For an update that has been reduced."""
    kind, raw = event_of(update)
    if kind == "my_chat_member":  # Raw, as aiogram refuses an admin whose server lacks the newest rights.
        if raw.get("status") in ("left", "kicked"):
            services: Services = dispatcher["services"]
            await farewells.leave_chat(services.db, raw["chat"]["id"])
            services.broadcaster.wake()
        return
    event = _EVENTS[kind].model_validate(raw, context={"bot": bot})
    await dispatcher.propagate_event(kind, event, bot=bot, **dispatcher.workflow_data)


async def _is_not_plain(message: Message, ctx: Context) -> bool:
    if ctx.is_handed_in:
        return False
    is_awaited = ctx.profile.prompt and not is_service(message)
    return bool(is_awaited or message.document or (message.text or "").startswith("/"))


async def _is_fresh_command(message: Message) -> bool:
    return (message.text or "").startswith("/") and (message.edit_date or 0) - message.date.timestamp() < _TIME_TO_EDIT


async def _on_unknown_button(query: CallbackQuery) -> None:
    raise outdated()
