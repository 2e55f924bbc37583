"""`posadka run`: puts the parts together, and takes them apart in order."""

import asyncio
import contextlib
import gc
import logging
import signal
from concurrent.futures.process import BrokenProcessPool
from functools import partial

from aiogram import Bot
from aiogram.client.default import DefaultBotProperties
from aiogram.exceptions import TelegramNotFound, TelegramUnauthorizedError
from aiogram.utils.token import TokenValidationError

from bot import jobs, logs
from bot.broadcast import Broadcaster
from bot.clock import HOUR
from bot.handlers import create_dispatcher, dispatch
from bot.handlers.basics import publish_menu
from bot.handlers.classroom.controls import KEYBOARDS
from bot.handlers.context import Services
from bot.handlers.notices import notify
from bot.settings import Settings, StartupError
from bot.storage import own_webhook, upkeep
from bot.storage.database import Database
from bot.storage.opening import open_database
from bot.telegram import polling, webhook
from bot.telegram.intake import Intake
from bot.telegram.limiter import Limiter
from bot.telegram.pictures import Pictures
from bot.telegram.retries import Retries
from bot.telegram.session import Session
from bot.workers import Workers

log = logging.getLogger(__name__)

GRACE_SECONDS = 20


def run(settings: Settings, *, drop_webhook: bool = False) -> None:
    """Returns after SIGTERM or Ctrl+C. Raises `StartupError`."""
    logs.set_up(settings.log_level, settings.secrets)
    try:
        asyncio.run(_main(settings, drop_webhook))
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
    session = Session(settings)
    session.middleware(Retries(db))
    if settings.limiter:
        session.middleware(Limiter())  # Inside the retries, so that each try waits its turn.
    defaults = DefaultBotProperties(parse_mode="HTML", link_preview_is_disabled=True)
    return Bot(settings.token.get_secret_value().strip(), session, defaults)


async def _main(settings: Settings, drop_webhook: bool) -> None:
    _stop_on_signals()
    async with open_database(settings.db) as db, create_bot(settings, db) as bot:
        name = (await bot.me()).username or ""
        if drop_webhook:
            await own_webhook.claim(db)
        with contextlib.closing(Workers(settings.workers, jobs.trial)) as workers:
            broadcaster = Broadcaster(db, bot, name, KEYBOARDS)
            await _serve(Services(settings, bot, name, db, workers, Pictures(db, workers, bot.id), broadcaster))


async def _serve(services: Services) -> None:
    bot, db, settings = services.bot, services.db, services.settings
    dispatcher = create_dispatcher(services)
    kinds = dispatcher.resolve_used_update_types()
    await _check_drawing(services.workers)
    # aiogram's models live for good; without this, every full collection walks them.
    gc.freeze()
    intake = Intake(db, partial(dispatch, dispatcher, bot), partial(notify, services), settings.requests_per_minute)
    mail = asyncio.create_task(services.broadcaster.run())
    chores = [asyncio.create_task(publish_menu(bot, settings.lang)), asyncio.create_task(_prune_hourly(db))]
    try:
        await intake.resume()
        if settings.webhook_url:
            await webhook.serve(bot, intake, kinds, db, settings)
        else:
            await polling.poll(bot, intake, kinds, db)
    finally:
        log.info("finishing the work in hand")
        services.broadcaster.stop()
        await asyncio.gather(intake.close(GRACE_SECONDS), asyncio.wait([mail], timeout=GRACE_SECONDS))
        for task in (mail, *chores):
            task.cancel()
        await asyncio.gather(mail, *chores, return_exceptions=True)


async def _check_drawing(workers: Workers) -> None:
    try:
        await workers.check()
    except Exception as error:
        died = isinstance(error, BrokenProcessPool)
        cause = "a worker dies as it starts" if died else " ".join(f"{type(error).__name__}: {error}".split())[:500]
        raise StartupError(
            f"cannot draw ({cause}). If numpy does not support this CPU, "
            'pass the host\'s CPU through to the virtual machine, or pip install "numpy<2.4"'
        ) from None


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
