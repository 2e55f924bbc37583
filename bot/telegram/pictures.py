"""Sending figures: drawn and uploaded once, then sent by their `file_id`."""

import asyncio
import hashlib
from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path

from aiogram.exceptions import TelegramBadRequest
from aiogram.types import BufferedInputFile, Message

from bot import jobs, views
from bot.i18n import LANGUAGES, translator
from bot.storage import file_ids
from bot.storage.database import Database
from bot.workers import Workers
from calc.model.figures import Figure

Photo = str | BufferedInputFile


class DrawingFailed(Exception):
    pass


class Pictures:
    def __init__(self, db: Database, workers: Workers, bot_id: int) -> None:
        self._db, self._workers = db, workers
        # An id belongs to one bot, and a release that draws or words differently must not reuse old pictures.
        self._release = hashlib.blake2b(str(bot_id).encode(), digest_size=16)
        for source in sorted((Path(views.__file__).parent / "drawing").rglob("*.py")):
            self._release.update(source.read_bytes())
        for language in LANGUAGES:
            self._release.update(translator(language).compiled)

    async def file_id(self, figure: Figure, language: str) -> str | None:
        return await file_ids.find(self._db, self._key(figure, language))

    async def send(
        self, figures: Sequence[Figure], language: str, deliver: Callable[[list[Photo]], Awaitable[list[Message]]]
    ) -> list[Message]:
        """`deliver` makes the request, with one photo for each figure."""
        keys = [self._key(figure, language) for figure in figures]
        known = [await file_ids.find(self._db, key) for key in keys]
        photos: list[Photo] = [one for one in known if one]
        if not all(known):
            photos = await asyncio.gather(*(self._photo(*pair, language) for pair in zip(figures, known, strict=True)))
        try:
            sent = await deliver(photos)
        except TelegramBadRequest as error:
            if not any(known) or not any(word in error.message.lower() for word in ("file", "media", "photo_invalid")):
                raise
            for key in keys:
                await file_ids.drop(self._db, key)
            return await self.send(figures, language, deliver)
        for key, file_id, message in zip(keys, known, sent, strict=False):
            if message.photo and not file_id:
                await file_ids.save(self._db, key, message.photo[-1].file_id)
        return sent

    async def _photo(self, figure: Figure, file_id: str | None, language: str) -> Photo:
        try:
            return file_id or BufferedInputFile(await self._workers.run(jobs.photo, figure, language), "figure.jpg")
        except Exception as error:
            raise DrawingFailed from error

    def _key(self, figure: Figure, language: str) -> str:
        digest = self._release.copy()
        digest.update(f"{language}{figure!r}".encode())
        return digest.hexdigest()
