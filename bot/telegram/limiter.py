"""One limiter for everything that the bot sends."""

import asyncio
import math
import time
from collections import deque
from contextvars import ContextVar
from typing import Any

from aiogram import Bot
from aiogram.client.session.middlewares.base import BaseRequestMiddleware, NextRequestMiddlewareType
from aiogram.exceptions import TelegramRetryAfter
from aiogram.methods import Response, SendMediaGroup, TelegramMethod
from aiogram.methods.base import TelegramType

in_background = ContextVar("in_background", default=False)
"""Set by a task whose messages may wait for the live answers."""

# Messages and seconds. The periods are a little longer than Telegram's, as requests arrive unevenly.
OVERALL = 30, 1.05
PER_CHAT = 3, 3.1
PER_GROUP = 20, 61.0
_KEPT_FOR_LIVE_ANSWERS = 5


def is_message(method: TelegramMethod[Any]) -> bool:
    return method.__api_method__.startswith("send") and method.__api_method__ != "sendChatAction"


class Window:
    """At most `capacity` events in any `period` seconds."""

    def __init__(self, capacity: int, period: float) -> None:
        self._capacity, self._period = capacity, period
        self._stamps: deque[float] = deque(maxlen=capacity)

    def delay(self, count: int = 1) -> float:
        """How long until this many more events fit."""
        excess = len(self._stamps) + min(count, self._capacity) - self._capacity
        return max(self._stamps[excess - 1] + self._period - time.monotonic(), 0) if excess > 0 else 0

    def add(self, count: int = 1) -> None:
        self._stamps.extend([time.monotonic()] * count)

    @property
    def idle(self) -> bool:
        return not self.delay(self._capacity)


class _Queue:
    def __init__(self, *rates: tuple[int, float]) -> None:
        self.turn = asyncio.Lock()
        self.windows = [Window(*rate) for rate in rates]
        self.held_until = 0.0

    def delay(self, count: int) -> float:
        return max(self.held_until - time.monotonic(), *(window.delay(count) for window in self.windows))

    async def wait(self, count: int) -> None:
        while (delay := self.delay(count)) > 0:  # noqa: ASYNC110
            await asyncio.sleep(delay)


class Limiter(BaseRequestMiddleware):
    def __init__(self) -> None:
        self._overall = _Queue(OVERALL)
        self._chats: dict[int, _Queue] = {}
        self._swept_at = time.monotonic()

    async def __call__(
        self, make_request: NextRequestMiddlewareType[TelegramType], bot: Bot, method: TelegramMethod[TelegramType]
    ) -> Response[TelegramType]:
        chat_id = getattr(method, "chat_id", None)
        if not (isinstance(chat_id, int) and (is_message(method) or method.__api_method__.startswith("edit"))):
            return await make_request(bot, method)
        count = len(method.media) if isinstance(method, SendMediaGroup) else 1
        if in_background.get() and (delay := self._chat(chat_id).delay(count)) > PER_CHAT[1]:
            # A broadcast has few letters in flight, so it puts a held chat off instead of waiting for it.
            raise TelegramRetryAfter(method, "held by the limiter", math.ceil(delay))
        await self.acquire(chat_id, count)
        try:
            return await make_request(bot, method)
        except TelegramRetryAfter as error:
            self._chat(chat_id).held_until = time.monotonic() + error.retry_after
            raise

    async def acquire(self, chat_id: int, count: int = 1) -> None:
        """A chat waits for its own limits first, so a busy one holds nobody else up."""
        chat, overall = self._chat(chat_id), self._overall
        async with chat.turn:
            await chat.wait(count)
            while in_background.get() and (overall.turn.locked() or overall.delay(count + _KEPT_FOR_LIVE_ANSWERS) > 0):  # noqa: ASYNC110
                await asyncio.sleep(0.02)
            async with overall.turn:
                await overall.wait(count)
                for window in (*chat.windows, *overall.windows):
                    window.add(count)

    def _chat(self, chat_id: int) -> _Queue:
        if time.monotonic() - self._swept_at > PER_GROUP[1]:
            self._swept_at = time.monotonic()
            self._chats = {
                key: one for key, one in self._chats.items() if one.turn.locked() or one.delay(PER_GROUP[0]) > 0
            }
        if chat_id not in self._chats:
            self._chats[chat_id] = _Queue(PER_CHAT) if chat_id > 0 else _Queue(PER_CHAT, PER_GROUP)
        return self._chats[chat_id]
