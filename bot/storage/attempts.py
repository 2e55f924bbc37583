"""Students' messages with answers, and how far each got."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bot.storage.assignments import OWN_DEADLINE, Deal
from bot.storage.database import Database
from calc.checking.progress import Progress

# Beside a lone max(), SQLite takes the plain columns from the row that has it: here the last in time.
_STRETCHES = f"""
    SELECT deal_id, part, attempts.id AS last_id, progress, sheet, made_at, sum(spent) AS spent,
        max((made_at << 30) + attempts.id) AS place
    FROM deals JOIN attempts ON deal_id = deals.id JOIN assignments ON assignments.id = assignment_id
    WHERE earlier_variant IS NULL AND {{}} GROUP BY deal_id, part, made_at > {OWN_DEADLINE} ORDER BY place
"""


@dataclass(frozen=True)
class Attempt:
    """A message with answers to one task."""

    deal_id: int
    part: str
    answers: str
    mistakes: Mapping[str, str]
    """The name of the slip, or an empty one, by the wrong value's symbol."""
    progress: Progress
    origin: str
    made_at: int
    spent: bool
    """Only a message with a wrong value uses up an attempt."""
    marks: Sequence[tuple[str, bool]]
    """Each answer as it was read, and whether it was right."""
    sheet: Mapping[str, str]
    """In a test, each answer that stands after it, as it was read, by its key."""
    earlier_variant: str | None = None
    """The variant that it answered, once a retake has replaced that."""


@dataclass(frozen=True)
class Stretch:
    """All the messages to one task before the deadline, or all after it: there may be any number of them."""

    deal_id: int
    part: str
    last_id: int
    progress: Progress
    made_at: int
    """Of the last one, like the progress and the sheet."""
    sheet: Mapping[str, str]
    spent: int


async def add(db: Database, attempt: Attempt) -> None:
    await db.execute(
        "INSERT INTO attempts (deal_id, part, answers, mistakes, progress, origin, made_at, spent, marks, sheet) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        *(attempt.deal_id, attempt.part, attempt.answers, json.dumps(attempt.mistakes), attempt.progress.dumps()),
        *(attempt.origin, attempt.made_at, attempt.spent, json.dumps(attempt.marks, ensure_ascii=False)),
        json.dumps(attempt.sheet, ensure_ascii=False),
    )


async def amend_progress(db: Database, attempt_id: int, progress: Progress) -> None:
    await db.execute("UPDATE attempts SET progress = ? WHERE id = ?", progress.dumps(), attempt_id)


async def id_of(db: Database, dealt: Deal, part: str, origin: str) -> int | None:
    query = "SELECT id FROM attempts WHERE deal_id = ? AND part = ? AND origin = ?"
    return next((row[0] for row in await db.execute(query, dealt.id, part, origin)), None)


async def at(db: Database, *dealt: Deal) -> list[Attempt]:
    query = f"SELECT * FROM attempts WHERE deal_id IN ({', '.join('?' * len(dealt))}) ORDER BY made_at, id"
    return await db.all(_attempt, query, *(one.id for one in dealt))


async def mistakes(db: Database, assignment_id: int) -> list[tuple[int, str, str]]:
    """The deal, the wrong value's symbol and the slip, once each."""
    query = """
        SELECT deal_id, key, value FROM deals JOIN attempts ON deal_id = deals.id, json_each(mistakes)
        WHERE assignment_id = ? GROUP BY 1, 2, 3
    """
    return [(deal_id, symbol, slip) for deal_id, symbol, slip in await db.execute(query, assignment_id)]


async def stretches_at(db: Database, dealt: Deal, before_id: int | None = None) -> list[Stretch]:
    query = _STRETCHES.format("deal_id = ? AND coalesce(attempts.id < ?, TRUE)")
    return await db.all(_stretch, query, dealt.id, before_id)


async def stretches(db: Database, assignment_id: int) -> list[Stretch]:
    return await db.all(_stretch, _STRETCHES.format("assignment_id = ?"), assignment_id)


def _stretch(progress: str, sheet: str, place: int, **plain: Any) -> Stretch:
    return Stretch(progress=Progress.loads(progress), sheet=json.loads(sheet), **plain)


def _attempt(id: int, mistakes: str, progress: str, marks: str, sheet: str, **plain: Any) -> Attempt:
    read = [(text, right) for text, right in json.loads(marks)]
    standing = Progress.loads(progress)
    return Attempt(mistakes=json.loads(mistakes), progress=standing, marks=read, sheet=json.loads(sheet), **plain)
