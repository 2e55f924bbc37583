"""A sheet's stored cells, as the rows that the screen shows. Every workbook's reader fills these, and so does CSV."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from bot.lists.formats import number_formats, struck
from bot.lists.formats.looks import Look, weight
from bot.lists.formats.omissions import Cause, Omissions
from bot.lists.formats.typeset import Level, written
from bot.lists.grid import BLANK, STRUCK, Cell, Grid, Line
from bot.lists.limits import (
    MAX_CELLS,
    MAX_CHARACTERS,
    MAX_COLUMNS,
    MAX_LINES,
    MAX_SHEETS,
    TOO_INTRICATE,
    TOO_MANY_ROWS,
)
from calc import Refusal
from calc.model.text import Msg, Text, shorten

Run: TypeAlias = tuple[Look, str]

# Excel's.
_ROWS, _COLUMNS = 1 << 20, 1 << 14
# So many empty ones put a note off the screen.
_FAR_COLUMNS, _FAR_ROWS = 10, 100
_CELLS_OF_A_NOTE = 2
_PLAIN = Look()
_MOST_MERGING_STEPS = 2_000_000
LEAST_POINTS = 2
"""Nothing can be read in a row or a column that is thinner."""


class Style(NamedTuple):
    look: Look = _PLAIN
    code: str = "General"

    def number(self, value: float, *, from_1904: bool) -> list[Run]:
        shown = number_formats.of_number(value, self.code, from_1904=from_1904)
        return [(self.look, shown)] if shown or not value else [(Look(left_out=Cause.HIDDEN), f"{value:g}")]

    def text(self, runs: Iterable[tuple[Look | None, str]]) -> list[Run]:
        """A run with no look of its own has the cell's."""
        own = [(look or self.look, text) for look, text in runs if text]
        around = number_formats.around_text(self.code)
        if around is None:
            return [(Look(left_out=Cause.HIDDEN), text) for _, text in own]
        return [(self.look, around[0]), *own, (self.look, around[1])] if own and any(around) else own


class _Area(NamedTuple):
    rows: range
    columns: range


