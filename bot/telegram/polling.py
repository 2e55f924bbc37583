"""Long polling. aiogram's own confirms an update before handling it and stalls on one that it cannot read."""

import asyncio
import logging
import time
from typing import Any

from aiogram import Bot
from aiogram.exceptions import AiogramError, TelegramConflictError, TelegramUnauthorizedError
from aiogram.methods import TelegramMethod

from bot.settings import GaveWay
from bot.storage import own_webhook
from bot.storage.database import Database
from bot.telegram.intake import Intake
from bot.telegram.retries import Unreachable

log = logging.getLogger(__name__)

_LONG_POLL = 25
_SETTLING_SECONDS = 60
_CONFLICTS_TO_YIELD = 3
# A copy that has been cut off asks again after a second.
_SECONDS_TO_LISTEN = 2
_ANOTHER_COPY = "another copy of the bot is already running with this token"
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


async def make_sure_alone(bot: Bot, kinds: list[str], db: Database) -> None:
    """Looks at updates without taking any: another copy shows by a conflict, or by taking them. Raises `GaveWay`."""
    if await own_webhook.is_claimed(db):
        await bot.delete_webhook()
        await own_webhook.release(db)
    look = _GetRawUpdates(offset=None, timeout=_SECONDS_TO_LISTEN, allowed_updates=kinds)
    try:
        if waiting := await bot(look):
            await asyncio.sleep(_SECONDS_TO_LISTEN)
            if (await bot(look))[:1] != waiting[:1]:
                raise GaveWay(_ANOTHER_COPY)
    except TelegramConflictError as conflict:
        raise GaveWay(_WEBHOOK_IS_SET if "webhook" in conflict.message.lower() else _ANOTHER_COPY) from None


async def poll(bot: Bot, intake: Intake, kinds: list[str]) -> None:
    started, offset = time.monotonic(), None
    log.info("@%s is running", (await bot.me()).username)
    patience: float | None = None
    while True:
        # An offset is sent just long enough to confirm: kept, it would hide ids that start again lower.
        wait = _LONG_POLL if offset is None else 1
        try:
            batch = await bot(_GetRawUpdates(offset=offset, timeout=wait, allowed_updates=kinds), wait + 15)
            updates = [one for one in batch if isinstance(one, dict) and isinstance(one.get("update_id"), int)]
            if updates:
                await intake.accept(updates)
            offset = updates[-1]["update_id"] + 1 if updates else None
        except TelegramConflictError as conflict:
            if "webhook" in conflict.message.lower():
                raise GaveWay(_WEBHOOK_IS_SET) from None
            # Two copies cut each other off in turn. The longer one ran in peace, the longer it holds on.
            age = time.monotonic() - started
            patience = (age + _CONFLICTS_TO_YIELD if patience is None else patience) - 1
            if age > _SETTLING_SECONDS:
                log.warning("another program asks for this bot's updates")
            elif patience <= 0:
                raise GaveWay(_ANOTHER_COPY) from None
            await asyncio.sleep(1)
        except TelegramUnauthorizedError:
            raise
        except (AiogramError, Unreachable) as error:
            log.error("cannot take updates in: %s", error)
            await asyncio.sleep(3)
