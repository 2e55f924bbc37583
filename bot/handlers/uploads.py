"""Fetching the files that somebody has sent, and having them read. Their bytes are kept nowhere."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from bot.documents import loading
from bot.documents.limits import MAX_FILE_MB, TOO_LARGE
from bot.handlers.context import Context
from bot.lists.grid import Grid
from bot.telegram import downloads, intake
from bot.telegram.updates import Upload
from calc import Refusal
from calc.model.text import Msg

_MOST_BYTES = MAX_FILE_MB << 20
_TOO_LARGE_TOGETHER = Msg("I read up to {limit} MB at a time. Send these files one by one.", limit=MAX_FILE_MB)


@asynccontextmanager
async def aside(ctx: Context) -> AsyncIterator[None]:
    """From here on the person's later messages do not wait for this one, but their later files do."""
    lock = ctx.services.reading_locks.setdefault(ctx.person or ctx.chat_id, asyncio.Lock())
    intake.step_aside()
    async with lock:
        yield


def is_busy(ctx: Context) -> bool:
    """A file of the person's is being read."""
    lock = ctx.services.reading_locks.get(ctx.person or ctx.chat_id)
    return lock is not None and lock.locked()


async def wait(ctx: Context) -> None:
    """For a message that is about the files before it."""
    if is_busy(ctx):
        async with aside(ctx):
            pass


async def grids(ctx: Context, files: Sequence[Upload]) -> list[Grid]:
    """Raises `Refusal`, by the stated sizes before anything is fetched."""
    services, stated, fetched = ctx.services, sum(one.size for one in files), list[bytes]()
    if stated > _MOST_BYTES:
        raise Refusal(TOO_LARGE if any(one.size > _MOST_BYTES for one in files) else _TOO_LARGE_TOGETHER)
    with services.recogniser.holding(stated):
        async with ctx.acting("typing"):
            for one in files:
                fetched.append(await _download(ctx, one, _MOST_BYTES - sum(map(len, fetched))))
            return await loading.grids(fetched, ctx.workers, services.recogniser, services.settings.ocr_models)


async def _download(ctx: Context, file: Upload, most_bytes: int) -> bytes:
    try:
        return await downloads.download(ctx.bot, file.id, most_bytes)
    except downloads.TooLarge:
        raise Refusal(TOO_LARGE if most_bytes == _MOST_BYTES else _TOO_LARGE_TOGETHER) from None
    except downloads.Unavailable:
        raise Refusal(Msg("I could not get the file from Telegram. Send it again, or paste its text.")) from None
