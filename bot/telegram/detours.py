"""Requests whose place is gone: a group that has become a supergroup, a topic that is closed or deleted."""

from aiogram import Bot
from aiogram.client.session.middlewares.base import BaseRequestMiddleware, NextRequestMiddlewareType
from aiogram.exceptions import TelegramBadRequest, TelegramMigrateToChat
from aiogram.methods import Response, TelegramMethod
from aiogram.methods.base import TelegramType

from bot.storage import upkeep
from bot.storage.database import Database

_NO_TOPIC = ("message thread not found", "topic_closed", "topic_deleted")
# A reply would follow its message into the old place.
_UNPLACED = {"message_thread_id": None, "reply_parameters": None}


class Detours(BaseRequestMiddleware):
    def __init__(self, db: Database) -> None:
        self._db = db

    async def __call__(
        self, make_request: NextRequestMiddlewareType[TelegramType], bot: Bot, method: TelegramMethod[TelegramType]
    ) -> Response[TelegramType]:
        try:
            return await make_request(bot, method)
        except TelegramMigrateToChat as error:
            old, new = getattr(method, "chat_id", None), error.migrate_to_chat_id
            if not isinstance(old, int) or old == new:
                raise
            await upkeep.move_chat(self._db, old, new)
            if hasattr(method, "message_id"):  # In the supergroup, that number is another message's.
                raise TelegramBadRequest(method, "message not found, as its group has moved") from None
            moved = method.model_copy(update={"chat_id": new, **_UNPLACED})
        except TelegramBadRequest as error:
            has_topic = getattr(method, "message_thread_id", None)
            if not (has_topic and any(words in error.message.lower() for words in _NO_TOPIC)):
                raise
            moved = method.model_copy(update=_UNPLACED)
        return await self(make_request, bot, moved)
