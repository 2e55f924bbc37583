"""Tables: the widths of their columns, and where a long one goes on to the next page."""

from collections.abc import Iterator, Sequence
from math import ceil

from bot.views.report.model import TEXT_WIDTH, Grid, Words
from bot.views.report.wording import Wording
from calc.model.solution import Table
from calc.model.text import Msg

# In mm, for 12-point type. The rows leave room on their page for a heading, a sentence and the table's title.
_LETTER, _PADDING = 2.25, 4
_LINE, _LEAST_ROW, _ROWS_HEIGHT = 5.2, 8, 185

Row = tuple[Words, ...]


def grids(table: Table, number: str, wording: Wording) -> Iterator[Grid]:
    header = tuple(map(wording.words, table.header))
    rows = [tuple(map(wording.words, row)) for row in table.rows]
    widths = _widths(header, [row for row in rows if len(row) > 1])
    for place, page in enumerate(_pages(rows, widths)):
        if place:
            label, title = Msg("Table {number}, continued", number=number), ()
            yield Grid(wording.plain(label), title, widths, header, page)
        else:
            label = Msg("Table {number}", number=number)
            yield Grid(wording.plain(label), wording.words(table.title), widths, header, page)


def _text(cell: Words) -> str:
    return "".join(span.text for span in cell)


def _widths(header: Row, rows: Sequence[Row]) -> tuple[float, ...]:
    """Spare room is shared by all; where there is none, the widest column wraps."""
    wanted = [
        max(*map(len, _text(title).split()), *(len(_text(row[column])) for row in rows)) * _LETTER + _PADDING
        for column, title in enumerate(header)
    ]
    spare = TEXT_WIDTH - sum(wanted)
    if spare >= 0:
        return tuple(round(one + spare / len(wanted), 1) for one in wanted)
    wanted[wanted.index(max(wanted))] = max(max(wanted) + spare, TEXT_WIDTH / len(wanted))
    return tuple(round(one * TEXT_WIDTH / sum(wanted), 1) for one in wanted)


def _height(row: Row, widths: Sequence[float]) -> float:
    cells = zip(row, widths if len(row) > 1 else [TEXT_WIDTH], strict=True)
    lines = max(ceil(len(_text(cell)) * _LETTER / (width - _PADDING)) for cell, width in cells)
    return max(_LEAST_ROW, lines * _LINE + 1)


def _pages(rows: Sequence[Row], widths: Sequence[float]) -> Iterator[tuple[Row, ...]]:
    """Of about equal length, so that the last is no lone row. A spanning row stays with the rows under it."""
    total = sum(_height(row, widths) for row in rows)
    share = total / ceil(total / _ROWS_HEIGHT)
    page: list[Row] = []
    used = 0.0
    for row in rows:
        if used >= share and len(page[-1]) > 1:
            yield tuple(page)
            page, used = [], 0.0
        page.append(row)
        used += _height(row, widths)
    yield tuple(page)
