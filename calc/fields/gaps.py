"""What is required of a fit that is yet to be found: its limits and its system."""

from collections.abc import Mapping
from decimal import Decimal
from math import ceil, floor
from typing import TypeAlias

from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.fine import one_in_micrometres
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.like_zones import like_zones
from calc.fields.ranges import is_negative
from calc.fields.slots import AnySlot, Need, Option, Slot, Switch, keyword
from calc.fields.worded import DEVIATIONS
from calc.model import numbers
from calc.model.limits import Fit, Part, Zone
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.notation.deviations import evident_unit
from calc.reading.statement import Amount, Datum, Tolerance

Gaps: TypeAlias = Mapping[str, Decimal]
"""In µm, by their symbols."""
PAIRS = (("Smin", "Smax"), ("Nmin", "Nmax"), ("Smax", "Nmax"))
_LIMITS = tuple(
    Slot(concept, symbol, meaning, UM, Need.OFFERED, may_be_zero=True)
    for concept, symbol, meaning in (
        ("least_clearance", "Smin", Msg("the least clearance")),
        ("most_clearance", "Smax", Msg("the largest clearance")),
        ("least_interference", "Nmin", Msg("the least interference")),
        ("most_interference", "Nmax", Msg("the largest interference")),
    )
)


class _Basis(Switch[Part]):
    def read(self, form: Form, given: Given) -> Part | None:
        """«Система: вала» names it as well as «в системе вала»."""
        if basis := form.choice(self):
            return basis
        for word in form.statement.named("system", "basic"):
            for one in form.statement.after(word, 3):
                if one.concepts & {"hole", "shaft"} and one.place.sentence == word.place.sentence:
                    form.take(word, one)
                    return Part.HOLE if ("hole" in one.concepts) != word.negated else Part.SHAFT
        return None


BASIS = _Basis(
    "basis",
    Msg("the system"),
    (
        Option(Part.HOLE, "hole_basis", Msg("In the hole-basis system")),
        Option(Part.SHAFT, "shaft_basis", Msg("In the shaft-basis system")),
    ),
)


class Limits(Field[Gaps]):
    """«Зазор 9..50», `Smax=20 Nmax=15`."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return _LIMITS

    def read(self, form: Form, given: Given) -> Gaps:
        said = [slot for slot in _LIMITS if form.before_answers(form.filled[slot][:1])]
        # In homework, those after the first two are answers.
        own = sorted(said, key=lambda slot: form.filled[slot][0].start)[:2] if form.checking else said
        typed = {slot: one for slot in said if slot in own and (one := form.amount(slot))}
        unit = next((one.unit for one in typed.values() if one.unit), None)
        values = [one.number.value for one in typed.values()]
        if unit is None:
            unit = MM if evident_unit(values) == MM and max(values, default=0) < 3 else UM
            if unit == MM and any(values):
                form.note(NoteKind.READING, Msg("The limits have no unit; they are read as mm."))
        limits = {
            slot.symbol: form.in_unit(one, slot, unit, either_sign=one.value < 0)
            * (-1 if is_negative(form.statement, one) else 1)
            for slot, one in typed.items()
        }
        return _on_diameter(form, limits)

    def write(self, value: Gaps) -> str:
        if tuple(value) in PAIRS[:2]:
            gap = keyword("clearance" if "Smin" in value else "interference")
            return f"{gap} {'..'.join(map(numbers.plain, value.values()))} мкм"
        return " ".join(slot.write(value[slot.symbol]) for slot in _LIMITS if slot.symbol in value) + " мкм"

    def count(self, form: Form) -> int:
        """After a fit, Smax= is an answer."""
        limits = [one for slot in _LIMITS if form.has(slot) for one in form.filled[slot]]
        if zone := first_zone(form):
            asks = "choose" in form.statement.concepts
            return sum(one.start < zone.start for one in limits if asks or one.naming.nouns or not one.naming.symbol)
        return len(limits)

    def amended(self, old: Gaps | None, form: Form, given: Given) -> str | None:
        """A lone limit keeps the one that it makes a pair with."""
        old, new = old or {}, given.required(self)
        new = new or _one_end(form, old)
        if not new:
            doubled = _on_diameter(form, old)
            return None if doubled is old else self.write(doubled)
        known = {**old, **new}
        pairs = [pair for pair in PAIRS if new.keys() <= set(pair) <= known.keys()]
        return self.write({name: known[name] for name in pairs[0]} if pairs else new)

    def varied(self, value: Gaps, draw: Draw) -> Gaps:
        """Round limits about those of a standard fit, so that one does keep them."""
        old, size = draw.lead
        least, most = sorted(one if name.startswith("S") else -one for name, one in value.items())
        half = (most - least) / 2
        if draw.source.get(BASIS) is Part.SHAFT:
            pair = Zone(old, Part.HOLE, least + half, least), Zone(old, Part.SHAFT, numbers.ZERO, -half)
        else:
            pair = Zone(old, Part.HOLE, half, numbers.ZERO), Zone(old, Part.SHAFT, -least, -least - half)
        fit = Fit(*like_zones(pair, size, draw))
        step = 10 if fit.tolerance > 100 else 5 if fit.tolerance > 25 else 1
        least, most = Decimal(floor(fit.min_clearance / step) * step), Decimal(ceil(fit.max_clearance / step) * step)
        limits = {"Smin": least, "Smax": most, "Nmin": -most, "Nmax": -least}
        return {name: limits[name] for name in value}


def _one_end(form: Form, old: Gaps) -> Gaps:
    """«Верхний можно до 130»: the gap is the one that the task has."""
    ends = [
        one for one in form.free(Amount) if not one.naming.nouns and one.naming.tags & {"max", "min", "upper", "lower"}
    ]
    if len(ends) != 1 or tuple(old) not in PAIRS[:2] or ends[0].signed:
        return {}
    tags = ends[0].naming.tags
    name = tuple(old)[bool(tags & {"max", "upper"}) and "lower" not in tags]
    form.take(ends[0])
    return {name: one_in_micrometres(form, ends[0], next(one for one in _LIMITS if one.symbol == name))}


def _on_diameter(form: Form, limits: Gaps) -> Gaps:
    """A gap on one side is half of the fit's."""
    if not (limits and (word := form.word("on_one_side"))):
        return limits
    doubled = {name: 2 * value for name, value in limits.items()}
    form.read_as(f"{listed(limits)} {word.text}", listed(doubled))
    return doubled


def listed(limits: Gaps) -> str:
    return ", ".join(f"{name} = {numbers.plain(value)}" for name, value in limits.items())


def first_zone(form: Form) -> Datum | None:
    """The first field or deviation."""
    data = form.statement.data
    return next(
        (one for one in data if isinstance(one, Tolerance) or (isinstance(one, Amount) and one.likeliest & DEVIATIONS)),
        None,
    )
