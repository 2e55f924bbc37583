"""Tests: which are due to open, who sits them, and whose time is over."""

from bot.clock import now
from bot.storage.assignments import OWN_DEADLINE, Assignment, Deal
from bot.storage.database import Database

RUNNING = f"minutes IS NOT NULL AND stage IS NOT 'judged' AND {OWN_DEADLINE} >= {{moment}}"
"""Of a deal and its assignment."""
_SAT = f"""
    SELECT deals.id FROM students JOIN deals ON student_id = students.id
    JOIN assignments ON assignments.id = assignment_id WHERE person = ?1 AND {RUNNING.format(moment="?2")}
"""


async def to_open(db: Database) -> list[Assignment]:
    query = """
        SELECT * FROM assignments WHERE minutes IS NOT NULL AND state = 'scheduled' AND opens_at <= ?
            AND NOT (SELECT closed FROM classes WHERE id = class_id)
    """
    return await db.all(Assignment, query, now())


async def start(db: Database, test: Assignment, deal: Deal) -> None:
    """The student's time runs from now, unless it has begun."""
    query = "UPDATE deals SET stage = 'sitting', deadline = ? WHERE id = ? AND stage IS NULL"
    await db.execute(query, test.end_if_begun_now, deal.id)


async def reopen(db: Database, deal: Deal) -> None:
    """For another verdict."""
    await db.execute("UPDATE deals SET stage = 'sitting' WHERE id = ? AND stage = 'judged'", deal.id)


async def prolong(db: Database, test: Assignment, seconds: int) -> list[int]:
    """The ids of the students who gain by it."""
    query = "UPDATE assignments SET deadline = deadline + ?1, minutes = minutes + ?1 / 60 WHERE id = ?2"
    await db.execute(query, seconds, test.id)
    query = (
        "UPDATE deals SET deadline = deadline + ? WHERE assignment_id = ? AND stage = 'sitting' RETURNING student_id"
    )
    return [row[0] for row in await db.execute(query, seconds, test.id)]


async def stop(db: Database, test: Assignment) -> None:
    await db.execute("UPDATE deals SET deadline = min(deadline, ?) WHERE assignment_id = ?", now(), test.id)
    await db.execute("UPDATE assignments SET deadline = min(deadline, ?) WHERE id = ?", now(), test.id)


async def to_judge(db: Database, before: int) -> list[Deal]:
    """Whose time ended `before` this, and who has no message that still waits to be handled."""
    query = """
        SELECT deals.* FROM deals JOIN students ON students.id = student_id
        WHERE stage = 'sitting' AND deadline < ? AND person NOT IN (
            SELECT coalesce(
                json_extract(payload, '$.message.from.id'), json_extract(payload, '$.edited_message.from.id'), 0
            ) FROM inbox WHERE payload IS NOT NULL
        ) ORDER BY deadline, deals.id
    """
    return await db.all(Deal, query, before)


async def sat_by(db: Database, person: int, moment: int) -> list[int]:
    """The ids of the deals."""
    return [row[0] for row in await db.execute(_SAT, person, moment)]


async def sits_anothers(db: Database, person: int, moment: int) -> bool:
    """A test of a class that the person does not teach."""
    query = f"{_SAT} AND students.class_id NOT IN (SELECT class_id FROM teachers WHERE teachers.person = ?1)"
    return bool(await db.execute(query, person, moment))


async def with_task(db: Database, identity: str, answers: str, moment: int) -> list[Deal]:
    """Of the running tests: those that have this task, or one with the same answers."""
    query = """
        SELECT DISTINCT deals.* FROM deals CROSS JOIN exercises USING (assignment_id, position)
        WHERE stage = 'sitting' AND deadline >= ? AND (identity = ? OR (answers = ? AND answers != '[]'))
    """
    return await db.all(Deal, query, moment, identity, answers)


async def note_asker(db: Database, deal: Deal, asker: int) -> bool:
    """False where the teachers know already."""
    return bool(await db.execute("INSERT OR IGNORE INTO test_alerts VALUES (?, ?) RETURNING asker", deal.id, asker))
