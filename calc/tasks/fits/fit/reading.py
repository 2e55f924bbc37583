"""Reading a field or a fit."""

from dataclasses import replace

from calc.forms.form import Form
from calc.forms.worded import DEVIATIONS, LIMITS
from calc.forms.zones import HOLE, SHAFT, SIZE, Zones, read_zones, write_zones
from calc.model import numbers
from calc.model.limits import FitType, Part, Zone
from calc.model.solution import Alternative, NoteKind
from calc.model.text import Msg
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.tasks.fits.fit.solving import FieldTask, FitTask, system
from calc.tasks.kind import Kind
from calc.working.zone import PART_NAMES

SPARE = frozenset(
    {
        "length",
        "hub_length",
        "width",
        "extent",
        "roughness",
        "hole_roughness",
        "shaft_roughness",
        "mean_roughness",
        "resolution",
        "revolutions",
        "speed",
    }
)
MINDED = frozenset({"temperature"})
"""Heat changes the actual sizes, and so the clearances."""


def read(form: Form) -> FitTask | FieldTask:
    zones = read_zones(form)
    if sum(isinstance(one, Amount) and bool(one.likeliest & LIMITS) for one in form.taken) == 2 * len(zones.zones):
        zones = replace(zones, zones=tuple(replace(one, by_limits=not one.name) for one in zones.zones))
    _point_onwards(form, zones)
    if zones.fit:
        if zones.fit.type is FitType.TRANSITION and form.statement.asks:
            # How many of a batch get a clearance is not worked out.
            form.doubted += (one for one in form.free(Amount) if "batch" in one.likeliest)
        return FitTask(zones.fit)
    zone = zones.zones[0]
    if zones.part_assumed:
        assumption = Msg(
            "No part is named; taken as: {part}. The numbers are the same for either.", part=PART_NAMES[zone.part]
        )
        form.note(NoteKind.ASSUMPTION, assumption)
    return FieldTask(zone)


def _point_onwards(form: Form, zones: Zones) -> None:
    """The message may ask, in passing, what another kind of task works out."""
    statement, written = form.statement, write_zones(zones.zones)
    if (
        zones.fit
        and (other := {"hole": "shaft", "shaft": "hole"}.get(system(zones.fit)))
        and f"{other}_basis" in statement.concepts
    ):
        form.alternatives.append(Alternative(Msg("Into the other system"), f"{keyword('conversion')} {written}"))
    if not (zones.fit or zones.zones[0].name) and statement.wants("grade"):
        form.alternatives.append(Alternative(Msg("Tolerance and grade"), f"{keyword('tolerance_unit')} {written}"))


def write(task: FitTask | FieldTask) -> str:
    zones = (task.fit.hole, task.fit.shaft) if isinstance(task, FitTask) else (task.zone,)
    if all(one.by_limits for one in zones):
        return " ".join((f"Ø{numbers.plain(zones[0].size)}", *map(_write_limits, zones)))
    return write_zones(zones)


def _write_limits(zone: Zone) -> str:
    letter = "D" if zone.part is Part.HOLE else "d"
    largest, smallest = (numbers.plain(zone.size + one / 1000) for one in (zone.upper, zone.lower))
    return f"{letter}max={largest} {letter}min={smallest}"


def gives_zone(statement: Statement) -> bool:
    """Whether anything in it could bound a size."""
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


def signs(form: Form) -> float:
    marked = any(one.number.implies == {"diameter"} for one in form.statement.all(Amount))
    return 4 if gives_zone(form.statement) else 2 * marked


KIND = Kind(
    "fit",
    Msg("Fit or field"),
    Msg("Ø55H7/s6"),
    "",
    (SIZE, HOLE, SHAFT),
    {},
    read,
    write,
    signs,
    spare=SPARE,
    minds=MINDED,
)
