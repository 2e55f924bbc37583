"""Long polling. aiogram's own confirms an update before handling it and stalls on one that it cannot read."""

import asyncio
import logging
import sqlite3
import time
from typing import Any

from aiogram import Bot
from aiogram.exceptions import AiogramError, TelegramConflictError, TelegramUnauthorizedError
from aiogram.methods import TelegramMethod

from bot.settings import StartupError
from bot.storage import own_webhook
from bot.storage.database import Database
from bot.telegram.intake import Intake
from bot.telegram.retries import Unreachable

log = logging.getLogger(__name__)

_LONG_POLL = 25
_SETTLING_SECONDS = 60
_CONFLICTS_TO_YIELD = 3
_WEBHOOK_IS_SET = (
    "another copy of the bot takes this token's updates by a webhook; "
    "if that copy is gone for good, start once with `posadka run --drop-webhook`"
)


class _GetRawUpdates(TelegramMethod[list[Any]]):
    __returning__ = list[Any]
    __api_method__ = "getUpdates"

    offset: int | None
    timeout: int
    allowed_updates: list[str]


async def poll(bot: Bot, intake: Intake, kinds: list[str], db: Database) -> None:
    if await own_webhook.is_claimed(db):
        await bot.delete_webhook()
        await own_webhook.release(db)
    started, offset, is_announced = time.monotonic(), None, False
    patience: float | None = None
    while True:
        # An offset is sent just long enough to confirm: kept, it would hide ids that start again lower.
        wait = 0 if not is_announced else _LONG_POLL if offset is None else 1
        try:
            batch = await bot(_GetRawUpdates(offset=offset, timeout=wait, allowed_updates=kinds), wait + 15)
            if not is_announced:
                is_announced = True
                log.info("@%s is running", (await bot.me()).username)
            updates = [one for one in batch if isinstance(one, dict) and isinstance(one.get("update_id"), int)]
            if updates:
                await intake.accept(updates)
            offset = updates[-1]["update_id"] + 1 if updates else None
        except TelegramConflictError as conflict:
            if "webhook" in conflict.message.lower():
                raise StartupError(_WEBHOOK_IS_SET) from None
            # Two copies cut each other off in turn. The longer one ran in peace, the longer it holds on.
            age = time.monotonic() - started
            patience = (age + _CONFLICTS_TO_YIELD if patience is None else patience) - 1
            if age > _SETTLING_SECONDS:
                log.warning("another program asks for this bot's updates")
            elif patience <= 0:
                raise StartupError("another copy of the bot is already running with this token") from None
            await asyncio.sleep(1)
        except TelegramUnauthorizedError:
            raise
        except (AiogramError, Unreachable, sqlite3.Error) as error:
            log.error("cannot take updates in: %s", error)
            await asyncio.sleep(3)
