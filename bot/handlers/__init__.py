"""Telegram's updates, turned into calls of `calc`, the views and the classroom."""

from aiogram import Bot, Dispatcher, Router
from aiogram.types import CallbackQuery, InlineQuery, Message, TelegramObject

from bot.handlers import (
    basics,
    classroom,
    followups,
    guide,
    inline,
    messages,
    practice,
    preferences,
    replies,
    title_page,
    variants,
)
from bot.handlers.buttons import outdated
from bot.handlers.context import Context, Services
from bot.handlers.middleware import with_context
from bot.storage.inbox import RawUpdate
from bot.telegram.updates import event_of

_EVENTS: dict[str, type[TelegramObject]] = {
    "message": Message,
    "edited_message": Message,
    "callback_query": CallbackQuery,
    "inline_query": InlineQuery,
}


def create_dispatcher(services: Services) -> Dispatcher:
    dispatcher = Dispatcher(disable_fsm=True, services=services)
    for kind in _EVENTS:
        dispatcher.observers[kind].outer_middleware(with_context)
    # Most messages are plain tasks, and need not try every command's filter.
    commands = Router(name="commands")
    commands.message.filter(_is_not_plain)
    commands.include_routers(
        *(module.router() for module in (classroom, basics, guide, preferences, practice, title_page))
    )
    leftovers = Router(name="leftovers")
    leftovers.callback_query.register(_on_unknown_button)
    buttons = followups.router(), replies.router(), variants.router(), leftovers
    dispatcher.include_routers(commands, messages.router(), inline.router(), *buttons)
    return dispatcher


async def dispatch(dispatcher: Dispatcher, bot: Bot, update: RawUpdate) -> None:
    """For an update that has been reduced."""
    kind, raw = event_of(update)
    event = _EVENTS[kind].model_validate(raw, context={"bot": bot})
    await dispatcher.propagate_event(kind, event, bot=bot, **dispatcher.workflow_data)


async def _is_not_plain(message: Message, ctx: Context) -> bool:
    return bool(ctx.profile.prompt or message.document or (message.text or "").startswith("/"))


async def _on_unknown_button(query: CallbackQuery) -> None:
    raise outdated()
