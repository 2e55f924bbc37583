"""Two fits, to tell which is tighter and which more precise."""

from calc.fields.given import Clues
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import keyword
from calc.fields.two_fits import TwoFits, asks_of_each
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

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
    drills=("сравни Ø40H7/k6; Ø40H7/n6", "сравни Ø60H7/p6; Ø60H7/s6", "сравни Ø30H7/f7; Ø30H7/k6"),
)
