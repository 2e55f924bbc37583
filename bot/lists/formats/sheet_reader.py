"""A program that reads a workbook from its input, and prints the sheets' names and then a line of JSON for each.

calamine allocates a sheet's whole used range, and aborts the process when it cannot. So it runs here, apart from the
bot and with its memory capped. The arguments are whether to load merges, and the most sheets, rows and columns to read.
"""

import contextlib
import datetime
import io
import json
import sys
from decimal import Decimal

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MEMORY = 300 << 20
_LONGEST_CELL = 5000
# One shared string can fill every cell of a small file.
_MOST_CHARACTERS = 4_000_000


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{Decimal(f'{value:.12g}'):f}"
    if isinstance(value, datetime.date):
        return f"{value.day:02}.{value.month:02}.{value.year:04}"
    return str(value)[:_LONGEST_CELL]


def _content(sheet: CalamineSheet, has_merges: bool, most_rows: int, most_columns: int) -> dict[str, object] | None:
    """None for a sheet past the limits."""
    if sheet.start is None or sheet.end is None:
        return {"rows": [], "merged": []}
    if sheet.end[1] >= most_columns:
        return None
    # iter_rows begins at the sheet's first row, but at its first used column.
    margin, rows, characters = [""] * sheet.start[1], [], 0
    for index, values in enumerate(sheet.iter_rows()):
        if values.count("") < len(values):
            rows.append((index, margin + [_text(one) for one in values]))
            characters += sum(map(len, rows[-1][1]))
        if len(rows) > most_rows or characters > _MOST_CHARACTERS:
            return None
    return {"rows": rows, "merged": sheet.merged_cell_ranges if has_merges else []}


def _main(has_merges: int, most_sheets: int, most_rows: int, most_columns: int) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # Not every system has such limits.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [
        one.name
        for one in book.sheets_metadata
        if one.visible == SheetVisibleEnum.Visible and one.typ == SheetTypeEnum.WorkSheet
    ]
    print(json.dumps(names), flush=True)
    for name in names[:most_sheets]:
        sheet = book.get_sheet_by_name(name, load_merged_cells=bool(has_merges))
        print(json.dumps(_content(sheet, bool(has_merges), most_rows, most_columns)), flush=True)


if __name__ == "__main__":
    _main(*map(int, sys.argv[1:]))
