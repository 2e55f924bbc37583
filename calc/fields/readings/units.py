"""The unit of a list of readings, which may be one that no other task takes."""

import re
from dataclasses import replace
from functools import cache

from calc.model.units import MM, UM, Unit
from calc.reading.statement import Amount
from calc.reading.units import unit_at
from calc.standards.tables import table

_NAMES = {MM: "мм", UM: "мкм"}
_SPACE = re.compile(r" |\n(?=[a-zа-я]{2,3}\b)")


def unit_from(text: str, position: int) -> tuple[Unit, int] | None:
    """The unit that starts here or after a space, and its end. It keeps its own name, and is never converted."""
    # A wrapped line may open with the unit, but «В» there may open a sentence too.
    start = position + bool(_SPACE.match(text, position))
    known = unit_at(text, start)
    for label, pattern in _patterns():
        if (found := pattern.match(text, start)) and not (known and known[1] > found.end()):
            return Unit(label, label), found.end()
    if known is None:
        return None
    unit, end = known
    return unit if unit in _NAMES else replace(unit, label=text[start:end]), end


def unit_of(text: str, amount: Amount) -> Unit | None:
    digits = re.match(r"[^0-9]*[0-9.,]*(?: ?[*xх] ?10\^[+-]?[0-9]+)?", amount.text)
    found = unit_from(text, amount.start + len(digits[0] if digits else ""))
    return found[0] if found else None


def name_of(unit: Unit) -> str:
    """As a message writes it."""
    return _NAMES.get(unit) or str(unit.label)


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    return [(row["label"], re.compile(rf"(?:{row['pattern']})(?![\w/]| ?=)")) for row in table("reading/sample_units")]
