"""Trying a request again after a 429, a 5xx, an outage or a group's move."""

import asyncio
import json
import logging
import time

from aiogram import Bot
from aiogram.client.session.middlewares.base import BaseRequestMiddleware, NextRequestMiddlewareType
from aiogram.exceptions import (
    ClientDecodeError,
    TelegramEntityTooLarge,
    TelegramMigrateToChat,
    TelegramNetworkError,
    TelegramRetryAfter,
    TelegramServerError,
)
from aiogram.methods import Response, TelegramMethod
from aiogram.methods.base import TelegramType
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError

from bot.clock import DAY
from bot.storage import upkeep
from bot.storage.database import Database
from bot.telegram.limiter import in_background

log = logging.getLogger(__name__)

# aiogram lets a proxy's errors through unwrapped.
_OUTAGES = (TelegramNetworkError, ProxyConnectionError, ProxyError, ProxyTimeoutError, ConnectionError, EOFError)
_FLEETING = ("answerCallbackQuery", "answerInlineQuery", "deleteMessage")
_FIRST_PAUSE, _LONGEST_PAUSE = 0.5, 15


class Unreachable(Exception):
    """Telegram did not take the request in the time that it was worth trying."""

    def __init__(self, cause: str, retry_after: float) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class Retries(BaseRequestMiddleware):
    def __init__(self, db: Database) -> None:
        self._db = db

    async def __call__(
        self, make_request: NextRequestMiddlewareType[TelegramType], bot: Bot, method: TelegramMethod[TelegramType]
    ) -> Response[TelegramType]:
        started, pause = time.monotonic(), _FIRST_PAUSE
        while True:
            try:
                return await make_request(bot, method)
            except TelegramMigrateToChat as error:
                old, new = getattr(method, "chat_id", None), error.migrate_to_chat_id
                if not isinstance(old, int) or old == new:
                    raise
                await upkeep.move_chat(self._db, old, new)
                method = method.model_copy(update={"chat_id": new, "reply_parameters": None})
            except Exception as error:
                if not _is_passing(error):
                    raise
                delay = error.retry_after if isinstance(error, TelegramRetryAfter) else pause
                if time.monotonic() - started + delay > _patience(method.__api_method__, error):
                    raise Unreachable(f"{method.__api_method__}: {type(error).__name__}", delay) from None
                log.warning("%s: %s; trying again in %g s", method.__api_method__, type(error).__name__, delay)
                await asyncio.sleep(delay)
                pause = min(pause * 2, _LONGEST_PAUSE)


def _is_passing(error: Exception) -> bool:
    if isinstance(error, ClientDecodeError):
        # A gateway's error page. A well-formed answer that aiogram cannot read means that the request was taken.
        return isinstance(error.original, json.JSONDecodeError)
    passing = (TelegramRetryAfter, TelegramServerError, *_OUTAGES)
    return isinstance(error, passing) and not isinstance(error, TelegramEntityTooLarge)


def _patience(method: str, error: Exception) -> float:
    """In seconds."""
    if method in _FLEETING:
        return 5
    if in_background.get():
        return 10  # The outbox puts the letter off and goes on to the next.
    # A 5xx may belong to this one request, which must not block its sender for a day.
    return 600 if isinstance(error, TelegramServerError) else DAY
