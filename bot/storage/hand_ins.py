"""Photos, files and notes that students hand in."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from bot.storage.database import Database

Kind: TypeAlias = Literal["photo", "document", "note"]
State: TypeAlias = Literal["offered", "new", "accepted", "returned"]

_NEW_FOR_TEACHER = """
    FROM hand_ins JOIN deals ON deals.id = deal_id JOIN students ON students.id = student_id
    JOIN teachers USING (class_id) WHERE state = 'new' AND left_at IS NULL AND teachers.person = ?
"""


@dataclass(frozen=True)
class Item:
    """One message."""

    kind: Kind
    file_id: str
    text: str
    album: str | None
    message: str
    sent_at: int


@dataclass(frozen=True)
class HandIn(Item):
    id: int
    deal_id: int
    state: State
    """One that is `offered` waits for the student's tap, and no teacher sees it."""
    comment: str
    before_retake: bool


async def put(db: Database, deal_id: int, item: Item, state: State) -> HandIn:
    """An edit makes it new again. The same message once more changes nothing."""
    async with db.transaction():
        await db.execute(
            "INSERT INTO hand_ins (deal_id, state, kind, file_id, text, album, message, sent_at) "
            "VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8) ON CONFLICT (message) DO UPDATE "
            "SET state = iif(state = 'offered', ?2, 'new'), kind = ?3, file_id = ?4, text = ?5, sent_at = ?8 "
            "WHERE (file_id, text) != (?4, ?5)",
            *(deal_id, state, *vars(item).values()),
        )
        await _note_files(db, deal_id)
        return (await db.all(HandIn, "SELECT * FROM hand_ins WHERE message = ?", item.message))[0]


async def confirm(db: Database, offered: HandIn, deal_id: int) -> bool:
    """With the rest of its album. False where it has gone to another work."""
    query = "UPDATE hand_ins SET state = 'new', deal_id = ? WHERE state = 'offered' AND (id = ? OR album = ?)"
    await db.execute(query, deal_id, offered.id, offered.album)
    await _note_files(db, deal_id)
    return offered.state == "offered" or offered.deal_id == deal_id


async def decide(db: Database, last: HandIn, state: State, comment: str) -> list[HandIn]:
    """On the new ones of its deal up to this one, which are those that the teacher has been shown."""
    query = "UPDATE hand_ins SET state = ?, comment = ? WHERE deal_id = ? AND id <= ? AND state = 'new' RETURNING *"
    decided = await db.all(HandIn, query, state, comment, last.deal_id, last.id)
    await _note_files(db, last.deal_id)
    return decided


async def _note_files(db: Database, deal_id: int) -> None:
    query = """
        UPDATE deals SET handed = (
            SELECT state FROM hand_ins
            WHERE deal_id = ?1 AND kind != 'note' AND state != 'offered' AND NOT before_retake ORDER BY id DESC
        ) WHERE id = ?1
    """
    await db.execute(query, deal_id)


async def get(db: Database, hand_in_id: int) -> HandIn | None:
    return await db.first(HandIn, "SELECT * FROM hand_ins WHERE id = ?", hand_in_id)


async def of_album(db: Database, album: str) -> HandIn | None:
    return await db.first(HandIn, "SELECT * FROM hand_ins WHERE album = ?", album)


async def of_deal(db: Database, deal_id: int) -> list[HandIn]:
    return await db.all(HandIn, "SELECT * FROM hand_ins WHERE deal_id = ? AND state != 'offered' ORDER BY id", deal_id)


async def likely_deals(db: Database, person: int, count: int) -> list[int]:
    """The ids of the person's that a file may be for: first those that lack one, and of them the newest."""
    query = """
        SELECT deals.id, needs_hand_in AND coalesce(handed, 'returned') = 'returned' AS is_owed FROM students
        JOIN deals ON student_id = students.id JOIN assignments ON assignments.id = assignment_id
        WHERE person = ? AND left_at IS NULL AND (state = 'open' OR (state = 'closed' AND is_owed))
        ORDER BY is_owed DESC, deals.id DESC LIMIT ?
    """
    return [row[0] for row in await db.execute(query, person, count)]


async def waiting(db: Database, teacher: int) -> list[int]:
    """The ids of the deals with new ones, in all the teacher's classes, the oldest first."""
    query = f"SELECT deal_id {_NEW_FOR_TEACHER} GROUP BY deal_id ORDER BY min(hand_ins.id)"
    return [row[0] for row in await db.execute(query, teacher)]
