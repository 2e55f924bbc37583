"""The outbox's ready messages to one person. Queue one in the transaction of the change that it tells of."""

from collections.abc import Iterable
from dataclasses import astuple, dataclass
from typing import Literal

from bot.clock import now
from bot.storage.database import Database

_COLUMNS = "person, language, html, assignment_id, student_id, button, confidential"


@dataclass(frozen=True)
class Notice:
    person: int | None
    """None for a student with no Telegram: nothing is queued."""
    language: str
    html: str
    assignment_id: int | None = None
    student_id: int | None = None
    """It is dropped unsent with the assignment or the student that it names."""
    button: Literal["works", "work", "hand_ins"] | None = None
    confidential: bool = False
    """It names somebody whose data is deleted, so it must leave no trace."""


@dataclass(frozen=True)
class Queued:
    id: int
    created_at: int
    person: int
    notice: Notice


async def queue(db: Database, notices: Iterable[Notice]) -> None:
    rows = [(*astuple(one), now()) for one in notices if one.person]
    await db.execute_many(f"INSERT INTO notices ({_COLUMNS}, created_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)


async def due(db: Database, count: int) -> list[Queued]:
    query = f"SELECT id, created_at, {_COLUMNS} FROM notices WHERE not_before <= ? ORDER BY id LIMIT ?"
    rows = await db.execute(query, now(), count)
    return [Queued(number, created_at, columns[0], Notice(*columns)) for number, created_at, *columns in rows]


async def put_off(db: Database, person: int, not_before: int) -> None:
    """All of the person's, so that they stay in order."""
    await db.execute("UPDATE notices SET not_before = ? WHERE person = ?", not_before, person)


async def drop(db: Database, queued: Queued) -> None:
    await db.execute("DELETE FROM notices WHERE id = ?", queued.id)
