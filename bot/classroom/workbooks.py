"""The gradebook and the answer key. Both are built in a worker."""

from collections.abc import Callable, Mapping, Sequence

from bot import clock, jobs
from bot.classroom import reports
from bot.classroom.results import Result
from bot.i18n import translator
from bot.storage.assignments import Assignment, Exercise
from bot.storage.classes import Class
from calc import Refusal, Solution
from calc.messages import attempt
from calc.model import numbers
from calc.model.formula import Quantity
from calc.model.text import Msg, Text, join
from calc.reading.language import in_language

Cell = str | int | float | None
Table = list[Sequence[Text | Cell]]
Column = Sequence[Result]
"""One assignment's results. Every column of a sheet has the same students in the same order."""

_STUDENT, _ASSIGNMENT, _REMARK = Msg("Student"), Msg("Assignment"), Msg("Remark")


def gradebook(
    room: Class, works: Sequence[Assignment], columns: Sequence[Column], leavers: Sequence[Column], language: str
) -> bytes:
    """`columns` and `leavers` have a column for each of the `works`."""
    plain = translator(language).plain
    results = [one for column in columns for one in column if one.deal]
    sheets = {
        Msg("Gradebook"): _marks(works, list(zip(*columns, strict=True))),
        Msg("In detail"): _details(results, room),
        Msg("Attempts"): _attempts(results, room),
    }
    if marked := [line for line in zip(*leavers, strict=True) if any(one.mark is not None for one in line)]:
        sheets[Msg("Left the class")] = _marks(works, marked)

    def worded(value: Text | Cell) -> Cell:
        return value if value is None or isinstance(value, int | float) else plain(value) or None

    return jobs.workbook([(plain(name), [[*map(worded, row)] for row in rows]) for name, rows in sheets.items()])


def _marks(works: Sequence[Assignment], lines: Sequence[Sequence[Result]]) -> Table:
    """A mark stays a number, so remarks get a column beside it, where there are any."""
    columns: Table = [
        [_STUDENT, *(line[0].student.name for line in lines)],
        [Msg("Record book"), *(line[0].student.record_book for line in lines)],
    ]
    for place, work in enumerate(works):
        columns.append([join((work.name, "%")), *(_mark(line[place]) for line in lines)])
        if any(remarks := [reports.remark(line[place]) for line in lines]):
            columns.append([_REMARK, *remarks])
    return list(zip(*columns, strict=True))


def _mark(result: Result) -> Text | Cell:
    return reports.NOT_STARTED if result.deal and result.mark is None else result.mark


def _details(results: Sequence[Result], room: Class) -> Table:
    counts = Msg("Right"), Msg("Asked"), Msg("Attempts used")
    table: Table = [[_STUDENT, _ASSIGNMENT, Msg("Variant"), *counts, Msg("Finished at"), Msg("Mark, %"), _REMARK]]
    for one in results:
        counted = one.counted
        finished = _moment(counted.attempts[-1].made_at, room) if counted.finished else None
        standing = counted.done if one.attempts else None, counted.asked, one.spent, finished
        table.append(
            [one.student.name, one.assignment.name, int(one.variant), *standing, _mark(one), reports.remark(one)]
        )
    return table


def _attempts(results: Sequence[Result], room: Class) -> Table:
    table: Table = [[_STUDENT, _ASSIGNMENT, Msg("Task"), Msg("Time"), Msg("Answers"), Msg("Wrong"), _REMARK]]
    for one in results:
        for made in one.attempts:
            sent = one.variant + made.part, _moment(made.made_at, room), made.answers, ", ".join(made.mistakes)
            table.append([one.student.name, one.assignment.name, *sent, reports.LATE if one.is_late(made) else None])
    return table


def _moment(seconds: int, room: Class) -> str:
    return f"{clock.local(seconds, room.timezone):%Y-%m-%d %H:%M}"


def answer_key(
    assignment: Assignment, exercises: Sequence[Exercise], holders: Mapping[int, Sequence[str]], language: str
) -> bytes:
    """`holders` are the students' names, by the variant's position."""
    plain = translator(language).plain
    rows: list[dict[Text, Cell]] = []
    for exercise in exercises:
        row: dict[Text, Cell] = {
            Msg("Variant"): int(exercise.variant),
            **({Msg("Part"): exercise.part} if exercise.part else {}),
            Msg("Students"): "; ".join(holders.get(exercise.position, ())),
            Msg("Task"): in_language(exercise.task, language),
        }
        solution = attempt(exercise.task, assignment.options).outcome
        if isinstance(solution, Refusal):
            row[Msg("Wrong")] = plain(solution.reason)
        elif isinstance(solution, Solution):
            row |= _right_values(solution, plain)
        rows.append(row)
    columns = list(dict.fromkeys(name for row in rows for name in row))
    table: list[Sequence[Cell]] = [[*map(plain, columns)], *([row.get(name) for name in columns] for row in rows)]
    return jobs.workbook([(plain(Msg("Answer key")), table)])


def _right_values(solution: Solution, plain: Callable[[Text], str]) -> dict[Text, Cell]:
    cells: dict[Text, Cell] = {}
    for answer in solution.answers():
        label = join(solution.label_of(answer), ": ")
        if isinstance(answer, Quantity):
            cells[join((label, answer.unit.label))] = numbers.native(numbers.parse(answer.number))
        else:
            cells[label] = ", ".join(answer.accepted) if answer.parameter else plain(answer.shown)
    return cells
