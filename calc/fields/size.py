"""The field that most tasks have: a size with the zone of its hole, of its shaft, or of both."""

from dataclasses import dataclass, replace
from typing import Any

from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import AnySlot
from calc.fields.worded import DEVIATIONS, LIMITS, listed_limits
from calc.fields.zone_changes import rewrite
from calc.fields.zones import HOLE, SHAFT, SIZE, Zones, read_zones, write_zone, write_zones
from calc.model import numbers
from calc.model.limits import Part, Zone
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Tolerance
from calc.reading.vocabulary import keyword

OF_A_PART = frozenset(
    {"length", "hub_length", "width", "extent", "roughness", "hole_roughness", "shaft_roughness", "mean_roughness"}
    | {"resolution", "revolutions", "speed"}
)
"""What a statement often tells of a part besides its size, with no bearing on its zones."""
HEAT = frozenset({"temperature"})
"""It changes the actual sizes, and so the clearances."""


@dataclass(frozen=True, eq=False)
class Sized(Field[Zones]):
    """`Ø55H7/s6`, `40 +0,025`, «отверстие 40 Dmax=40,025 Dmin=40». It is never None: what it lacks is asked for."""

    asked_by: tuple[AnySlot, ...] = (SIZE, HOLE, SHAFT)
    part: Field[Part] | None = None
    """Another field, which settles the case of a lone field's letter."""
    wide_k: bool = False
    """Admits K above grade 8, which selective assembly uses."""
    keeps_limits: bool = False
    """Limit sizes that are given are shown as the data, and the deviations are found from them."""
    after: tuple[Field[Any], ...] = ()
    """Fields that take their numbers first, lest one of those be read as the size."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return self.asked_by

    def read(self, form: Form, given: Given) -> Zones:
        self._let_others_read(given)
        zones = read_zones(form, given[self.part] if self.part else None, wide_k=self.wide_k)
        limits = sum(isinstance(one, Amount) and bool(one.likeliest & LIMITS) for one in form.taken)
        if self.keeps_limits and limits == 2 * len(zones.zones):
            return replace(zones, zones=tuple(replace(one, by_limits=not one.name) for one in zones.zones))
        return zones

    def write(self, value: Zones) -> str:
        if all(one.by_limits for one in value.zones):
            return " ".join((f"Ø{numbers.plain(value.zones[0].size)}", *map(_write_limits, value.zones)))
        return write_zones(value.zones)

    def count(self, form: Form) -> int:
        """One, if anything in the message could bound a size."""
        return gives_zone(form)

    def amended(self, old: Zones | None, form: Form, given: Given) -> str | None:
        if old is None:
            return super().amended(old, form, given)
        self._let_others_read(given)
        (first, *others), statement = old.zones, form.statement
        named = [part for part in Part if part.value in statement.concepts]
        if not (others or self.part or statement.data) and len(named) == 1 and named[0] is not first.part:
            form.word(named[0].value)  # «Это вал»
            return f"{keyword(named[0].value)} Ø{numbers.plain(first.size)} {write_zone(first)}"
        return rewrite(old.zones, form)

    def _let_others_read(self, given: Given) -> None:
        for one in self.after:
            given[one]

    def varied(self, value: Zones, draw: Draw) -> Zones:
        return value.varied(draw)


def _write_limits(zone: Zone) -> str:
    letter = "D" if zone.part is Part.HOLE else "d"
    largest, smallest = (numbers.plain(zone.size + one / 1000) for one in (zone.upper, zone.lower))
    return f"{letter}max={largest} {letter}min={smallest}"


def gives_zone(form: Form) -> bool:
    """Whether anything in it could bound a size."""
    statement = form.statement
    if statement.all(Tolerance) or statement.designations(Sort.OST):
        return True
    amounts = statement.all(Amount)
    sized = any(
        one.value > 0
        and not one.signed
        and not one.likeliest & (DEVIATIONS | LIMITS | {"grade"})
        and (not one.naming.symbol or "diameter" in one.meanings)
        for one in amounts
    )
    if statement.is_prose and sum(bool(one.likeliest & (DEVIATIONS | LIMITS)) for one in amounts) > 1:
        return True
    deviates = any(
        one.likeliest & (DEVIATIONS | LIMITS | {"grade"})
        or (one.signed and one.naming.owner)
        or (one.signed and "deviation" in one.meanings)
        for one in amounts
    )
    return sized and deviates


def lists_limits(form: Form) -> bool:
    return bool(listed_limits(form.statement))


def marks_diameter(form: Form) -> bool:
    """Whether a number has the sign Ø."""
    return any(one.number.implies == {"diameter"} for one in form.statement.all(Amount))


def toleranced(form: Form) -> int:
    """How many fields, fits and sets of deviations it writes out."""
    return len(form.statement.all(Tolerance))


def fitted(form: Form) -> int:
    """How many of those are fits."""
    return sum(len(one.sides) > 1 for one in form.statement.all(Tolerance))
