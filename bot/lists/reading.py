"""From a teacher's file or paste to its variants, or to the question that it raises."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from bot.lists import formats, labels, vetting
from bot.lists.doubts import MOST_READINGS, Choices
from bot.lists.grid import Cell, Grid, Line
from bot.lists.layout import Layout, lay_out
from bot.lists.limits import MAX_LINES, PARTS, TOO_MANY_PARTS, TOO_MANY_ROWS
from bot.lists.plans import sample
from bot.lists.tasks import reads
from bot.lists.variants import Entry
from calc import Options, Refusal
from calc.model.text import Msg, Text, join, shorten

_TRIED_VARIANTS = 12
_LONG_LIST, _TRIED_OF_A_LONG_LIST = 150, 25


@dataclass(frozen=True)
class Reading:
    label: Text
    variants: int
    parts: tuple[int, int]
    """The fewest in a variant, and the most."""
    label_of_example: str
    example: tuple[str, ...]
    """The tasks of the first variant that tells it from the other readings."""


@dataclass(frozen=True)
class Doubt:
    question: Text
    readings: tuple[Reading, ...]


class _Tried(NamedTuple):
    grid: Grid
    made: Sequence[int]
    layout: Layout
    choices: Choices


def read_list(content: bytes | str | list[Grid], options: Options, made: Sequence[int] = ()) -> Layout | Doubt:
    """`made` are the teacher's answers to its earlier doubts. Raises `Refusal` when there is nothing to show."""
    found = _with_tasks(content if isinstance(content, list) else formats.grids(content), options, made)
    layout, choices = _laid_out(found, options, made)
    if not choices.open:
        _refuse_hopeless(layout.entries, options)
        return layout
    question, answered = choices.open[0], choices.answered
    others = (_or_nothing(found, options, [*answered, index]) for index in range(1, len(question.readings)))
    layouts = [layout, *others]
    return Doubt(question.text, _readings(question.readings, [one.entries for one in layouts], options))


def _refuse_hopeless(entries: Sequence[Entry], options: Options) -> None:
    """A short list is vetted whatever it holds, since each row's own fault is then worth reading."""
    if len(entries) > 2 and all(len(one.parts) > len(PARTS) for one in entries):
        raise Refusal(TOO_MANY_PARTS)
    parts = [part for entry in entries for part in entry.parts]
    tried = sample(parts, _TRIED_OF_A_LONG_LIST)
    if len(entries) > _LONG_LIST and tried and not any(reads(one.task.text, options) for one in tried):
        first = vetting.from_entries([Entry(tried[0].place, [tried[0]], "1")], options).defects
        if first:
            raise Refusal(
                Msg(
                    "I tried rows from all over this list and could read none. {place}: `{task}`. {cause}",
                    place=first[0].place,
                    task=shorten(first[0].task),
                    cause=first[0].text,
                )
            )


def _or_nothing(found: Sequence[_Tried], options: Options, made: Sequence[int]) -> Layout:
    """Nothing for a reading that is past the limits."""
    try:
        return _laid_out(found, options, made)[0]
    except Refusal:
        return Layout()


def _readings(names: Sequence[Text], found: Sequence[Sequence[Entry]], options: Options) -> tuple[Reading, ...]:
    rivals = enumerate(zip(*filter(None, found), strict=False))
    telling = next((place for place, own in rivals if any(one.parts != own[0].parts for one in own)), 0)
    readings = []
    for name, entries in zip(names, found, strict=True):
        counts = [len(one.parts) for one in entries] or [0]
        example = entries[telling] if entries else Entry("", [])
        tasks = tuple(part.task.notation(options) for part in example.parts[: len(PARTS)])
        readings.append(Reading(name, len(entries), (min(counts), max(counts)), example.label, tasks))
    return tuple(readings)


def _with_tasks(grids: Sequence[Grid], options: Options, made: Sequence[int]) -> list[_Tried]:
    """The sheets that have tasks. Where none of them reads, the first, whose faults are then worth showing."""
    tried: list[_Tried] = []
    for grid in _with_variants_together(grids):
        choices = Choices(made)
        try:
            layout = _layout(grid, options, choices)
        except Refusal:
            if not tried:
                raise
            continue  # A later sheet that is past the limits is only named.
        if layout.entries:
            tried.append(_Tried(grid, made, layout, choices))
            if len(tried) == MOST_READINGS - 1:
                break
    if not tried:
        left_out = join(dict.fromkeys(one for grid in grids[:2] for one in grid.left_out), "; ")
        if left_out.parts:
            raise Refusal(Msg("I see no tasks in this list. I left out: {list}.", list=left_out))
        raise Refusal(Msg("I see no tasks in this list. Write one variant a line, such as `1. Ø55H7/s6`."))
    return [one for one in tried if len(tried) > 1 and _has_readable_task(one.layout, options)] or tried[:1]


def _layout(grid: Grid, options: Options, choices: Choices) -> Layout:
    layout = lay_out(grid, options, choices)
    return replace(layout, skipped=[*grid.left_out, *layout.skipped])


def _laid_out(found: Sequence[_Tried], options: Options, made: Sequence[int]) -> tuple[Layout, Choices]:
    """Several sheets may be several groups' lists, or one list with a sheet for each task."""
    if len(found) == 1 and found[0].made == made:
        return found[0].layout, found[0].choices
    grids, choices = [one.grid for one in found], Choices(made)
    if len(grids) > 1:
        readings = (Msg("Only the sheet «{name}»", name=shorten(one.sheet, 40)) for one in grids)
        chosen = choices.among(Msg("Several sheets have tasks. Which shall I take?"), *readings, Msg("All together"))
        grids = [grids[chosen] if chosen < len(grids) else _stacked(grids)]
    return _layout(grids[0], options, choices), choices


def _stacked(sheets: Sequence[Grid]) -> Grid:
    """Each under its name, which may be its variant or name its kind of task."""
    lines: list[Line] = []
    for grid in sheets:
        lines.append(Line(grid.sheet, (Cell(grid.sheet),)))
        lines += (replace(line, place=join((grid.sheet, line.place), ". ")) for line in grid.lines)
    if len(lines) > MAX_LINES:
        raise Refusal(TOO_MANY_ROWS)
    names = {grid.sheet for grid in sheets}
    others = tuple(name for name in sheets[0].other_sheets if name not in names)
    shared = [one for one in sheets[0].left_out if all(one in grid.left_out for grid in sheets)]
    own = (join((grid.sheet, one), ": ") for grid in sheets for one in grid.left_out if one not in shared)
    return Grid(tuple(lines), "", others, (*shared, *own))


def _with_variants_together(grids: Sequence[Grid]) -> Sequence[Grid]:
    """Sheets named «Вариант 1», «Вариант 2» are one list."""
    own = [grid for grid in grids if labels.worded(grid.sheet)]
    if len(own) < 2:
        return grids
    if empty := next((grid for grid in own if not (grid.lines or grid.left_out)), None):
        raise Refusal(Msg("I cannot read the sheet «{name}». Put all the variants on one sheet.", name=empty.sheet))
    return [_stacked(own)]


def _has_readable_task(layout: Layout, options: Options) -> bool:
    texts = [part.task.text for entry in layout.entries for part in entry.parts]
    return any(reads(text, options) for text in sample(texts, _TRIED_VARIANTS))
