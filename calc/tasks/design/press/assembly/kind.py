"""A given fit's pressing force and heating temperature."""

from dataclasses import replace

from calc.fields.given import Clues
from calc.fields.joint.assembly import WANTED, force_questions, heating_questions
from calc.fields.joint.materials import EXPANSION, MATERIALS, MODULUS, POISSON, YIELD
from calc.fields.joint.roughness import ANY_ROUGHNESS
from calc.fields.joint.temperatures import HOTTEST, ROOM
from calc.fields.joint.values import DIAMETER, FIT, Gap, called
from calc.fields.size import toleranced
from calc.fields.slots import Slot, keyword
from calc.fields.zones import FIELD
from calc.model.text import Msg
from calc.model.units import UM
from calc.tasks.design.press.kind import FRICTION, SIZES
from calc.tasks.kind import Kind, concepts

PRESSING_FRICTION = Slot("pressing_friction", "fп", Msg("the friction factor in pressing"), weight=0)
YIELD_FACTOR = Slot("yield_factor", "kσ", Msg("the factor of the yield stress"), usual=("0,5", "0,58"))
CLEARANCE = Slot("assembly_clearance", "Zсб", Msg("the clearance for assembly"), UM, weight=0, may_be_zero=True)
OF_HEATING = (CLEARANCE, ROOM, HOTTEST)
_FIT = replace(
    FIELD,
    label=Msg("fit"),
    question=Msg("I need the fit, such as H7/s6, or its largest interference as Nmax=. Send it in reply."),
    usual=("H7/r6", "H7/s6", "H7/u7"),
)
MOST = Gap(
    "most_interference",
    "Nmax",
    Msg("the largest interference of the fit"),
    UM,
    weight=0,
    suffix="мкм",
    unless=(FIT.name,),
    suits=called("interference"),
    asked_after=(_FIT,),
)
_SPARE = frozenset({"torque", "axial_load", "speed", "revolutions", "friction", "mean_roughness"})
_OF_FORCE_ALONE = {"hub_diameter", "shaft_bore", "length", "length_ratio", "hub_length", "modulus", "poisson"}
_OF_STRENGTH = {"yield", "hub_yield", "shaft_yield", "roughness", "hole_roughness", "shaft_roughness"}
# Assembly is worked for the largest interference, and with no cooling of the shaft.
_MINDS = frozenset({"min", "mean", "probable", "cooled"})


def _heating_signs(clues: Clues) -> float:
    if not clues.show(heating_questions) or clues.show(force_questions):
        return -1
    of_joint = clues.says("interference", "press", "hub", "field") or clues.show(toleranced)
    return 14 if of_joint or clues.data > 1 or not clues.is_prose else -1


PRESSING = Kind(
    "pressing",
    Msg("Pressing force"),
    Msg("pressing force Ø60H7/t6 D2=120 l=60"),
    __package__,
    keyword("pressing"),
    (
        *(WANTED, DIAMETER, FIT, MOST, *SIZES, ANY_ROUGHNESS, FRICTION, PRESSING_FRICTION, YIELD_FACTOR),
        *(*OF_HEATING, YIELD, MODULUS, POISSON, EXPANSION, MATERIALS),
    ),
    signs=lambda clues: 14 if clues.show(force_questions) else -1,
    written_as="",
    answers=concepts("load pressing pressure interference heating temperature heat surface thermal"),
    spare=_SPARE | concepts("press rests driving turns mass power heated"),
    assumes=concepts("hole_basis pressed steel"),
    minds=_MINDS,
    solves_as="press",
)
HEATING = Kind(
    "heating",
    Msg("Heating temperature"),
    Msg("heating temperature Ø60H7/t6"),
    __package__,
    keyword("heating"),
    (WANTED, DIAMETER, FIT, MOST, *OF_HEATING, EXPANSION, MATERIALS),
    signs=_heating_signs,
    written_as="",
    answers=concepts("temperature heating interference heat surface thermal"),
    spare=_SPARE | _OF_FORCE_ALONE | _OF_STRENGTH | concepts("press rests driving turns mass power heated"),
    assumes=concepts("hole_basis pressed steel"),
    minds=_MINDS,
    solves_as="press",
)
