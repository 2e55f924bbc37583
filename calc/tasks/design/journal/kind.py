"""A plain bearing's clearance (МНАУ work 8)."""

from calc.fields.given import Clues
from calc.fields.joint.oil import Viscosity
from calc.fields.joint.roughness import RZ
from calc.fields.joint.temperatures import TEMPERATURE
from calc.fields.joint.values import BASIS, DIAMETER, FIT, LENGTH, LENGTH_RATIO, Speed
from calc.fields.slots import Need, Slot, keyword
from calc.model.text import Msg
from calc.model.units import MPA, PA, PA_S, RAD_S, RPM
from calc.tasks.kind import Kind, concepts

# No oil film carries a thousand megapascals.
_PASCALS_FROM = 1000
SPEED = Speed(
    Slot("revolutions", "n", Msg("the shaft speed"), RPM, Need.OFFERED, also=("speed",)),
    Slot("angular_speed", "ω", Msg("the angular speed"), RAD_S, Need.OFFERED, weight=3, unless=("revolutions",)),
)
PRESSURE = Slot(
    "pressure",
    "p",
    Msg("the pressure on the bearing"),
    MPA,
    Need.REQUIRED,
    weight=2,
    bare_unit=lambda value: PA if value >= _PASCALS_FROM else MPA,
    suffix="МПа",
)
VISCOSITY = Viscosity("viscosity", "μ", Msg("the viscosity of the oil"), PA_S, Need.OFFERED, weight=3)
SAFETY = Slot("safety", "k", Msg("the safety factor"), weight=0)
KINEMATIC = frozenset({"kinematic viscosity"})
"""The dynamic viscosity does not follow from it without the oil's density."""
OPENING = f"{keyword('bearing')} {keyword('journal')}"
BY_LOAD = f"{OPENING}, {keyword('load_coefficient')}"


def _signs(clues: Clues) -> float:
    running = clues.has(SPEED.revolutions) and clues.has(PRESSURE)
    described = clues.says("clearance") and clues.has(LENGTH, RZ) and not (clues.is_prose or clues.says("choose"))
    return 3 * running + 4 * described


KIND = Kind(
    "journal",
    Msg("Plain-bearing clearance"),
    Msg("clearance D=55 l=75 ω=95 p=0,4MPa RzD=3,2 Rzd=1,6"),
    __package__,
    OPENING,
    (DIAMETER, LENGTH, LENGTH_RATIO, SPEED, PRESSURE, RZ, VISCOSITY, SAFETY, TEMPERATURE, BASIS, FIT),
    {"journal": 5},
    _signs,
    written_as=keyword("clearance"),
    answers=concepts("clearance bearing extent friction safety viscosity pressure surface weight"),
    spare=concepts("material oil turns rests split one_piece power mass"),
    assumes=concepts("calm hole_basis solid"),
    minds=KINEMATIC,
)
