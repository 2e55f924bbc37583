"""Several sizes, to tell which is the most accurate."""

from decimal import Decimal
from random import Random

from calc.fields.given import Clues
from calc.fields.size import fitted
from calc.fields.slots import keyword
from calc.fields.toleranced import SeveralSizes
from calc.fields.two_fits import asks_of_each
from calc.model.text import Msg
from calc.standards import iso286
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

SIZES = SeveralSizes()


def _signs(clues: Clues) -> float:
    is_asked = clues.says("accuracy") or (clues.says("compare") and clues.says("class", "grade"))
    if not is_asked or clues.show(asks_of_each) or clues.show(fitted):
        return 0
    widths = clues.count(SIZES)
    return 10 if widths > 1 or (widths and clues.data > 2) else 5 * (not clues.is_prose)


def _exercise(chance: Random) -> str:
    sizes = chance.choice((8, 12, 20, 25, 40)), chance.choice((100, 160, 200, 280, 360))
    pairs = zip(sizes, chance.sample(range(6, 11), 2), strict=True)
    return "что точнее: " + "; ".join(
        f"Ø{size} допуск {iso286.tolerance(Decimal(size), str(grade))} мкм" for size, grade in pairs
    )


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
    exercise=_exercise,
)
