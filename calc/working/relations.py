"""Every value of a fit is a sum of its four deviations, each with a factor. So any value follows from enough others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import TypeAlias

from calc.model import numbers
from calc.model.limits import DEVIATION_SYMBOLS, Edition, Part
from calc.standards import iso286

Factors: TypeAlias = tuple[Fraction, ...]
"""Of ES, EI, es and ei."""

_DOUBLED = {
    "ES": (2, 0, 0, 0),
    "EI": (0, 2, 0, 0),
    "es": (0, 0, 2, 0),
    "ei": (0, 0, 0, 2),
    "TD": (2, -2, 0, 0),
    "Td": (0, 0, 2, -2),
    "T(S,N)": (2, -2, 2, -2),
    "S_max": (2, 0, 0, -2),
    "S_min": (0, 2, -2, 0),
    "N_max": (0, -2, 2, 0),
    "N_min": (-2, 0, 0, 2),
    "S_m": (1, 1, -1, -1),
    "N_m": (-1, -1, 1, 1),
    "E_m": (1, 1, 0, 0),
    "e_m": (0, 0, 1, 1),
    "TD=Td": (2, -2, -2, 2),
}
FACTORS: dict[str, Factors] = {name: tuple(Fraction(one, 2) for one in row) for name, row in _DOUBLED.items()}
EQUAL = "TD=Td"
"""Stands for their difference, which is zero."""
LIMIT_NAMES = {"ES": "D_max", "EI": "D_min", "es": "d_max", "ei": "d_min"}


class Origin(Enum):
    VALUE = auto()
    LIMIT_SIZE = auto()
    SYSTEM = auto()
    GRADE = auto()
    ZONE = auto()


@dataclass(frozen=True)
class Fact:
    name: str
    value: Decimal
    """In µm."""
    origin: Origin = Origin.VALUE
    given: str = ""
    """The limit size, the grade or the field, as it is written."""

    def in_micrometres(self, size: Decimal, edition: Edition) -> "Fact":
        """One that is given by a grade or a limit size needs the nominal size for that."""
        if self.origin is Origin.GRADE:
            return replace(self, value=iso286.tolerance(size, self.given.removeprefix("IT"), edition))
        return replace(self, value=(self.value - size) * 1000) if self.origin is Origin.LIMIT_SIZE else self


def parts_of(facts: Sequence[Fact]) -> tuple[Part, ...]:
    """Those that the facts speak of. A system is said only of a fit."""
    if any(one.origin is Origin.SYSTEM for one in facts):
        return tuple(Part)
    spoken = {Part.HOLE: slice(2), Part.SHAFT: slice(2, 4)}
    return tuple(part for part, own in spoken.items() if any(any(FACTORS[one.name][own]) for one in facts))


def is_enough(facts: Sequence[Fact]) -> bool:
    names = [one.name for one in facts]
    return all(follows(name, names) for part in parts_of(facts) or Part for name in DEVIATION_SYMBOLS[part])


def express(wanted: str, known: Sequence[str], most: int = 4) -> dict[str, Fraction] | None:
    """The fewest known values that add up to it, each with its factor.

    >>> {name: int(factor) for name, factor in express("ei", ["TD", "ES", "N_min"]).items()}
    {'ES': 1, 'N_min': 1}
    """
    if _solve(wanted, tuple(known)) is None:
        return None
    for count in range(1, most + 1):
        for names in combinations(known, count):
            if (factors := _solve(wanted, names)) is not None:
                return dict(zip(names, factors, strict=True))
    return None


def value_of(name: str, facts: Sequence[Fact]) -> tuple[Decimal, list[Fact]] | None:
    """With the facts that it follows from."""
    by_name = {one.name: one for one in reversed(facts)}
    terms = express(name, list(by_name)[::-1])
    if terms is None:
        return None
    value = sum(
        (by_name[one].value * factor.numerator / factor.denominator for one, factor in terms.items()), numbers.ZERO
    )
    return value, [by_name[one] for one in terms]


def follows(wanted: str, known: Sequence[str]) -> bool:
    return _solve(wanted, tuple(known)) is not None


@lru_cache(maxsize=1024)
def _solve(wanted: str, names: tuple[str, ...]) -> list[Fraction] | None:
    """By Gauss's elimination; a name that the others make needless gets no factor."""
    rows = [[*(FACTORS[name][place] for name in names), FACTORS[wanted][place]] for place in range(4)]
    pivots: dict[int, list[Fraction]] = {}
    for column in range(len(names)):
        pivot = next((row for row in rows if row[column]), None)
        if pivot is None:
            continue
        rows.remove(pivot)
        pivot = [one / pivot[column] for one in pivot]
        for row in (*rows, *pivots.values()):
            row[:] = [one - row[column] * other for one, other in zip(row, pivot, strict=True)]
        pivots[column] = pivot
    if any(row[-1] for row in rows):
        return None
    return [pivots[column][-1] if column in pivots else Fraction(0) for column in range(len(names))]
