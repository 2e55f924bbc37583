"""A press fit by its load (МНАУ work 7)."""

from calc.fields.given import Clues
from calc.fields.joint.assembly import ASSEMBLY, HOLLOW
from calc.fields.joint.materials import MATERIALS, MODULUS, POISSON
from calc.fields.joint.roughness import RZ
from calc.fields.joint.temperatures import TEMPERATURE
from calc.fields.joint.values import BASIS, DIAMETER, FIT, LENGTH, LENGTH_RATIO, Loose
from calc.fields.size import toleranced
from calc.fields.slots import Need, Slot, keyword
from calc.model.text import Msg
from calc.model.units import MM, MPA, N_M, NEWTON
from calc.tasks.kind import Kind, concepts

OUTSIDE = Slot("hub_diameter", "D2", Msg("the outside diameter of the hub"), MM, Need.REQUIRED, weight=2)
BORE = Loose(
    "shaft_bore", "D1", Msg("the bore of the shaft"), MM, Need.OFFERED, may_be_zero=True, asked_after=(OUTSIDE,)
)
SIZES = (HOLLOW, BORE, OUTSIDE, LENGTH, LENGTH_RATIO)
TORQUE = Slot("torque", "T", Msg("the torque"), N_M, Need.OFFERED, weight=2, may_be_zero=True)
FORCE = Slot("axial_load", "Fa", Msg("the axial force"), NEWTON, Need.OFFERED, ("load",), may_be_zero=True, suffix="Н")
FRICTION = Slot("friction", "f", Msg("the friction factor"), weight=2)
# The other method takes a bare σT for both parts', so the notation says whose it is.
HUB_YIELD = Slot("hub_yield", "σT", Msg("the yield stress of the hub"), MPA, also=("yield",), wording="σTD={}")
SHAFT_YIELD = Slot("shaft_yield", "σTd", Msg("the yield stress of the shaft"), MPA)
IN_SERVICE = frozenset({"temperature", "feed"})
"""Heat and speed loosen a joint. A speed in m/s has the dimension of a feed."""
WITH_CORRECTIONS = f"{keyword('interference')} {keyword('corrections')}"


def _signs(clues: Clues) -> float:
    named, loaded = clues.says("interference", "press"), clues.has(TORQUE, FORCE)
    sized = sum(map(clues.has, (OUTSIDE, BORE, LENGTH))) + clues.count(RZ)
    if loaded and sized > 1 and (named or clues.has(OUTSIDE)):
        return 5
    if clues.is_prose or (clues.show(toleranced) and not clues.has(LENGTH)):
        return 4 * (named and loaded)
    return 5 * bool(named and (sized or (clues.says("press") and not clues.data)))


KIND = Kind(
    "press",
    Msg("Press-fit design"),
    Msg("press D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"),
    __package__,
    f"{keyword('press')} {keyword('interference')}",
    (
        *(DIAMETER, *SIZES, TORQUE, FORCE, RZ, FRICTION, TEMPERATURE),
        *(HUB_YIELD, SHAFT_YIELD, MODULUS, POISSON, MATERIALS, ASSEMBLY, BASIS, FIT),
    ),
    signs=_signs,
    written_as=keyword("interference"),
    answers=concepts(
        "interference pressure load torque friction yield modulus poisson safety roughness surface "
        "strength capacity weight"
    ),
    spare=concepts("press rests driving turns mass power"),
    assumes=concepts("hole_basis pressed steel"),
    minds=IN_SERVICE,
    drills=("натяг D=60 D2=110 l=70 T=500 RzD=6,3 Rzd=3,2",),
)
