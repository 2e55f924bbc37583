"""Mailings to a class, with one letter for each recipient."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from bot.clock import now
from bot.storage.database import Database

MailingKind: TypeAlias = Literal[
    "assignment", "reminder", "deadline", "time", "attempts", "retake", "test", "verdict", "announcement"
]
LetterState: TypeAlias = Literal["waiting", "sent", "failed"]


@dataclass(frozen=True)
class Mailing:
    id: int
    class_id: int
    kind: MailingKind
    assignment_id: int | None
    html: str
    sender: int | None
    """Who sees the progress."""
    language: str
    progress_id: int | None
    state: Literal["draft", "sending", "done"]
    origin: str
    created_at: int
    photo: str | None
    document: str | None
    source_id: int | None
    """The sender's message that an announcement was made from."""

    @property
    def content(self) -> "Content":
        return Content(self.html, self.photo, self.document)


@dataclass(frozen=True)
class Content:
    """An announcement's text, and the `file_id` of at most one file."""

    html: str = ""
    photo: str | None = None
    document: str | None = None

    @property
    def has_file(self) -> bool:
        return bool(self.photo or self.document)


@dataclass(frozen=True)
class Letter:
    id: int
    mailing_id: int
    student_id: int | None
    """None for the class's group chat."""
    state: LetterState
    not_before: int


async def draft(
    db: Database,
    class_id: int,
    kind: MailingKind,
    origin: str,
    language: str,
    *,
    sender: int | None = None,
    assignment_id: int | None = None,
    source_id: int | None = None,
) -> Mailing:
    await db.execute(
        "INSERT INTO mailings "
        "(class_id, kind, assignment_id, source_id, html, sender, language, state, origin, created_at) "
        "VALUES (?, ?, ?, ?, '', ?, ?, 'draft', ?, ?) ON CONFLICT (origin) DO NOTHING",
        *(class_id, kind, assignment_id, source_id, sender, language, origin, now()),
    )
    return (await db.all(Mailing, "SELECT * FROM mailings WHERE origin = ?", origin))[0]


async def fill(db: Database, mailing: Mailing, content: Content) -> None:
    query = "UPDATE mailings SET html = ?, photo = ?, document = ? WHERE id = ?"
    await db.execute(query, content.html, content.photo, content.document, mailing.id)


async def made_from(db: Database, sender: int, source_id: int) -> Mailing | None:
    return await db.first(Mailing, "SELECT * FROM mailings WHERE sender = ? AND source_id = ?", sender, source_id)


async def post(
    db: Database, mailing_id: int, recipients: Sequence[int | None], progress_id: int | None = None, *, delay: int = 0
) -> None:
    """Does nothing for a mailing that has been posted already, nor for a student who is deleted or has no Telegram."""
    async with db.transaction():
        if await db.execute(
            "UPDATE mailings SET state = 'sending', progress_id = ?, created_at = ? "
            "WHERE id = ? AND state = 'draft' RETURNING id",
            *(progress_id, now(), mailing_id),
        ):
            query = """INSERT INTO outbox (mailing_id, student_id, not_before) SELECT ?1, ?2, ?3
                WHERE ?2 IS NULL OR EXISTS (SELECT * FROM students WHERE id = ?2 AND person IS NOT NULL)"""
            await db.execute_many(query, [(mailing_id, one, now() + delay) for one in recipients])


async def awaited(db: Database, student_id: int) -> set[int]:
    """The ids of the assignments that are on their way to the student."""
    query = """
        SELECT assignment_id FROM outbox JOIN mailings ON mailings.id = mailing_id
        WHERE student_id = ? AND outbox.state = 'waiting' AND assignment_id IS NOT NULL
    """
    return {row[0] for row in await db.execute(query, student_id)}


async def missed(db: Database, assignment_id: int) -> set[int]:
    """The ids of the students who have no variant of it, and none on its way."""
    query = """
        SELECT id FROM students WHERE class_id = (SELECT class_id FROM assignments WHERE id = ?1)
        EXCEPT SELECT student_id FROM deals WHERE assignment_id = ?1
        EXCEPT SELECT student_id FROM mailings JOIN outbox ON mailings.id = mailing_id
            WHERE mailings.state = 'sending' AND assignment_id = ?1 AND outbox.state = 'waiting' AND kind != 'test'
    """
    return {row[0] for row in await db.execute(query, assignment_id)}


async def hasten(db: Database, student_id: int) -> None:
    await db.execute("UPDATE outbox SET not_before = 0 WHERE student_id = ?", student_id)


async def get(db: Database, mailing_id: int) -> Mailing | None:
    return await db.first(Mailing, "SELECT * FROM mailings WHERE id = ?", mailing_id)


async def first_about(db: Database, assignment_id: int) -> Mailing | None:
    return await db.first(Mailing, "SELECT * FROM mailings WHERE assignment_id = ? ORDER BY id", assignment_id)


async def watched(db: Database) -> list[Mailing]:
    return await db.all(Mailing, "SELECT * FROM mailings WHERE state = 'sending' AND sender IS NOT NULL ORDER BY id")


async def finish_unwatched(db: Database) -> None:
    done = """state = 'sending' AND sender IS NULL
        AND NOT EXISTS (SELECT * FROM outbox WHERE mailing_id = mailings.id AND outbox.state = 'waiting')"""
    if await db.execute(f"SELECT id FROM mailings WHERE {done} LIMIT 1"):
        await db.execute(f"UPDATE mailings SET state = 'done' WHERE {done}")


async def due(db: Database, count: int) -> list[Letter]:
    query = "SELECT * FROM outbox WHERE state = 'waiting' AND not_before <= ? ORDER BY id LIMIT ?"
    return await db.all(Letter, query, now(), count)


async def letters(db: Database, mailing: Mailing) -> list[Letter]:
    return await db.all(Letter, "SELECT * FROM outbox WHERE mailing_id = ? ORDER BY id", mailing.id)


async def settle(db: Database, letter: Letter, state: LetterState, not_before: int = 0) -> None:
    await db.execute("UPDATE outbox SET state = ?, not_before = ? WHERE id = ?", state, not_before, letter.id)


async def finish(db: Database, mailing: Mailing) -> None:
    await db.execute("UPDATE mailings SET state = 'done' WHERE id = ?", mailing.id)
