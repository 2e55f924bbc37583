"""Telegram's updates, turned into calls of `calc`, the views and the classroom."""

from aiogram import Dispatcher, Router
from aiogram.types import CallbackQuery, Message

from bot.handlers import basics, classroom, followups, guide, inline, messages, practice, preferences, replies, variants
from bot.handlers.buttons import outdated
from bot.handlers.context import Context, Services, with_context


def create_dispatcher(services: Services) -> Dispatcher:
    dispatcher = Dispatcher(disable_fsm=True, services=services)
    for observer in (dispatcher.message, dispatcher.edited_message, dispatcher.callback_query, dispatcher.inline_query):
        observer.outer_middleware(with_context)
    # Most messages are plain tasks, and need not try every command's filter.
    commands = Router(name="commands")
    commands.message.filter(_is_not_plain)
    commands.include_routers(*(module.router() for module in (classroom, basics, guide, preferences, practice)))
    leftovers = Router(name="leftovers")
    leftovers.callback_query.register(_on_unknown_button)
    dispatcher.include_routers(
        followups.router(), replies.router(), commands, variants.router(), inline.router(), messages.router(), leftovers
    )
    return dispatcher


async def _is_not_plain(message: Message, ctx: Context) -> bool:
    return bool(ctx.profile.prompt or message.document or (message.text or "").startswith("/"))


async def _on_unknown_button(query: CallbackQuery) -> None:
    raise outdated()
