"""A printed table's ways to save room, written out: legends, «p, Па·10⁶», a link's name over its columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from bot.lists import headings, letters, relations
from bot.lists.grid import Cell
from bot.lists.model import Block, Column, Filled
from calc.model.units import NEWTON, PA, PA_S
from calc.reading.notation.spelling import normalise
from calc.reading.units import unit_at
from calc.reading.vocabulary import NOTHING
from calc.reading.wordforms import fold_word
from calc.tasks.design import bearing
from calc.tasks.joints import thread

_CODE = re.compile(r"(?<![\w,.])([0-9]|[А-ЯA-Zа-я]) ?[-–—] ?([^\W\d][^;,.]{2,40})")
# A CSV has 106 for 10⁶.
_POWER = re.compile(
    r" ?(?:[·*×∙⋅] ?|\b[xх] ?|\b)10(?: ?\^| ?(?=[⁻⁰-⁹¹²³])|(?<=[·*×∙⋅]10))([-−⁻]?[1-9⁴-⁹¹²³])(?![0-9⁰-⁹]) ?[·*]?"
)


def legends(notes: Sequence[str]) -> dict[str, dict[str, str]]:
    """By the note's text.

    >>> list(legends(["Вид соединения: 1 – свободное; 2 – плотное"]).values())
    [{'1': 'свободное', '2': 'плотное'}]
    """
    found = {note: dict(_CODE.findall(note)) for note in notes}
    return {note: codes for note, codes in found.items() if len(codes) > 1}


def written_out(block: Block, known: Mapping[str, Mapping[str, str]]) -> Block:
    found = [
        _with_power(*own) or _with_reciprocal(*own) or _decoded(*own, known)
        for place, column in enumerate(block.columns)
        for own in relations.apart(column, [row.cells[place] for row in block.rows])
    ]
    said = NOTHING.union(*(headings.concepts(column.heading) for column in block.columns))
    is_bearing = bearing.KIND in block.kinds or "bearing" in said
    found = list(_whole_links(list(relations.worked_out(found, is_bearing=is_bearing))))
    found = list(letters.with_grades(found, is_thread=thread.KIND in block.kinds or "thread" in said))
    rows = [replace(row, cells=tuple(cells[index] for _, cells in found)) for index, row in enumerate(block.rows)]
    return replace(block, columns=tuple(column for column, _ in found), rows=rows)


def _with_power(column: Column, cells: list[Cell]) -> Filled | None:
    """Books put the power of ten beside the unit or beside the name, with either sign, so its unit settles that."""
    found = _POWER.search(column.heading)
    if not found:
        return None
    before = column.heading[: found.start()]
    name, unit = headings.split_unit(f"{before} {column.heading[found.end() :]}".replace(" ,", ",").strip())
    if not unit:
        return None
    power = int(normalise(found[1]).replace(" ", "")) * (1 if re.search("[,(]", before) else -1)
    measure = unit_at(normalise(unit), 0)
    power = {PA: abs(power), NEWTON: abs(power), PA_S: -abs(power)}.get(measure[0], power) if measure else power
    return replace(column, heading=name), _followed(cells, f"·10^{power} {unit}")


def _with_reciprocal(column: Column, cells: list[Cell]) -> Filled | None:
    """Before its value, the 1 of «n, мин⁻¹» would be taken for it."""
    name, unit = headings.split_unit(column.heading)
    return (replace(column, heading=name), _followed(cells, f" {unit}")) if "1" in normalise(unit) else None


def _followed(cells: Sequence[Cell], tail: str) -> list[Cell]:
    return [replace(cell, text=cell.text + tail) if cell.text[-1:].isdigit() else cell for cell in cells]


def _decoded(column: Column, cells: list[Cell], known: Mapping[str, Mapping[str, str]]) -> Filled:
    codes = next((own for note, own in known.items() if _explains(note, own, column, cells)), {})
    return column, [replace(cell, text=codes[cell.text]) if cell.text in codes else cell for cell in cells]


def _whole_links(found: Sequence[Filled]) -> Iterator[Filled]:
    """Under «А1», a size and its field or deviations are one link. Apart, the reader would take the А1 for a field."""
    for top, run in groupby(found, key=lambda pair: pair[0].top):
        columns = list(run)
        if len(columns) < 2 or not headings.is_link(top):
            yield from columns
            continue
        rows = zip(*(cells for _, cells in columns), strict=True)
        yield Column(top), [replace(row[0], text=" ".join(cell.text for cell in row if cell)) for row in rows]


def _explains(note: str, codes: Mapping[str, str], column: Column, cells: Sequence[Cell]) -> bool:
    """The note names the column or has its star, and its codes are most of what the column holds."""

    def stems(text: str) -> set[str]:
        return {fold_word(word)[:5] for word in re.findall(r"[^\W\d]{3,}", headings.split_unit(text)[0])}

    is_about_it = stems(note) & stems(column.heading) or ("*" in note and "*" in column.heading)
    return bool(is_about_it) and sum(cell.text in codes for cell in cells) * 2 > len(cells)
