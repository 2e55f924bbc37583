"""An XLSX workbook that is written a row at a time, and in which text stays text."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any, Literal, NamedTuple, TypeAlias

from xlsxwriter import Workbook


class Toned(NamedTuple):
    """A value that stands out from the others, or back from them."""

    value: str | int
    tone: Literal["alarming", "faint", "strong"]

    def __str__(self) -> str:
        return str(self.value)


Cell: TypeAlias = str | int | float | Toned | None

_WIDEST, _WIDEST_HEADING, _MOST_ROWS = 48, 18, 1_048_576
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NOT_IN_NAME, _LONGEST_NAME = re.compile(r"[\[\]:*?/\\]"), 31
_TEXT = {"num_format": "@"}
_STYLES: dict[str, dict[str, object]] = {
    "plain": {},
    "heading": {"bold": True, "text_wrap": True, "valign": "top"},
    "prose": {"text_wrap": True, "valign": "top"},
    "alarming": {"font_color": "#9C0006", "bg_color": "#FFC7CE"},
    "faint": {"font_color": "#767676", "italic": True},
    "strong": {"bold": True},
}


class Book:
    def __init__(self, scratch: str) -> None:
        """The rows wait in files of the folder `scratch`."""
        self._buffer = io.BytesIO()
        self._book = Workbook(self._buffer, {"constant_memory": True, "tmpdir": scratch})
        self._styles = {
            (name, is_text): self._book.add_format(style | _TEXT if is_text else style)
            for name, style in _STYLES.items()
            for is_text in (True, False)
        }
        self._sheets: list[Sheet] = []

    def sheet(self, name: str, rows: Iterable[Sequence[Cell]] = (), *, is_prose: bool = False) -> "Sheet":
        """The name may be any text. The lines of prose wrap."""
        self._sheets.append(sheet := Sheet(self._book, name, self._styles, "prose" if is_prose else "plain"))
        for row in rows:
            sheet.add(row)
        return sheet

    def finish(self) -> bytes:
        for sheet in self._sheets:
            sheet.finish()
        self._book.close()
        return self._buffer.getvalue()


class Sheet:
    """Its first row is the header. Past the rows that Excel allows, it goes on in a sheet with the next number."""

    def __init__(self, book: Workbook, name: str, styles: Mapping[tuple[str, bool], Any], style: str) -> None:
        self._book, self._name, self._styles, self._style = book, name, styles, style
        self._pages, self._rows = [_add_page(book, name)], 0
        self._header: Sequence[Cell] = ()
        self._widths: list[int] = []

    def add(self, row: Sequence[Cell]) -> None:
        if not self._header:
            self._header, self._widths = row, [max(min(len(str(one or "")), _WIDEST_HEADING), 6) for one in row]
            self._write(row, "heading")
            return
        if self._rows == _MOST_ROWS:
            self._pages.append(_add_page(self._book, self._name))
            self._rows = 0
            self._write(self._header, "heading")
        self._widths = [max(width, len(str(one or ""))) for width, one in zip(self._widths, row, strict=True)]
        self._write(row, self._style)

    def finish(self) -> None:
        for page in self._pages:
            page.freeze_panes(1, 1)
            for column, width in enumerate(self._widths):
                page.set_column(column, column, min(width, _WIDEST) + 3)

    def _write(self, row: Sequence[Cell], usual: str) -> None:
        page = self._pages[-1]
        for column, cell in enumerate(row):
            value, style = cell if isinstance(cell, Toned) else (cell, usual)
            if isinstance(value, str) and value:
                # XlsxWriter would take a text between <r> and </r> for markup.
                text = _NOT_IN_XML.sub(" ", value) + " " * value.endswith("</r>")
                page.write_string(self._rows, column, text, self._styles[style, True])
            elif isinstance(value, int | float):
                page.write_number(self._rows, column, value, self._styles[style, False])
        self._rows += 1


def _add_page(book: Workbook, title: str) -> Any:
    """Under the nearest name that Excel allows. It counts in UTF-16 units, and tells no capital from a small letter."""
    units = " ".join(_NOT_IN_NAME.sub(" ", _NOT_IN_XML.sub(" ", title)).split()).encode("utf-16-le", "ignore")
    taken = {"", "history", *(one.name.casefold() for one in book.worksheets())}
    suffixes = (f" ({number})" if number > 1 else "" for number in count(1))
    names = (
        units[: 2 * (_LONGEST_NAME - len(one))].decode("utf-16-le", "ignore").strip("' ") + one for one in suffixes
    )
    return book.add_worksheet(next(one for one in names if one.casefold() not in taken))
