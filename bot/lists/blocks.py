"""A table as blocks of one shape: headed columns, and rows that each belong to a variant."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from itertools import pairwise

from bot.lists import headings, labels, paragraphs, people, tables
from bot.lists.grid import BLANK, Cell, Line
from bot.lists.headings import Purpose
from bot.lists.rows import Row
from bot.lists.tables import Table
from calc import Options
from calc.messages import starts_task
from calc.model.text import Msg
from calc.reading.vocabulary import Role

_DITTO = re.compile(r"(?i)то ?же|те ?ж|те саме|[-–— ]*(?://|[»\"″〃])[-–— ]*")
_SAMPLE = 9


class Shape(StrEnum):
    """How a list was understood. Drafts store these."""

    DOWN = "down"
    ACROSS = "across"
    HEADED = "headed"
    BESIDE = "beside"
    STACKED = "stacked"
    ROWS = "rows"
    RENUMBERED = "renumbered"


@dataclass(frozen=True)
class Column:
    heading: str = ""
    top: str = ""
    """The heading that it shares with its neighbours."""
    purpose: Purpose = Purpose.DATA


@dataclass
class Block:
    columns: tuple[Column, ...]
    """Those of the tasks' data. Each row has a cell for each."""
    rows: list[Row]
    shapes: set[Shape] = field(default_factory=set)
    asides: list[str] = field(default_factory=list)
    """The headings of the columns that are left out."""


def of_table(table: Table, options: Options) -> Iterator[Block]:
    if not table.body:
        if table.label and not table.heading:
            yield Block((), [Row(Msg("Variant {number}", number=table.label), (), table.label, follows=True)])
    elif table.across is not None:
        yield from _across(table, table.across, options)
    elif table.heading:
        yield from _blocks(_columns(table.heading, _width(table)), table.body, table.label, Shape.DOWN)
    else:
        yield from _without_heading(table, options)


def _width(table: Table) -> int:
    return (
        max(max(column for column, cell in enumerate(line.cells) if cell) for line in (*table.heading, *table.body)) + 1
    )


def _turned(table: Table) -> list[Line]:
    return [
        Line(Msg("Column {number}", number=column + 1), tuple(line.at(column) for line in table.body))
        for column in range(_width(table))
    ]


def _across(table: Table, start: int, options: Options) -> Iterator[Block]:
    head, *rest = table.body
    starts = [column for column in head.filled if column >= start]
    has_own_headings = bool(rest) and not any(map(headings.is_value, rest[0].filled.values()))
    if (
        start == min(head.filled)
        and not any(line.at(column) for line in rest for column in range(start))
        and (has_own_headings or any(high - low > 1 for low, high in pairwise(starts)))
    ):
        yield from _side_by_side(table, starts, options)
        return
    lines = _turned(table)
    corner = headings.purpose(head.filled[min(head.filled)]) if start > min(head.filled) else Purpose.VARIANT
    columns = _columns(lines[:start], len(table.body), spreads=False)
    columns[0] = Column(purpose=Purpose.PERSON if corner is Purpose.PERSON else Purpose.VARIANT)
    yield from _blocks(columns, [line for line in lines[start:] if line.filled], "", Shape.ACROSS)


def _side_by_side(table: Table, starts: Sequence[int], options: Options) -> Iterator[Block]:
    """Each variant has a small table of its own under its label."""
    head, *rest = table.body
    for low, high in pairwise([*starts, _width(table)]):
        label = Line(head.place, (Cell(f"variant {labels.number(head.filled[low]) or 0}"),), head.table)
        own = (replace(line, cells=line.cells[low:high]) for line in rest)
        for inner in tables.find([label, *(line for line in own if line.filled)], options):
            for block in of_table(inner, options):
                yield replace(block, shapes={Shape.ACROSS})


def _without_heading(table: Table, options: Options) -> Iterator[Block]:
    body, width = table.body, _width(table)
    if all(len(line.filled) == 1 for line in body):
        shape = Shape.HEADED if table.label else Shape.DOWN
        yield Block((Column(),), paragraphs.rows(body, table.label, options), {shape})
        return
    first = min(min(line.filled) for line in body)
    if _names_run_down([line.at(first).text for line in body]):
        lines = _turned(table)
        yield from _blocks(
            _columns(lines[first : first + 1], len(body), spreads=False), lines[first + 1 :], table.label, Shape.ACROSS
        )
        return
    columns = [Column()] * width
    for column in _label_columns(body, first, width):
        columns[column] = Column(purpose=Purpose.COUNTER)
    for column in range(first, min(first + 2, width - 1)):
        if people.are_names([line.at(column).text for line in body]):
            columns[column] = Column(purpose=Purpose.PERSON)
    for block in _blocks(columns, body, table.label, Shape.DOWN):
        yield replace(block, rows=[paragraphs.labelled(row, options) for row in block.rows])


def _names_run_down(texts: Sequence[str]) -> bool:
    if len(texts) < 2 or not all(text and not headings.is_value(text) for text in texts):
        return False
    return len(set(texts)) * 2 > len(texts) and any(headings.names(text, Role.QUANTITY) for text in texts)


