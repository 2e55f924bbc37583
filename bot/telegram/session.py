"""The HTTP session: whom it trusts, and how much of an answer reaches aiogram."""

import contextlib
import logging
import ssl
from typing import cast

import certifi
from aiogram import Bot
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import PRODUCTION, TelegramAPIServer
from aiogram.exceptions import TelegramNetworkError
from aiogram.methods import TelegramMethod
from aiogram.methods.base import TelegramType
from aiohttp import ClientError, ClientSession, ClientTimeout, TCPConnector
from aiohttp_socks import ProxyConnector

from bot.settings import Settings, StartupError
from bot.telegram import updates
from bot.workers import DEATHS, Overrun, Workers, asker

log = logging.getLogger(__name__)

# A few milliseconds of parsing. A rich message can be fifty times as large.
_MOST_BYTES_ON_THE_LOOP = 256 << 10


class Session(AiohttpSession):
    def __init__(self, settings: Settings, workers: Workers) -> None:
        super().__init__(api=TelegramAPIServer.from_base(settings.api_url) if settings.api_url else PRODUCTION)
        self._workers, self._client = workers, ClientSession(connector=_connector(settings))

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


def _connector(settings: Settings) -> TCPConnector:
    if settings.proxy is None:
        return TCPConnector(ssl=_trusted(settings), ttl_dns_cache=3600)
    try:
        return ProxyConnector.from_url(settings.proxy.get_secret_value(), ssl=_trusted(settings), rdns=True)
    except ValueError:
        raise StartupError(
            "POSADKA_PROXY must look like http://host:3128 or socks5://user:password@host:1080"
        ) from None


def _trusted(settings: Settings) -> ssl.SSLContext:
    """The system's certificates, certifi's and the operator's own."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    if settings.cert_file:
        try:
            context.load_verify_locations(settings.cert_file)
        except OSError as error:
            log.warning("SSL_CERT_FILE is not used: %s has no PEM certificate to read (%s)", settings.cert_file, error)
    return context
