"""Reading a press fit with corrections, and telling when a statement calls for them."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.heat import NORMAL, is_temperature, names_unlike_metal
from calc.fields.joint import (
    DIAMETER,
    LENGTH,
    LENGTH_RATIO,
    RA_OR_RZ,
    TEMPERATURE,
    deciding_ra,
    in_celsius,
    note_method,
    read_given_fit,
    read_ra_or_rz,
)
from calc.fields.pairs import amounts_in, named_part, read_pair
from calc.fields.slots import Need, Slot, notation
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, concat
from calc.model.units import CELSIUS, KG_PER_M3, RAD_S, RPM, UM
from calc.reading.statement import Amount, Item, Tolerance
from calc.reading.vocabulary import keyword
from calc.tasks.design.press import reading as press
from calc.tasks.design.press.assembly import reading as assembly
from calc.tasks.design.press.assembly.questions import (
    asks_for_force,
    asks_for_heating,
    doubt_other_temperatures,
    force_questions,
)
from calc.tasks.design.press.corrected.corrections import Corrections
from calc.tasks.design.press.corrected.solving import CorrectedTask
from calc.tasks.design.press.materials import Material
from calc.tasks.design.press.properties import ELASTICITY, EXPANSION, YIELD, write_properties
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

_ENDS = Slot(
    "end_pressure",
    "γуд",
    Msg("the factor of the pressure at the hub's ends"),
    need=Need.OFFERED,
    usual=("0,7", "0,8", "0,9"),
)
_REPEATED = Slot(
    "repressing", "γп", Msg("the allowance for repeated pressing"), UM, Need.OFFERED, may_be_zero=True, usual=("5",)
)
_GRIP = Slot("safety", "K", Msg("the grip margin"), weight=0, usual=("3", "4,5"))
_CRUSHED = Slot("crushing", "γш", Msg("the allowance for roughness"), UM, may_be_zero=True)
_SPIN = Slot("spin_loss", "γц", Msg("the allowance for centrifugal forces"), UM, may_be_zero=True)
_REVOLUTIONS = Slot("revolutions", "n", Msg("the shaft speed"), RPM, also=("speed", "angular_speed"), weight=0)
_DENSITY = Slot("density", "ρ", Msg("the density"), KG_PER_M3, weight=0)
_HUB_TEMPERATURE = Slot("hub_temperature", "t2", Msg("the hub's working temperature"), CELSIUS, weight=0, many=True)
_SHAFT_TEMPERATURE = Slot(
    "shaft_temperature", "t1", Msg("the shaft's working temperature"), CELSIUS, weight=0, many=True
)
_TEMPERATURES = (TEMPERATURE, _HUB_TEMPERATURE, _SHAFT_TEMPERATURE)
_OWN = (_ENDS, _REPEATED, _GRIP, _CRUSHED, _SPIN, assembly.YIELD_FACTOR, assembly.PRESSING_FRICTION)
_PROPERTIES = (YIELD, *ELASTICITY, EXPANSION)
_NAMES = ("corrections", "handbook", "dunaev")
_THERMAL_ASSEMBLY = frozenset({"heated", "cooled"})


def read(form: Form) -> CorrectedTask:
    form.word("interference", "press", "pressing")
    reasons = _reasons(form)
    doubt_other_temperatures(form)
    diameter, bore, outside, length = press.read_sizes(form)
    (torque, force), friction = press.read_load(form), press.read_friction(form)
    surfaces = read_ra_or_rz(form, diameter, length)
    hub, shaft = press.read_materials(form, any_steel=True)
    for one in _PROPERTIES:
        hub, shaft = one.read(form, hub, shaft)
    corrections = _read_corrections(form)
    _require_properties(form, corrections, hub, shaft)
    joint = surfaces, bore, outside, torque, force, hub, shaft, _read_assembly(form), friction
    task = CorrectedTask(*joint, form.options.edition, read_given_fit(form, diameter), corrections)
    if task.is_pressed:
        task = replace(task, pressing_friction=press.read_friction(form, assembly.PRESSING_FRICTION))
    note_method(form, task.method, reasons, _NAMES)
    if task.is_heated:
        task = replace(task, heating=assembly.read_heating(form))
    press.doubt_service(form)
    return task


def _read_assembly(form: Form) -> str | None:
    """A question about both the force and the heating leaves the way of assembly open."""
    statement = form.statement
    if not asks_for_force(statement):
        return press.read_assembly(form)
    if asks_for_heating(statement):
        return None
    form.doubted += (one for one in statement.named("heated", "cooled", "hydraulic") if not one.negated)
    return "pressed"


def _read_corrections(form: Form) -> Corrections:
    by_dunaev, spin = "dunaev" in form.statement.concepts, form.number(_SPIN)
    grip = form.required(_GRIP) if by_dunaev else form.number(_GRIP)
    if grip is not None and grip < 1:
        raise Refusal(Msg("The margin {name} must be 1 or more.", name=_GRIP.symbol))
    hub, shaft = (
        in_celsius(form, one, -200, 600) if one else None for one in read_pair(form, _working_temperatures(form), "t")
    )
    revolutions = None if spin is not None else _read_revolutions(form)
    return Corrections(
        by_dunaev,
        grip,
        form.number(_CRUSHED),
        hub,
        shaft,
        revolutions,
        form.number(_DENSITY) if revolutions else None,
        spin,
        form.number(_REPEATED),
        assembly.read_factor(form, _ENDS),
        assembly.read_factor(form, assembly.YIELD_FACTOR),
    )


def _read_revolutions(form: Form) -> Decimal | None:
    typed = form.amount(_REVOLUTIONS)
    if typed is None:
        return None
    if (typed.unit or (RAD_S if typed.likeliest == {"angular_speed"} else RPM)) != RAD_S:
        return form.in_unit(typed, _REVOLUTIONS)
    revolutions = numbers.rounded(form.in_unit(typed, _REVOLUTIONS, RAD_S), 2)
    form.read_as(form.statement.quote(typed), concat("n = ", RPM.amount(revolutions)))
    return revolutions


def _working_temperatures(form: Form) -> list[Amount]:
    """Not the one to which the hub is heated for assembly."""

    def is_working(one: Amount) -> bool:
        said = one.naming.context
        if "working" in said or one.naming.symbol[1:]:
            return True
        return not (said & _THERMAL_ASSEMBLY or (form.checking and one.naming.assigned))

    said = [*amounts_in(form, _TEMPERATURES), *filter(is_temperature, form.free(Amount))]
    return sorted(filter(is_working, said), key=lambda one: one.start)


def _require_properties(form: Form, corrections: Corrections, hub: Material, shaft: Material) -> None:
    for material, strength, expansion in zip((hub, shaft), YIELD.slots, EXPANSION.slots, strict=True):
        if not material.has_yield:
            raise strength.missing()
        heats = material is hub and asks_for_heating(form.statement)
        if (corrections.has_temperatures or heats) and not material.has_expansion:
            raise expansion.missing()
    # The formula of the rotation holds for one material.
    if corrections.revolutions and not hub.family == shaft.family == "steel":
        raise _SPIN.missing()


def _reasons(form: Form) -> list[Item]:
    """What names this method, or only it takes."""
    statement = form.statement
    questions = force_questions(statement)
    questions += statement.named("thermal") if asks_for_heating(statement) else ()
    # Where the parts expand alike, one temperature of both changes nothing, and may be said in passing.
    in_passing = bool(statement.concepts & _THERMAL_ASSEMBLY)
    unlike = names_unlike_metal(statement) or amounts_in(form, EXPANSION.slots)
    heat = [
        one
        for one in _working_temperatures(form)
        if (unlike and one.value != NORMAL)
        or "working" in one.naming.context
        or (named_part(statement, one) and one.naming.symbol)
        or not (in_passing or one.naming.assigned)
    ]
    named = (one for one in statement.named(*_NAMES) if not one.negated)
    return [*named, *deciding_ra(form), *amounts_in(form, (*_OWN, _REVOLUTIONS)), *heat, *questions]


def signs(form: Form) -> float:
    statement = form.statement
    named = bool(statement.concepts & {"interference", "press", "pressing", "dunaev"})
    if not (named or form.has(press.OUTSIDE)):
        return -1
    filled = form.filled
    loaded = bool(filled[press.TORQUE] or filled[press.FORCE])
    has_fit = any(len(one.sides) > 1 for one in statement.all(Tolerance))
    if not loaded:
        is_opening = named and not (statement.concepts.isdisjoint(_NAMES) or has_fit or statement.is_prose)
        return 16 if is_opening else -1
    asks_assembly = asks_for_force(statement) or asks_for_heating(statement)
    if asks_assembly and has_fit and not (filled[press.OUTSIDE] and amounts_in(form, RA_OR_RZ)):
        return -1
    return 20 if _reasons(form) else -1


def write(task: CorrectedTask) -> str:
    corrections = task.corrections
    return notation(
        keyword("interference"),
        keyword("dunaev" if corrections.by_dunaev else "corrections"),
        press.write_joint(task),
        _GRIP.write(corrections.grip),
        _CRUSHED.write(corrections.crushed),
        _SHAFT_TEMPERATURE.write(corrections.shaft_temperature),
        _HUB_TEMPERATURE.write(corrections.hub_temperature),
        _REVOLUTIONS.write(corrections.revolutions),
        _DENSITY.write(corrections.density),
        _SPIN.write(corrections.spin),
        _REPEATED.write(corrections.repeated),
        _ENDS.write(corrections.ends),
        assembly.YIELD_FACTOR.write(corrections.yield_factor),
        assembly.PRESSING_FRICTION.write(task.pressing_friction),
        assembly.write_heating(task.heating),
        write_properties(_PROPERTIES, task.hub, task.shaft),
        press.write_materials(task.hub, task.shaft),
        press.ASSEMBLY.write(task.assembly),
        task.fit or "",
    )


def exercise(chance: Random) -> str:
    size = chance.choice(USUAL_SIZES[9:])
    # A torque that needs 10 to 25 MPa, at which some standard fit always serves.
    torque = round(size**3 * chance.uniform(0.0011, 0.0027), -1)
    return (
        f"{keyword('interference')} {keyword('corrections')} D={size} D2={size * 2} l={size} T={torque:.0f} "
        f"RaD=1,25 Rad=0,63 γуд={chance.choice(('0,85', '0,9'))} {keyword('pressed')}"
    )


KIND = Undeclared(
    "corrected",
    Msg("Press fit with corrections"),
    Msg("press with corrections D=60 D2=120 l=60 T=600 RaD=1,25 Rad=0,63 γуд=0,9"),
    f"{keyword('interference')} {keyword('corrections')}",
    (
        DIAMETER,
        press.OUTSIDE,
        press.BORE,
        LENGTH,
        LENGTH_RATIO,
        press.TORQUE,
        press.FORCE,
        *RA_OR_RZ,
        *_OWN,
        press.FRICTION,
        *(slot for one in _PROPERTIES for slot in one.slots),
        *_TEMPERATURES,
        _REVOLUTIONS,
        _DENSITY,
        *assembly.HEATING_SLOTS,
        press.PAIR,
        press.ASSEMBLY,
        *press.MATERIAL_OF.values(),
    ),
    {},
    read,
    write,
    signs,
    spare=frozenset({"speed", "revolutions", "angular_speed", "mean_roughness", "density"}),
    covers=frozenset({"surface", "strength", "capacity", "weight", "thermal", "heat", "key_strength"}),
    solves_as="press",
    exercise=exercise,
)
