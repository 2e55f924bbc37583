"""A printed table's ways to save room, written out: legends, «D/D1», «p, Па·10⁶», a link's name over its columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from bot.lists import headings
from bot.lists.grid import Cell
from bot.lists.model import Block, Column
from calc.reading.wordforms import fold_word

_CODE = re.compile(r"(?<![\w,.])([0-9]|[А-ЯA-Zа-я]) ?[-–—] ?([^\W\d][^;,.]{2,40})")
_PAIR = re.compile(r"(\w{1,4}) ?/ ?(\w{1,4})(,.*)?")
_TWO_NUMBERS = re.compile(r"([0-9.,]+) ?/ ?([0-9.,]+|[-–—])")
_POWER = re.compile(r"(.+), ?(?:([^\W\d]{1,5}) ?[·*×] ?(10\^-?[0-9])|(10\^-?[0-9]) ?([^\W\d]{1,5}))")


def legends(notes: Sequence[str]) -> dict[str, dict[str, str]]:
    """By the note's text.

    >>> list(legends(["Вид соединения: 1 – свободное; 2 – плотное"]).values())
    [{'1': 'свободное', '2': 'плотное'}]
    """
    found = {note: dict(_CODE.findall(note)) for note in notes}
    return {note: codes for note, codes in found.items() if len(codes) > 1}


def written_out(block: Block, known: Mapping[str, Mapping[str, str]]) -> Block:
    found = [
        own
        for place, column in enumerate(block.columns)
        for own in _columns(column, [row.cells[place] for row in block.rows], known)
    ]
    found = list(_whole_links(found))
    rows = [replace(row, cells=tuple(cells[index] for _, cells in found)) for index, row in enumerate(block.rows)]
    return replace(block, columns=tuple(column for column, _ in found), rows=rows)


def _columns(
    column: Column, cells: list[Cell], known: Mapping[str, Mapping[str, str]]
) -> Iterator[tuple[Column, list[Cell]]]:
    pair, power = _PAIR.fullmatch(column.heading), _POWER.fullmatch(column.heading)
    if pair and any(_TWO_NUMBERS.fullmatch(cell.text) for cell in cells):
        for side in (0, 1):
            yield replace(column, heading=pair[side + 1] + (pair[3] or "")), [_half(cell, side) for cell in cells]
    elif power:
        tail = f"·{power[3] or power[4]} {power[2] or power[5]}"
        yield (
            replace(column, heading=power[1]),
            [replace(cell, text=cell.text + tail) if cell else cell for cell in cells],
        )
    else:
        codes = next((own for note, own in known.items() if _explains(note, own, column, cells)), {})
        yield column, [replace(cell, text=codes[cell.text]) if cell.text in codes else cell for cell in cells]


def _whole_links(found: Sequence[tuple[Column, list[Cell]]]) -> Iterator[tuple[Column, list[Cell]]]:
    """Under «А1», a size and its field or deviations are one link. Apart, the reader would take the А1 for a field."""
    for top, run in groupby(found, key=lambda pair: pair[0].top):
        columns = list(run)
        if len(columns) < 2 or not headings.is_link(top):
            yield from columns
            continue
        rows = zip(*(cells for _, cells in columns), strict=True)
        yield Column(top), [replace(row[0], text=" ".join(cell.text for cell in row if cell)) for row in rows]


def _half(cell: Cell, side: int) -> Cell:
    both = _TWO_NUMBERS.fullmatch(cell.text)
    texts = both.groups() if both else (cell.text, "-" * bool(cell))
    return Cell(texts[side], (*cell.origin, side))


def _explains(note: str, codes: Mapping[str, str], column: Column, cells: Sequence[Cell]) -> bool:
    """The note names the column or has its star, and its codes are most of what the column holds."""

    def stems(text: str) -> set[str]:
        return {fold_word(word)[:5] for word in re.findall(r"[^\W\d]{3,}", headings.split_unit(text)[0])}

    is_about_it = stems(note) & stems(column.heading) or ("*" in note and "*" in column.heading)
    return bool(is_about_it) and sum(cell.text in codes for cell in cells) * 2 > len(cells)
