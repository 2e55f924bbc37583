"""Gathering rows into variants."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise, zip_longest

from bot.lists import labels
from bot.lists.cells import unread
from bot.lists.doubts import Choices
from bot.lists.limits import PARTS
from bot.lists.model import Shape
from bot.lists.tasks import Task
from calc.model.text import Msg, Text

_DOTTED = re.compile(r"([0-9]{1,4})\.[1-9][0-9]?\.?")
_LETTERED = re.compile(r"([0-9]{1,4})[ .-]?(?:\(?([^\W\d_]{1,2})[.)]?|\*)")
_LATER_PARTS = (*PARTS[1:], *"bcdef")


@dataclass(frozen=True)
class Part:
    place: Text
    task: Task
    key: object
    """The same for the rows that one merged cell covers."""


@dataclass
class Entry:
    """A row at first, and then a whole variant."""

    place: Text
    parts: list[Part]
    label: str = ""
    name: str = ""
    follows: bool = False
    faults: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)
    doubts: tuple[str, ...] = ()

    @property
    def key(self) -> tuple[str, str]:
        return self.label.lstrip("0") or self.label[:1], self.name

    def take(self, other: "Entry") -> None:
        known = {part.key for part in self.parts}
        self.parts = self.parts + [part for part in other.parts if part.key not in known]
        self.faults, self.remarks = self.faults + other.faults, self.remarks + other.remarks
        self.doubts += other.doubts


def regrouped(rows: list[Entry], choices: Choices, *, is_headed: bool) -> tuple[list[Entry], bool]:
    """Rows of several tasks with nothing to say whose they are, and whether the variants run across."""
    readings = [Msg("Each row is a variant"), Msg("Each task is a variant")]
    question = Msg("The variants have no numbers, and a row has several tasks. What makes a variant?")
    chosen = choices.among(question, *readings, *([] if is_headed else [Msg("Each column is a variant")]))
    if chosen == 0:
        return rows, False
    cells = [[replace(row, parts=[part]) for part in row.parts] for row in rows]
    columns = [[one for one in column if one] for column in zip_longest(*cells)]
    if chosen == 1:
        return [one for column in columns for one in column], False
    return [_joined(column) for column in columns], True


def gathered(rows: Sequence[Entry], choices: Choices, shapes: set[Shape]) -> list[Entry]:
    """`shapes` gains what was done."""
    runs = _runs(list(_with_numbers(_without_dots(rows, choices))))
    if any(len(run) > 1 for run in runs) and _are_variants(runs, choices):
        shapes.add(Shape.ROWS)
    else:
        runs = [part for run in runs for part in _sure_runs(run)]
    entries = [one for run in runs for one in _for_each_number(_joined(run))]
    entries = _without_repeats(entries, choices, was_kept_apart=Shape.ROWS not in shapes)
    sound = [one for one in entries if not one.faults]
    keys = [one.key for one in sound if one.label]
    if all(one.label.isdecimal() for one in sound) and len(set(keys)) == len(keys):
        in_order = sorted(entries, key=lambda one: int(labels.number(one.label) or 0))
        return in_order if Shape.BESIDE in shapes else entries
    if keys:
        shapes.add(Shape.RENUMBERED)
    return [replace(one, label=str(number)) for number, one in enumerate(entries, 1)]


def _without_dots(rows: Sequence[Entry], choices: Choices) -> Sequence[Entry]:
    dotted = [_DOTTED.fullmatch(row.label) for row in rows]
    if not rows or not all(dotted):
        return rows
    question = Msg("The rows have numbers such as «{label}». What makes a variant?", label=rows[0].label)
    if choices.among(question, Msg("The number before the dot"), Msg("Each row is a variant")):
        return rows
    return [replace(row, label=found[1], follows=True) for row, found in zip(rows, dotted, strict=True) if found]


def _with_numbers(rows: Sequence[Entry]) -> Iterator[Entry]:
    """Where labels are mostly numbers, any other is a fault. «А», «Б», «В» throughout will do."""
    numbers = [_number(row.label) for row in rows]
    are_numbers = sum(map(bool, numbers)) * 2 > sum(bool(row.label) for row in rows)
    # «1б» after «1а» is its second task, but «12а» after «12» may be a variant that was put in later.
    letters = [(_LETTERED.fullmatch(row.label) or ("", "", ""))[2] for row in rows]
    parts = [bool(before) and own in _LATER_PARTS for before, own in pairwise(["", *letters])]
    for place, (row, number, is_part) in enumerate(zip(rows, numbers, parts, strict=True)):
        if cause := unread(f"{row.label} {row.name}"):
            # Labels that cannot be read are all alike, and yet are not one variant's.
            label = f"{row.label}{place}" if unread(row.label) else row.label
            yield replace(row, label=label, faults=[*row.faults, cause])
        elif row.label and are_numbers and not number:
            fault = Msg("«{text}» is not a variant's number.", text=row.label[:40])
            yield replace(row, faults=[*row.faults, fault])
        else:
            yield replace(row, label=number or row.label, follows=row.follows or is_part)


def _number(label: str) -> str:
    lettered = _LETTERED.fullmatch(label)
    return lettered[1] if lettered else ", ".join(labels.each(label))


def _runs(rows: Sequence[Entry]) -> list[list[Entry]]:
    """Neighbours that may be one variant: the label comes again, or is left out."""
    runs: list[list[Entry]] = []
    for row in rows:
        first = runs[-1][0] if runs else None
        is_same = first and all(own in ("", theirs) for own, theirs in zip(row.key, first.key, strict=True))
        if first and is_same and (any(first.key) or row.follows):
            runs[-1].append(row)
        else:
            runs.append([row])
    return runs


def _sure_runs(run: Sequence[Entry]) -> list[list[Entry]]:
    runs: list[list[Entry]] = []
    for row in run:
        if runs and row.follows:
            runs[-1].append(row)
        else:
            runs.append([row])
    return runs


def _are_variants(runs: Sequence[Sequence[Entry]], choices: Choices) -> bool:
    """Most variants having several rows is a design. One or two may be a slip in the numbers."""
    doubtful = [run for run in runs if len(_sure_runs(run)) > 1]
    if not doubtful or (len(runs) > 1 and sum(len(run) > 1 for run in runs) * 2 > len(runs)):
        return True
    row = _sure_runs(doubtful[0])[1][0]
    question = Msg("{place} has no number or name of its own. Whose task is it?", place=row.place)
    return choices.among(question, Msg("It adds to the variant above"), Msg("It is a variant of its own")) == 0


def _joined(run: Sequence[Entry]) -> Entry:
    whole = replace(run[0])
    for row in run[1:]:
        whole.take(row)
    return whole


def _for_each_number(entry: Entry) -> list[Entry]:
    """«1, 16» or «1–5» gives one row to several variants."""
    return [replace(entry, label=number) for number in labels.each(entry.label) or [entry.label]]


def _without_repeats(entries: list[Entry], choices: Choices, *, was_kept_apart: bool) -> list[Entry]:
    """A number that comes again further on. Under other headings it can only be the same variant's next task."""
    keys = [one.key for one in entries if any(one.key)]
    counts = Counter(key for key, _ in groupby(keys)) if was_kept_apart else Counter(keys)
    repeated = [one for one in entries if counts[one.key] > 1]
    if not repeated:
        return entries
    headed = Counter((one.key, _headings(one)) for one in repeated)
    if max(headed.values()) > 1:
        question = Msg(
            "«{label}» comes more than once in this list. What does that mean?",
            label=" ".join(repeated[0].key).strip()[:80],
        )
        if choices.among(question, Msg("More tasks of the same variant"), Msg("Different variants")):
            return entries
    by_key: dict[object, list[Entry]] = {}
    for place, one in enumerate(entries):
        by_key.setdefault(one.key if any(one.key) else place, []).append(one)
    return [_joined(run) for run in by_key.values()]


def _headings(entry: Entry) -> frozenset[tuple[str, str]]:
    return frozenset((part.task.opening, one.heading) for part in entry.parts for one in part.task.fields)
