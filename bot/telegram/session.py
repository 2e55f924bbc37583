"""The HTTP session: how much of an answer reaches aiogram."""

import contextlib
from typing import cast

from aiogram import Bot
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import PRODUCTION, TelegramAPIServer
from aiogram.exceptions import TelegramNetworkError
from aiogram.methods import TelegramMethod
from aiogram.methods.base import TelegramType
from aiohttp import ClientError, ClientSession, ClientTimeout

from bot.connection import connector
from bot.settings import Settings
from bot.telegram import updates
from bot.workers import DEATHS, Overrun, Workers, asker

# A few milliseconds of parsing. A rich message can be fifty times as large.
_MOST_BYTES_ON_THE_LOOP = 256 << 10


class Session(AiohttpSession):
    def __init__(self, settings: Settings, workers: Workers) -> None:
        super().__init__(api=TelegramAPIServer.from_base(settings.api_url) if settings.api_url else PRODUCTION)
        self._workers, self._client = workers, ClientSession(connector=connector(settings))

    async def create_session(self) -> ClientSession:
        return self._client

    async def close(self) -> None:
        await self._client.close()

    async def make_request(
        self,
        bot: Bot,
        method: TelegramMethod[TelegramType],
        timeout: int | None = None,  # noqa: ASYNC109
    ) -> TelegramType:
        url, form = self.api.api_url(bot.token, method.__api_method__), self.build_form_data(bot, method)
        try:
            async with self._client.post(url, data=form, timeout=ClientTimeout(timeout or self.timeout)) as response:
                body = await response.read()
        except (TimeoutError, ClientError) as error:
            raise TelegramNetworkError(method, type(error).__name__) from error
        content = await condense(self._workers, body)
        return cast(TelegramType, self.check_response(bot, method, response.status, content).result)


async def condense(workers: Workers, body: bytes) -> str:
    if len(body) > _MOST_BYTES_ON_THE_LOOP:
        person = asker.set(f"batch {id(body)}")  # It holds many people's updates, so it waits for nobody's rest.
        try:
            with contextlib.suppress(Overrun, *DEATHS):  # Updates cannot be refused unread.
                return await workers.run(updates.condensed, body)
        finally:
            asker.reset(person)
    return updates.condensed(body)
