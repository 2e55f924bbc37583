"""Reading a plain bearing for the load coefficient, and telling when a statement calls for it."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.form import Form, Rivals
from calc.fields.joint import (
    DIAMETER,
    LENGTH,
    LENGTH_RATIO,
    RA_OR_RZ,
    TEMPERATURE,
    deciding_ra,
    note_method,
    read_given_fit,
    read_length,
    read_ra_or_rz,
    write_roughness,
)
from calc.fields.pairs import amounts_in
from calc.fields.slots import Need, Slot, notation
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MM, NEWTON, UM
from calc.reading.statement import Amount, Item
from calc.reading.vocabulary import keyword
from calc.tasks.design.journal import reading as journal
from calc.tasks.design.journal.hydrodynamic import oil
from calc.tasks.design.journal.hydrodynamic.duty import Duty
from calc.tasks.design.journal.hydrodynamic.film import LEAST_ECCENTRICITY
from calc.tasks.design.journal.hydrodynamic.solving import METHOD, HydrodynamicTask
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

_LOAD = Slot(
    "radial_load", "R", Msg("the radial load"), NEWTON, Need.REQUIRED, also=("reaction", "load"), unless=("pressure",)
)
_PRESSURE = replace(journal.PRESSURE, need=Need.OPTIONAL)
_CLEARANCE = Slot("running_clearance", "S", Msg("the clearance to check"), UM, weight=0)
_ALLOWANCE = Slot(
    "film_allowance", "γд", Msg("the allowance that keeps the film unbroken"), UM, may_be_zero=True, usual=("3",)
)
_RATIO = Slot("roughness_ratio", "kRa", Msg("the ratio of Rz to Ra"), usual=("5",))
_STABLE = Slot("least_eccentricity", "χдоп", Msg("the least eccentricity"), usual=("0,4", "0,5"))
_WEAR = Slot("wear_allowance", "γизн", Msg("the allowance for wear"), UM, may_be_zero=True, usual=("0",))
_OWN = (_LOAD, oil.RATED, _ALLOWANCE, _STABLE, _WEAR)
_NAMES = ("load_coefficient", "handbook")
_OPENING = f"{keyword('bearing')} {keyword('journal')}, {keyword('load_coefficient')}"
_MOST_STABLE = Decimal("0.9")


def read(form: Form) -> HydrodynamicTask:
    form.word("journal", "bearing", "clearance")
    form.doubted += (one for one in form.statement.named("thermal") if one.asked and not one.names_value)
    reasons, grade = _reasons(form), oil.take_grade(form)
    diameter = form.required(DIAMETER)
    length = read_length(form, diameter)
    speed, load = journal.read_speed(form), form.number(_LOAD)
    pressure = None if load else journal.read_pressure(form, _PRESSURE)
    if speed is None or not (load or pressure):
        raise (_LOAD if speed else journal.SPEED).missing()
    surfaces, safety = read_ra_or_rz(form, diameter, length), form.number(journal.SAFETY)
    if safety is not None and safety < 1:
        raise Refusal(Msg("The margin {name} must be 1 or more.", name=journal.SAFETY.symbol))
    ratio = form.number(_RATIO) if surfaces.by_ra else None
    duty = Duty(surfaces, speed, load, pressure, oil.read_oil(form, grade), safety, form.number(_ALLOWANCE), ratio)
    stable_from, fit = form.number(_STABLE), read_given_fit(form, diameter)
    if stable_from is not None and not LEAST_ECCENTRICITY <= stable_from <= _MOST_STABLE:
        raise Refusal(
            Msg(
                "{name} must be from {low} to {high}: the table has no smaller eccentricities.",
                name=_STABLE.symbol,
                low=LEAST_ECCENTRICITY,
                high=_MOST_STABLE,
            )
        )
    clearance = None if fit else _read_clearance(form)
    note_method(form, METHOD, reasons, _NAMES)
    wear = None if clearance else form.number(_WEAR)
    return HydrodynamicTask(duty, form.options.edition, fit, clearance, stable_from, wear)


def _clearances(form: Form) -> list[Amount]:
    worded = [one for one in form.free(Amount) if one.likeliest == {"clearance"} and not one.naming.symbol]
    return [*form.filled[_CLEARANCE], *worded]


def _read_clearance(form: Form) -> Decimal | None:
    form.amount(_CLEARANCE)
    found = _clearances(form)
    if len({one.value for one in found}) > 1:
        raise Rivals(Msg("{name} is given twice with different values.", name="S"), ([one] for one in found))
    if not found:
        return None
    form.take(*found)
    # No oil film fits into a clearance of under a micrometre.
    clearance = form.in_unit(found[0], _CLEARANCE, MM if found[0].value < 1 else UM)
    if found[0].unit is None:
        form.read_as(form.statement.quote(found[0]), UM.amount(clearance))
    return clearance


def _reasons(form: Form) -> list[Item]:
    """What names this method, or only it takes. Beside a viscosity, the oil's grade is said in passing."""
    statement = form.statement
    grade = None if form.filled[oil.VISCOSITY] else oil.named_grade(statement)
    named = (one for one in statement.named(*_NAMES) if not one.negated)
    graded = [Item(grade.items[0].start, grade.items[-1].end, grade.text, grade.items[0].place)] if grade else []
    # Of two temperatures, one is that at which the viscosity is listed.
    heat = oil.oil_temperatures(form)
    heat = heat if len({one.value for one in heat}) > 1 else []
    return [*named, *amounts_in(form, _OWN), *deciding_ra(form), *graded, *_clearances(form), *heat]


