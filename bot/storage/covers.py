"""What people have typed for their reports' title page, and the report that they are filling it in for."""

from bot.clock import now
from bot.cover import Entry
from bot.storage.database import Database


async def entries(db: Database, person: int) -> dict[str, str]:
    rows = await db.execute("SELECT name, text FROM cover_entries WHERE person = ?", person)
    return {row["name"]: row["text"] for row in rows}


async def enter(db: Database, person: int, entry: Entry, text: str) -> None:
    await db.execute("INSERT OR REPLACE INTO cover_entries VALUES (?, ?, ?)", person, entry, text)


async def clear(db: Database, person: int, entry: Entry) -> None:
    await db.execute("DELETE FROM cover_entries WHERE person = ? AND name = ?", person, entry)


async def note_message(db: Database, person: int, message_id: int, entry: Entry) -> None:
    await db.execute("INSERT OR IGNORE INTO cover_messages VALUES (?, ?, ?, ?)", person, message_id, entry, now())


async def entry_of_message(db: Database, person: int, message_id: int) -> Entry | None:
    query = "SELECT name FROM cover_messages WHERE person = ? AND message_id = ?"
    return next((row[0] for row in await db.execute(query, person, message_id)), None)


async def note_report(db: Database, person: int, token: str) -> None:
    await db.execute("INSERT OR REPLACE INTO cover_reports VALUES (?, ?)", person, token)


async def report_token(db: Database, person: int) -> str:
    """Empty before the first report."""
    return "".join(row[0] for row in await db.execute("SELECT token FROM cover_reports WHERE person = ?", person))
