"""Reading a plain bearing's sizes, speed and oil."""

from decimal import Decimal

from calc.fields.form import Form
from calc.fields.heat import is_temperature
from calc.fields.joint import (
    DIAMETER,
    LENGTH,
    LENGTH_RATIO,
    ROUGHNESS,
    read_given_fit,
    read_length,
    read_surfaces,
    write_roughness,
)
from calc.fields.slots import Need, Slot, notation
from calc.model import numbers
from calc.model.errors import MissingDatum
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import CELSIUS, MPA, PA, PA_S, RAD_S, RPM
from calc.reading.statement import Amount
from calc.reading.vocabulary import keyword
from calc.tasks.design.journal.solving import JournalTask
from calc.tasks.undeclared import Undeclared
from calc.working.joint import as_revolutions

REVOLUTIONS = Slot("revolutions", "n", Msg("the shaft speed"), RPM, Need.OFFERED, also=("speed",))
SPEED = Slot("angular_speed", "ω", Msg("the angular speed"), RAD_S, Need.OFFERED, weight=3, unless=("revolutions",))
PRESSURE = Slot("pressure", "p", Msg("the pressure on the bearing"), MPA, Need.REQUIRED, weight=2)
VISCOSITY = Slot("viscosity", "μ", Msg("the viscosity of the oil"), PA_S, Need.OFFERED, weight=3)
SAFETY = Slot("safety", "k", Msg("the safety factor"), weight=0)
# No oil film carries a thousand megapascals.
_PASCALS_FROM = 1000


def read(form: Form) -> JournalTask:
    form.word("journal", "bearing", "clearance")
    speed, pressure = read_speed(form), read_pressure(form)
    diameter = form.required(DIAMETER)
    length = read_length(form, diameter)
    if speed is None or pressure is None:
        raise (PRESSURE if speed else SPEED).missing()
    surfaces = read_surfaces(form, diameter, length)
    viscosity, safety = form.number(VISCOSITY), form.number(SAFETY)
    if viscosity is None:
        if heat := next(filter(is_temperature, form.free(Amount)), None):
            question = Msg(
                "An oil thins with heat, so the default viscosity will not do at «{heat}». Send μ at that "
                "temperature in reply, in Pa·s.",
                heat=form.statement.quote(heat),
            )
            raise MissingDatum(question, VISCOSITY.template)
        form.doubt("temperature")
        doubt_kinematic(form)
    else:
        take_temperature_of_viscosity(form, [*filter(is_temperature, form.free(Amount))])
    return JournalTask(
        surfaces, speed, pressure, viscosity, safety, form.options.edition, read_given_fit(form, diameter)
    )


def take_temperature_of_viscosity(form: Form, heat: list[Amount]) -> None:
    """A viscosity is given at the working temperature, so a second temperature has no place."""
    if len({one.value for one in heat}) > 1:
        form.doubted += heat
    elif heat:
        form.take(*heat)
        text = Msg(
            "μ is taken as the viscosity at the working temperature, {heat}.", heat=CELSIUS.amount(heat[0].value)
        )
        form.note(NoteKind.READING, text)


def doubt_kinematic(form: Form) -> None:
    """The dynamic viscosity does not follow from it without the oil's density."""
    form.doubted += (one for one in form.free(Amount) if one.unit and one.unit.dimension == "kinematic viscosity")


def read_speed(form: Form) -> Decimal | None:
    if (speed := form.number(SPEED)) is not None:
        return speed
    typed = form.amount(REVOLUTIONS)
    if typed is None:
        return None
    if typed.unit == RAD_S:
        return form.in_unit(typed, SPEED)
    revolutions = form.in_unit(typed, REVOLUTIONS)
    speed = RPM.convert(revolutions, RAD_S)
    form.read_as(f"n = {numbers.plain(revolutions)}", Msg("ω = {speed} rad/s", speed=numbers.rounded(speed, 2)))
    return speed


def read_pressure(form: Form, slot: Slot = PRESSURE) -> Decimal | None:
    typed = form.amount(slot)
    if typed is None:
        return None
    pressure = form.in_unit(typed, slot, PA if typed.value >= _PASCALS_FROM else MPA)
    if typed.unit is None:
        form.read_as(form.statement.quote(typed), Msg("{value} MPa", value=pressure))
    return pressure


def write_speed(speed: Decimal) -> str:
    return REVOLUTIONS.write(as_revolutions(speed)) or SPEED.write(speed)


def write(task: JournalTask) -> str:
    return notation(
        keyword("clearance"),
        DIAMETER.write(task.surfaces.diameter),
        LENGTH.write(task.surfaces.length),
        write_speed(task.speed),
        PRESSURE.write(task.pressure, "МПа"),
        VISCOSITY.write(task.viscosity),
        SAFETY.write(task.safety),
        write_roughness(task.surfaces),
        task.fit or "",
    )


def signs(form: Form) -> float:
    described = any(form.filled[slot] for slot in (LENGTH, *ROUGHNESS)) and not form.statement.is_prose
    running = form.filled[REVOLUTIONS] and form.filled[PRESSURE]
    return 3 * bool(running) + 4 * bool(
        described and "clearance" in form.statement.concepts and not form.statement.concepts & {"choose"}
    )


KIND = Undeclared(
    "journal",
    Msg("Plain-bearing clearance"),
    Msg("clearance D=55 l=75 ω=95 p=0,4MPa RzD=3,2 Rzd=1,6"),
    f"{keyword('bearing')} {keyword('journal')}",
    (DIAMETER, LENGTH, LENGTH_RATIO, REVOLUTIONS, SPEED, PRESSURE, *ROUGHNESS, VISCOSITY, SAFETY),
    {"journal": 5},
    read,
    write,
    signs,
    covers=frozenset({"surface", "weight"}),
)
