"""Reading the data of a plain bearing."""

from calc.model import numbers
from calc.model.text import Msg
from calc.model.units import MPA, NONE, PA, PA_S, RAD_S, RPM
from calc.notation.joint import DIAMETER, LENGTH, read_given_fit, read_roughness, require_roughness
from calc.notation.scanner import Parameter, Scanner
from calc.tasks.journal.solving import JournalTask
from calc.working.joint import Surfaces

_SPEED = Parameter(("ω", "w", "omega", "омега"), RAD_S, Msg("the angular speed"))
_REVOLUTIONS = Parameter(("n",), RPM, Msg("the shaft speed"))
_PRESSURE = Parameter(("p",), MPA, Msg("the pressure on the bearing"), r"давлени\w|тиск\w?")
_VISCOSITY = Parameter(("μ", "mu", "η", "мю"), PA_S, Msg("the viscosity of the oil"), r"вязкост\w|в'язк[іо]ст\w")
_SAFETY = Parameter(("k",), NONE, Msg("the safety factor"))


def read(scanner: Scanner) -> JournalTask:
    scanner.words(r"зазор\w*|подш\w*|підш\w*|вальниц\w+|скольжени\w|ковзанн\w")
    diameter, length = scanner.number(DIAMETER), scanner.number(LENGTH)
    speed = scanner.number(_SPEED)
    if speed is None and (revolutions := scanner.number(_REVOLUTIONS)):
        speed = RPM.convert(revolutions, RAD_S)
        scanner.read_as(f"n = {numbers.plain(revolutions)}", Msg("ω = {speed} rad/s", speed=numbers.rounded(speed, 2)))
    pressure = None
    if typed := scanner.assignment(_PRESSURE):
        # No oil film carries a thousand megapascals.
        unit = PA if typed.value >= 1000 else MPA
        pressure = scanner.in_unit(typed, _PRESSURE, unit)
        if typed.unit is None:
            scanner.read_as(scanner.text[typed.start : typed.end], Msg("{value} MPa", value=pressure))
    viscosity, safety, roughness = scanner.number(_VISCOSITY), scanner.number(_SAFETY), read_roughness(scanner)
    diameter, length = scanner.require(DIAMETER, diameter), scanner.require(LENGTH, length)
    speed, pressure = scanner.require(_SPEED, speed), scanner.require(_PRESSURE, pressure)
    surfaces = Surfaces(diameter, length, *require_roughness(scanner, roughness))
    return JournalTask(
        surfaces, speed, pressure, viscosity, safety, scanner.options.edition, read_given_fit(scanner, diameter)
    )


def recognises(scanner: Scanner) -> object:
    described = scanner.peek(r"зазор\w*") and scanner.named("l", "RzD", "μ") and not scanner.named("D2")
    return scanner.named(*_SPEED.names) or scanner.peek(r"скольжени\w|ковзанн\w") or described
