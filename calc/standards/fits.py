"""The recommended and preferred fits of ГОСТ 25347-82, for sizes from 1 to 500 mm."""

from decimal import Decimal
from functools import cache

from calc.model.errors import Refusal
from calc.model.limits import Edition, Fit, Part
from calc.model.text import Msg
from calc.standards import iso286
from calc.standards.tables import table, where

_TABLE = "standards/recommended_fits"


@cache
def _ranks() -> dict[str, str]:
    return {f"{row['hole']}/{row['shaft']}": row["rank"] for row in table(_TABLE)}


def covers(size: Decimal) -> bool:
    return 1 <= size <= 500


def rank(name: str) -> str | None:
    """`preferred`, `recommended` or None, for a name such as H7/s6."""
    return _ranks().get(name)


def is_preferred(fit: Fit) -> bool:
    return rank(fit.name) == "preferred"


def named(size: Decimal, name: str, edition: Edition) -> Fit:
    hole, shaft = name.split("/")
    return Fit(iso286.zone(size, hole, edition), iso286.zone(size, shaft, edition))


def recommended(size: Decimal, basis: Part, edition: Edition) -> list[Fit]:
    """Every fit of one system that exists at this size."""
    if not covers(size):
        raise Refusal(Msg("The list of standard fits covers 1 to 500 mm; {size} mm is outside it.", size=size))
    pairs = (
        (iso286.find(size, row["hole"], edition), iso286.find(size, row["shaft"], edition))
        for row in where(_TABLE, basis=basis)
    )
    return [Fit(hole, shaft) for hole, shaft in pairs if hole and shaft]
