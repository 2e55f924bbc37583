"""Two fits, to tell which is tighter and which more precise."""

from decimal import Decimal
from random import Random

from calc.fields.given import Clues
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import keyword
from calc.fields.two_fits import TwoFits, asks_of_each
from calc.model.limits import Edition, Part
from calc.model.text import Msg
from calc.standards import fits
from calc.tasks.kind import SURROUNDINGS, USUAL_SIZES, Kind, concepts

FITS = TwoFits()
_VERDICTS = ("accuracy", "tighter", "one_scheme")


def _signs(clues: Clues) -> float:
    if not clues.says("compare", *_VERDICTS):
        return 0
    # A problem that asks for each fit's own numbers gets each fit's whole answer.
    wants_numbers = clues.show(asks_of_each) or (clues.asks and clues.wants("clearance", "interference"))
    if wants_numbers and not clues.says(*_VERDICTS):
        return 0
    count = clues.count(FITS)
    return 7 if count == 2 else 5 * (count == 1 and clues.says("compare") and not clues.is_prose and clues.data < 3)


def _exercise(chance: Random) -> str:
    standard = fits.recommended(Decimal(chance.choice(USUAL_SIZES)), Part.HOLE, Edition.GOST)
    first, second = chance.sample([one for one in standard if fits.is_preferred(one)], 2)
    return f"{keyword('compare')} {first.designation}; {second.designation}"


KIND = Kind(
    "comparison",
    Msg("Two fits compared"),
    Msg("compare Ø50H7/g6 and H8/f7"),
    __package__,
    keyword("compare"),
    (FITS,),
    dict.fromkeys(("compare", *_VERDICTS), 0),
    _signs,
    answers=concepts("clearance interference class likewise"),
    spare=OF_A_PART | SURROUNDINGS,
    minds=HEAT,
    exercise=_exercise,
)
