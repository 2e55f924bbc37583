"""The list behind a draft: its messages, how it was read, and the students that it names."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass
from typing import Any

from bot.storage.assignments import Exercise, replace_exercises
from bot.storage.database import Database

_PIECES = "SELECT message, fingerprint, text, file_id, sent_at, cells FROM list_pieces"


@dataclass(frozen=True)
class Source:
    assignment_id: int
    revision: int
    ready: bool
    choices: str
    shapes: str
    title: str


@dataclass(frozen=True)
class Piece:
    """A message with a file, with some of a pasted list, or with corrections to a printed one."""

    message: str
    fingerprint: str
    text: str
    file_id: str
    sent_at: int
    cells: str = ""
    """What was read from photos or a PDF, in place of the file."""


@dataclass(frozen=True)
class ListedName:
    id: int
    position: int
    name: str
    student_id: int | None
    declined: Sequence[int] | None


async def source(db: Database, assignment_id: int) -> Source | None:
    """None for a manual's work."""
    return await db.first(Source, "SELECT * FROM list_sources WHERE assignment_id = ?", assignment_id)


async def source_of_message(db: Database, message: str) -> Source | None:
    query = "SELECT list_sources.* FROM list_sources JOIN list_pieces USING (assignment_id) WHERE message = ?"
    return await db.first(Source, query, message)


async def pieces(db: Database, assignment_id: int) -> list[Piece]:
    """A count of fresh variants comes last."""
    query = f"{_PIECES} WHERE assignment_id = ? ORDER BY message = ?, id"
    return await db.all(Piece, query, assignment_id, count_key(assignment_id))


async def is_printed(db: Database, assignment_id: int) -> bool:
    """Whether it is a draft that was read from photos or a PDF."""
    return bool(await db.execute("SELECT 1 FROM list_pieces WHERE assignment_id = ? AND cells != ''", assignment_id))


async def last_previewed(db: Database, teacher: int, since: int) -> int:
    """The id of the teacher's newest draft that has variants, or 0."""
    query = """
        SELECT coalesce(max(id), 0) FROM assignments
        WHERE state = 'draft' AND class_id IN (SELECT class_id FROM teachers WHERE person = ?) AND created_at >= ?
            AND EXISTS (SELECT * FROM exercises WHERE assignment_id = assignments.id)
    """
    return await db.number(query, teacher, since)


async def put_piece(db: Database, assignment_id: int, piece: Piece) -> None:
    """Adds it, or takes its edit. Either makes a new revision; the same content again changes nothing."""
    async with db.transaction():
        if not await is_new(db, piece):
            return
        await _revise_for(db, assignment_id, piece)
        await db.execute("INSERT OR IGNORE INTO list_sources (assignment_id) VALUES (?)", assignment_id)
        await db.execute(
            "INSERT INTO list_pieces (assignment_id, message, fingerprint, text, file_id, sent_at, cells) "
            "VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) "
            "ON CONFLICT (message) DO UPDATE SET fingerprint = ?3, text = ?4, file_id = ?5, cells = ?7",
            *(assignment_id, *astuple(piece)),
        )


def count_key(assignment_id: int) -> str:
    return f"count {assignment_id}"


async def put_count(db: Database, assignment_id: int, words: str, origin: str) -> None:
    """The words that ask for fresh variants, as the list's last message. What the teacher has settled holds."""
    async with db.transaction():
        before = await source(db, assignment_id)
        await db.execute("DELETE FROM list_pieces WHERE message = ?", count_key(assignment_id))
        await put_piece(db, assignment_id, Piece(count_key(assignment_id), origin, words, "", 0))
        await revise(db, assignment_id, before.choices if before else "")


async def is_new(db: Database, piece: Piece) -> bool:
    return not await db.execute(f"{_PIECES} WHERE message = ? AND fingerprint = ?", piece.message, piece.fingerprint)


async def drop_piece(db: Database, assignment_id: int, piece: Piece) -> None:
    async with db.transaction():
        await db.execute("DELETE FROM list_pieces WHERE message = ?", piece.message)
        await _revise_for(db, assignment_id, piece)


async def _revise_for(db: Database, assignment_id: int, piece: Piece) -> None:
    """A correction leaves the table as it is, so its doubts stay settled."""
    before = await source(db, assignment_id) if piece.text and await is_printed(db, assignment_id) else None
    await revise(db, assignment_id, before.choices if before else "")


