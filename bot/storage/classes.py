"""Classes, their teachers and their students."""

import secrets
from dataclasses import dataclass
from typing import Literal

from bot.storage.database import Database

_ALPHABET = {letter: chr(0x400 + place) for place, letter in enumerate("абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя")}
_COLLATION = str.maketrans(_ALPHABET)
_STUDENTS = """
    SELECT students.id, class_id, person, name, record_book,
        coalesce(preferences.language, students.language) AS language
    FROM students LEFT JOIN preferences ON preferences.chat_id = person
"""


@dataclass(frozen=True)
class Class:
    id: int
    title: str
    student_code: str
    teacher_code: str
    timezone: str
    language: str
    manual: str | None
    chat_id: int | None
    thread_id: int | None
    closed: bool
    origin: str


@dataclass(frozen=True)
class Student:
    id: int
    class_id: int
    person: int
    name: str
    record_book: str
    language: str


def _code() -> str:
    return secrets.token_hex(8)


async def create(db: Database, teacher: int, title: str, timezone: str, language: str, origin: str) -> Class:
    async with db.transaction():
        await db.execute(
            "INSERT INTO classes (title, student_code, teacher_code, timezone, language, origin) "
            "VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (origin) DO NOTHING",
            *(title, _code(), _code(), timezone, language, origin),
        )
        (created,) = await db.all(Class, "SELECT * FROM classes WHERE origin = ?", origin)
        await add_teacher(db, created.id, teacher)
    return created


async def get(db: Database, class_id: int) -> Class | None:
    return await db.first(Class, "SELECT * FROM classes WHERE id = ?", class_id)


async def by_code(db: Database, role: Literal["student", "teacher"], code: str) -> Class | None:
    return await db.first(Class, f"SELECT * FROM classes WHERE {role}_code = ?", code)


async def taught_by(db: Database, person: int | None) -> list[Class]:
    query = "SELECT classes.* FROM classes JOIN teachers ON class_id = id WHERE person = ? ORDER BY closed, id"
    return await db.all(Class, query, person)


async def attended_by(db: Database, person: int | None) -> list[Class]:
    query = "SELECT * FROM classes WHERE id IN (SELECT class_id FROM students WHERE person = ?) ORDER BY id"
    return await db.all(Class, query, person)


async def change(db: Database, class_id: int, **columns: object) -> Class:
    settings = ", ".join(f"{name} = ?" for name in columns)
    return (
        await db.all(Class, f"UPDATE classes SET {settings} WHERE id = ? RETURNING *", *columns.values(), class_id)
    )[0]


async def close(db: Database, class_id: int) -> Class:
    async with db.transaction():
        await db.execute("UPDATE assignments SET state = 'closed' WHERE class_id = ? AND state = 'open'", class_id)
        return await change(db, class_id, closed=True)


async def renew_codes(db: Database, class_id: int) -> Class:
    return await change(db, class_id, student_code=_code(), teacher_code=_code())


async def delete(db: Database, class_id: int) -> None:
    await db.execute("DELETE FROM classes WHERE id = ?", class_id)


async def add_teacher(db: Database, class_id: int, person: int) -> None:
    await db.execute("INSERT OR IGNORE INTO teachers VALUES (?, ?)", person, class_id)


async def enrol(db: Database, class_id: int, person: int, name: str, language: str) -> None:
    query = "INSERT OR IGNORE INTO students (class_id, person, name, language) VALUES (?, ?, ?, ?)"
    await db.execute(query, class_id, person, name, language)


async def introduce(db: Database, student: Student, name: str, record_book: str, language: str) -> None:
    query = "UPDATE students SET name = ?, record_book = ?, language = ? WHERE id = ?"
    await db.execute(query, name, record_book, language, student.id)


async def size(db: Database, class_id: int) -> int:
    return await db.number("SELECT count(*) FROM students WHERE class_id = ?", class_id)


async def roster(db: Database, class_id: int) -> list[Student]:
    """In alphabetical order, as in a register; і, ї, є and ё stand where their alphabets put them."""
    found = await db.all(Student, f"{_STUDENTS} WHERE class_id = ?", class_id)
    return sorted(found, key=lambda one: (one.name.casefold().translate(_COLLATION), one.id))


async def student(db: Database, student_id: int) -> Student | None:
    return await db.first(Student, f"{_STUDENTS} WHERE students.id = ?", student_id)


async def membership(db: Database, class_id: int, person: int | None) -> Student | None:
    return await db.first(Student, f"{_STUDENTS} WHERE class_id = ? AND person = ?", class_id, person)


async def expel(db: Database, leaver: Student) -> None:
    """Their variants and attempts go too."""
    await db.execute("DELETE FROM students WHERE id = ?", leaver.id)
