"""Messages that have been handled, so that a reaction or an album's next photo is not answered again."""

from typing import NamedTuple

from bot.clock import now
from bot.storage.database import Database
from bot.storage.digests import digest


class Wording(NamedTuple):
    """Hashes of a message's address and of what it says."""

    message: bytes
    content: bytes


async def has(db: Database, wording: Wording) -> bool:
    return bool(await db.execute("SELECT 1 FROM wordings WHERE message = ? AND content = ?", *wording))


def note(db: Database, wording: Wording) -> None:
    db.jot("INSERT OR REPLACE INTO wordings VALUES (?, ?, ?)", *wording, now())


async def opens_album(db: Database, chat_id: int, album: str, message_id: int, caption: str = "") -> bool:
    """True for the first of its messages to ask, or the first with this caption; also when it is handled again."""
    query = "INSERT INTO albums VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET seen_at = seen_at RETURNING message_id"
    ((first,),) = await db.jot(query, digest(f"{chat_id} {album} {caption}"), message_id, now())
    return bool(first == message_id)
