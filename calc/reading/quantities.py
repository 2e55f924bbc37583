"""What each quantity is called, and which words mean it, from data/reading/quantities.csv."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from calc.model.formula import Quantity
from calc.model.text import Bilingual, Text
from calc.reading.vocabulary import NOTHING, Concepts, cell
from calc.standards.tables import Row, table


@dataclass(frozen=True)
class Description:
    recipes: tuple[Concepts, ...] = ()
    """Each names it in full. The first is the usual one, of which a part may be said too."""
    suits: Concepts = NOTHING
    """What else may be said of it."""
    spellings: tuple[str, ...] = ()
    """Other textbooks' symbols."""


@lru_cache(maxsize=1024)
def describe(kind: str, name: str) -> Description:
    """A row that is made of no concepts only gives a name."""
    for row, number in _matches(kind, "", name):
        if row["made_of"]:
            return Description(
                tuple(frozenset(one.split()) for one in cell(row["made_of"])),
                frozenset(row["suits"].split()) | ({f"#{number}"} if number else NOTHING),
                tuple(cell(row["spellings"].replace("#", number))),
            )
    return Description()


def name_of(kind: str, quantity: Quantity) -> Text:
    """In lower case; empty if the table lacks it."""
    return _name(kind, quantity.scope, quantity.name)


@lru_cache(maxsize=1024)
def _name(kind: str, scope: str, name: str) -> Text:
    """`{hole}` and `{shaft}` in a name have rows of their own: in a keyed joint they are a slot and a key."""

    def first(symbol: str, language: str) -> str:
        return next((row[language].replace("#", number) for row, number in _matches(kind, scope, symbol)), "")

    def worded(language: str) -> str:
        return re.sub(r"\{\w+\}", lambda part: first(part[0], language), first(name, language))

    return Bilingual(worded("ru"), worded("uk")) if first(name, "ru") else ""


def _matches(kind: str, scope: str, name: str) -> Iterator[tuple[Row, str]]:
    """The most particular row first, each with the number that its `#` stands for."""
    symbol, rows = name.replace("_", ""), _rows()
    number = found[0] if (found := re.search("[0-9]+$", symbol)) else ""
    for owner in (f"{kind}.{scope}", kind, ""):
        if row := rows.get((owner, symbol)):
            yield row, ""
        if number and (row := rows.get((owner, f"{symbol.removesuffix(number)}#"))):
            yield row, number


@cache
def _rows() -> dict[tuple[str, str], Row]:
    return {
        (owner, symbol): row
        for row in table("reading/quantities")
        for owner in cell(row["kind"]) or [""]
        for symbol in cell(row["symbol"])
    }
