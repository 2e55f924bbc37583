"""One part's size, and the sizes that it was measured at."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.heat import is_temperature
from calc.fields.lists import edited
from calc.fields.size import Sized
from calc.fields.slots import AnySlot, Phrase, keyword, notation
from calc.fields.worded import DEVIATIONS, LIMITS
from calc.fields.zones import Zones
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Statement, Tolerance
from calc.working.zone import PART_NAMES

MEASURED = Phrase("measured", Msg("the measured sizes"), Msg("I need the measured size in mm. Send it in reply."))
_COARSE = 100
"""From this tolerance in µm, a part is measured to a hundredth of a millimetre."""
_EXTENTS = frozenset({"length", "width", "extent", "hub_length"})
_SIZES = _EXTENTS | {"diameter", "size", "measured_size", "link", "pitch_diameter", "hub_diameter", "shaft_bore"}


class Inspected(Sized):
    """For a verdict, it must be clear on which side of a lone zone metal is left to spare."""

    def read(self, form: Form, given: Given) -> Zones:
        found = super().read(form, given)
        zone = found.zones[0]
        if found.part_assumed and zone.upper and zone.lower:
            raise MissingDatum(
                Msg("Is it a hole or a shaft? The verdict depends on it. Send it in reply."),
                suggestions=(f"{keyword(part.value)} {form.statement.source}" for part in PART_NAMES),
            )
        if found.part_assumed:
            form.note(NoteKind.ASSUMPTION, Msg("No part is named; taken as: {part}.", part=PART_NAMES[zone.part]))
        return found


class Measurements(NamedTuple):
    zones: Zones
    sizes: tuple[Decimal, ...]


@dataclass(frozen=True, eq=False)
class Measured(Field[Measurements]):
    """`Ø40h7 39,98 40,01`. The two are one field, as only nearness to the nominal size tells a measured one."""

    zones: Sized

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (*self.zones.slots, MEASURED)

    def read(self, form: Form, given: Given) -> Measurements:
        found = _take(form, _measured(form.statement, _nominal(form.statement)))
        zones = given.required(self.zones)
        if zones.fit:
            offers = (
                Measurements(
                    Zones((zone,)), _values([one for one in found if zone.part.value in one.naming.owner] or found)
                )
                for zone in zones.zones
            )
            raise Refusal(
                Msg("A measured size belongs to one part: name the hole's field or the shaft's."),
                [notation(given.notation(), self.write(one)) for one in offers if found],
            )
        other = {"shaft" if zones.zones[0].part is Part.HOLE else "hole"}
        form.taken -= {one for one in found if one.naming.governed and one.naming.owner == other}
        return Measurements(zones, _values(found))

    def write(self, value: Measurements) -> str:
        return notation(self.zones.write(value.zones), *map(numbers.size, value.sizes))

    def count(self, form: Form) -> int:
        return len(_measured(form.statement, _nominal(form.statement)))

    def amended(self, old: Measurements | None, form: Form, given: Given) -> str | None:
        if old is None:
            return super().amended(old, form, given)
        size, stated = old.zones.zones[0].size, _nominal(form.statement)
        # «А для 50» gives another nominal size, and «а для 39,95» or «ещё 40» another measurement.
        if stated and not (stated.number.implies or stated in _attached(form.statement)):
            is_nominal = stated.number.whole and stated.value != size and not given.says("also", "list_addition")
            stated = stated if is_nominal or "nominal" in stated.naming.tags else None
        named = _values(_take(form, _measured(form.statement, stated, size)))
        sizes = edited(form, old.sizes, named)
        zones = self.zones.amended(old.zones, form, given)
        if sizes is None and not (named or zones):
            return None
        if sizes is None and len(named) == 1 < len(old.sizes) and "oops" in form.statement.classes:
            raise Refusal(Msg("The list has no such value. Send the whole list."))  # Which of them was wrong?
        sizes = (named or old.sizes) if sizes is None else sizes
        return notation(zones or self.zones.write(old.zones), *map(numbers.size, sizes))

    def varied(self, value: Measurements, draw: Draw) -> Measurements:
        """About half of the sizes fall in the zone."""
        zones = value.zones.varied(draw)
        (zone,) = zones.zones
        margin, step = zone.tolerance / 2, 10 if zone.tolerance >= _COARSE else 1
        least, most = (int(one / step) for one in (zone.lower - margin, zone.upper + margin))
        deviations = (Decimal(draw.chance.randint(least, most) * step) for _ in value.sizes)
        return Measurements(zones, tuple(zone.size + one / 1000 for one in deviations))


def _take(form: Form, found: list[Amount]) -> list[Amount]:
    own = [one for one in found if form.before_answers([one]) or "measured_size" in one.likeliest]
    if any(one.unit not in (None, MM) for one in own):
        raise Refusal(Msg("Measured sizes are given in mm."))
    form.take(*own)
    return own


def _values(found: list[Amount]) -> tuple[Decimal, ...]:
    return tuple(one.magnitude for one in found)


def _attached(statement: Statement) -> list[Amount]:
    return [one.size for one in statement.all(Tolerance) if one.size]


def _lengths(statement: Statement) -> list[Amount]:
    """The numbers that could be sizes, whatever their nouns."""
    return [
        one
        for one in statement.all(Amount)
        if one.value and not one.incidental and not one.likeliest & (DEVIATIONS | LIMITS)
        if not one.signed or (one.number.sign == "-" and one.number.value > 1)
        if (one.unit or MM).dimension == "length" and (one.unit != UM or "measured_size" in one.likeliest)
        if one.meanings.keys() & _SIZES or not (one.naming.assigned and (one.meanings or not statement.is_prose))
    ]


def _nominal(statement: Statement) -> Amount | None:
    sizes = (one for one in _lengths(statement) if not one.meanings or one.meanings.keys() & _SIZES)
    plain = [one for one in sizes if "measured_size" not in one.likeliest]
    whole = [one for one in plain if one.value == int(one.value)]
    ranks = (
        [one for one in whole if one.number.implies],
        _attached(statement),
        [one for one in whole if "nominal" in one.naming.tags],
        [one for one in plain if one.number.implies],
        whole,
        plain,
    )
    return next(filter(None, ranks), [None])[0]


def _measured(statement: Statement, nominal: Amount | None, size: Decimal | None = None) -> list[Amount]:
    """The sizes besides the nominal one, less those that a word shows to be something else."""
    size = nominal.value if nominal else size

    def is_nominal(one: Amount) -> bool:
        if one is nominal or (one.number.whole and one in _attached(statement)):
            return True
        if not (nominal and one.value == size and (one.text.isdigit() or one.number.implies)):
            return False
        return bool(one.number.implies) or "nominal" in one.naming.tags or one.start < nominal.start

    def is_measured(one: Amount) -> bool:
        is_near = _is_near(one, size)
        if one.meanings and not one.meanings.keys() & _SIZES:
            # In «при контроле партии получены 75,016» the noun only happens to stand before it.
            before = {concept for near in statement.before(one, 1) for concept in near.concepts}
            if one.number.whole or is_temperature(one):
                return is_near and "measured" in before
            return "batch" in one.likeliest or (is_near and before.isdisjoint(one.likeliest))
        if statement.is_prose and one.number.whole and not one.meanings:
            return is_near
        return is_near or not one.likeliest & (_EXTENTS - (nominal.likeliest if nominal else frozenset()))

    sizes = [one for one in _lengths(statement) if not is_nominal(one)]
    found = set(filter(is_measured, sizes))
    # A list is measured as a whole.
    pairs = [pair for pair in pairwise(sizes) if pair[1].naming.listed and pair[1] in statement.after(pair[0], 2)]
    for pair in (*pairs, *reversed(pairs)):
        if not found.isdisjoint(pair) or all(_is_near(one, size) for one in pair):
            found.update(pair)
    return [one for one in sizes if one in found]


def _is_near(one: Amount, size: Decimal | None) -> bool:
    return size is not None and abs(abs(one.value) - abs(size)) <= max(abs(size) / 20, Decimal(1))


def near_sizes(form: Form) -> list[Amount]:
    nominal = _nominal(form.statement)
    return [one for one in _measured(form.statement, nominal) if nominal and _is_near(one, nominal.value)]


def looks_measured(form: Form) -> bool:
    """Whether a size is a measurement even if no verdict is asked for: it is neither round nor an answer."""
    statement = form.statement
    return any("measured_size" in one.likeliest and one.naming.symbol for one in statement.all(Amount)) or any(
        one.value != int(one.value) and (not one.naming.assigned or "measured" in statement.concepts)
        for one in near_sizes(form)
    )
