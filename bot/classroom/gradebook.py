"""The gradebook. It is built in a worker."""

from collections import defaultdict
from collections.abc import AsyncIterator, Callable, Sequence
from functools import lru_cache
from itertools import compress

from bot import clock
from bot.classroom import reports, results
from bot.classroom.results import Result
from bot.i18n import translator
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment
from bot.storage.classes import Class, Student
from bot.storage.database import Database
from bot.views.spreadsheet import Book, Cell
from calc.model.text import Msg, Text, join

Row = Sequence[Text | Cell]

_STUDENT, _ASSIGNMENT, _REMARK = Msg("Student"), Msg("Assignment"), Msg("Remark")
_DETAILS = (
    *(_STUDENT, _ASSIGNMENT, Msg("Variant"), Msg("Right"), Msg("Asked"), Msg("Attempts used")),
    *(Msg("Finished at"), Msg("Mark, %"), _REMARK),
)
_ATTEMPTS = _STUDENT, _ASSIGNMENT, Msg("Task"), Msg("Time"), Msg("Answers"), Msg("Wrong"), _REMARK
_STUDENTS_A_QUERY = 20


class _Marks:
    """A sheet with a row for each student. A mark stays a number, so remarks get a column beside it, if any."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._columns: list[Row] = [
            [_STUDENT, *(one.name for one in students)],
            [Msg("Record book"), *(one.record_book for one in students)],
        ]
        self.has_mark = [False] * len(students)

    def add(self, work: Assignment, column: Sequence[Result], worded: Callable[[Row], list[Cell]]) -> None:
        self._columns.append([join((work.name, "%")), *map(_mark, column)])
        if any(remarks := worded([reports.remark(one) for one in column])):
            self._columns.append([_REMARK, *remarks])
        self.has_mark = [had or one.mark is not None for had, one in zip(self.has_mark, column, strict=True)]

    @property
    def rows(self) -> list[Row]:
        return list(zip(*self._columns, strict=True))


async def gradebook(db: Database, room: Class, language: str, scratch: str) -> bytes:
    """One assignment at a time is in memory, and of its messages only a few students'."""
    plain = lru_cache(maxsize=64)(translator(language).plain)

    def worded(row: Row) -> list[Cell]:
        return [one if one is None or isinstance(one, str | int | float) else plain(one) for one in row]

    roster, leavers = await classes.roster(db, room.id), await classes.leavers(db, room.id)
    book, marks, former = Book(scratch), _Marks(roster), _Marks(leavers)
    first = book.sheet(plain(Msg("Gradebook")))
    details = book.sheet(plain(Msg("In detail")), [worded(_DETAILS)])
    attempts = book.sheet(plain(Msg("Attempts")), [worded(_ATTEMPTS)])
    for work in await assignments.of_class(db, room.id):
        column, name = await results.of_assignment(db, work, [*roster, *leavers]), plain(work.name)
        marks.add(work, column[: len(roster)], worded)
        former.add(work, column[len(roster) :], worded)
        dealt = [one for one in column[: len(roster)] if one.deal]
        for one in dealt:
            details.add(worded((one.student.name, name, *_details(one, room))))
        async for one, sent in _attempts(db, dealt, room):
            attempts.add(worded((one.student.name, name, *sent)))
    for row in marks.rows:
        first.add(worded(row))
    if any(former.has_mark):
        book.sheet(plain(Msg("Left the class")), map(worded, compress(former.rows, [True, *former.has_mark])))
    return book.finish()


def _mark(result: Result) -> Text | Cell:
    return reports.NOT_STARTED if result.deal and result.mark is None else result.mark


def _details(result: Result, room: Class) -> Row:
    counted = result.counted
    finished = _moment(counted.stretches[-1].made_at, room) if counted.finished else None
    standing = counted.done if result.stretches else None, counted.asked, result.spent, finished
    return int(result.variant), *standing, _mark(result), reports.remark(result)


async def _attempts(db: Database, column: Sequence[Result], room: Class) -> AsyncIterator[tuple[Result, Row]]:
    for start in range(0, len(column), _STUDENTS_A_QUERY):
        some = {one.deal: one for one in column[start : start + _STUDENTS_A_QUERY] if one.deal}
        by_deal = defaultdict(list)
        for made in await assignments.attempts_at(db, *some):
            by_deal[made.deal_id].append(made)
        for deal, one in some.items():
            for made in by_deal[deal.id]:
                sent = one.variant + made.part, _moment(made.made_at, room), made.answers, ", ".join(made.mistakes)
                yield one, (*sent, reports.LATE if one.is_late(made) else None)


def _moment(seconds: int, room: Class) -> str:
    return f"{clock.local(seconds, room.timezone):%Y-%m-%d %H:%M}"
