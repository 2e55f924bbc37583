"""A chain as it was read, and its notation."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from calc.fields.slots import notation
from calc.fields.zones import write_zone
from calc.model import numbers
from calc.model.limits import Zone
from calc.reading.statement import Term
from calc.working.chain import Link, nominal_size


class Piece(NamedTuple):
    """The notation of one link."""

    sign: str
    size: Decimal
    zone: str = ""
    star: bool = False

    def __str__(self) -> str:
        return f"{self.sign}{numbers.plain(self.size)}{self.zone}{'*' * self.star}"


@dataclass(frozen=True)
class Chained:
    links: tuple[Link, ...]
    required: Zone | None
    marked: int | None = None
    """The index of the adjusting link or the compensator."""
    said: tuple[Term, ...] = ()
    """The words about the compensator."""

    @property
    def free(self) -> list[int]:
        return [index for index, link in enumerate(self.links) if link.zone is None]

    @property
    def pieces(self) -> list[Piece]:
        return [
            Piece("+" if one.increasing else "-", one.size, written(one.zone), index == self.marked)
            for index, one in enumerate(self.links)
        ]

    @property
    def closing(self) -> str:
        zone = self.required
        if zone is None:
            return ""
        if zone.size == nominal_size(self.links) and (zone.size or zone.lower < 0):
            return f"A0={numbers.plain(zone.size)}{written(zone)}"
        return "A0=" + "..".join(numbers.plain(zone.size + one / 1000) for one in (zone.lower, zone.upper))

    @property
    def notation(self) -> str:
        return notation(*map(str, self.pieces), self.closing)


def written(zone: Zone | None) -> str:
    if zone and not zone.field and zone.upper == -zone.lower and zone.upper < 1000:
        return f"±{numbers.plain(zone.upper / 1000)}"
    return write_zone(zone) if zone else ""
