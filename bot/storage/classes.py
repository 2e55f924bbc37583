"""Classes, their teachers and their students."""

import secrets
from dataclasses import dataclass
from typing import Literal

from bot.clock import now
from bot.storage.database import Database

_ALPHABET = {letter: chr(0x400 + place) for place, letter in enumerate("абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя")}
_COLLATION = str.maketrans(_ALPHABET)
_STUDENTS = """
    SELECT students.id, class_id, person, name, record_book, joined_at,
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
    person: int | None
    """None for one with no Telegram, whom the teacher has listed."""
    name: str
    record_book: str
    """As it was written, such as `21ТМ-011`."""
    language: str
    joined_at: int | None = None


@dataclass(frozen=True)
class Teacher:
    person: int
    language: str


def _code() -> str:
    return secrets.token_hex(8)


async def create(db: Database, teacher: int, title: str, timezone: str, language: str, origin: str) -> Class:
    async with db.transaction():
        await db.execute(
            "INSERT INTO classes (title, student_code, teacher_code, timezone, language, origin) "
            "VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (origin) DO UPDATE SET title = excluded.title",
            *(title, _code(), _code(), timezone, language, origin),
        )
        (created,) = await db.all(Class, "SELECT * FROM classes WHERE origin = ?", origin)
        await add_teacher(db, created.id, teacher, language)
    return created


async def get(db: Database, class_id: int) -> Class | None:
    return await db.first(Class, "SELECT * FROM classes WHERE id = ?", class_id)


async def by_code(db: Database, role: Literal["student", "teacher"], code: str) -> Class | None:
    return await db.first(Class, f"SELECT * FROM classes WHERE {role}_code = ?", code)


async def taught_by(db: Database, person: int | None) -> list[Class]:
    query = "SELECT classes.* FROM classes JOIN teachers ON class_id = id WHERE person = ? ORDER BY closed, id"
    return await db.all(Class, query, person)


async def attended_by(db: Database, person: int | None) -> list[Class]:
    query = """
        SELECT * FROM classes WHERE id IN (SELECT class_id FROM students WHERE person = ? AND left_at IS NULL)
        ORDER BY id
    """
    return await db.all(Class, query, person)


async def bound_to(db: Database, chat_id: int) -> list[Class]:
    return await db.all(Class, "SELECT * FROM classes WHERE chat_id = ? AND NOT closed", chat_id)


async def unbind_chat(db: Database, chat_id: int) -> list[Class]:
    query = "UPDATE classes SET chat_id = NULL, thread_id = NULL WHERE chat_id = ? RETURNING *"
    return await db.all(Class, query, chat_id)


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


async def add_teacher(db: Database, class_id: int, person: int, language: str) -> None:
    await db.execute("INSERT OR IGNORE INTO teachers VALUES (?, ?, ?)", person, class_id, language)


async def teachers(db: Database, class_id: int) -> list[Teacher]:
    query = """
        SELECT person, coalesce(preferences.language, teachers.language, classes.language) AS language
        FROM teachers JOIN classes ON id = class_id LEFT JOIN preferences ON preferences.chat_id = person
        WHERE class_id = ?
    """
    return await db.all(Teacher, query, class_id)


async def scale_of(db: Database, teacher: int) -> str | None:
    return next((row[0] for row in await db.execute("SELECT scale FROM preferences WHERE chat_id = ?", teacher)), None)


async def enrol(
    db: Database, class_id: int, person: int | None, name: str, language: str, record_book: str = ""
) -> None:
    """One who comes back has their name, variants and marks again."""
    await db.execute(
        "INSERT INTO students (class_id, person, name, language, record_book, joined_at) VALUES (?, ?, ?, ?, ?, ?) "
        "ON CONFLICT (class_id, person) DO UPDATE SET left_at = NULL",
        *(class_id, person, name, language, record_book, now()),
    )


async def restore(db: Database, leaver: Student) -> None:
    await db.execute("UPDATE students SET left_at = NULL WHERE id = ?", leaver.id)


async def introduce(db: Database, student: Student, name: str, record_book: str, language: str) -> None:
    query = "UPDATE students SET name = ?, record_book = ?, language = ?, doubted_name = '' WHERE id = ?"
    await db.execute(query, name, record_book, language, student.id)


async def doubt_name(db: Database, student: Student, text: str) -> None:
    await db.execute("UPDATE students SET doubted_name = ? WHERE id = ?", text, student.id)


async def doubted_name(db: Database, student: Student) -> str:
    return "".join(row[0] for row in await db.execute("SELECT doubted_name FROM students WHERE id = ?", student.id))


async def size(db: Database, class_id: int) -> int:
    return await db.number("SELECT count(*) FROM students WHERE class_id = ? AND left_at IS NULL", class_id)


async def roster(db: Database, class_id: int) -> list[Student]:
    return _in_order(await db.all(Student, f"{_STUDENTS} WHERE class_id = ? AND left_at IS NULL", class_id))


async def leavers(db: Database, class_id: int) -> list[Student]:
    return _in_order(await db.all(Student, f"{_STUDENTS} WHERE class_id = ? AND left_at IS NOT NULL", class_id))


def _in_order(students: list[Student]) -> list[Student]:
    """Alphabetical, as in a register; і, ї, є and ё stand where their alphabets put them."""
    return sorted(students, key=lambda one: (one.name.casefold().translate(_COLLATION), one.id))


async def student(db: Database, student_id: int) -> Student | None:
    """None for one who has left, like the next."""
    return await db.first(Student, f"{_STUDENTS} WHERE students.id = ? AND left_at IS NULL", student_id)


async def membership(db: Database, class_id: int, person: int | None) -> Student | None:
    query = f"{_STUDENTS} WHERE class_id = ? AND person = ? AND left_at IS NULL"
    return await db.first(Student, query, class_id, person)


async def with_work(db: Database, person: int) -> list[Student]:
    """The person in each class where they have been dealt a variant, even if they have left it."""
    query = f"{_STUDENTS} WHERE person = ? AND EXISTS (SELECT * FROM deals WHERE student_id = students.id)"
    return await db.all(Student, query, person)


async def withdraw(db: Database, leaver: Student) -> None:
    """Their variants and attempts stay, and their unsent mail goes."""
    async with db.transaction():
        await db.execute("UPDATE students SET left_at = ? WHERE id = ?", now(), leaver.id)
        await db.execute("DELETE FROM outbox WHERE student_id = ? AND state = 'waiting'", leaver.id)
        await db.execute("DELETE FROM notices WHERE student_id = ?", leaver.id)