async def revise(db: Database, assignment_id: int, choices: str = "") -> None:
    """The draft cannot be sent until the list has been read again."""
    query = "UPDATE list_sources SET revision = revision + 1, ready = 0, choices = ? WHERE assignment_id = ?"
    await db.execute(query, choices, assignment_id)


async def fill(
    db: Database,
    assignment_id: int,
    exercises: Sequence[Exercise],
    names: Sequence[tuple[int, str]],
    shapes: str,
    title: str,
) -> None:
    """Each name is with its position. What the teacher has said of one holds as long as it is in the list, once."""
    async with db.transaction():
        known, counts = await listed_names(db, assignment_id), Counter(name for _, name in names)
        counts.update(one.name for one in known)
        kept = {one.name: one for one in known if counts[one.name] == 2}
        await db.execute("DELETE FROM list_names WHERE assignment_id = ?", assignment_id)
        await replace_exercises(db, assignment_id, exercises)
        answers = {name: (one.student_id, _dumped(one.declined)) for name, one in kept.items()}
        await db.execute_many(
            "INSERT INTO list_names (assignment_id, position, name, student_id, declined) VALUES (?, ?, ?, ?, ?)",
            [(assignment_id, position, name, *answers.get(name, (None, None))) for position, name in names],
        )
        query = "UPDATE list_sources SET ready = 1, shapes = ?, title = ? WHERE assignment_id = ?"
        await db.execute(query, shapes, title, assignment_id)


async def give_names(db: Database, assignment_id: int, names: Sequence[tuple[int, str]]) -> None:
    """Each position with its name, in place of the earlier ones."""
    async with db.transaction():
        await db.execute("DELETE FROM list_names WHERE assignment_id = ?", assignment_id)
        query = "INSERT INTO list_names (assignment_id, position, name) VALUES (?, ?, ?)"
        await db.execute_many(query, [(assignment_id, *one) for one in names])


async def share_names(db: Database, model_id: int, assignment_id: int) -> None:
    """The names of this assignment's own students move to it, and those that are nobody's yet are copied."""
    own = "SELECT id FROM students WHERE class_id = (SELECT class_id FROM assignments WHERE id = ?2)"
    query = f"UPDATE list_names SET assignment_id = ?2 WHERE assignment_id = ?1 AND student_id IN ({own})"
    await db.execute(query, model_id, assignment_id)
    query = """
        INSERT INTO list_names (assignment_id, position, name, declined)
        SELECT ?2, position, name, declined FROM list_names WHERE assignment_id = ?1 AND student_id IS NULL
    """
    await db.execute(query, model_id, assignment_id)


async def seal(db: Database, assignment_id: int, *, keep_names: bool) -> None:
    """Once it is sent, only enough is kept to tell the teacher that an edit comes too late."""
    query = "UPDATE list_pieces SET text = '', file_id = '', cells = '' WHERE assignment_id = ?"
    await db.execute(query, assignment_id)
    if not keep_names:
        await db.execute("DELETE FROM list_names WHERE assignment_id = ?", assignment_id)


async def listed_names(db: Database, assignment_id: int) -> list[ListedName]:
    query = "SELECT id, position, name, student_id, declined FROM list_names WHERE assignment_id = ? ORDER BY position"
    return await db.all(_listed_name, query, assignment_id)


async def assignment_naming(db: Database, name_id: int) -> int:
    """0 where the list has changed since."""
    return await db.number("SELECT coalesce((SELECT assignment_id FROM list_names WHERE id = ?), 0)", name_id)


async def settle_names(db: Database, students: Mapping[int, int]) -> None:
    """`students` is by the name's id, like the next one."""
    rows = [(student_id, name_id) for name_id, student_id in students.items()]
    await db.execute_many("UPDATE list_names SET student_id = ?, declined = NULL WHERE id = ?", rows)


async def decline_names(db: Database, resembled: Mapping[int, Sequence[int]]) -> None:
    rows = [(_dumped(students), name_id) for name_id, students in resembled.items()]
    await db.execute_many("UPDATE list_names SET student_id = NULL, declined = ? WHERE id = ?", rows)


async def reopen_names(db: Database, assignment_id: int) -> None:
    await db.execute("UPDATE list_names SET student_id = NULL, declined = NULL WHERE assignment_id = ?", assignment_id)


def _dumped(students: Sequence[int] | None) -> str | None:
    return None if students is None else json.dumps(list(students))


def _listed_name(declined: str | None, **plain: Any) -> ListedName:
    return ListedName(declined=None if declined is None else json.loads(declined), **plain)
