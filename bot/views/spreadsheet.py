"""An XLSX workbook in which text stays text."""

import io
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

_WIDEST = 48


def build_workbook(sheets: Sequence[tuple[str, Sequence[Sequence[str | int | float | None]]]]) -> bytes:
    """Each sheet is its name and its rows, the header first."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = None
    for name, rows in sheets:
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        widths: dict[int, int] = {}
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(number, column)
                if isinstance(value, str):
                    cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value).replace("\ufffe", " ").replace("\uffff", " ")
                    # openpyxl would take «=1+1» for a formula and «#N/A» for an error.
                    cell.data_type, cell.number_format = "s", "@"
                else:
                    cell.value = value
                if number == 1:
                    cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
                length = len(str(value or ""))
                widths[column] = max(widths.get(column, 6), min(length, 18) if number == 1 else length)
        for column, width in widths.items():
            sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST) + 3
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
