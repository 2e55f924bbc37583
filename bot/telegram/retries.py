"""Trying a request again after a 429, a 5xx or an outage."""

import asyncio
import json
import logging
import re
import time
from collections.abc import Awaitable, Callable
from http import HTTPStatus
from typing import Any, TypeVar

from aiogram import Bot
from aiogram.client.session.middlewares.base import BaseRequestMiddleware, NextRequestMiddlewareType
from aiogram.exceptions import (
    ClientDecodeError,
    TelegramEntityTooLarge,
    TelegramNetworkError,
    TelegramRetryAfter,
    TelegramServerError,
)
from aiogram.methods import GetMe, Response, SendMediaGroup, TelegramMethod
from aiogram.methods.base import TelegramType
from aiogram.types import Message
from aiohttp import ClientConnectorError, ClientError, ClientResponseError
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError

from bot.clock import DAY, now
from bot.telegram.causes import cause_of
from bot.telegram.limiter import in_background, is_message

log = logging.getLogger(__name__)

T = TypeVar("T")

DOWNLOAD = "download"
# aiogram lets the errors of a proxy and of a download through unwrapped.
_OUTAGES = (TelegramNetworkError, ProxyConnectionError, ProxyError, ProxyTimeoutError, ClientError, OSError, EOFError)
# Seconds, for what is of no use later or has a person waiting who can try again.
_SHORT_PATIENCE = {
    "answerCallbackQuery": 5,
    "answerInlineQuery": 5,
    "deleteMessage": 5,
    "sendChatAction": 0,
    DOWNLOAD: 120,
}
_GATEWAY_TIMEOUT = "(?i)gateway time-?out"
_FIRST_PAUSE, _LONGEST_PAUSE = 0.5, 15


class Unreachable(Exception):
    """Telegram did not take the request in the time that it was worth trying."""

    def __init__(self, cause: str, retry_after: float) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class _MaybeSent(Exception):
    def __init__(self, cause: str, *, surely: bool) -> None:
        super().__init__(cause)
        self.surely = surely


class Retries(BaseRequestMiddleware):
    """Telegram cannot be asked whether a message has arrived. One that may have is sent once more, and no more."""

    async def __call__(
        self, make_request: NextRequestMiddlewareType[TelegramType], bot: Bot, method: TelegramMethod[TelegramType]
    ) -> Response[TelegramType]:
        async def request() -> Response[TelegramType]:
            try:
                return await make_request(bot, method)
            except Exception as error:
                is_deleted = isinstance(error, TelegramServerError) and "immediately deleted" in error.message
                if is_message(method) and (is_deleted or _may_have_arrived(error)):
                    raise _MaybeSent(cause_of(error), surely=is_deleted) from None
                raise

        for is_last in (False, True):
            try:
                return await persist(method.__api_method__, request)
            except _MaybeSent as doubt:
                is_done = is_last or doubt.surely
                log.warning("%s: %s; %s", method.__api_method__, doubt, "taken as sent" if is_done else "sent again")
            if is_done:
                break
            # The one more try is not to be spent on an outage.
            await persist("getMe", lambda: bot.session.make_request(bot, GetMe()))
        return _unnumbered(method)  # type: ignore[return-value]


def _may_have_arrived(error: Exception) -> bool:
    """The request was made, and its answer was lost."""
    if isinstance(error, ClientDecodeError):
        return re.search(_GATEWAY_TIMEOUT, str(error.data)) is not None
    if isinstance(error, TelegramServerError):
        return re.search(_GATEWAY_TIMEOUT, error.message) is not None
    lost = error.__cause__ if isinstance(error, TelegramNetworkError) else None
    return lost is not None and not isinstance(lost, ClientConnectorError)


def _unnumbered(method: TelegramMethod[Any]) -> Message | list[Message]:
    """Stands for a sent message whose id Telegram has not told, so that the rest of an answer can follow."""
    chat = {"id": getattr(method, "chat_id", 0), "type": "private"}
    message = Message.model_validate({"message_id": 0, "date": now(), "chat": chat})
    return [message] if isinstance(method, SendMediaGroup) else message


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
