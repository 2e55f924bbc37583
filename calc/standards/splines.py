"""Straight-sided splines and their standard sizes (ГОСТ 1139)."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.figures import SplineElement
from calc.model.limits import Part
from calc.standards.tables import Row, table

_COLUMNS = ("z", "d_mm", "D_mm", "b_mm")


@dataclass(frozen=True)
class Spline:
    centring: str
    teeth: int
    inner: SplineElement
    outer: SplineElement
    width: SplineElement

    @property
    def elements(self) -> dict[str, SplineElement]:
        return {"d": self.inner, "D": self.outer, "b": self.width}

    @property
    def parts(self) -> list[Part]:
        return [part for part in Part if any(getattr(one, part) for one in self.elements.values())]

    @property
    def size(self) -> str:
        return "×".join((str(self.teeth), *(numbers.plain(one.size) for one in self.elements.values())))

    def designation(self, part: Part | None = None) -> str:
        def written(element: SplineElement) -> str:
            zones = (zone for zone in (element.hole, element.shaft) if zone and part in (None, zone.part))
            return numbers.plain(element.size) + "/".join(zone.name for zone in zones)

        return f"{self.centring}-{self.teeth}×" + "×".join(map(written, self.elements.values()))


def standard_row(spline: Spline) -> Row | None:
    sizes = [spline.teeth, *(one.size for one in spline.elements.values())]
    return next((row for row in table("standards/splines") if row_sizes(row) == sizes), None)


def row_sizes(row: Row) -> list[Decimal]:
    return [row.number(column) for column in _COLUMNS]
