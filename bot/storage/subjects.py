"""What each of the bot's messages was about, so that a reply to it is understood after a restart."""

from dataclasses import dataclass

from bot.clock import HOUR, now
from bot.storage.database import Database

_SHARED = "task, template, language, manual, deal_id, practice_id, part, asking"
_COLUMNS = f"{_SHARED}, progress, unread, reading"
# Without a reply, a question or a solved task is the subject for this long; a set task stays so.
_ATTENTION = HOUR
_MESSAGES_IN_MIND = 50


@dataclass(frozen=True)
class Subject:
    task: str | None = None
    template: str | None = None
    """Set when the bot asked for a missing datum."""
    language: str | None = None
    manual: str | None = None
    deal_id: int | None = None
    practice_id: int | None = None
    part: str | None = None
    """Set where it was about one task of a variant; empty for the only one."""
    asking: str | None = None
    """The key of the one value that it asked for; outside a set task, what «почему?» would be about."""
    progress: str | None = None
    """Of a plain check, as `Progress.dumps` gives it."""
    unread: str | None = None
    """As in `Topic`."""
    reading: str | None = None
    """The token of what was read from a file, and waits for a tap. The task is empty until then."""


async def save(
    db: Database, chat_id: int, message_id: int, subject: Subject, person: int | None, source_id: int | None = None
) -> None:
    await db.jot(
        f"INSERT OR REPLACE INTO subjects (chat_id, message_id, source_id, person, sent_at, {_COLUMNS}) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        *(chat_id, message_id, source_id, person, now(), *vars(subject).values()),
    )


async def of_message(db: Database, chat_id: int, message_id: int, person: int | None = None) -> Subject | None:
    """Only the `person` whom it answered goes on from its progress."""
    columns = f"{_SHARED}, iif(person = ?3, progress, NULL) AS progress, unread, reading"
    query = f"SELECT {columns} FROM subjects WHERE chat_id = ?1 AND message_id = ?2"
    return await db.first(Subject, query, chat_id, message_id, person)


async def latest(db: Database, chat_id: int, person: int | None, before: int) -> Subject | None:
    """What the bot last talked about with this person, leaving out its answers to message `before` and later."""
    query = f"""
        SELECT {_COLUMNS} FROM (
            SELECT * FROM subjects
            WHERE chat_id = ? AND person = ? AND coalesce(source_id, 0) < ?
                AND coalesce(task, deal_id, practice_id) IS NOT NULL
            ORDER BY message_id DESC LIMIT 1
        ) WHERE sent_at > ? OR coalesce(deal_id, practice_id) IS NOT NULL
    """
    return await db.first(Subject, query, chat_id, person, before, now() - _ATTENTION)


async def latest_reading(db: Database, chat_id: int, person: int | None) -> str | None:
    query = """
        SELECT reading FROM (SELECT * FROM subjects WHERE chat_id = ? ORDER BY message_id DESC LIMIT ?)
        WHERE person = ? AND reading IS NOT NULL AND sent_at > ? ORDER BY message_id DESC LIMIT 1
    """
    rows = await db.execute(query, chat_id, _MESSAGES_IN_MIND, person, now() - _ATTENTION)
    return rows[0][0] if rows else None


async def answers_to(db: Database, chat_id: int, source_id: int) -> list[int]:
    query = "SELECT message_id FROM subjects WHERE chat_id = ?1 AND message_id > ?2 AND source_id = ?2"
    return [row[0] for row in await db.execute(query, chat_id, source_id)]


async def drop(db: Database, chat_id: int, message_id: int) -> None:
    await db.execute("DELETE FROM subjects WHERE chat_id = ? AND message_id = ?", chat_id, message_id)
