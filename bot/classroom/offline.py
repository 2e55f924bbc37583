"""Students with no Telegram, whom the teacher lists."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bot.classroom import dealing, introductions, names
from bot.classroom.limits import MAX_NAME_LENGTH, MAX_STUDENTS
from bot.storage import assignments, classes
from bot.storage.classes import Class, Student
from bot.storage.database import Database
from bot.workers import Workers
from calc import Refusal
from calc.model.text import Msg, shorten

MOST_LINES = 200
_ITEM_MARK = re.compile(r"^(?:[0-9]{1,3}(?:[.)] ?| )|[-–—•*] ?)(?=[^\W\d])")


class Entry(NamedTuple):
    name: str
    record_book: str


def read(text: str) -> list[Entry]:
    """One a line. It is a job for a worker.

    >>> [tuple(one) for one in read("1. Иванов Пётр 21047\\n\\n2\\tПетров И.\\t48")]
    [('Иванов Пётр', '21047'), ('Петров И.', '48')]
    """
    lines = [one for one in text.splitlines() if names.cleaned(one)]
    if not 0 < len(lines) <= MOST_LINES:
        raise Refusal(Msg("Send up to {limit} names at a time, one a line.", limit=MOST_LINES))
    return [*map(_entry, lines)]


def _entry(line: str) -> Entry:
    # In a table's last column even a short number is a record book.
    cells = re.sub(r"\t\s*(?=[0-9]+\s*$)", ", ", line)
    told = introductions.literally(_ITEM_MARK.sub("", names.cleaned(cells)))
    name = told.name.strip(" ,;")
    if not any(map(str.isalpha, name)) or len(name) > MAX_NAME_LENGTH:
        raise Refusal(
            Msg(
                "Nobody is added: «{line}» is not a name of up to {limit} characters. Send the list again, one a line.",
                line=shorten(names.cleaned(line)),
                limit=MAX_NAME_LENGTH,
            )
        )
    return Entry(name, told.record_book)


async def add(db: Database, room: Class, entries: Sequence[Entry]) -> list[Entry]:
    """Returns those who were not in the class. One who was removed has their variants and marks again."""
    async with db.transaction():
        roster = await classes.roster(db, room.id)
        new = _newcomers(entries, roster)
        if len(roster) + len(new) > MAX_STUDENTS:
            raise Refusal(Msg("A class may have up to {limit} students.", limit=MAX_STUDENTS))
        removed = {_key(one): one for one in await classes.leavers(db, room.id) if one.person is None}
        for entry in new:
            if former := removed.get(_key(entry)):
                await classes.restore(db, former)
            else:
                await classes.enrol(db, room.id, None, entry.name, room.language, entry.record_book)
    return new


def _newcomers(entries: Sequence[Entry], roster: Sequence[Student]) -> list[Entry]:
    """Namesakes are told apart only by their record books."""
    known = {*map(_key, roster)}
    bookless = Counter(name for name, book in map(_key, roster) if not book)
    taken, new = {name for name, _ in known}, []
    for entry in entries:
        name, book = _key(entry)
        if (name, book) in known or (name in taken and not book):
            continue
        if bookless[name]:
            bookless[name] -= 1
        else:
            new.append(entry)
        known.add((name, book))
        taken.add(name)
    return new


def _key(one: Entry | Student) -> tuple[tuple[str, ...], str]:
    return names.name_key(one.name), names.book_key(one.record_book)


async def deal_homework(db: Database, workers: Workers, room: Class) -> None:
    """No letter will, as it does for one who joins."""
    listed = [one for one in await classes.roster(db, room.id) if one.person is None]
    for work in await assignments.of_class(db, room.id):
        if work.is_open and not work.is_test:
            dealt = await dealing.positions_dealt(db, work)
            for student in (one for one in listed if one.id not in dealt):
                await dealing.deal_for(db, workers, work, student)
