"""Solving every variant before it is dealt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from bot.lists import cells, letters, marks
from bot.lists.limits import PARTS, TOO_MANY_PARTS
from bot.lists.tasks import WITH_SPARE, Task, trial
from bot.lists.variants import Entry
from bot.storage.assignments import Exercise
from calc import NotATask, Options, Refusal, Solution
from calc.course import variants
from calc.dialogue.asking import form_of
from calc.dialogue.turns import attempt
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text, join
from calc.reading.language import bilingual
from calc.reading.reader import read
from calc.routing.reading import Reading, reading_of
from calc.routing.scenery import is_stranger

_NOTICED = (NoteKind.WARNING, NoteKind.READING, NoteKind.IGNORED)
_NO_TASK = Msg("I see no task here.")
_TYPESET = re.compile(r"[$\n]")
# About half a second of solving.
_TASKS_A_CHUNK = 100


@dataclass(frozen=True)
class Finding:
    place: Text
    task: str
    text: Text


@dataclass(frozen=True)
class Variant:
    exercises: tuple[Exercise, ...]
    notations: tuple[str, ...]
    name: str = ""
    """The student's, as the list has it."""
    doubts: tuple[str, ...] = ()
    """Quotes of what may be misread in a picture."""

    @property
    def label(self) -> str:
        return self.exercises[0].variant

    @property
    def position(self) -> int:
        return self.exercises[0].position


@dataclass
class Vetted:
    variants: list[Variant] = field(default_factory=list)
    defects: list[Finding] = field(default_factory=list)
    """Their variants are not dealt."""
    remarks: list[Finding] = field(default_factory=list)
    """Dealt, but read with a repair or a warning."""

    @property
    def exercises(self) -> list[Exercise]:
        return [one for variant in self.variants for one in variant.exercises]

    def extend(self, more: "Vetted") -> None:
        self.variants += more.variants
        self.defects += more.defects
        self.remarks += more.remarks


@dataclass
class _Check:
    """One variant's."""

    options: Options
    solved: list[tuple[str, Solution]] = field(default_factory=list)
    """Each with the words that the student will get."""
    found: Vetted = field(default_factory=Vetted)

    def solve(self, place: Text, text: str, shown: str, *, is_verbatim: bool = True) -> None:
        """A text that was put together from cells is dealt in short notation."""
        outcome = attempt(text, self.options).outcome
        dealt = outcome.notation if isinstance(outcome, Solution) and not is_verbatim else text
        # Answers are marked against the dealt words, so those must solve too.
        if dealt != text and not isinstance(again := attempt(dealt, self.options).outcome, Solution):
            outcome = again
        if not isinstance(outcome, Solution):
            self.found.defects.append(Finding(place, shown, _reason(outcome)))
            return
        self.solved.append((dealt, outcome))
        read_as = None if is_verbatim else Msg("Read as: `{task}`", task=bilingual(outcome.notation))
        if notes := [note.text for note in outcome.notes if note.kind in _NOTICED and note.text != read_as]:
            self.found.remarks.append(Finding(place, shown, join(notes, " ")))

    def finish(
        self, position: int, label: str, parts: Sequence[str], name: str = "", doubts: tuple[str, ...] = ()
    ) -> Vetted:
        if self.found.defects:
            return Vetted(defects=self.found.defects)
        named = zip(parts, self.solved, strict=False)
        exercises = tuple(
            Exercise.of(position, label, part, task, solution, form_of(task, self.options))
            for part, (task, solution) in named
        )
        variant = Variant(exercises, tuple(solution.notation for _, solution in self.solved), name, doubts)
        return Vetted([variant], remarks=self.found.remarks)


def _reason(outcome: object) -> Msg:
    if isinstance(outcome, Refusal):
        return _NO_TASK if isinstance(outcome, NotATask) else outcome.reason
    return Msg("One task is expected here, without answers.")


