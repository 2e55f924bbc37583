"""Workbooks: XLSX, XLS and ODS."""

import json
import re
import subprocess
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import TypeAlias
from xml.etree.ElementTree import Element

from bot.lists.formats.archives import Parts, nearest, pack, parse, whole
from bot.lists.grid import BLANK, Grid, Line, row, within_limits
from bot.lists.limits import MAX_COLUMNS, MAX_LINES, MAX_SHEETS, TOO_MANY_ROWS, WRONG_FORMAT
from calc import Refusal
from calc.model.text import Msg

Merge: TypeAlias = tuple[tuple[int, int], tuple[int, int]]
"""The row and the column of its first cell and of its last, from 0."""

_READER = Path(__file__).with_name("sheet_reader.py")
_READER_SECONDS = 30
_OUT_OF_MEMORY = re.compile(rb"memory allocation|MemoryError|capacity overflow|(?i:limit|too many|exceed)")
_RAISED_DIGIT = re.compile(rb'(vertAlign val="su[a-z]+" ?/>(?:<[^<>]{1,80}>){1,12}?<t)[^<>]{0,40}>(?=0[^,.0-9])')
_STYLED_NUMBER = re.compile(
    rb'(<c r="\w{2,10}" s="([0-9]{1,5})")(?: t="n")?><v>([0-9]{1,9}(?:\.[0-9]{1,20})?(?:E-[0-9])?)</v>'
)
_ODS_PERCENTAGE = re.compile(rb'office:value-type="percentage" office:value="[^"]{0,30}"')
_OLD_WORD = "WordDocument".encode("utf-16-le")


def of_xlsx(parts: Parts) -> list[Grid]:
    styles = next((parse(part) for name, part in parts.items() if name.lower() == "xl/styles.xml"), Element("none"))
    percentages = _percentage_styles(styles)
    return _grids(pack({name: _as_shown(content, percentages) for name, content in parts.items()}), {})


def _percentage_styles(styles: Element) -> set[int]:
    own = {one.get("numFmtId") for one in styles.findall("numFmts/numFmt") if one.get("formatCode", "").endswith("0%")}
    formats = {"9", "10", *own}
    return {index for index, one in enumerate(styles.findall("cellXfs/xf")) if one.get("numFmtId") in formats}


def _as_shown(xml: bytes, percentages: set[int]) -> bytes:
    """calamine gives 150% as 1.5, an error such as #REF! as an empty cell, and Ø40 with a raised 0 as Ø400."""

    def number(found: re.Match[bytes]) -> bytes:
        if int(found[2]) not in percentages:
            return found[0]
        return b'%s t="str"><v>%.10g%%</v>' % (found[1], float(found[3]) * 100)

    xml = _STYLED_NUMBER.sub(number, xml) if percentages else xml
    return _RAISED_DIGIT.sub(rb'\1 xml:space="preserve"> ', xml.replace(b' t="e"', b' t="str"'))


def of_xls(content: bytes) -> list[Grid]:
    if _OLD_WORD in content and "Workbook".encode("utf-16-le") not in content:
        raise Refusal(Msg("This is Word's old format, DOC. Save the list as DOCX and send it again."))
    return _grids(content, {})


def of_ods(parts: Parts) -> list[Grid]:
    """calamine does not tell which of its cells are merged."""
    tables = nearest(parse(parts["content.xml"]), "table")
    as_shown = _ODS_PERCENTAGE.sub(b'office:value-type="string"', parts["content.xml"])
    return _grids(
        pack({**parts, "content.xml": as_shown}), {table.get("name", ""): list(_spans(table)) for table in tables}
    )


def _spans(table: Element) -> Iterator[Merge]:
    top = 0
    for line in nearest(table, "table-row"):
        left = 0
        for cell in line:
            height, width = (whole(cell.get(f"number-{way}-spanned"), 1) for way in ("rows", "columns"))
            if height > 1 or width > 1:
                yield (top, left), (top + height - 1, left + width - 1)
            left += whole(cell.get("number-columns-repeated"), 1)
        top += whole(line.get("number-rows-repeated"), 1)


def _grids(content: bytes, merges: Mapping[str, Sequence[Merge]]) -> list[Grid]:
    command = [sys.executable, "-P", str(_READER), *map(str, (int(not merges), MAX_SHEETS, MAX_LINES, MAX_COLUMNS))]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_READER_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise Refusal(WRONG_FORMAT) from None
    failure = TOO_MANY_ROWS if not done.returncode or _OUT_OF_MEMORY.search(done.stderr) else WRONG_FORMAT
    printed = [json.loads(line) for line in done.stdout.split(b"\n")[:-1]]
    if not printed:
        raise Refusal(failure)
    filled: dict[str, tuple[Line, ...]] = {}
    for name, sheet in zip_longest(printed[0], printed[1:]):
        if sheet is None and not filled:
            raise Refusal(failure)
        if sheet is None:
            filled[name] = ()  # A sheet after the list that cannot be read is only named.
        elif lines := within_limits(_merged(sheet["rows"], merges.get(name, sheet["merged"]))):
            filled[name] = lines
    return [Grid(lines, name, tuple(other for other in filled if other != name)) for name, lines in filled.items()]


def _merged(rows: Sequence[tuple[int, list[str]]], merges: Iterable[Merge]) -> Iterator[Line]:
    lines = {index: row(index + 1, texts) for index, texts in rows}
    cells = {index: list(line.cells) for index, line in lines.items()}
    indexes, room = list(lines), MAX_LINES * MAX_COLUMNS
    for (top, left), (bottom, right) in merges:
        first = lines[top].at(left) if top in lines else BLANK
        columns = range(left, min(right + 1, MAX_COLUMNS))
        for index in indexes[bisect_left(indexes, top) : bisect_right(indexes, bottom)] if first and columns else ():
            cells[index] += [BLANK] * (columns.stop - len(cells[index]))
            cells[index][left : columns.stop] = [first] * len(columns)
            if (room := room - len(columns)) < 0:  # Only overlapping merges can cover more than the sheet.
                raise Refusal(WRONG_FORMAT)
    return (replace(line, cells=tuple(cells[index])) for index, line in lines.items())
