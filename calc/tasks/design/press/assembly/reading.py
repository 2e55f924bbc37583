"""Reading a question about a given fit's pressing force or heating temperature."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.joint import (
    DIAMETER,
    LENGTH,
    LENGTH_RATIO,
    RA_OR_RZ,
    in_celsius,
    read_ra_or_rz,
    write_roughness,
)
from calc.fields.pairs import amounts_in, read_pair
from calc.fields.slots import Need, Slot, notation
from calc.fields.zones import FIELD, read_fit_name, write_zones
from calc.model.errors import Refusal
from calc.model.limits import Fit
from calc.model.text import Msg
from calc.model.units import CELSIUS, DEGREE, MM, UM
from calc.reading.statement import Amount, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import fits
from calc.tasks.design.press import reading as press
from calc.tasks.design.press.assembly.questions import asks_for_force, asks_for_heating, doubt_other_temperatures
from calc.tasks.design.press.assembly.solving import AssemblyTask, Pressing
from calc.tasks.design.press.assembly.steps import Heating
from calc.tasks.design.press.materials import Material
from calc.tasks.design.press.properties import ELASTICITY, EXPANSION, YIELD, write_properties
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

PRESSING_FRICTION = Slot("pressing_friction", "fп", Msg("the friction factor in pressing"), weight=0)
YIELD_FACTOR = Slot("yield_factor", "kσ", Msg("the factor of the yield stress"), usual=("0,5", "0,58"))
_CLEARANCE = Slot("assembly_clearance", "Zсб", Msg("the clearance for assembly"), UM, weight=0, may_be_zero=True)
_ROOM = Slot("room_temperature", "t0", Msg("the temperature of the shop"), CELSIUS, weight=0)
_HOTTEST = Slot("hottest", "tдоп", Msg("the highest heating allowed"), CELSIUS, weight=0)
HEATING_SLOTS = (_CLEARANCE, _ROOM, _HOTTEST)
_FIT = replace(
    FIELD,
    label=Msg("fit"),
    question=Msg("I need the fit, such as H7/s6, or its largest interference as Nmax=. Send it in reply."),
    usual=("H7/r6", "H7/s6", "H7/u7"),
)
_MOST = Slot("most_interference", "Nmax", Msg("the largest interference of the fit"), UM, weight=0)
_ROUGHNESS = (
    *(replace(one, need=Need.OPTIONAL) for one in RA_OR_RZ[:2]),
    replace(RA_OR_RZ[2], symbol="Ra", meaning=Msg("the roughness of both parts"), usual=("0,8", "1,6")),
)
_WARMEST_SHOP = 50
_MOST_PER_MM = 30
"""Micrometres of interference: three per cent of the size is beyond any fit."""


def read(form: Form) -> AssemblyTask:
    statement = form.statement
    form.word("interference", "press")
    doubt_other_temperatures(form)
    _doubt_other_interferences(form)
    diameter = _read_diameter(form)
    fit = _read_fit(form, diameter)
    # Heating takes nothing of a metal but its expansion, so one that the table lacks will do.
    unlisted = not asks_for_force(statement) and form.word("other_metal")
    hub, shaft = (Material(), Material()) if unlisted else press.read_materials(form, any_steel=True)
    pressing = heating = None
    if asks_for_force(statement):
        pressing = _read_pressing(form, diameter)
        for one in (YIELD, *ELASTICITY):
            hub, shaft = one.read(form, hub, shaft)
    if asks_for_heating(statement) or not pressing:
        hub, heating = _read_expansion(form, hub), read_heating(form)
        if hub.typed_expansion is None and (unlisted or not hub.has_expansion):
            raise EXPANSION.hub.missing()
        shop = [] if form.checking else [one for one in form.free(Amount) if _is_of_shop(one)]
        if shop and heating.room is None:
            heating = replace(heating, room=in_celsius(form, shop[0], -50, _WARMEST_SHOP))
    return AssemblyTask(diameter, fit, hub, shaft if pressing else Material(), pressing, heating)


def _doubt_other_interferences(form: Form) -> None:
    """Assembly is worked for the largest interference, and not «по среднему натягу»."""
    statement = form.statement
    for word in () if form.checking else statement.named("min", "mean", "probable"):
        around = (*statement.before(word, 1), *statement.after(word, 1))
        if around[1:] and "on" in around[0].concepts and "interference" in around[1].concepts:
            form.doubted.append(word)


def _is_of_shop(amount: Amount) -> bool:
    in_degrees = amount.unit is not None and amount.unit.dimension in (CELSIUS.dimension, DEGREE.dimension)
    return in_degrees and amount.value <= _WARMEST_SHOP and amount.naming.context.isdisjoint(("working", "safety"))


def _read_diameter(form: Form) -> Decimal:
    """A fit's size is the joint's, whichever part it is said of: «втулка Ø40H7/s6»."""
    sizes = (one.size for one in form.statement.all(Tolerance) if one.size and len(one.sides) > 1)
    own = next((one for one in sizes if _may_be_joints(one)), None)
    if own is None or form.filled[DIAMETER]:
        return form.required(DIAMETER)
    form.release(own)
    form.take(own)
    return form.in_unit(own, DIAMETER)


def _may_be_joints(size: Amount) -> bool:
    naming = size.naming
    return not (naming.symbol or naming.nouns & {"length", "width"} or naming.tags & {"outer", "inner"})


def _read_fit(form: Form, diameter: Decimal) -> Fit | Decimal:
    name = read_fit_name(form, diameter)
    if name is None:
        bare = [one for one in form.free(Amount) if "interference" in one.likeliest]
        most = form.amount(_MOST) or (bare[0] if len(bare) == 1 else None)
        if most is None:
            raise _FIT.missing()
        form.take(most)
        # No press fit is as slight as a micrometre.
        interference = form.in_unit(most, _MOST, MM if most.value < 1 else UM)
        if interference > diameter * _MOST_PER_MM:
            raise Refusal(
                Msg("The value of {name} is out of all proportion: check it and its unit.", name=_MOST.symbol)
            )
        return interference
    fit = fits.named(diameter, name, form.options.edition)
    if fit.max_interference <= 0:
        raise Refusal(Msg("{fit} is a clearance fit: it needs neither a press nor heating.", fit=fit.designation))
    return fit


def _read_pressing(form: Form, diameter: Decimal) -> Pressing:
    _, bore, outside, length = press.read_sizes(form, diameter)
    surfaces = read_ra_or_rz(form, diameter, length, _ROUGHNESS) if amounts_in(form, _ROUGHNESS) else None
    pressing_friction = press.read_friction(form, PRESSING_FRICTION)
    friction = None if pressing_friction else press.read_friction(form)
    if any("pressed" in one.naming.context and not one.naming.symbol for one in form.filled[press.FRICTION]):
        friction, pressing_friction = None, friction  # «Коэффициент трения при запрессовке»
    return Pressing(bore, outside, length, surfaces, friction, pressing_friction, read_factor(form, YIELD_FACTOR))


def read_factor(form: Form, slot: Slot) -> Decimal | None:
    factor = form.number(slot)
    if factor is not None and factor > 1:
        raise Refusal(Msg("The factor {name} cannot be above 1.", name=slot.symbol))
    return factor


def _read_expansion(form: Form, hub: Material) -> Material:
    of_hub, _ = read_pair(form, amounts_in(form, EXPANSION.slots), "α", alike=False)
    return EXPANSION.set(form, hub, of_hub, EXPANSION.hub)


def read_heating(form: Form) -> Heating:
    room, hottest = form.amount(_ROOM), form.amount(_HOTTEST)
    return Heating(
        form.number(_CLEARANCE),
        in_celsius(form, room, -50, _WARMEST_SHOP) if room else None,
        in_celsius(form, hottest, _WARMEST_SHOP, 1000) if hottest else None,
    )


def write_heating(heating: Heating) -> str:
    return notation(_CLEARANCE.write(heating.clearance), _ROOM.write(heating.room), _HOTTEST.write(heating.hottest))


def write(task: AssemblyTask) -> str:
    fit, pressing = task.fit, task.pressing
    pieces = [
        write_zones((fit.hole, fit.shaft))
        if isinstance(fit, Fit)
        else notation(DIAMETER.write(task.diameter), _MOST.write(fit, "мкм"))
    ]
    if pressing:
        pieces += (
            press.BORE.write(pressing.bore),
            press.OUTSIDE.write(pressing.outside),
            LENGTH.write(pressing.length),
            write_roughness(pressing.surfaces) if pressing.surfaces else "",
            press.FRICTION.write(pressing.friction),
            PRESSING_FRICTION.write(pressing.pressing_friction),
            YIELD_FACTOR.write(pressing.yield_factor),
        )
    questions = [keyword("pressing")] * bool(pressing) + [keyword("heating")] * bool(task.heating)
    return notation(
        ", ".join(questions) + ";",
        *pieces,
        write_heating(task.heating) if task.heating else "",
        write_properties((YIELD, *ELASTICITY, EXPANSION), task.hub, task.shaft),
        press.write_materials(task.hub, task.shaft),
    )


def _force_signs(form: Form) -> float:
    return 14 if asks_for_force(form.statement) else -1


def _heating_signs(form: Form) -> float:
    statement = form.statement
    if not asks_for_heating(statement) or asks_for_force(statement):
        return -1
    of_joint = statement.concepts & {"interference", "press", "hub", "field"} or statement.all(Tolerance)
    return 14 if of_joint or not statement.is_prose else -1


def _fit_exercise(chance: Random) -> tuple[int, str]:
    size = chance.choice(USUAL_SIZES[7:])
    return size, f"Ø{size}{chance.choice(('H7/r6', 'H7/s6', 'H7/t6', 'H7/u7'))}"


def _force_exercise(chance: Random) -> str:
    size, fit = _fit_exercise(chance)
    outside, length = size * 2 - chance.choice((0, 10)), size + chance.choice((0, 5, 10))
    return f"{keyword('pressing')} {fit} D2={outside} l={length} RaD=1,25 Rad=0,63"


_OF_HEATING = (*HEATING_SLOTS, *EXPANSION.slots, _MOST)
_SPARE = frozenset({"torque", "axial_load", "speed", "revolutions", "friction", "mean_roughness"})
_OF_STRENGTH = {"yield", "hub_yield", "shaft_yield"}
_OF_FORCE_ALONE = {"hub_diameter", "shaft_bore", "length", "length_ratio", "hub_length", "modulus", "poisson"}
_OF_SURFACES = {"roughness", "hole_roughness", "shaft_roughness"}
PRESSING = Undeclared(
    "pressing",
    Msg("Pressing force"),
    Msg("pressing force Ø60H7/t6 D2=120 l=60"),
    keyword("pressing"),
    (
        DIAMETER,
        _FIT,
        press.OUTSIDE,
        press.BORE,
        LENGTH,
        LENGTH_RATIO,
        *_ROUGHNESS,
        press.FRICTION,
        PRESSING_FRICTION,
        YIELD_FACTOR,
        *(slot for one in (YIELD, *ELASTICITY) for slot in one.slots),
        *_OF_HEATING,
        *press.MATERIAL_OF.values(),
    ),
    {},
    read,
    write,
    _force_signs,
    spare=_SPARE,
    covers=frozenset({"surface", "thermal", "heat"}),
    insists=frozenset({"pressing"}),
    solves_as="press",
    exercise=_force_exercise,
)
HEATING = Undeclared(
    "heating",
    Msg("Heating temperature"),
    Msg("heating temperature Ø60H7/t6"),
    keyword("heating"),
    (DIAMETER, _FIT, *_OF_HEATING, press.MATERIAL_OF["hub"]),
    {},
    read,
    write,
    _heating_signs,
    spare=_SPARE | _OF_FORCE_ALONE | _OF_SURFACES | _OF_STRENGTH,
    covers=frozenset({"surface", "thermal", "heat"}),
    solves_as="press",
    exercise=lambda chance: f"{keyword('heating')} {_fit_exercise(chance)[1]}",
)