@dataclass
class Room:
    """What is left of a file's limits. One shared string or one repeated row can fill any number of cells."""

    cells: int = MAX_CELLS
    characters: int = MAX_CHARACTERS


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, room: Room) -> None:
        self._room = room
        self._rows: dict[int, dict[int, Sequence[Run]]] = defaultdict(dict)
        self._merges: list[_Area] = []
        self._hidden_rows, self._hidden_columns = bytearray(_ROWS), bytearray(_COLUMNS)
        self._omissions = Omissions()

    def put(self, row: int, column: int, runs: Sequence[Run], height: int = 1, width: int = 1) -> None:
        """With a `height` or a `width`, the cell is repeated."""
        count = height * width if "".join([text for _, text in runs]).strip() else 0
        self._room.cells -= count
        self._room.characters -= sum([weight(text) for _, text in runs]) * max(count, 1)
        if count and (self._room.cells < 0 or row + height > _ROWS or column + width > _COLUMNS):
            raise Refusal(TOO_MANY_ROWS)
        if self._room.characters < 0:
            raise Refusal(TOO_INTRICATE)
        for index in range(count):
            self._rows[row + index // width][column + index % width] = runs

    def merge(self, rows: range, columns: range) -> None:
        area = _Area(_within(rows, _ROWS), _within(columns, _COLUMNS))
        if all(area):
            self._merges.append(area)

    def hide_rows(self, rows: range) -> None:
        _set(self._hidden_rows, rows)

    def hide_columns(self, columns: range) -> None:
        _set(self._hidden_columns, columns)

    def grid(self) -> Grid:
        merges = dict(self._shown_merges())
        self._leave_out(Cause.HIDDEN, lambda row, column: self._hidden_rows[row] or self._hidden_columns[column])
        self._leave_out_far_notes(merges)
        lines = struck.without(line for line in self._lines(merges) if line.filled)
        return Grid(lines, left_out=self._omissions.told())

    def _shown_merges(self) -> Iterator[tuple[tuple[int, int], _Area]]:
        """A merge shows its first cell in any part of it that is not hidden, and nothing of the cells it covers."""
        indexes, steps = sorted(self._rows), 0
        for rows, columns in self._merges:
            first = self._rows.get(rows.start, {}).get(columns.start)
            for index in _among(indexes, rows):
                cells = self._rows[index]
                if (steps := steps + 1 + len(cells)) > _MOST_MERGING_STEPS:
                    raise Refusal(TOO_INTRICATE)
                self._rows[index] = {column: runs for column, runs in cells.items() if column not in columns}
            if first:
                top = max(self._hidden_rows.find(0, rows.start, rows.stop), rows.start)
                left = max(self._hidden_columns.find(0, columns.start, columns.stop), columns.start)
                self._rows[top][left] = first
                yield (top, left), _Area(rows, columns)

    def _leave_out(self, cause: Cause, is_left_out: Callable[[int, int], object]) -> None:
        """Told by the row, or by the column where the row has other cells."""
        kept = {}
        for index, cells in sorted(self._rows.items()):
            if own := {column: runs for column, runs in cells.items() if not is_left_out(index, column)}:
                kept[index] = own
            for column in sorted(cells.keys() - own.keys()):
                self._omissions.place = Msg("Column {number}", number=_letters(column)) if own else _place(index)
                self._omissions.note(cause, "".join(text for _, text in cells[column]))
        self._rows = kept

    def _leave_out_far_notes(self, merges: Mapping[tuple[int, int], _Area]) -> None:
        ends: dict[int, int] = {}
        counts: dict[int, int] = defaultdict(int)
        for index, cells in self._rows.items():
            for column in cells:
                # By its narrowest cell, as a title may be merged across the whole sheet.
                end = merges[index, column].columns.stop if (index, column) in merges else column + 1
                ends[column] = min(end, ends.get(column, end))
                counts[column] += 1
        groups = _groups(ends, self._hidden_columns, _FAR_COLUMNS)
        if len(groups) > 1:
            # The first block is the list, and further ones are its rest while they fit a list's width.
            blocks = [own for own in groups if sum(counts[one] for one in own) > _CELLS_OF_A_NOTE] or groups[:1]
            table = {one for own in blocks if own is blocks[0] or own[-1] < MAX_COLUMNS for one in own}
            self._leave_out(Cause.FAR, lambda _, column: column not in table)
        groups = _groups({index: index + 1 for index in self._rows}, self._hidden_rows, _FAR_ROWS)
        notes = [
            own for own in groups if len(own) <= _CELLS_OF_A_NOTE and all(len(self._rows[one]) == 1 for one in own)
        ]
        # Where all are as small, the first is the list.
        if far := {index for own in notes[len(notes) == len(groups) :] for index in own}:
            self._leave_out(Cause.FAR, lambda row, _: row in far)

    def _columns(self) -> list[int]:
        """The empty ones stay while there is room, so that a column keeps its number."""
        used = sorted({column for cells in self._rows.values() for column in cells})
        if len(used) > MAX_COLUMNS or len(self._rows) > MAX_LINES:
            raise Refusal(TOO_MANY_ROWS)
        shown = [column for column, is_hidden in enumerate(self._hidden_columns) if not is_hidden][:MAX_COLUMNS]
        return shown if set(used) <= set(shown) else used

    def _lines(self, merges: Mapping[tuple[int, int], _Area]) -> Iterator[Line]:
        columns, indexes = self._columns(), list(self._rows)
        shown: dict[int, dict[int, Cell]] = {index: {} for index in indexes}
        for index, cells in self._rows.items():
            self._omissions.place = _place(index)
            for column, runs in sorted(cells.items()):
                cell = Cell.of(self._written(runs), index + 1, column)
                if cell.text == STRUCK and len(cells) == 1 and not shown[index]:
                    cell = replace(cell, text=struck.line_mark("".join(text for _, text in runs)))
                shown[index][column] = cell
                if area := merges.get((index, column)):
                    for covered in _among(indexes, area.rows):
                        shown[covered] |= dict.fromkeys(_among(columns, area.columns), cell)
        for index, own in shown.items():
            yield Line(_place(index), tuple(own.get(one, BLANK) for one in _among(columns, range(max(own) + 1))))

    def _written(self, runs: Sequence[Run]) -> str:
        """A cell that is raised as a whole has nothing to stand above."""
        if len(runs) == 1 and runs[0][0] == _PLAIN:
            return runs[0][1]
        if len({look.level for look, _ in runs}) == 1:
            runs = [(look._replace(level=Level.LINE), text) for look, text in runs]
        return written(piece for look, text in runs for piece in look.pieces(text, self._omissions))


class Tab(NamedTuple):
    name: str
    is_hidden: bool
    fill: Callable[[Sheet], None]


def grids(tabs: Sequence[Tab]) -> list[Grid]:
    """Of the sheets that show anything. A sheet after the list that is past the limits is only named."""
    room, found = Room(), dict[str, Grid]()
    shown = [tab for tab in tabs if not tab.is_hidden]
    for tab in shown[:MAX_SHEETS]:
        try:
            tab.fill(sheet := Sheet(room))
            if (grid := sheet.grid()).lines or grid.left_out:
                found[tab.name] = grid
        except Refusal:
            if not any(one.lines for one in found.values()):
                raise
            found[tab.name] = Grid(())
    found |= {tab.name: Grid(()) for tab in shown[MAX_SHEETS : 2 * MAX_SHEETS]}
    hidden = [Msg("the hidden sheet «{name}»", name=shorten(tab.name, 40)) for tab in tabs if tab.is_hidden]
    return [
        replace(
            grid,
            sheet=name,
            other_sheets=tuple(other for other in found if other != name),
            left_out=(*grid.left_out, *hidden[:MAX_SHEETS]) if grid.lines else grid.left_out,
        )
        for name, grid in found.items()
    ]


def _place(row: int) -> Text:
    return Msg("Row {number}", number=row + 1)


def _letters(column: int) -> str:
    """
    >>> _letters(0), _letters(51)
    ('A', 'AZ')
    """
    return "" if column < 0 else _letters(column // 26 - 1) + chr(ord("A") + column % 26)


def _within(span: range, size: int) -> range:
    return range(min(max(span.start, 0), size), min(max(span.stop, 0), size))


def _set(flags: bytearray, span: range) -> None:
    span = _within(span, len(flags))
    flags[span.start : span.start + len(span)] = b"\1" * len(span)


def _among(ordered: Sequence[int], span: range) -> Sequence[int]:
    return ordered[bisect_left(ordered, span.start) : bisect_right(ordered, span.stop - 1)]


def _groups(ends: Mapping[int, int], hidden: bytearray, gap: int) -> list[list[int]]:
    """Rows or columns, divided where `gap` empty ones are shown between them."""
    groups: list[list[int]] = []
    for start in sorted(ends):
        if not groups or hidden.count(0, ends[groups[-1][-1]], start) >= gap:
            groups.append([])
        groups[-1].append(start)
    return groups
