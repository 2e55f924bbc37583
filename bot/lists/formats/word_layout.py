"""Word's tables that only arrange a page: frames, and tables that hold other tables."""

import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias
from xml.etree.ElementTree import Element

from bot.lists.formats.archives import is_on, nearest, points, setting
from bot.lists.formats.omissions import Cause
from bot.lists.formats.sheets import LEAST_POINTS
from bot.lists.formats.word_styles import InTable, in_table
from bot.lists.formats.word_text import plain_text


class Row(NamedTuple):
    number: int
    source: Element
    cells: list[tuple[Element, InTable]]
    left_out: Cause | None


class Frame(NamedTuple):
    """A cell whose content is read like the page's own."""

    cell: Element
    table: InTable


Part: TypeAlias = list[Row] | Frame | str
"""Rows of data, a frame, or a variant's heading."""


def rows(table: Element) -> Iterator[Row]:
    sources, properties = list(nearest(table, "tr")), next(iter(table.findall("tblPr")), Element(""))
    for index, source in enumerate(sources):
        cells = [one for one in nearest(source, "tc") if setting(one, "tcPr/cellDel") is None]
        placed = [
            (one, in_table(properties, index, len(sources), column, len(cells))) for column, one in enumerate(cells)
        ]
        yield Row(index + 1, source, placed, _left_out(source))


def _left_out(row: Element) -> Cause | None:
    if setting(row, "trPr/del") is not None:
        return Cause.DELETED
    height = points(setting(row, "trPr/trHeight"), 1 / 20) if setting(row, "trPr/trHeight", "hRule") == "exact" else 0
    return Cause.HIDDEN if is_on(setting(row, "trPr/hidden")) or 0 < (height or 0) < LEAST_POINTS else None


def parts(table: Element) -> Iterator[Part]:
    own = list(rows(table))
    is_layout = sum(len(row.cells) for row in own) == 1 or any(map(_holds_a_table, own))
    data: list[Row] = []
    for row in own:
        if not is_layout or row.left_out or (len(row.cells) > 1 and not _holds_a_table(row)):
            data.append(row)
            continue
        is_headed = data and not data[-1].left_out and len(data[-1].cells) == len(row.cells)
        # «Вариант 1 | Вариант 2», with a table under each.
        heads = data.pop().cells if is_headed and all(_has_table(cell) for cell, _ in row.cells) else []
        if data:
            yield data
        data = []
        for column, (cell, style) in enumerate(row.cells):
            yield from (Frame(*head) for head in heads[column : column + 1])
            number = re.fullmatch(r"([0-9]{1,4})\.?", plain_text(cell).strip())
            yield f"Вариант {number[1]}" if number and not column and len(row.cells) > 1 else Frame(cell, style)
    if data:
        yield data


def _holds_a_table(row: Row) -> bool:
    return not row.left_out and any(_has_table(cell) for cell, _ in row.cells)


def _has_table(cell: Element) -> bool:
    """A smaller one only sets a fraction, or a size with its deviations."""
    for table in cell.iter("tbl"):
        filled = [sum(bool(plain_text(one).strip()) for one in nearest(row, "tc")) for row in nearest(table, "tr")]
        if sum(filled) > 3 or len(filled) > 2:
            return True
    return False
