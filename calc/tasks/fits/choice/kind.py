"""A standard fit for the limits that it must keep."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.gaps import BASIS, Limits, first_zone
from calc.fields.given import Clues
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import keyword
from calc.fields.zones import NOMINAL
from calc.model.limits import Edition, FitType, Part
from calc.model.text import Msg
from calc.standards import fits
from calc.tasks.kind import SURROUNDINGS, USUAL_SIZES, Kind, concepts

SIZE = replace(NOMINAL, meaning=Msg("the diameter of the joint"), also=(), weight=1)
LIMITS = Limits()


def _signs(clues: Clues) -> float:
    limits, asks = clues.count(LIMITS), clues.says("choose")
    if clues.show(first_zone):
        return 5 if limits > 1 else -9
    if limits > 1 and (asks or clues.has(SIZE) or clues.says("clearance", "interference")):
        return 5
    return 3 * bool(asks and (limits or (clues.has(SIZE) and not clues.is_prose)))


def _exercise(chance: Random) -> str:
    size = chance.choice(USUAL_SIZES)
    standard = fits.recommended(Decimal(size), Part.HOLE, Edition.GOST)
    fit = chance.choice([one for one in standard if fits.is_preferred(one) and one.type is not FitType.TRANSITION])
    low, high = sorted((abs(int(fit.min_clearance)), abs(int(fit.max_clearance))))
    word = "зазор" if fit.type is FitType.CLEARANCE else "натяг"
    return f"подбери Ø{size} {word} {low // 5 * 5}..{(high // 5 + 1) * 5}"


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
    exercise=_exercise,
)
