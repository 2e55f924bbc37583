"""Whether the webhook at Telegram is this installation's, and so may be removed by it."""

from bot.storage.database import Database


async def is_claimed(db: Database) -> bool:
    return bool(await db.execute("SELECT 1 FROM own_webhook"))


async def claim(db: Database) -> None:
    await db.execute("INSERT OR IGNORE INTO own_webhook VALUES (1)")


async def release(db: Database) -> None:
    await db.execute("DELETE FROM own_webhook")