def from_manual(manual: str, work: int, options: Options) -> Vetted:
    vetted = Vetted()
    for number, group in groupby(variants.tasks(manual, work), key=lambda task: task.variant):
        check, tasks = _Check(options), list(group)
        for one in tasks:
            check.solve(Msg("Variant {number}", number=number), one.message, one.message)
        vetted.extend(check.finish(len(vetted.variants), number, [one.part for one in tasks]))
    return vetted


def chunks(entries: Sequence[Entry]) -> Iterator[tuple[int, Sequence[Entry]]]:
    """Jobs for `from_entries`: each chunk with the position of its first."""
    start = size = 0
    for end, entry in enumerate(entries, 1):
        size += sum(1 + len(part.task.shown) // 200 for part in entry.parts[: len(PARTS)])
        if size >= _TASKS_A_CHUNK or end == len(entries):
            yield start, entries[start:end]
            start, size = end, 0


def from_entries(entries: Sequence[Entry], options: Options, start: int = 0) -> Vetted:
    vetted = Vetted()
    for position, entry in enumerate(entries, start):
        vetted.extend(_from_entry(entry, position, options))
    return vetted


def _from_entry(entry: Entry, position: int, options: Options) -> Vetted:
    shown = entry.parts[0].task.shown if entry.parts else entry.name
    faults = [*entry.faults, *([] if entry.parts else [_NO_TASK])]
    texts = [] if len(entry.parts) > len(PARTS) else [part.task.texts(options) for part in entry.parts]
    if max(len(entry.parts), sum(map(len, texts))) > len(PARTS):
        faults.append(TOO_MANY_PARTS)
    if faults:
        return Vetted(defects=[Finding(entry.place, shown, faults[0])])
    check = _Check(options)
    check.found.remarks += (Finding(entry.place, shown, one) for one in entry.remarks)
    if doubts := tuple(dict.fromkeys(entry.doubts)):
        remark = Msg("I may have misread {list}. Compare it with the paper.", list=join(f"«{one}»" for one in doubts))
        check.found.remarks.append(Finding(entry.place, shown, remark))
    for part, own in zip(entry.parts, texts, strict=True):
        _check_task(check, part.place, part.task, own)
    return check.finish(position, entry.label, PARTS if len(check.solved) > 1 else [""], entry.name, doubts)


def fault_in_cells(task: Task) -> Msg | None:
    faults = (find(field) for field in task.fields for find in (cells.fault, marks.fault))
    return next(filter(None, faults), None) or cells.mixed_marks(task.fields)


def _check_task(check: _Check, place: Text, task: Task, texts: Sequence[str]) -> None:
    if fault := fault_in_cells(task):
        check.found.defects.append(Finding(place, task.shown, fault))
        return
    for text in texts:
        if cause := strays(task, text, check.options):
            check.found.defects.append(Finding(place, task.shown, cause))
            continue
        shown = " ".join(text.split()) if task.is_verbatim else task.shown
        if len(task.fields) > 1 and any(map(cells.remarks, task.fields)):
            text = _without_strangers(text, check.options)
        check.solve(place, text, shown, is_verbatim=task.is_verbatim and not _TYPESET.search(text))
    if len(task.fields) > 1:
        check.found.remarks += (Finding(place, task.shown, one) for own in task.fields for one in cells.remarks(own))


def _without_strangers(text: str, options: Options) -> str:
    """A cell of unknown words gets a remark, which the teacher sees before anything is dealt."""
    found = reading_of(read(text), options)
    if not (isinstance(found, Reading) and found.is_whole and found.coverage.unread):
        return text
    return found.notation if all(map(is_stranger, found.coverage.unread)) else text


def strays(task: Task, text: str, options: Options) -> Msg | None:
    """A row that leaves a cell unused, and so becomes another task, or another kind than the rows around it."""
    own = trial(text, options) if len(task.fields) > 1 else None
    if own is None or not own.kind:
        return None
    if not task.kinds or own.score != WITH_SPARE or own.kind.name in task.kinds:
        return next(filter(None, (letters.fault(field, own.notation) for field in task.fields)), None)
    return Msg("Unlike the other rows, it reads only in part: as `{task}`.", task=bilingual(own.notation))
