"""The grammar of a list of readings.

It works on the text, since to the reader «0,4 −0,2 −0,1» is a size with its deviations and the «В» of volts a width.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby, pairwise

from calc.fields.readings.units import unit_from
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, shorten
from calc.model.units import NONE, Unit
from calc.reading.notation.patterns import NUMBER
from calc.reading.statement import Amount, Item, Reference, Statement, Tolerance
from calc.reading.tables import RECORD_MARK

_VALUE = re.compile(
    rf"(?:(?P<dash>- |(?<=[\w)])-)|(?P<sign>[+-])|(?P<minus>(?i:м[иі]нус) ))?"
    rf"(?<![\w^])(?<![0-9][.,])(?P<digits>{NUMBER})"
    r"(?:(?: ?[*xх] ?10\^|[eE](?=[+-]))(?P<power>[+-]?[0-9]{1,2}))?"
)
_DIVIDERS = re.compile(r"\b(?:и|і|й|та)\b|[\s,;|Ø]")
_HEADING_UNIT = re.compile(r"(?:[,(]|\b[ву] |(?<![0-9]) (?=\S\S))(?= ?[^\s,(]+[\s):=-]*$)")
_COMMA_BETWEEN_POINTS = re.compile(r"(\.[0-9]+),(?=[0-9]+\.[0-9])")
_UNREADABLE = re.compile(r"[0-9]+(?:[.,][0-9]+){2,}|[0-9]{10,}")
_GROUP = re.compile(r"[0-9]{3}(?:[.,][0-9]+)?")
_FEWEST_NUMBERED = 3
# A number that the reader took for one of these may yet be a reading, or a reading's own number.
_NUMBERING = frozenset({"mark", "record", "index", "number"})


@dataclass(frozen=True)
class _Value:
    start: int
    end: int
    """With its unit."""
    text: str
    value: Decimal
    unit: Unit | None
    dashed: bool
    numbered: bool = False


@dataclass(frozen=True)
class Listing:
    values: tuple[Decimal, ...] = ()
    unit: Unit = NONE
    items: tuple[Item, ...] = ()


def read_list(statement: Statement, others: Iterable[Item]) -> Listing:
    """The longest run of numbers. `others` are data that have names of their own."""
    _refuse_unreadable(statement)
    run = longest_run(statement, others)
    if not run:
        return Listing()
    _refuse_dashes(statement.text, run)
    _refuse_split_numbers(statement.text, run)
    units = {one.unit for one in run if one.unit}
    if len(units) > 1:
        raise Refusal(Msg("The readings are in different units. Give them all in one."))
    unit = next(iter(units), None) or _heading_unit(statement.text, run[0].start)
    items = (item for one in run for item in statement.touching(one.start, one.end))
    numbering = (one for one in statement.touching(_numbering_start(statement, run), run[-1].end) if one.text.isdigit())
    return Listing(tuple(one.value for one in run), unit, (*items, *numbering))


def longest_run(statement: Statement, others: Iterable[Item]) -> list[_Value]:
    values = _values(statement, others)
    text = _divided(statement)
    runs = _runs(text, values, numbered=True)
    plain = _runs(text, _without_numbering(text, max(runs, key=len, default=[])), numbered=False)
    return max(plain, key=len, default=[])


def _divided(statement: Statement) -> str:
    """In «20.4,20.2» the comma divides."""
    return _COMMA_BETWEEN_POINTS.sub(r"\1;", statement.text)


def _refuse_unreadable(statement: Statement) -> None:
    text = _divided(statement)
    for one in statement.all(Amount):
        if found := _UNREADABLE.search(text, one.start, one.end):
            raise Refusal(
                Msg(
                    "I cannot read «{text}». Divide the readings with spaces or semicolons; each may have nine digits "
                    "on either side of its comma.",
                    text=shorten(found[0], 40),
                )
            )


def _values(statement: Statement, others: Iterable[Item]) -> list[_Value]:
    text = _divided(statement)
    labels = (one for one in statement.all(Reference) if _is_label(statement, one))
    fields = (one for one in statement.all(Tolerance) if any(side.letters for side in one.sides))
    hidden = [one.span for one in (*others, *labels, *(item for one in fields for item in (one, one.size) if item))]
    values = []
    for found in (found for span in statement.spans for found in _VALUE.finditer(text, *span)):
        if not any(start <= found.start("digits") < end for start, end in hidden):
            sign = "-" if found["minus"] else found["sign"] or ""
            value = numbers.parse(sign + found["digits"]).scaleb(int(found["power"] or 0))
            unit, end = unit_from(text, found.end()) or (None, found.end())
            values.append(_Value(found.start(), end, found["digits"], value, unit, bool(found["dash"])))
    return values


def _is_label(statement: Statement, reference: Reference) -> bool:
    """«Задача 3» and the 5 of «5 измерений» are no readings."""
    if "tally" in reference.concepts:
        return not any(
            isinstance(one, Amount) and one.place == reference.place for one in statement.before(reference, 1)
        )
    return not reference.concepts <= _NUMBERING and re.search(r"[^\W\d]|:", reference.text) is not None


def _runs(text: str, values: Sequence[_Value], *, numbered: bool) -> list[list[_Value]]:
    """Only dividers part the members of a run, or words that come again and again, as «x2 =» does.

    While the readings' own numbers are still among them, a table's heading may come between two rows too.
    """
    gaps = [_skeleton(text[first.end : second.start]) for first, second in pairwise(values)]
    repeated = {gap for gap, count in Counter(gaps).items() if count >= _FEWEST_NUMBERED - 1}
    runs = [[one] for one in values[:1]]
    for gap, (first, second) in zip(gaps, pairwise(values), strict=True):
        opens_row = numbered and "\n" in text[first.end : second.start] and _are_in_turn(runs[-1][-_FEWEST_NUMBERED:])
        # A unit closes the list, unless the next reading has it too or opens a line.
        closed = first.unit and not (second.unit or numbered or "\n" in text[first.end : second.start])
        if (second.numbered or opens_row or not gap or gap in repeated) and not closed:
            runs[-1].append(second)
        else:
            runs.append([second])
    return runs


def _skeleton(gap: str) -> str:
    return re.sub("[0-9]+", "9", _DIVIDERS.sub("", gap)).lower()


def _are_in_turn(values: Sequence[_Value]) -> bool:
    wholes = [int(one.text) for one in values if one.text.isdigit()]
    return len(wholes) == len(values) >= _FEWEST_NUMBERED and all(b == a + 1 for a, b in pairwise(wholes))


def _without_numbering(text: str, run: list[_Value]) -> list[_Value]:
    """The numbers 1, 2, 3… stand each before its reading, or in rows above them."""
    lines = [list(line) for _, line in groupby(run, key=lambda one: text.count("\n", 0, one.end))]
    if len(lines) % 2 == 0 and list(map(len, lines[::2])) == list(map(len, lines[1::2])):
        own, readings = ([one for line in rows for one in line] for rows in (lines[::2], lines[1::2]))
        if _count_from_one(own):
            return [replace(one, numbered=True) for one in readings]
    own, readings = run[::2], run[1::2]
    if not _count_from_one(own):
        return run
    is_laid_out = lines[1:] or any(re.match(r" ?[-.:)]", text[one.end :]) for one in own)
    if not is_laid_out and all(one.text.isdigit() for one in readings):
        return run
    if len(own) != len(readings):
        raise Refusal(Msg("Item {number} has no reading.", number=own[-1].text))
    return [replace(one, numbered=True) for one in readings]


def _count_from_one(values: Sequence[_Value]) -> bool:
    """In any order, as a table may have several columns."""
    return _are_in_turn(sorted(values, key=lambda one: one.value)) and values[0].text == "1"


def _numbering_start(statement: Statement, run: Sequence[_Value]) -> int:
    ones = [one.start for one in statement.all(Amount) if one.text == "1" and one.start < run[0].start]
    rows = [one.start for one in statement.all(Reference) if one.number == "1" and one.start < run[0].start]
    return max((*ones, *rows), default=run[0].start) if run[0].numbered else run[0].start


def _refuse_dashes(text: str, run: Sequence[_Value]) -> None:
    """A dash divides after a reading's number or its name, unless other readings have a minus."""
    has_minus = any(one.value < 0 for one in run)
    for one in (one for one in run if one.dashed):
        is_named = one.numbered or re.search(r"[^\W\d][0-9)]{0,3} ?$", text[max(one.start - 6, 0) : one.start])
        if not is_named or has_minus:
            raise Refusal(
                Msg(
                    "Is the dash of «{text}» a minus? Write a minus right before its number, and divide the readings "
                    "with semicolons.",
                    text=shorten(text[one.start : one.end]),
                )
            )


