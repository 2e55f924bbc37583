"""Several sizes, to tell which is the most accurate."""

from calc.fields.given import Clues
from calc.fields.size import fitted
from calc.fields.slots import keyword
from calc.fields.toleranced import SeveralSizes
from calc.fields.two_fits import asks_of_each
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

SIZES = SeveralSizes()


def _signs(clues: Clues) -> float:
    is_asked = clues.says("accuracy") or (clues.says("compare") and clues.says("class", "grade"))
    if not is_asked or clues.show(asks_of_each) or clues.show(fitted):
        return 0
    widths = clues.count(SIZES)
    return 10 if widths > 1 or (widths and clues.data > 2) else 5 * (not clues.is_prose)


KIND = Kind(
    "accuracy",
    Msg("Which size is more accurate"),
    Msg("more accurate: 20 ±0,01 or 200 +0,029"),
    __package__,
    keyword("accuracy"),
    (SIZES,),
    dict.fromkeys(("accuracy", "compare", "tolerance_unit"), 0),
    _signs,
    written_as=keyword("accuracy") + ":",
    answers=concepts("class"),
    spare=SURROUNDINGS,
    drills=("что точнее: Ø20 допуск 33 мкм; Ø200 допуск 46 мкм", "что точнее: Ø12 допуск 18 мкм; Ø160 допуск 100 мкм"),
)
