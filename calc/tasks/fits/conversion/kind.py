"""A fit, and the system to move it to."""

from calc.fields.given import Clues
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import Option, keyword
from calc.fields.two_fits import FirstFit, Target
from calc.fields.zones import FIELD, SIZE
from calc.model.limits import Part
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

FIT = FirstFit((SIZE, FIELD))
TARGET = Target(
    "target",
    Msg("the system"),
    (
        Option(Part.HOLE, "to_hole_basis", Msg("In the hole-basis system")),
        Option(Part.SHAFT, "to_shaft_basis", Msg("In the shaft-basis system")),
    ),
)
OTHER = {"hole": Part.SHAFT, "shaft": Part.HOLE}


def _signs(clues: Clues) -> float:
    asks = clues.says("conversion")
    if not (asks or clues.has(TARGET) or (clues.says("likewise") and clues.says("hole_basis", "shaft_basis"))):
        return 0
    return 7 * clues.has(FIT) or 5 * (asks and not clues.is_prose and not clues.data)


KIND = Kind(
    "conversion",
    Msg("Into the other system"),
    Msg("move 50H7/g6 to the shaft-basis system"),
    __package__,
    keyword("conversion"),
    (FIT, TARGET),
    {"conversion": 0, "likewise": 0},
    _signs,
    answers=concepts("clearance interference hole_basis shaft_basis"),
    spare=OF_A_PART | SURROUNDINGS,
    minds=HEAT,
    solves_as="fit",
    drills=("переведи Ø60H7/k6", "переведи Ø40H7/p6", "переведи Ø45F8/h6", "переведи Ø70N7/h6"),
)
