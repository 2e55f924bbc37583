"""Rows and columns that are struck out as a whole. They are left out, unless another variant would get their rest."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from bot.lists import labels
from bot.lists.grid import STRUCK, Cell, Line
from bot.lists.limits import PARTS

_LATER_PART = re.compile(rf"[{PARTS[1:]}b-f]\)")


def is_whole(text: str) -> bool:
    return STRUCK in text and not text.replace(STRUCK, "").strip()


def line_mark(text: str) -> str:
    """What stands for a struck line of one cell: the mark, and the number if it was «Вариант 3»."""
    return STRUCK + labels.worded(text)


def without(lines: Iterable[Line]) -> tuple[Line, ...]:
    tables = (list(own) for _, own in groupby(_without_rows(lines), key=lambda line: line.table))
    return tuple(line for table in tables for line in _without_columns(table))


def _without_rows(lines: Iterable[Line]) -> Iterator[Line]:
    gone: list[Line] = []
    for line in lines:
        if all(re.fullmatch(f"{STRUCK}[0-9]*", text) for text in line.filled.values()):
            gone.append(line)
            continue
        yield from _owner(gone, line) if gone else ()
        yield line
        gone = []


def _owner(gone: Sequence[Line], line: Line) -> list[Line]:
    """The struck line that this one goes on from. It stays, as its variant's fault."""
    if labels.worded(line.text):
        return []
    for one in reversed(gone):
        if number := one.text.removeprefix(STRUCK).strip(f" {STRUCK}"):
            origin = one.cells[min(one.filled)].origin
            return [replace(one, cells=(Cell(text, origin),)) for text in (f"Вариант {number}", STRUCK)]
    keyed = [one for one in gone if one.table == line.table and min(one.filled) < min(line.filled)]
    return keyed[-1:] or ([gone[-1]] if _LATER_PART.match(line.text) else [])


def _without_columns(table: Sequence[Line]) -> Sequence[Line]:
    """A title, or a heading that other columns share, does not keep a column."""
    struck = Counter(column for line in table for column, cell in enumerate(line.cells) if cell.text == STRUCK)
    rows = [line for line in table if len(line.filled) > 1] if struck else []
    gone = {
        column
        for column, count in struck.items()
        if count > 1
        and rows
        and all(line.filled.get(column, STRUCK) == STRUCK or line.at(column) == line.at(column + 1) for line in rows)
    }
    if not gone:
        return table

    def rest(line: Line) -> tuple[Cell, ...]:
        return tuple(cell for column, cell in enumerate(line.cells) if column not in gone)

    return [replace(line, cells=rest(line)) if any(rest(line)) else line for line in table]
