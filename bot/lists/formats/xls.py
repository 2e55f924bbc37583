"""Excel's old XLS, through xlrd."""

import io
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise

import xlrd
import xlrd.biffh
import xlrd.compdoc
import xlrd.sheet

from bot.lists.formats import looks, sheets
from bot.lists.formats.looks import Look
from bot.lists.formats.sheets import LEAST_POINTS, Run, Sheet, Style, Tab
from bot.lists.formats.typeset import Level
from bot.lists.grid import NO_VALUE, Grid
from bot.lists.limits import MAX_TAGS, TOO_INTRICATE, WRONG_FORMAT
from calc import Refusal
from calc.model.text import Msg

_OLD_WORD = "WordDocument".encode("utf-16-le")
_DAMAGED = (
    xlrd.biffh.XLRDError,
    xlrd.compdoc.CompDocError,
    struct.error,
    AssertionError,
    LookupError,
    ValueError,
    ArithmeticError,
    RecursionError,
)
_LEVELS = {1: Level.RAISED, 2: Level.LOWERED}
_POINTS_OF_HEIGHT, _POINTS_OF_WIDTH = 1 / 20, 5.25 / 256
# Records, by their codes in [MS-XLS].
_FORMULA, _END, _SHEET, _STRINGS, _ENGINE = 0x06, 0x0A, 0x85, 0xFC, 0x1C1
_CELLS = frozenset({_FORMULA, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E})
_RUNS_OF_CELLS = frozenset({0xBD, 0xBE})


def grids(content: bytes) -> list[Grid]:
    if _OLD_WORD in content and "Workbook".encode("utf-16-le") not in content:
        raise Refusal(Msg("This is Word's old format, DOC. Save it as DOCX or PDF, and send it again."))
    with _unless_damaged():
        stream = _workbook_stream(content)
    if not stream:
        raise Refusal(WRONG_FORMAT)
    _refuse_oversized(stream)
    with _unless_damaged():
        book = xlrd.open_workbook(
            file_contents=stream, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    reader = _Book(book, is_calculated=_is_calculated(stream))
    hidden = {index for index, state in enumerate(_sheet_states(stream)) if state}
    names = enumerate(book.sheet_names())
    return sheets.grids([Tab(name, index in hidden, partial(reader.fill, index)) for index, name in names])


@contextmanager
def _unless_damaged() -> Iterator[None]:
    """Around xlrd's own parsing only. It checks little, so a damaged record fails wherever it is first used."""
    try:
        yield
    except _DAMAGED:
        raise Refusal(WRONG_FORMAT) from None


def _workbook_stream(content: bytes) -> bytes | None:
    """xlrd does not check a short stream's sectors, and would follow a ring of them without end."""
    container = xlrd.compdoc.CompDoc(content, logfile=io.StringIO())
    entry = next((one for one in container.dirlist if one.name.lower() in ("workbook", "book")), None)
    if entry is None:
        return None
    if entry.tot_size < container.min_size_std_stream:  # type: ignore[attr-defined]
        sector = entry.first_SID
        for _ in container.SSAT:
            sector = container.SSAT[sector] if sector >= 0 else sector
        if sector >= 0 or not container.SSCS:
            return None
    return container.get_named_stream(entry.name)


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    start = 0
    while start + 4 <= len(stream):
        code, size = struct.unpack_from("<HH", stream, start)
        yield code, stream[start + 4 : (start := start + 4 + size)]


def _refuse_oversized(stream: bytes) -> None:
    """xlrd fills each row up to its last cell, so a small file can take any memory."""
    size, widths = 0, dict[bytes, int]()
    for code, record in _records(stream):
        size += 1 + (int.from_bytes(record[4:8], "little") if code == _STRINGS else 0)
        if code in _CELLS or code in _RUNS_OF_CELLS:
            row, width = record[:2], int.from_bytes(record[2:4] if code in _CELLS else record[-2:], "little")
            size += max(width - widths.get(row, 0), 0)
            widths[row] = max(width, widths.get(row, 0))
        elif code == _END:
            widths.clear()
        if size > MAX_TAGS:
            raise Refusal(TOO_INTRICATE)


def _sheet_states(stream: bytes) -> list[int]:
    """0 for a worksheet that is shown. xlrd tells that only of a sheet that it has loaded."""
    return [record[4] for code, record in _records(stream) if code == _SHEET and record[5:6] == b"\0"]


def _is_calculated(stream: bytes) -> bool:
    """A program that cannot calculate names no engine, and stores an empty text for every formula."""
    if any(code == _ENGINE for code, _ in _records(stream)):
        return True
    results = {record[6:7] + record[12:14] for code, record in _records(stream) if code == _FORMULA}
    return results != {b"\3\xff\xff"}


class _Book:
    def __init__(self, book: xlrd.Book, *, is_calculated: bool) -> None:
        self._book, self._is_calculated = book, is_calculated
        self._fonts = {
            index: Look(
                _LEVELS.get(font.escapement, Level.LINE), looks.cause(is_struck=bool(font.struck_out)), font=font.name
            )
            for index, font in enumerate(book.font_list)
        }
        codes = {key: one.format_str for key, one in book.format_map.items()}
        self._styles = {
            index: Style(self._fonts.get(one.font_index, Look()), codes.get(one.format_key) or "General")
            for index, one in enumerate(book.xf_list)
        }

    def fill(self, index: int, sheet: Sheet) -> None:
        with _unless_damaged():
            source = self._book.sheet_by_index(index)
        self._book.unload_sheet(index)
        for row, height in source.rowinfo_map.items():
            if height.hidden or (height.height or 0) * _POINTS_OF_HEIGHT < LEAST_POINTS:
                sheet.hide_rows(range(row, row + 1))
        for column, width in source.colinfo_map.items():
            if width.hidden or width.width * _POINTS_OF_WIDTH < LEAST_POINTS:
                sheet.hide_columns(range(column, column + 1))
        for top, bottom, left, right in source.merged_cells:
            sheet.merge(range(top, bottom), range(left, right))
        for row in range(source.nrows):
            for column, kind in enumerate(source.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    sheet.put(row, column, self._runs(source, row, column))

    def _runs(self, source: xlrd.sheet.Sheet, row: int, column: int) -> list[Run]:
        cell = source.cell(row, column)
        style, value = self._styles.get(cell.xf_index or 0, Style()), cell.value
        if value == "":
            return [] if self._is_calculated else [(style.look, NO_VALUE)]
        if isinstance(value, str):
            starts = [(0, -1), *source.rich_text_runlist_map.get((row, column), ()), (len(value), -1)]
            return style.text((self._fonts.get(font), value[start:end]) for (start, font), (end, _) in pairwise(starts))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return [(style.look, xlrd.error_text_from_code.get(int(value), "#N/A"))]
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return [(style.look, str(bool(value)).upper())]
        is_shown = value or source.show_zero_values  # type: ignore[attr-defined]
        return style.number(value, from_1904=bool(self._book.datemode)) if is_shown else []
