"""From the fields' values to the task."""

from decimal import Decimal

from calc.fields.given import Given, Values
from calc.fields.joint.oil import OIL, OIL_TEMPERATURE
from calc.fields.joint.roughness import RA_OR_RZ
from calc.fields.joint.temperatures import out_of_range
from calc.fields.slots import keyword
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg, join
from calc.model.units import CELSIUS
from calc.standards import plain_bearings
from calc.tasks.design.joint import fit_to_verify, length_of, margin, note_method, surfaces_of
from calc.tasks.design.journal.hydrodynamic import kind
from calc.tasks.design.journal.hydrodynamic.duty import RATED_AT, Duty, Oil
from calc.tasks.design.journal.hydrodynamic.film import LEAST_ECCENTRICITY
from calc.tasks.design.journal.hydrodynamic.solving import METHOD, HydrodynamicTask
from calc.tasks.design.journal.kind import SAFETY
from calc.tasks.design.journal.task import note_heat, speed_of

_MOST_STABLE = Decimal("0.9")
_COLDEST, _HOTTEST = 10, 150
_STEEPEST = 5


def build(given: Given) -> HydrodynamicTask:
    datum = "" if given.says(*kind.NAMES) else given.show(kind.OWN_DATUM)
    grade, length, speed, load = given[OIL], length_of(given), speed_of(given), given[kind.LOAD]
    pressure = None if load else given[kind.PRESSURE]
    if not (load or pressure):
        raise kind.LOAD.missing()
    surfaces, safety = surfaces_of(given, RA_OR_RZ), margin(given, SAFETY)
    ratio = given[kind.RATIO] if surfaces.by_ra else None
    duty = Duty(surfaces, speed, load, pressure, _oil(given, grade), safety, given[kind.ALLOWANCE], ratio)
    stable_from, fit = given[kind.STABLE], fit_to_verify(given)
    if stable_from is not None and not LEAST_ECCENTRICITY <= stable_from <= _MOST_STABLE:
        raise Refusal(
            Msg(
                "{name} must be from {low} to {high}: the table has no smaller eccentricities.",
                name=kind.STABLE.symbol,
                low=LEAST_ECCENTRICITY,
                high=_MOST_STABLE,
            )
        )
    clearance = None if fit else given[kind.CLEARANCE]
    pressure = numbers.rounded(load / (surfaces.diameter * length), 6) if load else pressure
    if pressure and duty.oil.viscosity and not (surfaces.by_ra or clearance):
        changes: Values = {
            kind.PRESSURE: pressure,
            kind.LOAD: None,
            kind.ALLOWANCE: None,
            kind.STABLE: None,
            kind.WEAR: None,
        }
        given.vary(Msg("By the MNAU method"), changes, opening=keyword("clearance"))
    note_method(given, METHOD, datum)
    wear = None if clearance else given[kind.WEAR]
    return HydrodynamicTask(duty, given.options.edition, fit, clearance, stable_from, wear)


def _oil(given: Given, grade: str | None) -> Oil:
    has_two, heat = given.show(OIL_TEMPERATURE.several), given[OIL_TEMPERATURE]
    if has_two and heat is not None and not given[kind.RATED]:
        given[kind.RATED], given[kind.VISCOSITY] = given[kind.VISCOSITY], None
    viscosity, rated = given[kind.VISCOSITY], given[kind.RATED]
    if viscosity or rated:
        given[OIL] = None
    if viscosity:
        given[kind.RATED] = None
        note_heat(given, heat)
        return Oil(viscosity)
    if heat is not None and not _COLDEST <= heat <= _HOTTEST:
        raise out_of_range(CELSIUS.amount(heat), _COLDEST, _HOTTEST)
    exponent = given[kind.EXPONENT] if heat not in (None, RATED_AT) else None
    if exponent and exponent > _STEEPEST:
        name = kind.EXPONENT.symbol
        raise Refusal(Msg("The value of {name} is out of all proportion: check it and its unit.", name=name))
    if not rated and given.required(OIL) not in plain_bearings.oils():
        reason = Msg(
            "I have no viscosity for «{oil}»: my table has only the old grades {list}, which are other oils than "
            "И-20А and its like. Send the viscosity at 50 °C in reply, in Pa·s.",
            oil=grade or "",
            list=join(plain_bearings.oils()),
        )
        raise MissingDatum(reason, kind.RATED.template)
    return Oil(None, rated, given[OIL] or "", heat, exponent)
