"""Practice tasks, each person's tries at them, and the scores."""

from dataclasses import dataclass

from bot.clock import now
from bot.storage.database import Database
from calc import Review
from calc.checking.progress import Progress


@dataclass(frozen=True)
class PracticeTask:
    id: int
    chat_id: int
    kind: str
    task: str


@dataclass(frozen=True)
class Score:
    tried: int = 0
    solved: int = 0


@dataclass(frozen=True)
class Standing:
    progress: Progress
    helped: bool = False
    """The person has seen the right values, so the task earns no point."""


async def add(db: Database, chat_id: int, kind: str, task: str) -> int:
    query = "INSERT INTO practice (chat_id, kind, task, set_at) VALUES (?, ?, ?, ?) RETURNING id"
    return await db.number(query, chat_id, kind, task, now())


async def find(db: Database, practice_id: int) -> PracticeTask | None:
    return await db.first(PracticeTask, "SELECT id, chat_id, kind, task FROM practice WHERE id = ?", practice_id)


async def score(db: Database, person: int) -> Score:
    return await db.first(Score, "SELECT tried, solved FROM scores WHERE person = ?", person) or Score()


async def standing(db: Database, practice_id: int, person: int) -> Standing | None:
    query = "SELECT progress, helped FROM practice_tries WHERE practice_id = ? AND person = ?"
    rows = await db.execute(query, practice_id, person)
    return Standing(Progress.loads(rows[0][0]), bool(rows[0][1])) if rows else None


async def record(db: Database, practice_id: int, person: int, review: Review | None) -> Standing:
    """Takes in a check, or with None a look at the right values. Only a first try and a first success count."""
    async with db.transaction():
        before = await standing(db, practice_id, person)
        old = before or Standing(Progress())
        if old.progress.finished or await find(db, practice_id) is None:
            return old
        new = Standing(review.added_to(old.progress), old.helped) if review else Standing(old.progress, helped=True)
        query = "INSERT OR REPLACE INTO practice_tries VALUES (?, ?, ?, ?)"
        await db.execute(query, practice_id, person, new.progress.dumps(), new.helped)
        await db.execute(
            "INSERT INTO scores VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET tried = tried + ?2, solved = solved + ?3",
            *(person, before is None, new.progress.finished and not new.helped),
        )
        return new
