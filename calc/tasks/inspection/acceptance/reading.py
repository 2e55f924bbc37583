"""Reading a size's field and its measured values."""

from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.size import HEAT, OF_A_PART, gives_zone
from calc.fields.slots import Need, Phrase, notation
from calc.fields.worded import DEVIATIONS, LIMITS
from calc.fields.zones import HOLE, SHAFT, SIZE, Zones, read_zones, write_zones
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part, Zone
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import iso286
from calc.tasks.inspection.acceptance.solving import AcceptanceTask
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared
from calc.working.zone import PART_NAMES

MAX_SIZES = 12
_MEASURED = Phrase(
    "measured", Msg("the measured sizes"), Msg("I need the measured size in mm. Send it in reply."), need=Need.REQUIRED
)
_BOUNDS = DEVIATIONS | LIMITS
_SIZES = frozenset(
    {
        "diameter",
        "size",
        "measured_size",
        "length",
        "width",
        "extent",
        "link",
        "pitch_diameter",
        "hub_diameter",
        "shaft_bore",
    }
)


def read(form: Form) -> AcceptanceTask:
    form.word("acceptance") if not form.checking else form.take(next(form.statement.named("acceptance"), None))
    amounts = _sizes(form.statement)
    measured = [
        one
        for one in _measurements(form.statement, amounts, _nominal(form.statement, amounts))
        if one in form.before_answers([one]) or "measured_size" in one.likeliest
    ]
    if any(one.unit not in (None, MM) for one in measured):
        raise Refusal(Msg("Measured sizes are given in mm."))
    form.take(*measured)
    found = read_zones(form)
    sizes = tuple(one.magnitude for one in measured)
    if found.fit:
        raise Refusal(
            Msg("A measured size belongs to one part: name the hole's field or the shaft's."),
            [write(AcceptanceTask(zone, _owned(zone, measured) or sizes)) for zone in found.zones if sizes],
        )
    zone = require_part(form, found)
    others = "shaft" if zone.part is Part.HOLE else "hole"
    form.doubted += (one for one in measured if one.naming.governed and one.naming.owner == {others})
    _require_plausible(zone, sizes)
    return AcceptanceTask(zone, sizes)


def require_part(form: Form, found: Zones) -> Zone:
    """The lone zone, where it is clear on which side of it metal is left to spare."""
    zone = found.zones[0]
    if found.part_assumed:
        if zone.upper and zone.lower:
            offers = (f"{keyword(part.value)} {form.statement.source}" for part in PART_NAMES)
            raise MissingDatum(
                Msg("Is it a hole or a shaft? The verdict depends on it. Send it in reply."), suggestions=offers
            )
        form.note(NoteKind.ASSUMPTION, Msg("No part is named; taken as: {part}.", part=PART_NAMES[zone.part]))
    return zone


def _owned(zone: Zone, measured: list[Amount]) -> tuple[Decimal, ...]:
    return tuple(one.magnitude for one in measured if zone.part.value in one.naming.owner)


def _nominal(statement: Statement, sizes: list[Amount]) -> Amount | None:
    plain = [one for one in sizes if "measured_size" not in one.likeliest]
    ranks = (
        [one for one in plain if one.number.implies and one.value == int(one.value)],
        [one.size for one in statement.all(Tolerance) if one.size],
        [one for one in plain if "nominal" in one.naming.tags and one.value == int(one.value)],
        [one for one in plain if one.number.implies],
        [one for one in plain if one.value == int(one.value)],
        plain,
    )
    return next(filter(None, ranks), [None])[0]


def _sizes(statement: Statement) -> list[Amount]:
    return [
        one
        for one in statement.all(Amount)
        if one.value and not one.incidental and not one.likeliest & _BOUNDS
        if (not one.signed or (one.number.sign == "-" and one.number.value > 1))
        and (one.unit != UM or "measured_size" in one.likeliest)
        if one.meanings.keys() & _SIZES or not (one.meanings or (one.naming.assigned and not statement.is_prose))
    ]


