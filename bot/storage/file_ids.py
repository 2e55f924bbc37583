"""Telegram's ids of the pictures that have been uploaded."""

from bot.clock import now
from bot.storage.database import Database


async def find(db: Database, key: str) -> str | None:
    rows = await db.execute("SELECT file_id FROM pictures WHERE key = ?", key)
    return rows[0][0] if rows else None


async def save(db: Database, key: str, file_id: str) -> None:
    await db.jot("INSERT OR REPLACE INTO pictures VALUES (?, ?, ?)", key, file_id, now())


async def drop(db: Database, key: str) -> None:
    await db.execute("DELETE FROM pictures WHERE key = ?", key)
