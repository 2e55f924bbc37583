"""A fit from whatever values of it a problem gives."""

from decimal import Decimal
from random import Random

from calc.fields.gaps import BASIS
from calc.fields.known import SIZE, KnownValues
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import keyword
from calc.model.limits import Edition, FitType, Part
from calc.model.text import Msg
from calc.standards import fits
from calc.tasks.kind import SURROUNDINGS, USUAL_SIZES, Kind, concepts

KNOWN = KnownValues()


def _exercise(chance: Random) -> str:
    size, basis = Decimal(chance.choice(USUAL_SIZES)), chance.choice(list(Part))
    fit = chance.choice([one for one in fits.recommended(size, basis, Edition.GOST) if fits.is_preferred(one)])
    gap = f"Smin={fit.min_clearance}" if fit.type is FitType.CLEARANCE else f"Nmax={fit.max_interference}"
    return f"{BASIS.write(basis)} D={size} TD={fit.hole.tolerance} Td={fit.shaft.tolerance} {gap} мкм"


KIND = Kind(
    "completion",
    Msg("Fit from its values"),
    Msg("hole-basis D=60 TD=30 Td=19 Nmin=23"),
    __package__,
    keyword("completion"),
    (SIZE, KNOWN),
    {"completion": 0},
    lambda clues: 9 * (clues.says("completion") or clues.has(KNOWN)),
    written_as="",
    answers=concepts("clearance interference"),
    spare=OF_A_PART | SURROUNDINGS,
    minds=HEAT | {"on_one_side"},
    solves_as="fit",
    exercise=_exercise,
)
