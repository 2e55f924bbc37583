"""From the fields' values to the task."""

from dataclasses import replace
from decimal import Decimal

from calc.fields.given import Given
from calc.fields.joint.assembly import ASSEMBLY, WANTED
from calc.fields.joint.materials import EXPANSION, MODULUS, POISSON, YIELD
from calc.fields.joint.roughness import RA_OR_RZ
from calc.fields.joint.temperatures import WORKING
from calc.model import numbers
from calc.model.text import Msg, concat
from calc.model.units import RPM
from calc.tasks.design.joint import fit_to_verify, margin, note_method, surfaces_of
from calc.tasks.design.press.assembly.kind import OF_HEATING, PRESSING_FRICTION, YIELD_FACTOR
from calc.tasks.design.press.assembly.steps import Heating
from calc.tasks.design.press.corrected import kind
from calc.tasks.design.press.corrected.corrections import Corrections
from calc.tasks.design.press.corrected.solving import CorrectedTask
from calc.tasks.design.press.task import factor_of, friction_of, load_of, materials_of, sizes_of


def build(given: Given) -> CorrectedTask:
    datum = "" if given[kind.METHOD] else given.show(kind.OWN_DATUM)
    sizes, load, friction = sizes_of(given), load_of(given), friction_of(given)
    surfaces, (hub, shaft) = surfaces_of(given, RA_OR_RZ), materials_of(given, YIELD, MODULUS, POISSON, EXPANSION)
    corrections = _corrections(given)
    for material, strength, expansion in zip((hub, shaft), YIELD.slots, EXPANSION.slots, strict=True):
        if not material.has_yield:
            raise strength.missing()
        heats = material is hub and "heating" in (given[WANTED] or ())
        if (corrections.has_temperatures or heats) and not material.has_expansion:
            raise expansion.missing()
    # The formula of the rotation holds for one material.
    if corrections.revolutions and not hub.family == shaft.family == "steel":
        raise kind.SPIN.missing()
    joint = surfaces, *sizes, *load, hub, shaft, given[ASSEMBLY], friction
    task = CorrectedTask(*joint, given.options.edition, fit_to_verify(given), corrections)
    if task.is_pressed:
        task = replace(task, pressing_friction=friction_of(given, PRESSING_FRICTION))
    if task.is_heated:
        task = replace(task, heating=Heating(*(given[one] for one in OF_HEATING)))
    note_method(given, task.method, datum)
    if hub.is_listed and shaft.is_listed and not (given[MODULUS] or given[POISSON] or surfaces.by_ra):
        given.vary(Msg("By the MNAU method"), dict.fromkeys((kind.METHOD, *kind.CORRECTIONS, EXPANSION)))
    return task


def _corrections(given: Given) -> Corrections:
    given[kind.METHOD] = method = given[kind.METHOD] or "corrections"
    if method == "dunaev":
        given.required(kind.GRIP)
    if given.says("repressing"):
        given.required(kind.REPEATED)
    revolutions = _revolutions(given) if given[kind.SPIN] is None else None
    return Corrections(
        method == "dunaev",
        margin(given, kind.GRIP),
        given[kind.CRUSHED],
        *(given[WORKING] or (None, None)),
        revolutions,
        given[kind.DENSITY] if revolutions else None,
        given[kind.SPIN],
        given[kind.REPEATED],
        factor_of(given, kind.ENDS),
        factor_of(given, YIELD_FACTOR),
    )


def _revolutions(given: Given) -> Decimal | None:
    if (speed := given[kind.SPEED]) is None or speed.unit == RPM:
        return speed.value if speed else None
    revolutions = numbers.rounded(speed.unit.convert(speed.value, RPM), 2)
    given.read_as(kind.SPEED.write(speed), concat("n = ", RPM.amount(revolutions)))
    return revolutions
