"""A press fit with corrections, and what in a statement calls for them."""

from calc.fields.given import Clues
from calc.fields.joint.assembly import ASSEMBLY, Method, force_questions, heating_questions
from calc.fields.joint.materials import EXPANSION, MATERIALS, MODULUS, POISSON, YIELD
from calc.fields.joint.roughness import RA_OR_RZ
from calc.fields.joint.temperatures import WORKING, heat_that_matters
from calc.fields.joint.values import BASIS, DIAMETER, FIT, Speed, first_of
from calc.fields.slots import Need, Option, Slot, keyword
from calc.model.text import Msg
from calc.model.units import KG_PER_M3, RAD_S, RPM, UM
from calc.tasks.design.press.assembly.kind import OF_HEATING, PRESSING_FRICTION, YIELD_FACTOR
from calc.tasks.design.press.kind import FORCE, FRICTION, IN_SERVICE, OUTSIDE, SIZES, TORQUE, WITH_CORRECTIONS
from calc.tasks.kind import Kind, concepts

METHOD = Method(
    "method",
    Msg("the method"),
    (
        Option("corrections", "corrections", Msg("with corrections")),
        Option("corrections", "handbook", Msg("with corrections")),
        Option("dunaev", "dunaev", Msg("by Dunaev and Lelikov")),
    ),
)
ENDS = Slot(
    "end_pressure",
    "γуд",
    Msg("the factor of the pressure at the hub's ends"),
    need=Need.OFFERED,
    usual=("0,7", "0,8", "0,9"),
)
REPEATED = Slot(
    "repressing", "γп", Msg("the allowance for repeated pressing"), UM, Need.OFFERED, may_be_zero=True, usual=("5",)
)
GRIP = Slot("safety", "K", Msg("the grip margin"), weight=0, usual=("3", "4,5"))
CRUSHED = Slot("crushing", "γш", Msg("the allowance for roughness"), UM, may_be_zero=True)
SPIN = Slot("spin_loss", "γц", Msg("the allowance for centrifugal forces"), UM, may_be_zero=True)
SPEED = Speed(
    Slot("revolutions", "n", Msg("the shaft speed"), RPM, also=("speed",), weight=0),
    Slot("angular_speed", "ω", Msg("the angular speed"), RAD_S, weight=0),
)
DENSITY = Slot("density", "ρ", Msg("the density"), KG_PER_M3, weight=0)
CORRECTIONS = (
    GRIP,
    CRUSHED,
    WORKING,
    SPEED,
    DENSITY,
    SPIN,
    ENDS,
    REPEATED,
    YIELD_FACTOR,
    PRESSING_FRICTION,
    *OF_HEATING,
)
_OWN = (ENDS, REPEATED, GRIP, CRUSHED, SPIN, YIELD_FACTOR, PRESSING_FRICTION, *SPEED.slots)
OWN_DATUM = first_of(RA_OR_RZ.deciding_ra, *_OWN, heat_that_matters, force_questions, heating_questions)
"""What only this method takes."""


def _signs(clues: Clues) -> float:
    named = clues.says("interference", "press", "pressing", "dunaev", "repressing")
    if not (named or clues.has(OUTSIDE)):
        return -1
    if not clues.has(TORQUE, FORCE):
        return 16 if named and clues.has(METHOD) and not (clues.has(FIT) or clues.is_prose) else -1
    asks_assembly = clues.show(force_questions) or clues.show(heating_questions)
    if asks_assembly and clues.has(FIT) and not (clues.has(OUTSIDE) and clues.has(RA_OR_RZ)):
        return -1
    return 20 if clues.has(METHOD) or clues.says("repressing") or clues.show(OWN_DATUM) else -1


KIND = Kind(
    "corrected",
    Msg("Press fit with corrections"),
    Msg("press with corrections D=60 D2=120 l=60 T=600 RaD=1,25 Rad=0,63 γуд=0,9"),
    __package__,
    WITH_CORRECTIONS,
    (
        *(METHOD, DIAMETER, *SIZES, TORQUE, FORCE, RA_OR_RZ, FRICTION, *CORRECTIONS),
        *(YIELD, MODULUS, POISSON, EXPANSION, MATERIALS, ASSEMBLY, BASIS, FIT),
    ),
    signs=_signs,
    written_as=keyword("interference"),
    answers=concepts(
        "interference pressure load torque friction yield modulus poisson safety roughness surface "
        "strength temperature heating pressing spin_loss repressing end_pressure corrections dunaev "
        "handbook capacity heat key_strength thermal weight"
    ),
    spare=concepts(
        "speed revolutions angular_speed mean_roughness density press rests driving turns mass power heated"
    ),
    assumes=concepts("corrections") | concepts("hole_basis pressed steel"),
    minds=IN_SERVICE | {"heated", "cooled", "hydraulic"},
    solves_as="press",
)
