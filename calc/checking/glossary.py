"""What each quantity is called, and which words mean it, from data/reading/quantities.csv."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from calc.model.text import Bilingual
from calc.reading.vocabulary import NOTHING, Concepts, cell
from calc.standards.tables import Row, table


@dataclass(frozen=True)
class Description:
    name: Bilingual | None = None
    recipes: tuple[Concepts, ...] = ()
    """Each names it in full. The first is the usual one, of which a part may be said too."""
    suits: Concepts = NOTHING
    """What else may be said of it."""
    spellings: tuple[str, ...] = ()
    """Other textbooks' symbols."""


@lru_cache(maxsize=1024)
def describe(kind: str, name: str) -> Description:
    """A kind's own row comes first. `#` in a row stands for the number of a chain's link."""
    symbol, rows = name.replace("_", ""), _rows()
    number = found[0] if (found := re.search("[0-9]+$", symbol)) else ""
    numbered = rows.get((kind, f"{symbol.removesuffix(number)}#")) if number else None
    row = rows.get((kind, symbol)) or numbered or rows.get(("", symbol))
    if row is None:
        return Description()
    return Description(
        Bilingual(row["ru"].replace("#", number), row["uk"].replace("#", number)),
        tuple(frozenset(one.split()) for one in cell(row["made_of"])),
        frozenset(row["suits"].split()) | ({f"#{number}"} if row is numbered else NOTHING),
        tuple(cell(row["spellings"].replace("#", number))),
    )


@cache
def _rows() -> dict[tuple[str, str], Row]:
    return {(row["kind"], symbol): row for row in table("reading/quantities") for symbol in cell(row["symbol"])}