def signs(form: Form) -> float:
    statement = form.statement
    named = statement.concepts & {"journal", "load_coefficient"}
    turns = form.has(journal.REVOLUTIONS) or form.has(journal.SPEED)
    if not (named or (turns and form.has(LENGTH))):
        return -1
    filled = form.filled
    oiled = "oil" in statement.concepts or filled[oil.VISCOSITY] or filled[oil.RATED]
    described = "clearance" in statement.concepts and amounts_in(form, RA_OR_RZ)
    return 18 if (named or oiled or described) and _reasons(form) else -1


def write(task: HydrodynamicTask) -> str:
    duty = task.duty
    return notation(
        _OPENING + ";",
        DIAMETER.write(duty.surfaces.diameter),
        LENGTH.write(duty.surfaces.length),
        journal.write_speed(duty.speed),
        _LOAD.write(duty.load, "Н"),
        _PRESSURE.write(duty.pressure, "МПа"),
        write_roughness(duty.surfaces),
        _RATIO.write(duty.roughness_ratio),
        journal.SAFETY.write(duty.safety),
        _ALLOWANCE.write(duty.allowance),
        _STABLE.write(task.least_eccentricity),
        _WEAR.write(task.wear),
        _CLEARANCE.write(task.clearance, "мкм"),
        oil.write_oil(duty.oil),
        task.fit or "",
    )


def exercise(chance: Random) -> str:
    size = chance.choice(USUAL_SIZES[11:])
    # Near 1,2 MPa a standard fit serves at these speeds.
    load = round(size**2 * chance.uniform(1, 1.4), -2)
    return (
        f"{_OPENING}; D={size} l={size} n={chance.choice((1200, 1450, 1500))} R={load:.0f}Н "
        f"RzD=3,2 Rzd=1,6 {oil.OIL.write(chance.choice(('И-20', 'И-30', 'Т22')))}"
    )


KIND = Undeclared(
    "hydrodynamic",
    Msg("Plain bearing by its load"),
    Msg("clearance D=60 l=72 n=900 R=12kN RzD=3,2 Rzd=1,6 oil И-45"),
    _OPENING,
    (
        DIAMETER,
        LENGTH,
        LENGTH_RATIO,
        journal.REVOLUTIONS,
        journal.SPEED,
        *RA_OR_RZ,
        *_OWN,
        _PRESSURE,
        oil.OIL,
        oil.VISCOSITY,
        TEMPERATURE,
        oil.EXPONENT,
        journal.SAFETY,
        _RATIO,
        _CLEARANCE,
    ),
    {},
    read,
    write,
    signs,
    spare=frozenset({"mean_roughness"}),
    covers=frozenset({"surface", "weight", "thermal"}),
    solves_as="journal",
    exercise=exercise,
)
