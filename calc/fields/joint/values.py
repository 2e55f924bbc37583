"""A joint's sizes, speed and fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from calc.fields.draw import Draw, to_step
from calc.fields.field import Field
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.joint.pairs import part_of
from calc.fields.like_zones import like_zones
from calc.fields.slots import AnySlot, Need, Option, Slot, Switch
from calc.fields.zones import read_fit_name
from calc.model.errors import MissingDatum
from calc.model.limits import Fit, Part
from calc.model.text import Msg, shorten
from calc.model.units import MM, RAD_S, RPM, UM, Unit
from calc.reading.notation import fields
from calc.reading.statement import Amount, Item, Tolerance
from calc.standards import fits


class Diameter(Slot):
    def read(self, form: Form, given: Given) -> Decimal | None:
        """A fit's size is the joint's, whichever part it is said of: «втулка Ø40H7/s6»."""
        for size in (one.size for one in form.statement.all(Tolerance) if one.size and len(one.sides) > 1):
            naming = size.naming
            is_other = naming.symbol or naming.nouns & {"length", "width"} or naming.tags & {"outer", "inner"}
            if not (is_other or form.filled[self]):
                form.release(size)
                form.take(size)
                return form.in_unit(size, self)
        bare = [
            one for one in form.free(Amount) if not one.meanings and one.naming.owner == {"shaft"} and one.unit == MM
        ]
        if len(bare) == 1 and not form.filled[self]:  # «Напрессовать на вал 50 мм»
            form.take(*bare)
            return form.in_unit(bare[0], self)
        return form.number(self)


@dataclass(frozen=True, eq=False)
class Loose(Slot):
    """A number that prose may give by a word too general to fill its slot."""

    suits: Callable[[Amount], bool] = lambda amount: False
    asked_after: tuple[AnySlot, ...] = ()
    """What `/new` asks for just before it."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return *self.asked_after, self

    def amounts(self, form: Form) -> list[Amount]:
        free = (one for one in form.free(Amount) if not (form.checking and one.naming.assigned))
        return form.filled[self] or [*filter(self.suits, free)]

    def read(self, form: Form, given: Given) -> Decimal | None:
        if not self.many:
            form.amount(self)
        found = self.amounts(form)
        if len({one.value for one in found}) > 1:
            reason = Msg("{name} is given twice with different values.", name=self.symbol)
            raise Rivals(reason, ([one] for one in found))
        form.take(*found)
        return self.value_of(form, found[0]) if found else None

    def value_of(self, form: Form, found: Amount) -> Decimal:
        return form.in_unit(found, self)

    def replaces(self, other: Field[Any]) -> bool:
        return getattr(other, "name", "") in self.unless


class Gap(Loose):
    """A clearance or an interference, which is never as slight as a micrometre."""

    def value_of(self, form: Form, found: Amount) -> Decimal:
        value = form.in_unit(found, self, MM if found.value < 1 else UM)
        if found.unit is None:
            form.read_as(form.statement.quote(found), UM.amount(value))
        return value

    def varied(self, value: Decimal, draw: Draw) -> Decimal:
        return to_step(draw.number(value, draw.scale), 1)


def called(noun: str) -> Callable[[Amount], bool]:
    return lambda amount: amount.likeliest == {noun} and not amount.naming.symbol


class Turning(NamedTuple):
    value: Decimal
    unit: Unit


@dataclass(frozen=True, eq=False)
class Speed(Field[Turning]):
    """In rpm or in rad/s."""

    revolutions: Slot
    angular: Slot

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.revolutions, self.angular

    @property
    def words(self) -> frozenset[str]:
        return frozenset({"speed"})

    def read(self, form: Form, given: Given) -> Turning | None:
        typed = form.amount(self.angular) or form.amount(self.revolutions)
        if typed is None:
            return None
        slot = self.angular if typed.unit == RAD_S or form.filled[self.angular] else self.revolutions
        form.word("spin_loss")
        return Turning(form.in_unit(typed, slot), slot.unit)

    def write(self, value: Turning) -> str:
        return (self.revolutions if value.unit == RPM else self.angular).write(value.value)

    def count(self, form: Form) -> int:
        return sum(one.count(form) for one in self.slots)

    def missing(self) -> MissingDatum:
        return self.angular.missing()

    def varied(self, value: Turning, draw: Draw) -> Turning:
        return value._replace(value=draw.number(value.value))


class FitName(Field[str]):
    """The fit of a joint whose diameter is a field of its own."""

    names = frozenset({"field"})

    name = "fit"

    def read(self, form: Form, given: Given) -> str | None:
        return read_fit_name(form, given.required(DIAMETER)) if form.statement.all(Tolerance) else None

    def write(self, value: str) -> str:
        return value

    def count(self, form: Form) -> int:
        return sum(len(one.sides) > 1 for one in form.statement.all(Tolerance))

    def replaces(self, other: Field[Any]) -> bool:
        return isinstance(other, Slot) and self.name in other.unless

    def amended(self, old: str | None, form: Form, given: Given) -> str | None:
        """Either part's field may change alone."""
        typed = [one for one in form.free(Tolerance) if all(side.letters for side in one.sides)]
        if not (old or self.count(form) or len(typed) == 2):
            return None
        if not typed:
            return super().amended(old, form, given)
        written = dict(zip(Part, (old or "/").split("/"), strict=True))
        for one in typed:
            owner = part_of(one.naming.owner) or (Part.HOLE if one.text[0].isupper() else Part.SHAFT)
            for part, side in zip(Part if one.sides[1:] else [owner], one.sides, strict=False):
                written[part] = str(fields.readings(side.letters, part)[0])
        form.take(*typed)
        return "/".join(written.values())

    def varied(self, value: str, draw: Draw) -> str:
        old, size = draw.lead
        fit = fits.named(old, value, draw.edition)
        return Fit(*like_zones((fit.hole, fit.shaft), size, draw)).name


DIAMETER = Diameter("diameter", "D", Msg("the diameter of the joint"), MM, Need.REQUIRED)
LENGTH = Slot("length", "l", Msg("the length of the joint"), MM, Need.REQUIRED, also=("hub_length", "width"))
LENGTH_RATIO = Slot("length_ratio", "l/d", Msg("the ratio of the length to the diameter"), unless=("length",))
FIT = FitName()
BASIS = Switch(
    "basis",
    Msg("the system"),
    (
        Option(Part.HOLE, "hole_basis", Msg("In the hole-basis system")),
        Option(Part.SHAFT, "shaft_basis", Msg("In the shaft-basis system")),
    ),
)


def first_of(*sources: Slot | Callable[[Form], Sequence[Item]]) -> Callable[[Form], str]:
    """A shape: the symbol or the text of the first thing that a message gives of these. Empty if it gives none."""

    def quote(form: Form) -> str:
        found = (one for each in sources for one in (form.filled[each] if isinstance(each, Slot) else each(form)))
        first = next(found, None)
        if isinstance(first, Amount) and first.naming.symbol:
            return first.naming.symbol
        return shorten(form.statement.quote(first), 40) if first else ""

    return quote
