"""A standard fit for the limits that it must keep."""

from dataclasses import replace

from calc.fields.gaps import BASIS, Limits, first_zone
from calc.fields.given import Clues
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import keyword
from calc.fields.zones import NOMINAL
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

SIZE = replace(NOMINAL, meaning=Msg("the diameter of the joint"), also=(), weight=1)
LIMITS = Limits()


def _signs(clues: Clues) -> float:
    limits, asks = clues.count(LIMITS), clues.says("choose")
    if clues.show(first_zone):
        return 5 if limits > 1 else -9
    if limits > 1 and (asks or clues.has(SIZE) or clues.says("clearance", "interference")):
        return 5
    return 3 * bool(asks and (limits or (clues.has(SIZE) and not clues.is_prose)))


KIND = Kind(
    "choice",
    Msg("Choosing a fit"),
    Msg("choose Ø55 interference 20..75"),
    __package__,
    keyword("choose"),
    (SIZE, LIMITS, BASIS),
    {"choose": 0},
    _signs,
    answers=concepts("clearance interference acceptance"),
    spare=OF_A_PART | SURROUNDINGS,
    minds=HEAT,
    drills=("подбери Ø50 зазор 20..80",),
)
