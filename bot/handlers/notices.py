"""A word to the sender of an update that was not handled. The update may have any shape."""

import logging

from aiogram.types import ReplyParameters

from bot.handlers.context import Services
from bot.i18n import known_language, translator
from bot.storage import profiles
from bot.storage.inbox import RawUpdate
from bot.telegram.spinner import Spinner
from bot.telegram.updates import dig, event_of
from calc.model.text import Msg
from calc.reading.language import detect_language

log = logging.getLogger(__name__)


async def notify(services: Services, update: RawUpdate, text: Msg) -> None:
    kind, event = event_of(update)
    message = dig(event, "message") if kind == "callback_query" else event
    chat_id, typed = dig(message, "chat", "id"), str(dig(event, "text") or dig(event, "caption"))
    if kind not in ("message", "edited_message", "callback_query") or not isinstance(chat_id, int):
        return
    called = (
        kind == "callback_query"
        or typed.startswith("/")
        or dig(event, "reply_to_message", "from", "id") == services.bot.id
    )
    if chat_id < 0 and not called:
        return
    try:
        saved = (await profiles.load(services.db, chat_id, None)).language
        language = (
            saved
            or detect_language(typed)
            or known_language(dig(event, "from", "language_code"))
            or services.settings.lang
        )
        tr = translator(language)
        if kind == "callback_query" and await Spinner(services.bot, event.get("id", "")).stop(tr.plain(text)):
            return
        quoted = (
            ReplyParameters(message_id=dig(message, "message_id"), allow_sending_without_reply=True)
            if chat_id < 0
            else None
        )
        thread_id = dig(message, "message_thread_id") if dig(message, "is_topic_message") else None
        await services.bot.send_message(
            chat_id,
            tr.html(text),
            message_thread_id=thread_id,
            direct_messages_topic_id=dig(message, "direct_messages_topic", "topic_id"),
            reply_parameters=quoted,
        )
    except Exception as error:
        log.warning("a notice was not delivered: %s", error)
