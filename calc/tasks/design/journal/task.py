"""From the fields' values to the task."""

from decimal import Decimal

from calc.fields.given import Given
from calc.fields.joint.roughness import RZ
from calc.fields.joint.temperatures import TEMPERATURE
from calc.model import numbers
from calc.model.errors import MissingDatum
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import CELSIUS, RAD_S
from calc.tasks.design.joint import fit_to_verify, length_of, surfaces_of
from calc.tasks.design.journal.kind import BY_LOAD, PRESSURE, SAFETY, SPEED, VISCOSITY
from calc.tasks.design.journal.solving import JournalTask


def build(given: Given) -> JournalTask:
    length_of(given)
    speed, pressure, surfaces = speed_of(given), given.required(PRESSURE), surfaces_of(given, RZ)
    viscosity, heat = given[VISCOSITY], given[TEMPERATURE]
    if viscosity:
        note_heat(given, heat)
        given.vary(Msg("By the load coefficient"), opening=BY_LOAD + ";", if_solved=True)
    elif heat is not None:
        question = Msg(
            "An oil thins with heat, so the default viscosity will not do at «{heat}». Send μ at that "
            "temperature in reply, in Pa·s.",
            heat=CELSIUS.amount(heat),
        )
        raise MissingDatum(question, VISCOSITY.template)
    return JournalTask(surfaces, speed, pressure, viscosity, given[SAFETY], given.options.edition, fit_to_verify(given))


def speed_of(given: Given) -> Decimal:
    """In rad/s."""
    value, unit = given.required(SPEED)
    if unit == RAD_S:
        return value
    speed = unit.convert(value, RAD_S)
    given.read_as(f"n = {numbers.plain(value)}", Msg("ω = {speed} rad/s", speed=numbers.rounded(speed, 2)))
    return speed


def note_heat(given: Given, heat: Decimal | None) -> None:
    if heat is not None:
        text = Msg("μ is taken as the viscosity at the working temperature, {heat}.", heat=CELSIUS.amount(heat))
        given.note(NoteKind.READING, text)
