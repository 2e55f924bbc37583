"""Around every handler: makes its context, and tells the user what went wrong."""

import logging
from collections.abc import Awaitable, Callable
from typing import Any

from aiogram.exceptions import TelegramAPIError
from aiogram.types import CallbackQuery, InlineQuery, Message, TelegramObject

from bot.clock import now
from bot.handlers.context import Context, Services
from bot.i18n import known_language
from bot.storage import profiles, seen
from bot.storage.digests import digest
from bot.telegram.errors import best_effort, is_routine
from bot.telegram.spinner import Spinner
from bot.telegram.updates import batch
from calc import Refusal
from calc.model.text import Msg

log = logging.getLogger(__name__)

_CANNOT_WRITE = Msg(
    "I could not answer in the group: I may not write there, or the topic is closed. "
    "Ask an admin, or send me the task in a private chat."
)
_NOT_DELIVERED = Msg("Telegram did not take my answer. Please send the task or the command again.")


async def with_context(
    handler: Callable[[TelegramObject, dict[str, Any]], Awaitable[Any]], event: TelegramObject, data: dict[str, Any]
) -> None:
    """Gives the handlers `ctx`, and shows the user a `Refusal` that one of them raises."""
    assert isinstance(event, Message | CallbackQuery | InlineQuery)
    ctx = data["ctx"] = await _context(event, data["services"])
    moved_on = ctx.spinner or (isinstance(event, Message) and (event.text or "").startswith("/"))
    if ctx.profile.prompt and moved_on:
        await profiles.close_prompt(ctx.db, ctx.chat_id)
    try:
        try:
            await handler(event, data)
        except Refusal as refusal:
            await ctx.tell(refusal.reason)
    except TelegramAPIError as error:
        if not is_routine(error):
            raise  # The spinner goes on, so that the apology can stop it.
        log.info("an answer was not delivered: %s", error.message)
        await _tell_asker(ctx)
    if ctx.spinner:
        await ctx.spinner.stop()


async def _tell_asker(ctx: Context) -> None:
    """In an alert, or else in private."""
    reason = _NOT_DELIVERED if ctx.private else _CANNOT_WRITE
    if ctx.spinner and await ctx.spinner.stop(ctx.tr.plain(reason)):
        return
    if ctx.person and (ctx.spinner or not ctx.private):
        with best_effort():
            await ctx.bot.send_message(ctx.person, ctx.tr.html(reason))


async def _context(event: Message | CallbackQuery | InlineQuery, services: Services) -> Context:
    user = event.from_user
    person = user.id if user and not (isinstance(event, Message) and event.sender_chat) else None
    message = event.message if isinstance(event, CallbackQuery) else event if isinstance(event, Message) else None
    chat_id = message.chat.id if message else person or 0
    sent_at = event.edit_date or int(event.date.timestamp()) if isinstance(event, Message) else now()
    profile = await profiles.load(services.db, chat_id, person, sent_at)
    language = profile.language or known_language(user and user.language_code) or services.settings.lang
    ctx = Context(services, chat_id, person, profile, language, message.message_id if message else None)
    ctx.telegram_name, ctx.sent_at = user.full_name if user else "", sent_at
    if isinstance(message, Message) and message.is_topic_message:
        ctx.thread_id = message.message_thread_id
    if isinstance(message, Message) and message.direct_messages_topic:
        ctx.direct_topic_id = message.direct_messages_topic.topic_id
    if isinstance(event, CallbackQuery):
        ctx.spinner, ctx.origin = Spinner(services.bot, event.id), f"button {event.id}"
    elif isinstance(event, Message):
        # An edit is a new attempt, so the text is part of the origin.
        ctx.origin = digest(f"{chat_id} {event.message_id} {event.text or event.caption}")
        if event.media_group_id and not event.edit_date:
            ctx.trails_album = not await seen.opens_album(services.db, chat_id, event.media_group_id, event.message_id)
            ctx.trails_batch = not await seen.opens_album(services.db, chat_id, batch(event), event.message_id)
    return ctx