def _label_columns(body: Sequence[Line], first: int, width: int) -> list[int]:
    """Without a heading, «55;H7/s6» begins with a size rather than with its variant."""
    numbered = [line for line in body if labels.number(line.at(first).text)]
    own = [labels.number(line.at(first).text) for line in numbered]
    distinct = list(dict.fromkeys(own))
    counts = len(distinct) > 1 and labels.count_on(distinct)
    rests = [" ".join(cell.text for cell in line.cells[first + 1 : first + _SAMPLE]) for line in numbered[:_SAMPLE]]
    is_worded = any(labels.worded(line.at(first).text) for line in numbered)
    if not (is_worded or (counts and int(own[0]) <= 1) or sum(map(starts_task, rests)) * 2 > len(rests)):
        return []
    for step in range(2, width - first) if counts else ():
        columns = range(first, width, step)
        numbers = [labels.number(line.at(column).text) for column in columns for line in body if line.at(column)]
        if labels.count_on(numbers) and len(numbers) > len(own) + 1:
            return list(columns)
    return [first]


def _columns(heading: Sequence[Line], width: int, *, spreads: bool = True) -> list[Column]:
    """A file that cannot merge cells leaves a shared heading in the first of its columns."""
    stacks = [[line.at(column) for line in heading] for column in range(width)]
    for left, own in pairwise(stacks):
        if len(own) > 1 and not own[0] and own[-1] and left[-1] not in (BLANK, left[0]):
            is_unit = not headings.split_unit(left[-1].text)[0]
            own[0] = left[0] if spreads or not is_unit else BLANK
    shared = Counter(stack[0] for stack in stacks if stack)
    return [
        _column([cell.text for cell in dict.fromkeys(stack) if cell], bool(stack) and shared[stack[0]] > 1)
        for stack in stacks
    ]


def _column(texts: Sequence[str], is_shared: bool) -> Column:
    purposes = [headings.purpose(text) for text in texts]
    is_key = bool(purposes) and (purposes[-1] is not Purpose.DATA or not is_shared)
    purpose = (
        next((one for one in reversed(purposes) if one is not Purpose.DATA), Purpose.DATA) if is_key else Purpose.DATA
    )
    if purpose is Purpose.COUNTER and purposes[0] is Purpose.DATA:
        purpose = Purpose.DATA  # «№» under «Подшипник».
    own = [
        text
        for text, its in zip(texts, purposes, strict=True)
        if purpose is not Purpose.DATA or its is not Purpose.VARIANT
    ]
    return Column(headings.combined(own), texts[0] if len(texts) > 1 else "", purpose)


def _blocks(columns: Sequence[Column], body: Sequence[Line], label: str, shape: Shape) -> Iterator[Block]:
    """Blocks stand side by side where the heading of the variants' numbers comes again."""
    keys = [place for place, one in enumerate(columns) if one.purpose not in (Purpose.DATA, Purpose.ASIDE)]
    repeats = [
        high
        for low, high in pairwise(one for one in keys if columns[one].purpose is columns[keys[0]].purpose)
        if any(columns[one].purpose is Purpose.DATA for one in range(low, high))
    ]
    is_key_last = bool(repeats) and all(one.purpose is not Purpose.DATA for one in columns[repeats[-1] :])
    cuts = [one + 1 for one in (keys[0], *repeats[:-1])] if is_key_last else repeats
    for low, high in pairwise([0, *cuts, len(columns)]):
        block = _block({place: columns[place] for place in range(low, high)}, body, label)
        block.shapes = {Shape.HEADED if label else shape, *([Shape.BESIDE] if cuts else [])}
        yield block


def _block(columns: dict[int, Column], body: Sequence[Line], label: str) -> Block:
    def having(purpose: Purpose) -> list[int]:
        return [
            place for place, one in columns.items() if one.purpose is purpose and any(line.at(place) for line in body)
        ]

    data = [place for place in having(Purpose.DATA) if any(place in line.filled for line in body)]
    keys = having(Purpose.VARIANT) + having(Purpose.COUNTER)
    if not keys and data and not columns[data[0]].heading and any(one.heading for one in columns.values()):
        numbers = [labels.number(line.at(data[0]).text) for line in body if line.at(data[0])]
        keys = [data.pop(0)] if labels.count_on(list(dict.fromkeys(numbers))) else []
    if label and not having(Purpose.VARIANT):
        keys = []  # They number the variant's tasks.
    persons, rows = having(Purpose.PERSON), []
    above = Line("", ())
    for written in body:
        line = _with_dittos(written, above, data)
        key = line.at(keys[0]) if keys else BLANK
        name = " ".join(" ".join(line.at(place).text for place in persons).split())
        cells = tuple(map(line.at, data))
        if key or name or any(cells):
            is_merged = any(line.at(place) and line.at(place) == above.at(place) for place in keys[:1] or persons)
            rows.append(Row(line.place, cells, key.text or label, name, follows=is_merged or bool(label and not key)))
        above = line
    asides = [
        columns[place].heading
        for place in (*having(Purpose.ASIDE), *keys[1:])
        if columns[place].purpose is not Purpose.COUNTER
    ]
    return Block(tuple(columns[place] for place in data), rows, asides=asides)


def _with_dittos(line: Line, above: Line, data: Sequence[int]) -> Line:
    dittos = {place for place in data if _DITTO.fullmatch(line.at(place).text) and above.at(place)}
    if not dittos:
        return line
    return replace(
        line, cells=tuple(above.at(place) if place in dittos else cell for place, cell in enumerate(line.cells))
    )