def _refuse_split_numbers(text: str, run: Sequence[_Value]) -> None:
    """«1 250; 1 255» and «20, 4 20, 2» are two numbers each, or four."""
    gaps = [(first, second, text[first.end : second.start]) for first, second in pairwise(run)]
    spaced = [(first, second) for first, second, gap in gaps if gap == " " and first.text.isdigit()]
    is_divided = len(spaced) > 1 and sum(gap.strip(" ") in (",", ";") for *_, gap in gaps) >= len(spaced) - 1
    # With spaces alone, thousands show by a group such as 020, or by short and long numbers in turn.
    grouped = [
        (first, second)
        for first, second in spaced
        if _GROUP.fullmatch(second.text) and (second.text[0] == "0" or 0 < first.value * 2 < second.value)
    ]
    is_grouped = len(grouped) * 3 > len(run) or any(second.text[0] == "0" for _, second in grouped)
    if is_divided or is_grouped:
        first, second = spaced[0] if is_divided else grouped[0]
        raise Refusal(
            Msg(
                "Is «{text}» one number or two? Write each reading with no space inside, and divide them all alike.",
                text=text[first.start : second.end],
            )
        )


def _heading_unit(text: str, start: int) -> Unit:
    """«U, В: …», «результаты (в мм) …», or a column's heading above the first reading's number."""
    before = re.sub(rf"[\s{RECORD_MARK}]*\b1[-.:) ]*$", "", text[:start])[-40:]
    for found in _HEADING_UNIT.finditer(before):
        unit, end = unit_from(before, found.end()) or (None, 0)
        if unit and not before[end:].strip(" \n):=-"):
            return unit
    return NONE
