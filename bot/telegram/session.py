"""The HTTP session: whom it trusts, how it writes a request, and how much of an answer it reads."""

import logging
import ssl
from typing import Any

import certifi
from aiogram import Bot
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import PRODUCTION, TelegramAPIServer
from aiogram.methods import Response, TelegramMethod
from aiogram.methods.base import TelegramType
from aiogram.types import InputFile
from aiohttp import BytesPayload, FormData
from yarl import URL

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
        self._response_types: dict[object, object] = {}

    def build_form_data(self, bot: Bot, method: TelegramMethod[TelegramType]) -> FormData:
        files: dict[str, InputFile] = {}
        values = method.model_dump(warnings=False, exclude_none=True)
        fields = {name: text for name, one in values.items() if (text := self.prepare_value(one, bot, files))}
        if not files:
            return _QuotedForm(fields)
        form = FormData(fields, quote_fields=False)
        for name, file in files.items():
            form.add_field(name, file.read(bot), filename=file.filename or name)
        return form

    def check_response(
        self, bot: Bot, method: TelegramMethod[TelegramType], status_code: int, content: str
    ) -> Response[TelegramType]:
        # pydantic holds a generic class weakly, and building it again takes as long as ten answers.
        if (returning := method.__returning__) not in self._response_types:
            self._response_types[returning] = Response[returning]  # type: ignore[valid-type]
        return super().check_response(bot, method, status_code, content)


class _QuotedForm(FormData):
    """Quoted by yarl, in C: the standard library is slow at Cyrillic."""

    def __init__(self, fields: dict[str, str]) -> None:
        super().__init__()
        self._body = URL().with_query(fields).raw_query_string.encode()

    def __call__(self) -> BytesPayload:
        return BytesPayload(self._body, content_type="application/x-www-form-urlencoded")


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
