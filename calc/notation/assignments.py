"""`name = number unit` pairs: a task's parameters and a student's answers."""

import re
from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers, units
from calc.model.units import Unit

LETTER = r"[^\W\d_]"
NUMBER = r"[0-9]{1,9}(?:[.,][0-9]{1,9})?(?![0-9]|[.,][0-9])"

# Longer spellings come first. Only mPa·s differs from another unit by case alone.
_UNITS: tuple[tuple[str, Unit], ...] = (
    (r"(?:мкм|[μu]m)\^?2", units.UM2),
    (r"[мm]\^?2", units.METRE2),
    (r"мкм|[μu]m|mkm|м[иі]крон\w{0,3}", units.UM),
    (r"[кk][нnh] ?/ ?[мm]|[нnh] ?/ ?(?:мм|mm)", units.KN_PER_M),
    (r"[кk][нnh] ?[*.x]? ?[мm]", units.KN_M),
    (r"[нnh][*.x]?(?:мм|mm)", units.N_MM),
    (r"[нnh] ?[*.x]? ?[мm]", units.N_M),
    (r"(?-i:мПа|mPa) ?[*.]? ?[сcs]", units.MPA_S),
    (r"(?:па|pa) ?[*.]? ?[сcs]", units.PA_S),
    (r"гпа|gpa", units.GPA),
    (r"мпа|mpa|мпa", units.MPA),
    (r"кпа|kpa", units.KPA),
    (r"па|pa", units.PA),
    (r"[кk][нnh]|к[иі]лоньютон\w{0,3}", units.KN),
    (r"кгс|kgf", units.KGF),
    (r"(?:рад|rad) ?/ ?[сcs]|1/[сcs]|[сc]\^?-1", units.RAD_S),
    (r"об ?/ ?(?:мин|хв)|rpm|(?:мин|хв)\^?-1", units.RPM),
    (r"мм|mm", units.MM),
    (r"см|cm", units.CM),
    (r"мин(?:ут\w?)?|хв|'", units.ARC_MINUTE),
    (r"°|град\w{0,4}", units.DEGREE),
    (r"%", units.PERCENT),
    (r"[нnh]|ньютон\w{0,3}", units.NEWTON),
    (r"[мm]", units.METRE),
)
UNIT = "(?i:" + "|".join(pattern for pattern, _ in _UNITS) + r")(?!\w| ?=|-[ПН])"

_INDEX = r"(?i:max|min|макс|м[иі]н|ср|сер|доп|изн(?:ош)?|зн(?:ош)?|опт|треб|потр|расч|розр|гр)"
_NAME = (
    rf"(?:[КK] ?- ?(?:ПР|НЕ|HE|И|З|І|GO|NOGO|WEAR)(?:_?{_INDEX})?|\[\w{{1,3}}\]\w{{0,4}}|[TТ] ?\([SN, ]{{1,4}}\)"
    rf"|{LETTER}\w{{0,14}}(?:/(?:2|[dDД]\w{{0,5}}))?)(?:[ .]{_INDEX}\.?)?"
)
# These are recognised without an equals sign, so that the number is not taken for a size.
_PLAIN_NAME = rf"{LETTER}{{1,2}}[12]?[ _]?{_INDEX}|ES|EI|es|ei|T[DdNS]|[SN]m"
_TERM = r"\(?[+-]?[\w.,]{1,12}\)?"
_WORKING = rf"(?:{_TERM}(?: ?[-+*/] ?{_TERM}){{1,8}} ?= ?){{0,3}}"
_THOUSANDS = r"[0-9]{1,3}(?: [0-9]{3}){1,2}(?![\d.,]\d)"
_POWER = r"(?: ?[*xх] ?10 ?\^ ?|[eе](?=[+-]))(?P<power>[+-]?[0-9]{1,2})"


def _value(number: str) -> str:
    return rf"(?P<number>[+±-]? ?(?:{number}))(?:{_POWER}|e(?P<e>[0-9]{{1,2}})(?= ?(?:Па|Pa)))?(?: ?(?P<unit>{UNIT}))?"


VALUE = _value(rf"{_THOUSANDS}(?= ?{UNIT})|{NUMBER}")
_PATTERNS = (
    # Only forces and the like run to thousands: in «n=3 100 H7/k6» the space divides two numbers.
    re.compile(rf"(?<!\w)(?P<name>(?i:fr|fa|r|p|t|hs|e|ed)) ?= ?{_value(_THOUSANDS)}(?![\w/]| [A-Za-z][0-9])"),
    re.compile(rf"(?<!\w)(?P<name>{_NAME}) ?[=≈] ?{_WORKING}{_value(NUMBER)}"),
    re.compile(rf"(?<!\w)(?P<name>{_PLAIN_NAME})(?::? |: ?|(?=[+-])){_value(NUMBER)}"),
)


@dataclass(frozen=True)
class Assignment:
    name: str
    value: Decimal
    unit: Unit | None
    start: int
    end: int
    symmetric: bool = False
    """Typed with ±."""


def unit_named(text: str) -> Unit:
    return next(unit for pattern, unit in _UNITS if re.fullmatch(pattern, text, re.IGNORECASE))


def from_match(found: re.Match[str]) -> Assignment:
    """For a pattern made of a `name` group and `VALUE`."""
    value = numbers.parse(found["number"].lstrip("±"))
    if power := found["power"] or found["e"]:
        value = value.scaleb(int(power))
    unit = unit_named(found["unit"]) if found["unit"] else None
    return Assignment(found["name"], value, unit, found.start(), found.end(), found["number"].startswith("±"))


def find_assignments(text: str) -> list[Assignment]:
    found: list[Assignment] = []
    for pattern in _PATTERNS:
        for match in pattern.finditer(text):
            found.append(from_match(match))
            text = blank(text, *match.span())
    return sorted(found, key=lambda one: one.start)


def blank(text: str, start: int, end: int) -> str:
    """Marks a span as read, keeping every position."""
    return text[:start] + "¦" * (end - start) + text[end:]
