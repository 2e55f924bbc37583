"""Units as people write them, from data/reading/units.csv. The first row that matches counts."""

import re
from dataclasses import replace
from functools import cache

from calc.model import units
from calc.model.units import Unit
from calc.standards.tables import Row, table


def unit_at(text: str, position: int) -> tuple[Unit, int] | None:
    """The unit that starts here, and its end."""
    pattern, known = _units()
    found = pattern.match(text, position)
    return (known[int((found.lastgroup or "")[1:])], found.end()) if found else None


@cache
def _units() -> tuple[re.Pattern[str], list[Unit]]:
    rows = table("reading/units")
    spellings = "|".join(f"(?P<u{index}>{row['pattern']})" for index, row in enumerate(rows)).replace(" ?", r"\s?")
    # «Н7» is a field, «м=5» a symbol and «К-ПР» a gauge.
    return re.compile(rf"(?:{spellings})(?!\w|\s?=|-[ПН])", re.IGNORECASE), list(map(_unit, rows))


def _unit(row: Row) -> Unit:
    if not row["unit"]:
        return Unit("", row["dimension"])  # No task takes it, so it needs no label.
    unit: Unit = getattr(units, row["unit"])
    return replace(unit, factor=unit.factor * row.number("times"))
