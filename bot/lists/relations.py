"""Columns that relate quantities: «D/D1» over «55/35», «D×l» over «55×75», «D2/D» over a ratio, «l» over «1,2d»."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from bot.lists import headings
from bot.lists.grid import BLANK, Cell
from bot.lists.model import Column, Filled
from calc.model import numbers
from calc.reading.notation.spelling import fold, normalise
from calc.reading.vocabulary import NOTHING, Concepts, vocabulary

_SYMBOL = r"[^\W\d]\w{0,5}"
_BETWEEN = r" ?(?:[/×*·…÷–-]|\.{2,3}) ?| [xх] "
_BETWEEN_VALUES = re.compile(r"\s?(?:[/×*·xх…÷]|\.{2,3})\s?|(?<=[0-9])[–-](?=[0-9])| – ")
_SEVERAL = re.compile(rf"(?:.{{1,80}} )??({_SYMBOL}(?:(?:{_BETWEEN}){_SYMBOL}){{1,3}})(,.*)?")
_DESIGNATION = re.compile("z d|d D [Bb]|b h|D m|d P")
_SIDE = r"[A-Za-zσ]\w{0,5}\.?(?: корп\.?| отв\.?)?"
_RATIO = re.compile(rf"(?:.{{1,80}} )??\(?({_SIDE}) ?[/:] ?({_SIDE})\)?")
_NUMBER = r"[0-9]{1,6}(?:[.,][0-9]{1,6})?"
_VALUE = re.compile(rf"[+−–-]?{_NUMBER}|[-–—]")
_MULTIPLE = re.compile(r"(?:([0-9](?:[.,][0-9]{1,3})?) ?[·*×]? ?)?([dD])(?:/([2-9]))?")
_MULTIPLES = frozenset({"length", "hub_diameter", "shaft_bore"})
_PLACES = 3


def apart(column: Column, cells: list[Cell]) -> list[Filled]:
    """A column for each name, if the cells have a number for each. The reader itself knows «z×d×D» and its like."""
    found = _SEVERAL.fullmatch(column.heading)
    if found is None:
        return [(column, cells)]
    names = re.split(_BETWEEN, found[1])
    split = [_BETWEEN_VALUES.split(cell.text) for cell in cells]
    whole = [len(own) == len(names) and all(map(_VALUE.fullmatch, own)) for own in split]
    if not (any(whole) and all(map(_is_symbol, names))) or (
        _DESIGNATION.match(" ".join(names)) and "/" not in found[1]
    ):
        return [(column, cells)]
    rest = ["-"] * (len(names) - 1)
    texts = [own if is_whole else [cell.text, *rest] for cell, own, is_whole in zip(cells, split, whole, strict=True)]
    return [
        (
            replace(column, heading=name + (found[2] or "")),
            [Cell(own[side], (*cell.origin, side)) if cell else cell for cell, own in zip(cells, texts, strict=True)],
        )
        for side, name in enumerate(names)
    ]


def worked_out(found: Sequence[Filled], *, is_bearing: bool) -> Iterator[Filled]:
    """A ratio gives one of its sizes, where the other has a column. A rolling bearing takes the ratios themselves."""
    for column, cells in found:
        others = [one for one in found if one[1] is not cells]
        over, under = _sides(column.heading)
        if not (over and any(map(_number, cells))):
            yield column, _without_multiples(column.heading, cells, others)
            continue
        upper, lower = _values_of(over, others), _values_of(under, others)
        if is_bearing and _is_symbol(f"{over}/{under}"):
            yield column, cells
        elif is_bearing and _is_symbol(f"{under}/{over}") and "length" not in _meanings(under):
            yield replace(column, heading=f"{under}/{over}"), [_divided(Cell("1"), cell) for cell in cells]
        elif upper and not lower:
            yield replace(column, heading=under), list(map(_divided, upper, cells))
        elif not (lower and not upper) and _is_symbol(f"{over}/{under}"):
            yield column, cells
        else:
            sizes = lower or [BLANK] * len(cells)
            yield replace(column, heading=over), [_times(*pair, under) for pair in zip(sizes, cells, strict=True)]


def _without_multiples(heading: str, cells: list[Cell], others: Sequence[Filled]) -> list[Cell]:
    found = [_MULTIPLE.fullmatch(cell.text) for cell in cells]
    if not any(found) or not _meanings(heading) & _MULTIPLES:
        return cells
    sizes = {symbol: _values_of(symbol, others) for symbol in "dD"}
    return [
        _times(
            sizes[one[2]][row], replace(cell, text=_written(numbers.parse(one[1] or "1") / int(one[3] or 1), 6)), one[2]
        )
        if one and sizes[one[2]]
        else cell
        for row, (cell, one) in enumerate(zip(cells, found, strict=True))
    ]


def _sides(heading: str) -> tuple[str, str]:
    found = _RATIO.fullmatch(heading)
    over, under = (re.sub("[ .]", "", normalise(side)) for side in found.groups()) if found else ("", "")
    return (over, under) if found and all(vocabulary().symbol(side)[0] for side in (over, under)) else ("", "")


def _is_symbol(text: str) -> bool:
    return vocabulary().is_symbol(normalise(text))


def _meanings(heading: str) -> Concepts:
    return headings.meanings(heading, "1") or NOTHING


def _values_of(symbol: str, found: Sequence[Filled]) -> list[Cell]:
    """Under the symbol itself, or else under the only heading that means the same."""
    plain = [one for one in found if one[0].heading and not _sides(one[0].heading)[0]]
    exact = [cells for column, cells in plain if fold(symbol) in map(fold, re.split("[ ,]", normalise(column.heading)))]
    meant = {"d": "diameter", "l": "length"}.get(symbol.lower())
    own = exact or [cells for column, cells in plain if meant and meant in _meanings(column.heading)]
    return own[0] if len(own) == 1 else []


def _times(size: Cell, ratio: Cell, symbol: str) -> Cell:
    """With no size it stays a multiple, which the reader takes or refuses, and does not pass for the value itself."""
    one, other = _number(size), _number(ratio)
    if other is None:
        return ratio
    return replace(ratio, text=f"{ratio.text}*{symbol}" if one is None else _written(one * other, _PLACES))


def _divided(size: Cell, ratio: Cell) -> Cell:
    one, other = _number(size), _number(ratio)
    return replace(ratio, text=_written(one / other, _PLACES)) if one and other else ratio


def _number(cell: Cell) -> Decimal | None:
    found = re.fullmatch(rf"Ø? ?({_NUMBER})(?: ?мм)?", cell.text)
    return numbers.parse(found[1]) if found else None


def _written(value: Decimal, places: int) -> str:
    return numbers.plain(numbers.rounded(value, places).normalize() + 0)
