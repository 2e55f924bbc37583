"""The HTTP session: whom it trusts, and how much of an answer it reads."""

import logging
import ssl
from typing import Any

import certifi
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import PRODUCTION, TelegramAPIServer

from bot.settings import Settings, StartupError
from bot.telegram import updates

log = logging.getLogger(__name__)


class Session(AiohttpSession):
    def __init__(self, settings: Settings) -> None:
        api = TelegramAPIServer.from_base(settings.api_url) if settings.api_url else PRODUCTION
        try:
            super().__init__(settings.proxy.get_secret_value() if settings.proxy else None, api=api, json_loads=_loads)
        except ValueError:
            raise StartupError(
                "POSADKA_PROXY must look like http://host:3128 or socks5://user:password@host:1080"
            ) from None
        self._connector_init["ssl"] = _trusted(settings)


def _trusted(settings: Settings) -> ssl.SSLContext:
    """aiogram trusts certifi's certificates alone, and behind a proxy the system's alone."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    if settings.cert_file:
        try:
            context.load_verify_locations(settings.cert_file)
        except OSError as error:
            log.warning("SSL_CERT_FILE is not used: %s has no PEM certificate to read (%s)", settings.cert_file, error)
    return context


def _loads(text: str) -> Any:
    answer = updates.loads(text)
    if isinstance(answer, dict) and "result" in answer:
        answer["result"] = updates.reduced_result(answer["result"])
    return answer
