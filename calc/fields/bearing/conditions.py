"""A bearing's load and the conditions that it works in."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from calc.fields.bearing.number import find
from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import AnySlot, Slot, Switch
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import KN, NEWTON
from calc.reading.statement import Amount

T = TypeVar("T")
_NAMED_SERIES = {"light_series": 2, "medium_series": 3, "heavy_series": 4}


class Load(NamedTuple):
    newtons: Decimal
    is_reaction: bool
    """Each manual has its own name for it: R or Fr."""


@dataclass(frozen=True, eq=False)
class RadialLoad(Field[Load]):
    """On one bearing."""

    slot: Slot
    intensity: Slot
    """It does instead."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (self.slot,)

    def read(self, form: Form, given: Given) -> Load | None:
        typed = form.amount(self.slot)
        if typed is None:
            return None
        load, symbol, context = form.required(self.slot), typed.naming.symbol, typed.naming.context
        if "each" in context:
            form.word("shared")
        elif "reaction" not in context and _is_halved(form, typed):
            load /= 2
            half = Msg("{load} on each of the two bearings", load=KN.amount(NEWTON.convert(load, KN)))
            form.read_as(form.statement.quote(typed), half)
        return Load(load, symbol.startswith(("R", "r")) or ("reaction" in context and not symbol.startswith("F")))

    def write(self, value: Load) -> str:
        return f"{'R' if value.is_reaction else 'Fr'}={numbers.plain(NEWTON.convert(value.newtons, KN))}кН"

    def count(self, form: Form) -> int:
        return self.slot.count(form)

    def replaces(self, other: Field[Any]) -> bool:
        return other is self.intensity

    def amended(self, old: Load | None, form: Form, given: Given) -> str | None:
        """A load that has no symbol keeps the old one, and so the method."""
        new, typed = given[self], form.amount(self.slot)
        if old and new and typed and not typed.naming.symbol:
            new = Load(new.newtons, old.is_reaction or new.is_reaction)
        return self.write(new) if new else "" if given.has(self.intensity) else None

    def varied(self, value: Load, draw: Draw) -> Load:
        return value._replace(newtons=draw.number(value.newtons, draw.scale**2))


def _is_halved(form: Form, load: Amount) -> bool:
    """Two bearings share this very load, and equally. The words of any other sharing stay untaken."""
    statement = form.statement
    own = {one.place.clause for one in statement.named("load", "reaction")} - {load.place.clause}
    words = [one for one in statement.named("shared", "evenly") if one.place.clause not in own]
    counts = [one for one in statement.references("tally") if one.place.sentence <= load.place.sentence + 1]
    spoken = [one for one in statement.all(Amount) if one.incidental and one.place.sentence == load.place.sentence]
    said = {*(one.number for one in counts), *(str(one.value) for one in spoken)}
    is_pair = said | ({"2"} if "pair" in statement.concepts else set()) == {"2"}
    is_each = any(one.concepts >= {"each", "both"} for one in statement.terms)
    is_even = any("evenly" in one.concepts for one in words) and not any(one.negated for one in words)
    if not (is_pair and is_even and "shared" in statement.concepts) or is_each:
        return False
    form.take(*words, *counts)
    return True


def is_radial(form: Form) -> bool:
    """Whether a force is called radial. A gear's runout is Fr too, but is a length."""
    forces = (one for one in form.statement.all(Amount) if (one.unit or NEWTON).dimension == NEWTON.dimension)
    return any(one.likeliest == {"radial_load"} for one in forces)


@dataclass(frozen=True, eq=False, kw_only=True)
class Shocks(Switch[bool]):
    """In words, or by the overload."""

    overload: Slot

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return self.overload, self

    @property
    def words(self) -> frozenset[str]:
        return self.overload.words

    def read(self, form: Form, given: Given) -> bool | None:
        shocks, overload = form.choice(self), form.number(self.overload)
        if overload is None:
            return shocks
        if overload > 300:
            raise Refusal(Msg("The tables cover overloads up to 300 %."))
        if shocks is False and overload > 150:
            raise Refusal(Msg("A calm load means an overload up to 150 %, not {overload} %.", overload=overload))
        return shocks or overload > 150


@dataclass(frozen=True, eq=False, kw_only=True)
class Wall(Slot):
    """A ratio of diameters. The word for a `light` part calls for it, and that for a `heavy` one makes it zero."""

    light: str
    heavy: str

    def read(self, form: Form, given: Given) -> Decimal | None:
        ratio, light, heavy = form.number(self), form.word(self.light), form.word(self.heavy)
        if ratio is not None and ratio >= 1:
            raise Refusal(Msg("A ratio of diameters, dотв/d or D/Dкорп, must be below 1."))
        form.take(*(form.statement.named(self.heavy) if ratio else ()))
        if light and ratio is None:
            raise self.missing()
        return numbers.ZERO if heavy and ratio is None else ratio

    def amended(self, old: Decimal | None, form: Form, given: Given) -> str | None:
        """A light part with no ratio is left for the task to ask about."""
        if not self.count(form) and (light := form.word(self.light)):
            return None if old else light.text
        return super().amended(old, form, given)


class Series(Slot):
    """A bearing's number has its series, so «средней серии» counts only without one."""

    def read(self, form: Form, given: Given) -> Decimal | None:
        named = [Decimal(digit) for concept, digit in _NAMED_SERIES.items() if form.word(concept)]
        return form.number(self) or (named[0] if named and not find(form.statement) else None)

    def varied(self, value: Decimal, draw: Draw) -> None:
        """The catalogue tells that of a variant's bearing."""


class SeatMethod(Switch[T]):
    """By a manual's name, or by its measure: the first option's is the intensity, the second's the interference."""

    def read(self, form: Form, given: Given) -> T | None:
        statement = form.statement
        form.take(*statement.named("intensity"))
        named = {int(one.negated) for one in statement.named("intensity")}
        for word in statement.named("interference"):
            before = [one.concepts for one in statement.before(word, 4) if one.place.clause == word.place.clause]
            near = frozenset[str]().union(*before, *(one.concepts for one in statement.after(word, 2)))
            # «Наибольший и наименьший натяги» asks for the fit's limits and names no method.
            least = any("min" in one for one in before[-3:]) and not near & {"max", "clearance"}
            if least or (before and "of" in before[-1] and "interference_fit" not in word.concepts):
                named.add(int(not word.negated))
                form.take(word)
        return form.choice(self) or (self.options[named.pop()].value if len(named) == 1 else None)
