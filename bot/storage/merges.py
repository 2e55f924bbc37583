"""Joining the rows of a student whom the teacher has `listed` with those of one who has `joined`."""

from collections.abc import Mapping
from dataclasses import replace

from bot.storage import assignments
from bot.storage.assignments import Assignment, Deal
from bot.storage.classes import Student
from bot.storage.database import Database

_STUDENT_COLUMNS = {
    **dict.fromkeys(("deals", "outbox", "notices", "list_names"), "student_id"),
    "test_alerts": "asker",
}


async def dealt_to_both(db: Database, listed: Student, joined: Student) -> list[Assignment]:
    dealt = "SELECT assignment_id FROM deals WHERE student_id = ?"
    query = f"SELECT * FROM assignments WHERE id IN ({dealt} INTERSECT {dealt}) ORDER BY id"
    return await db.all(Assignment, query, listed.id, joined.id)


async def positions(db: Database, student: Student) -> dict[int, int]:
    """By the assignment's id."""
    rows = await db.execute("SELECT assignment_id, position FROM deals WHERE student_id = ?", student.id)
    return {row["assignment_id"]: row["position"] for row in rows}


async def absorb(db: Database, kept: Deal, dropped: Deal, columns: Mapping[str, object]) -> None:
    """`columns` are the kept one's from now on. The variant that is given up has been seen."""
    async with db.transaction():
        changed = await assignments.change_deal(db, kept.id, **columns)
        for position in {kept.position, dropped.position} - {changed.position}:
            await db.execute("INSERT INTO seen_variants VALUES (?, ?)", kept.assignment_id, position)
        if changed.deadline != kept.deadline:
            await db.execute("UPDATE OR REPLACE own_reminders SET deal_id = ? WHERE deal_id = ?", kept.id, dropped.id)
        await db.execute("DELETE FROM deals WHERE id = ?", dropped.id)


async def unite(db: Database, listed: Student, joined: Student) -> Student:
    """No assignment may be dealt to both. The older row stays, as its id tells since when they are in the class."""
    older, newer = sorted((listed, joined), key=lambda one: one.id)
    record_book = listed.record_book or joined.record_book
    student = replace(joined, id=older.id, name=listed.name, record_book=record_book, joined_at=older.joined_at)
    async with db.transaction():
        for table, column in _STUDENT_COLUMNS.items():
            await db.execute(f"UPDATE {table} SET {column} = ? WHERE {column} = ?", older.id, newer.id)
        await db.execute("DELETE FROM students WHERE id = ?", newer.id)
        await db.execute(
            "UPDATE students SET person = ?, name = ?, record_book = ?, language = ? WHERE id = ?",
            *(student.person, student.name, student.record_book, student.language, student.id),
        )
    return student
