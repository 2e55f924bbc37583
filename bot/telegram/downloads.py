"""Getting a file that somebody has sent: over HTTP, or from the disk that a local Bot API server has put it on."""

import asyncio
import logging
from contextlib import aclosing
from pathlib import Path

from aiogram import Bot
from aiogram.client.telegram import PRODUCTION
from aiogram.exceptions import TelegramBadRequest
from aiohttp import ClientResponseError

from bot.telegram.causes import cause_of
from bot.telegram.retries import DOWNLOAD, Unreachable, persist

log = logging.getLogger(__name__)


class TooLarge(Exception):
    pass


class Unavailable(Exception):
    """The cause is in the log."""


async def download(bot: Bot, file_id: str, most_bytes: int) -> bytes:
    """Raises `TooLarge` or `Unavailable`."""
    try:
        path = (await bot.get_file(file_id)).file_path or ""
        if bot.session.api is not PRODUCTION and Path(path).is_absolute():
            content = await asyncio.to_thread(_read, Path(path), most_bytes)
        else:
            content = await persist(DOWNLOAD, lambda: _fetch(bot, path, most_bytes))
    except (TelegramBadRequest, ClientResponseError, Unreachable) as error:
        if "too big" in str(error):
            raise TooLarge from None
        log.error("a file was not downloaded: %s", error if isinstance(error, Unreachable) else cause_of(error))
        raise Unavailable from None
    if len(content) > most_bytes:
        raise TooLarge
    return content


async def _fetch(bot: Bot, path: str, most_bytes: int) -> bytes:
    content = bytearray()
    async with aclosing(bot.session.stream_content(bot.session.api.file_url(bot.token, path))) as chunks:
        async for chunk in chunks:
            content += chunk
            if len(content) > most_bytes:
                break
    return bytes(content)


def _read(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        log.error("the bot must be able to read the local Bot API server's folder, at the same path: %s", error)
        raise Unavailable from None
