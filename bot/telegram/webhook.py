"""Webhook mode: an update is stored before Telegram gets its 200."""

import asyncio
import hmac
import json
import logging
import time
from http import HTTPStatus
from urllib.parse import urlsplit

from aiogram import Bot
from aiogram.exceptions import AiogramError, TelegramBadRequest, TelegramUnauthorizedError
from aiohttp import web

from bot.settings import Settings, StartupError
from bot.storage import own_webhook
from bot.storage.database import Database
from bot.telegram.causes import cause_of
from bot.telegram.intake import Intake
from bot.telegram.retries import Unreachable
from bot.telegram.session import condense
from bot.workers import Workers

log = logging.getLogger(__name__)

_SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
_LARGEST_UPDATE = 20 << 20
_SECONDS_BETWEEN_CHECKS, _SECONDS_A_CHECK_HOLDS, _SECONDS_FOR_A_CHECK = 15, 1, 3


class _Registration:
    """Any program that has the token can remove the webhook or set its own, and Telegram does not tell."""

    def __init__(self, bot: Bot, url: str, secret: str, kinds: list[str]) -> None:
        self._bot, self._url, self._secret, self._kinds = bot, url, secret, kinds
        self._fault = "the webhook is not set yet"
        self._checked_at, self._last_error_at = float("inf"), time.time()

    async def keep(self) -> None:
        while True:
            await asyncio.sleep(_SECONDS_BETWEEN_CHECKS)
            await self.fault()

    async def register(self) -> None:
        await self._bot.set_webhook(self._url, secret_token=self._secret, allowed_updates=self._kinds)
        self._fault, self._checked_at = "", time.monotonic()

    async def fault(self) -> str:
        """Empty if updates come here. While Telegram cannot be asked, the last finding stands."""
        if time.monotonic() - self._checked_at > _SECONDS_A_CHECK_HOLDS:
            self._checked_at = time.monotonic()
            try:
                async with asyncio.timeout(_SECONDS_FOR_A_CHECK):
                    await self._check()
            except TelegramUnauthorizedError:
                self._note("Telegram no longer accepts BOT_TOKEN")
            except (TimeoutError, Unreachable, AiogramError) as error:
                log.warning("the webhook was not checked: %s", cause_of(error))
        return self._fault

    async def _check(self) -> None:
        info = await self._bot.get_webhook_info()
        if not info.url:
            self._note("another program has removed the webhook")
            await self.register()
            log.warning("the webhook is set again")
        elif info.url != self._url:
            # Setting it back would start a tug of war with a copy that was meant to replace this one.
            self._note("another program has moved the webhook; stop it and restart this bot, or stop this one")
        else:
            self._fault = ""
            if info.last_error_date and info.last_error_date.timestamp() > self._last_error_at:
                self._last_error_at = info.last_error_date.timestamp()
                log.warning("Telegram failed to deliver to the webhook: %s", info.last_error_message)

    def _note(self, fault: str) -> None:
        if fault != self._fault:
            log.error(fault)
        self._fault = fault


async def serve(bot: Bot, intake: Intake, kinds: list[str], db: Database, workers: Workers, settings: Settings) -> None:
    url, secret = settings.webhook_url or "", settings.webhook_secret.get_secret_value()
    registration = _Registration(bot, url, secret, kinds)

    async def receive(request: web.Request) -> web.Response:
        if not hmac.compare_digest(request.headers.get(_SECRET_HEADER, "").encode(errors="replace"), secret.encode()):
            raise web.HTTPUnauthorized
        try:
            update = json.loads(await condense(workers, await request.read()))
        except ValueError:
            raise web.HTTPBadRequest from None
        if not (isinstance(update, dict) and "update_id" in update):
            raise web.HTTPBadRequest
        await intake.accept([update])
        return web.Response()

    async def health(request: web.Request) -> web.Response:
        try:
            await asyncio.wait_for(db.execute("SELECT 1 FROM inbox LIMIT 1"), _SECONDS_FOR_A_CHECK)
            fault = await registration.fault()
        except TimeoutError:
            fault = "the database fails"
        if fault:
            return web.json_response({"ok": False, "error": fault}, status=HTTPStatus.SERVICE_UNAVAILABLE)
        return web.json_response({"ok": True})

    app = web.Application(client_max_size=_LARGEST_UPDATE)
    app.add_routes([web.post(urlsplit(url).path or "/", receive), web.get("/health", health)])
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=2)
    await runner.setup()
    try:
        await web.TCPSite(runner, settings.webhook_host, settings.webhook_port).start()
        await own_webhook.claim(db)
        await registration.register()
        log.info("@%s is running", (await bot.me()).username)
        await registration.keep()
    except OSError as error:
        raise StartupError(f"cannot listen on {settings.webhook_host}:{settings.webhook_port}: {error}") from None
    except TelegramBadRequest as error:
        raise StartupError(f"Telegram refuses POSADKA_WEBHOOK_URL: {error.message}") from None
    finally:
        await runner.cleanup()
