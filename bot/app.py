"""`posadka run`: puts the parts together, and takes them apart in order."""

import asyncio
import contextlib
import ctypes
import gc
import logging
import signal
from collections.abc import Coroutine
from functools import partial

from aiogram import Bot
from aiogram.client.default import DefaultBotProperties
from aiogram.exceptions import TelegramNotFound, TelegramUnauthorizedError
from aiogram.utils.token import TokenValidationError, validate_token

from bot import backfills, jobs, logs
from bot.broadcast import Broadcaster
from bot.clock import HOUR
from bot.handlers import UPDATE_KINDS, create_dispatcher, dispatch
from bot.handlers.basics import introduce_bot
from bot.handlers.classroom.controls import KEYBOARDS
from bot.handlers.context import Services
from bot.handlers.notices import notify
from bot.recognition import models
from bot.settings import GaveWay, Settings, StartupError
from bot.storage import own_webhook, upkeep
from bot.storage.database import Database
from bot.storage.opening import open_database
from bot.telegram import polling, webhook
from bot.telegram.detours import Detours
from bot.telegram.intake import Intake
from bot.telegram.limiter import Limiter
from bot.telegram.pictures import Pictures
from bot.telegram.retries import Retries
from bot.telegram.session import Session
from bot.workers import DEATHS, Workers
from bot.workers.recogniser import Recogniser
from bot.workers.shared import Shared
from calc.reading.language import in_language

log = logging.getLogger(__name__)

GRACE_SECONDS = 20
# Of pickles. A solution takes several times as much once it is loaded.
_KEPT_ANSWERS, _KEPT_REPORTS = 1 << 20, 5 << 20
_M_MMAP_THRESHOLD = -3


def run(settings: Settings, *, drop_webhook: bool = False, stand_by: bool = False) -> None:
    """Returns after SIGTERM or Ctrl+C. Raises `StartupError`."""
    logs.set_up(settings.log_level, settings.secrets)
    # Left to itself, glibc comes to put whole reports in its heaps, and never gives that memory back.
    with contextlib.suppress(AttributeError, OSError, TypeError):
        ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, 1 << 19)
    try:
        asyncio.run(_main(settings, drop_webhook, stand_by))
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


def create_bot(settings: Settings, db: Database, workers: Workers) -> Bot:
    token = settings.token.get_secret_value().strip()
    validate_token(token)  # Before the session, which would have to be closed.
    session = Session(settings, workers)
    session.middleware(Detours(db))
    session.middleware(Retries())
    if settings.limiter:
        session.middleware(Limiter())  # Inside the retries, so that each try waits its turn.
    defaults = DefaultBotProperties(parse_mode="HTML", link_preview_is_disabled=True)
    return Bot(token, session, defaults)


async def _main(settings: Settings, drop_webhook: bool, stand_by: bool) -> None:
    _stop_on_signals()
    try:
        await _assemble(settings, drop_webhook)
    except GaveWay as cause:
        if not stand_by:
            raise
        log.error("%s; this copy does nothing until it is restarted", cause)
        await asyncio.Event().wait()


async def _assemble(settings: Settings, drop_webhook: bool) -> None:
    async with (
        open_database(settings.db, backfills.FUNCTIONS) as db,
        contextlib.aclosing(Workers(settings.workers, jobs.trial)) as workers,
        contextlib.aclosing(Recogniser()) as recogniser,
        create_bot(settings, db, workers) as bot,
    ):
        name = (await bot.me()).username or ""
        if drop_webhook:
            await own_webhook.claim(db)
        await _get_ready(workers, None if settings.webhook_url else polling.make_sure_alone(bot, UPDATE_KINDS, db))
        shared = Shared(workers, _KEPT_ANSWERS), Shared(workers, _KEPT_REPORTS)
        pictures, broadcaster = Pictures(db, workers, bot.id), Broadcaster(db, workers, bot, name, KEYBOARDS)
        await _serve(Services(settings, bot, name, db, workers, recogniser, *shared, pictures, broadcaster))


async def _serve(services: Services) -> None:
    bot, db, settings = services.bot, services.db, services.settings
    dispatcher = create_dispatcher(services)
    if lacking := models.lacking(settings.ocr_models):
        log.warning(
            "photos are not read: %s lacks a good copy of %s. `posadka models` fills it; no restart is needed",
            settings.ocr_models,
            " and ".join(one.name for one in lacking),
        )
    in_language("", settings.lang)  # Loads the vocabulary, which the first answer would hold everybody up for.
    # aiogram's models live for good; without this, every full collection walks them.
    gc.freeze()
    intake = Intake(db, partial(dispatch, dispatcher, bot), partial(notify, services), settings.requests_per_minute)
    mail = asyncio.create_task(services.broadcaster.run())
    chores = [asyncio.create_task(introduce_bot(bot, settings.lang)), asyncio.create_task(_prune_hourly(db))]
    try:
        await intake.resume()
        if settings.webhook_url:
            await webhook.serve(bot, intake, UPDATE_KINDS, db, services.workers, settings)
        else:
            await polling.poll(bot, intake, UPDATE_KINDS)
    finally:
        log.info("finishing the work in hand")
        services.broadcaster.stop()
        await asyncio.gather(intake.close(GRACE_SECONDS), asyncio.wait([mail], timeout=GRACE_SECONDS))
        for task in (mail, *chores):
            task.cancel()
        await asyncio.gather(mail, *chores, return_exceptions=True)


async def _get_ready(workers: Workers, meanwhile: Coroutine[None, None, None] | None) -> None:
    task = asyncio.create_task(meanwhile or asyncio.sleep(0))
    try:
        await workers.start()
    except Exception as error:
        task.cancel()
        died = isinstance(error, DEATHS)
        cause = "a worker dies as it starts" if died else " ".join(f"{type(error).__name__}: {error}".split())[:500]
        raise StartupError(
            f"cannot draw ({cause}). If numpy does not support this CPU, "
            'pass the host\'s CPU through to the virtual machine, or pip install "numpy<2.4"'
        ) from None
    await task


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
