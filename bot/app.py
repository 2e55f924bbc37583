"""`posadka run`: puts the parts together, and takes them apart in order."""

import asyncio
import contextlib
import gc
import logging
import signal
from functools import partial

from aiogram import Bot
from aiogram.client.default import DefaultBotProperties
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import PRODUCTION, TelegramAPIServer
from aiogram.exceptions import TelegramNotFound, TelegramUnauthorizedError
from aiogram.types import Update
from aiogram.utils.token import TokenValidationError

from bot import logs
from bot.broadcast import Broadcaster
from bot.clock import HOUR
from bot.handlers import create_dispatcher
from bot.handlers.basics import publish_menu
from bot.handlers.classroom.controls import KEYBOARDS
from bot.handlers.context import Services
from bot.handlers.notices import notify
from bot.settings import Settings, StartupError
from bot.storage import upkeep
from bot.storage.database import Database, open_database
from bot.storage.inbox import RawUpdate
from bot.telegram import polling, webhook
from bot.telegram.intake import Intake
from bot.telegram.limiter import Limiter
from bot.telegram.pictures import Pictures
from bot.telegram.retries import Retries
from bot.workers import Workers

log = logging.getLogger(__name__)

GRACE_SECONDS = 20


def run(settings: Settings) -> None:
    """Returns after SIGTERM or Ctrl+C. Raises `StartupError`."""
    logs.set_up(settings.log_level, settings.secrets)
    try:
        asyncio.run(_main(settings))
    except (TokenValidationError, TelegramUnauthorizedError, TelegramNotFound):
        raise StartupError("Telegram does not accept BOT_TOKEN: copy it again from @BotFather") from None
    except (asyncio.CancelledError, KeyboardInterrupt):
        log.info("stopped")
    except StartupError:
        raise
    except Exception as error:
        # The interpreter's own traceback would not hide the token.
        log.exception("the bot failed")
        raise StartupError(f"stopped by {type(error).__name__}") from None


def create_bot(settings: Settings, db: Database) -> Bot:
    api = TelegramAPIServer.from_base(settings.api_url) if settings.api_url else PRODUCTION
    try:
        session = AiohttpSession(api=api, proxy=settings.proxy.get_secret_value() if settings.proxy else None)
    except ValueError:
        raise StartupError(
            "POSADKA_PROXY must look like http://host:3128 or socks5://user:password@host:1080"
        ) from None
    session.middleware(Retries(db))
    if settings.limiter:
        session.middleware(Limiter())  # Inside the retries, so that each try waits its turn.
    defaults = DefaultBotProperties(parse_mode="HTML", link_preview_is_disabled=True)
    return Bot(settings.token.get_secret_value().strip(), session, defaults)


async def _main(settings: Settings) -> None:
    _stop_on_signals()
    async with open_database(settings.db) as db, create_bot(settings, db) as bot:
        name = (await bot.me()).username or ""
        with contextlib.closing(Workers(settings.workers)) as workers:
            broadcaster = Broadcaster(db, bot, name, KEYBOARDS)
            await _serve(Services(settings, bot, name, db, workers, Pictures(db, workers, bot.id), broadcaster))


async def _serve(services: Services) -> None:
    bot, db, settings = services.bot, services.db, services.settings
    dispatcher = create_dispatcher(services)
    kinds = dispatcher.resolve_used_update_types()

    async def handle(update: RawUpdate) -> None:
        await dispatcher.feed_update(bot, Update.model_validate(update, context={"bot": bot}))

    # aiogram's models live for good; without this, every full collection walks them.
    gc.freeze()
    intake = Intake(db, handle, partial(notify, services), settings.requests_per_minute)
    mail = asyncio.create_task(services.broadcaster.run())
    chores = [asyncio.create_task(publish_menu(bot, settings.lang)), asyncio.create_task(_prune_hourly(db))]
    try:
        await intake.resume()
        log.info("@%s is running", services.bot_name)
        await (
            webhook.serve(bot, intake, kinds, db, settings)
            if settings.webhook_url
            else polling.poll(bot, intake, kinds)
        )
    finally:
        log.info("finishing the work in hand")
        services.broadcaster.stop()
        await asyncio.gather(intake.close(GRACE_SECONDS), asyncio.wait([mail], timeout=GRACE_SECONDS))
        for task in (mail, *chores):
            task.cancel()
        await asyncio.gather(mail, *chores, return_exceptions=True)


def _stop_on_signals() -> None:
    main, loop = asyncio.current_task(), asyncio.get_running_loop()

    def stop() -> None:
        if main and not main.cancelling():
            main.cancel()

    for number in (signal.SIGTERM, signal.SIGINT):
        with contextlib.suppress(NotImplementedError):  # Windows has only Ctrl+C, which asyncio handles.
            loop.add_signal_handler(number, stop)


async def _prune_hourly(db: Database) -> None:
    while True:
        try:
            await upkeep.prune(db)
        except Exception:
            log.exception("pruning failed")
        await asyncio.sleep(HOUR)
