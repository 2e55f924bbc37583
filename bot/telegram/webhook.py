"""Webhook mode: an update is stored before Telegram gets its 200."""

import asyncio
import hmac
from urllib.parse import urlsplit

from aiogram import Bot
from aiogram.exceptions import TelegramBadRequest
from aiohttp import web

from bot.settings import Settings, StartupError
from bot.storage.database import Database
from bot.telegram.intake import Intake

_SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"


async def serve(bot: Bot, intake: Intake, kinds: list[str], db: Database, settings: Settings) -> None:
    url, secret = settings.webhook_url or "", settings.webhook_secret.get_secret_value()

    async def receive(request: web.Request) -> web.Response:
        if not hmac.compare_digest(request.headers.get(_SECRET_HEADER, "").encode(errors="replace"), secret.encode()):
            raise web.HTTPUnauthorized
        try:
            update = await request.json()
        except (ValueError, RecursionError):
            raise web.HTTPBadRequest from None
        if not isinstance(update, dict):
            raise web.HTTPBadRequest
        await intake.accept([update])
        return web.Response()

    async def health(request: web.Request) -> web.Response:
        await db.execute("SELECT 1 FROM inbox LIMIT 1")
        return web.json_response({"ok": True})

    app = web.Application()
    app.add_routes([web.post(urlsplit(url).path or "/", receive), web.get("/health", health)])
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=2)
    await runner.setup()
    try:
        await web.TCPSite(runner, settings.webhook_host, settings.webhook_port).start()
        await bot.set_webhook(url, secret_token=secret, allowed_updates=kinds)
        await asyncio.Event().wait()
    except OSError as error:
        raise StartupError(f"cannot listen on {settings.webhook_host}:{settings.webhook_port}: {error}") from None
    except TelegramBadRequest as error:
        raise StartupError(f"Telegram refuses POSADKA_WEBHOOK_URL: {error.message}") from None
    finally:
        await runner.cleanup()
