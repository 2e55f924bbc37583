"""The gradebook and the answer key. Both are built in a worker."""

from collections.abc import Callable, Mapping, Sequence

from bot import clock, jobs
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


def gradebook(room: Class, results: Sequence[tuple[Assignment, Sequence[Result]]], language: str) -> bytes:
    plain = translator(language).plain

    def moment(seconds: int) -> str:
        return f"{clock.local(seconds, room.timezone):%Y-%m-%d %H:%M}"

    student, work, variant = Msg("Student"), Msg("Assignment"), Msg("Variant")
    marks: dict[int, list[Cell]] = {}
    details: list[Sequence[Cell]] = [
        [*map(plain, (student, work, variant, Msg("Right"), Msg("Asked"), Msg("Attempts"), Msg("Finished at")))]
    ]
    attempts: list[Sequence[Cell]] = [
        [*map(plain, (student, work, Msg("Task"), Msg("Time"), Msg("Answers"), Msg("Wrong")))]
    ]
    for column, (assignment, rows) in enumerate(results, 2):
        for one in rows:
            name = one.student.name
            line = marks.setdefault(one.student.id, [name, one.student.record_book, *[None] * len(results)])
            if not one.exercises:
                continue
            line[column] = 100 * one.done // one.asked
            finished = moment(one.attempts[-1].made_at) if one.finished else None
            details.append(
                [name, plain(assignment.name), int(one.variant), one.done, one.asked, len(one.attempts), finished]
            )
            attempts += (
                [
                    name,
                    plain(assignment.name),
                    one.variant + made.part,
                    moment(made.made_at),
                    made.answers,
                    ", ".join(made.mistakes),
                ]
                for made in one.attempts
            )
    header = [plain(student), plain(Msg("Record book")), *(f"{plain(assignment.name)}, %" for assignment, _ in results)]
    sheets: dict[Msg, list[Sequence[Cell]]] = {
        Msg("Gradebook"): [header, *marks.values()],
        Msg("In detail"): details,
        Msg("Attempts"): attempts,
    }
    return jobs.workbook([(plain(name), rows) for name, rows in sheets.items()])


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
