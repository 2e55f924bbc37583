"""Trying a request again after a 429, a 5xx, an outage or a group's move."""

import asyncio
import json
import logging
import time
from collections.abc import Awaitable, Callable
from http import HTTPStatus
from typing import TypeVar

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
from aiohttp import ClientError, ClientResponseError
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError

from bot.clock import DAY
from bot.storage import upkeep
from bot.storage.database import Database
from bot.telegram.causes import cause_of
from bot.telegram.limiter import in_background

log = logging.getLogger(__name__)

T = TypeVar("T")

DOWNLOAD = "download"
# aiogram lets the errors of a proxy and of a download through unwrapped.
_OUTAGES = (TelegramNetworkError, ProxyConnectionError, ProxyError, ProxyTimeoutError, ClientError, OSError, EOFError)
# Seconds, for what is of no use later or has a person waiting who can try again.
_SHORT_PATIENCE = {"answerCallbackQuery": 5, "answerInlineQuery": 5, "deleteMessage": 5, DOWNLOAD: 120}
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
        try:
            return await persist(method.__api_method__, lambda: make_request(bot, method))
        except TelegramMigrateToChat as error:
            old, new = getattr(method, "chat_id", None), error.migrate_to_chat_id
            if not isinstance(old, int) or old == new:
                raise
        await upkeep.move_chat(self._db, old, new)
        return await self(make_request, bot, method.model_copy(update={"chat_id": new, "reply_parameters": None}))


async def persist(name: str, request: Callable[[], Awaitable[T]]) -> T:
    """Raises `Unreachable` in the end, and a lasting error at once."""
    started, pause = time.monotonic(), _FIRST_PAUSE
    while True:
        try:
            return await request()
        except Exception as error:
            if not _is_passing(error):
                raise
            delay = error.retry_after if isinstance(error, TelegramRetryAfter) else pause
            failure = f"{name}: {cause_of(error)}"
            if time.monotonic() - started + delay > _patience(name, error):
                raise Unreachable(failure, delay) from None
        log.warning("%s; trying again in %g s", failure, delay)
        await asyncio.sleep(delay)
        pause = min(pause * 2, _LONGEST_PAUSE)


def _is_passing(error: Exception) -> bool:
    if isinstance(error, ClientDecodeError):
        # A gateway's error page. A well-formed answer that aiogram cannot read means that the request was taken.
        return isinstance(error.original, json.JSONDecodeError)
    if isinstance(error, ClientResponseError):
        return error.status == HTTPStatus.TOO_MANY_REQUESTS or error.status >= HTTPStatus.INTERNAL_SERVER_ERROR
    passing = (TelegramRetryAfter, TelegramServerError, *_OUTAGES)
    return isinstance(error, passing) and not isinstance(error, TelegramEntityTooLarge)


def _patience(name: str, error: Exception) -> float:
    """In seconds."""
    if name in _SHORT_PATIENCE:
        return _SHORT_PATIENCE[name]
    if in_background.get():
        return 10  # The outbox puts the letter off and goes on to the next.
    # A 5xx may belong to this one request, which must not block its sender for a day.
    return 600 if isinstance(error, TelegramServerError) else DAY
