"""Cutting a table into its blocks, and a block's lines into labels, names and data."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from bot.lists import people
from bot.lists.grid import BLANK, Line
from bot.lists.headings import Purpose
from bot.lists.model import Block, Column, Row, Shape
from calc.model.text import Text

_DITTO = re.compile(r"(?i)то ?же|те ?ж|те саме|[-–— ]*(?://|[»\"″〃])[-–— ]*")


def cut(columns: Sequence[Column], body: Sequence[Line], label: str, shape: Shape) -> Iterator[Block]:
    """With a `label`, the table stands under that variant's heading."""
    cuts = _cuts([column.purpose for column in columns])
    for low, high in pairwise([0, *cuts, len(columns)]):
        block = _block({place: columns[place] for place in range(low, high)}, body, label)
        block.shapes = {Shape.HEADED if label else shape, *([Shape.BESIDE] if cuts else [])}
        yield block


def _cuts(purposes: Sequence[Purpose]) -> list[int]:
    """Blocks stand side by side where the column of the variants' numbers or names comes again, after some data."""
    keys = [place for place, one in enumerate(purposes) if one not in (Purpose.DATA, Purpose.ASIDE)]
    twins = [place for place in keys if purposes[place] is purposes[keys[0]]]
    repeats = [high for low, high in pairwise(twins) if Purpose.DATA in purposes[low:high]]
    is_key_last = repeats and Purpose.DATA not in purposes[repeats[-1] :]
    return [place + 1 for place in (keys[0], *repeats[:-1])] if is_key_last else repeats


def _block(columns: Mapping[int, Column], body: Sequence[Line], label: str) -> Block:
    def having(purpose: Purpose) -> list[int]:
        own = (place for place, one in columns.items() if one.purpose is purpose)
        return [place for place in own if any(place in line.filled for line in body)]

    # Under a variant's heading, «№» numbers its tasks.
    keys = having(Purpose.VARIANT) + ([] if label else having(Purpose.COUNTER))
    data, persons = having(Purpose.DATA), having(Purpose.PERSON)
    rows, above = [], Line("", ())
    for written in body:
        line = _with_dittos(written, above, data)
        key, cells = line.at(keys[0]) if keys else BLANK, tuple(map(line.at, data))
        name = people.without_group(" ".join(line.at(place).text for place in persons))
        if key or name or any(cells):
            is_merged = any(line.at(place) and line.at(place) == above.at(place) for place in keys[:1] or persons)
            rows.append(Row(line.place, cells, key.text or label, name, follows=is_merged or bool(label and not key)))
        above = line
    asides = having(Purpose.ASIDE) + having(Purpose.VARIANT)[1:]
    empty = (place for place, one in columns.items() if one.purpose is Purpose.DATA and one.heading)
    asides += (place for place in empty if not any(line.at(place) for line in body))
    labelled_by = columns[keys[0]].heading if keys else ""
    left_out: list[Text] = [columns[place].named for place in asides]
    return Block(tuple(columns[place] for place in data), rows, left_out=left_out, labelled_by=labelled_by)


def _with_dittos(line: Line, above: Line, data: Sequence[int]) -> Line:
    dittos = {place for place in data if _DITTO.fullmatch(line.at(place).text) and above.at(place)}
    if not dittos:
        return line
    cells = (above.at(place) if place in dittos else cell for place, cell in enumerate(line.cells))
    return replace(line, cells=tuple(cells))
