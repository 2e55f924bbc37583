"""Solving every variant before it is dealt."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from bot.classroom import columns, files, names
from bot.classroom.limits import MAX_ROWS
from bot.storage.assignments import Exercise
from calc import NotATask, Options, Refusal, Solution, variants
from calc.messages import attempt
from calc.model import numbers
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text, join
from calc.reading.reader import read

PARTS = "абвгде"
_NOTICED = (NoteKind.WARNING, NoteKind.READING, NoteKind.IGNORED)


@dataclass(frozen=True)
class Finding:
    place: Text
    task: str
    text: Text


@dataclass
class Vetted:
    exercises: list[Exercise] = field(default_factory=list)
    defects: list[Finding] = field(default_factory=list)
    """Their variants are not dealt."""
    remarks: list[Finding] = field(default_factory=list)
    """Dealt, but read with a repair or a warning."""
    skipped: list[Text] = field(default_factory=list)
    title: str = ""
    half_read: int = 0

    def add(self, place: Text, variant: str, tasks: Sequence[tuple[str, str]], options: Options) -> None:
        """`tasks` are the variant's parts, each a name and a message."""
        solved = [(part, task, _solve(task, options)) for part, task in tasks]
        faults = [Finding(place, task, one.reason) for _, task, one in solved if isinstance(one, Refusal)]
        self.defects += faults
        position = self.exercises[-1].position + 1 if self.exercises else 0
        for part, task, solution in solved:
            if isinstance(solution, Solution) and not faults:
                self.exercises.append(Exercise.of(position, variant, part, task, solution))
                self.half_read += bool(read(task).unknown_words)
                if notes := [note.text for note in solution.notes if note.kind in _NOTICED]:
                    self.remarks.append(Finding(place, task, join(notes, " ")))


def from_manual(manual: str, work: int, options: Options) -> Vetted:
    vetted = Vetted()
    for number, tasks in groupby(variants.tasks(manual, work), key=lambda task: task.variant):
        vetted.add(Msg("Variant {number}", number=number), number, [(one.part, one.message) for one in tasks], options)
    return vetted


def from_list(content: bytes | str, options: Options) -> Vetted:
    """A pasted list or a file. Raises `Refusal` when there is nothing to show."""
    candidates: list[Vetted] = []
    for grid in files.readings(content):
        candidates.append(_from_grid(grid, options))
        # Of several sheets, the first that has tasks is the list, flawed or not.
        if not _flaws(candidates[-1]) or (grid.other_sheets and candidates[-1].exercises):
            break
    best = min(candidates, key=_flaws)
    if not (best.exercises or best.defects):
        raise Refusal(Msg("I see no tasks in this list. Write one variant a line, such as `1. Ø55H7/s6`."))
    return best


def _flaws(vetted: Vetted) -> float:
    """A wrong code page turns keywords into words that are left unread."""
    return len(vetted.defects) + vetted.half_read / 2 if vetted.exercises else float("inf")


def _from_grid(grid: files.Grid, options: Options) -> Vetted:
    layout = columns.lay_out(grid.lines, options)
    if len(layout.rows) > MAX_ROWS:
        raise files.too_many_rows()
    vetted = Vetted(title=names.provisional(layout.titles[0].text) if layout.titles else "")
    vetted.skipped += (Msg("row {number} «{text}»", number=line.number, text=line.text[:40]) for line in layout.titles)
    vetted.skipped += (Msg("the column «{name}»", name=name[:40]) for name in layout.ignored_columns)
    vetted.skipped += (Msg("the sheet «{name}»", name=name[:40]) for name in grid.other_sheets)
    for ordinal, row in enumerate(layout.rows, 1):
        place = Msg("Row {number}", number=row.number)
        if len(row.tasks) > len(PARTS):
            vetted.defects.append(
                Finding(place, row.tasks[0], Msg("A variant may have up to {limit} tasks.", limit=len(PARTS)))
            )
            continue
        for cell in row.doubtful:
            reading = Msg("«{text}» is read as a fraction, {number}.", text=cell, number=numbers.parse(cell))
            vetted.remarks.append(Finding(place, row.tasks[0], reading))
        parts: Iterable[str] = PARTS if len(row.tasks) > 1 else ("",)
        vetted.add(place, row.variant or str(ordinal), list(zip(parts, row.tasks, strict=False)), options)
    return vetted


def _solve(task: str, options: Options) -> Solution | Refusal:
    outcome = attempt(task, options).outcome
    if isinstance(outcome, NotATask):
        return Refusal(Msg("I see no task here."))
    if isinstance(outcome, Solution | Refusal):
        return outcome
    return Refusal(Msg("One task is expected here, without answers."))
