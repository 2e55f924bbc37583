"""An XLSX workbook that is written a row at a time, and in which text stays text."""

import io
import re
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from xlsxwriter import Workbook

Cell: TypeAlias = str | int | float | None

_WIDEST, _WIDEST_HEADING, _MOST_ROWS = 48, 18, 1_048_576
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Book:
    def __init__(self, scratch: str) -> None:
        """The rows wait in files of the folder `scratch`."""
        self._buffer = io.BytesIO()
        self._book = Workbook(self._buffer, {"constant_memory": True, "tmpdir": scratch})
        self._text = self._book.add_format({"num_format": "@"})
        self._heading = self._book.add_format({"num_format": "@", "bold": True, "text_wrap": True, "valign": "top"})
        self._sheets: list[Sheet] = []

    def sheet(self, name: str, rows: Iterable[Sequence[Cell]] = ()) -> "Sheet":
        self._sheets.append(sheet := Sheet(self._book, name, self._heading, self._text))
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

    def __init__(self, book: Workbook, name: str, heading: Any, text: Any) -> None:
        self._book, self._name, self._heading, self._text = book, name, heading, text
        self._pages, self._rows = [book.add_worksheet(name)], 0
        self._header: Sequence[Cell] = ()
        self._widths: list[int] = []

    def add(self, row: Sequence[Cell]) -> None:
        if not self._header:
            self._header, self._widths = row, [max(min(len(str(one or "")), _WIDEST_HEADING), 6) for one in row]
            self._write(row, self._heading)
            return
        if self._rows == _MOST_ROWS:
            self._pages.append(self._book.add_worksheet(f"{self._name} {len(self._pages) + 1}"))
            self._rows = 0
            self._write(self._header, self._heading)
        self._widths = [max(width, len(str(one or ""))) for width, one in zip(self._widths, row, strict=True)]
        self._write(row, self._text)

    def finish(self) -> None:
        for page in self._pages:
            page.freeze_panes(1, 0)
            for column, width in enumerate(self._widths):
                page.set_column(column, column, min(width, _WIDEST) + 3)

    def _write(self, row: Sequence[Cell], style: Any) -> None:
        page = self._pages[-1]
        for column, value in enumerate(row):
            if isinstance(value, str) and value:
                # XlsxWriter would take a text between <r> and </r> for markup.
                text = _NOT_IN_XML.sub(" ", value) + " " * value.endswith("</r>")
                page.write_string(self._rows, column, text, style)
            elif isinstance(value, int | float):
                page.write_number(self._rows, column, value)
        self._rows += 1