def _measurements(statement: Statement, sizes: list[Amount], nominal: Amount | None) -> list[Amount]:
    """The sizes besides the nominal one, less those that a word shows to be something else."""
    attached = {one.size for one in statement.all(Tolerance) if one.size and one.size.number.whole}

    def is_measured(one: Amount) -> bool:
        if one is nominal or one in attached or (one.unit and one.unit.dimension != "length"):
            return False
        if nominal and one.value == nominal.value and one.text.isdigit() | bool(one.number.implies):
            return not (one.number.implies or "nominal" in one.naming.tags or one.start < nominal.start)
        if statement.is_prose and one.number.whole and not one.meanings:
            return _is_near(one, nominal)
        return _is_near(one, nominal) or not one.likeliest & {"length", "width", "extent", "hub_length"}

    return list(filter(is_measured, sizes))


def _is_near(size: Amount, nominal: Amount | None) -> bool:
    return nominal is not None and abs(abs(size.value) - abs(nominal.value)) <= max(abs(nominal.value) / 20, Decimal(1))


def _require_plausible(zone: Zone, sizes: tuple[Decimal, ...]) -> None:
    if not sizes:
        raise _MEASURED.missing()
    if len(sizes) > MAX_SIZES:
        raise Refusal(Msg("Up to {limit} measured sizes fit in one task.", limit=MAX_SIZES))
    for size in sizes:
        if abs(size - zone.size) > max(zone.size / 4, (abs(zone.upper) + abs(zone.lower)) / 500):
            raise Refusal(
                Msg(
                    "{size} mm is too far from the nominal {nominal} mm to be its measurement.",
                    size=size,
                    nominal=zone.size,
                )
            )


def write(task: AcceptanceTask) -> str:
    return notation(KIND.opening, write_zones([task.zone]), *map(numbers.size, task.measured))


def measurements(statement: Statement) -> list[Amount]:
    """The sizes that look like measurements of the nominal one."""
    sizes = _sizes(statement)
    nominal = _nominal(statement, sizes)
    return [one for one in _measurements(statement, sizes, nominal) if _is_near(one, nominal)]


def signs(form: Form) -> float:
    statement = form.statement
    asks, has_zone = "acceptance" in statement.concepts, gives_zone(form)
    if not (asks or has_zone):
        return 0
    sizes = _sizes(statement)
    nominal = _nominal(statement, sizes)
    measured = [
        one
        for one in _measurements(statement, sizes, nominal)
        if not one.naming.assigned or "measured_size" in one.likeliest or asks or "measured" in statement.concepts
    ]
    near = [one for one in measured if _is_near(one, nominal) and (asks or one.value != int(one.value))]
    if has_zone and (near or any("measured_size" in one.likeliest and one.naming.symbol for one in measured)):
        return 5 + asks
    verdict = any(one.concepts & {"good"} for one in statement.named("acceptance"))
    return 5 if asks and statement.data and (not statement.is_prose or (verdict and measured)) else 0


def exercise(chance: Random) -> str:
    zone = iso286.zone(
        Decimal(chance.choice(USUAL_SIZES)), chance.choice(("H7", "H8", "F8", "K7", "h7", "f7", "k6", "d9"))
    )
    margin = int(zone.tolerance / 2)
    deviation = chance.randint(int(zone.lower) - margin, int(zone.upper) + margin)
    return f"годен ли {zone.designation} {numbers.size(zone.size + Decimal(deviation) / 1000)}"


KIND = Undeclared(
    "acceptance",
    Msg("Acceptance of a part"),
    Msg("is it good Ø40h7 39,98"),
    keyword("acceptance"),
    (SIZE, HOLE, SHAFT, _MEASURED),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    minds=HEAT,
    covers=frozenset({"measuring", "scrap_share"}),
    exercise=exercise,
)
