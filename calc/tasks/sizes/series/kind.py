"""A size to round to the normal ones."""

from dataclasses import replace
from enum import StrEnum

from calc.fields.given import Clues
from calc.fields.series import Calculated, Direction, Series
from calc.fields.size import toleranced
from calc.fields.slots import Option, keyword
from calc.fields.zones import NOMINAL
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts


class Rounding(StrEnum):
    UP = "up"
    NEAREST = "nearest"
    DOWN = "down"


ROUNDING_NAMES = {
    Rounding.UP: Msg("rounding up"),
    Rounding.NEAREST: Msg("rounding to the nearest"),
    Rounding.DOWN: Msg("rounding down"),
}
SIZE = replace(Calculated(**vars(NOMINAL)), also=(*NOMINAL.also, "measured_size", "largest_size"), wording="{} мм")
NAME = Series()
ROUNDING = Direction(
    "rounding", Msg("the rounding"), tuple(Option(one, f"round_{one}", ROUNDING_NAMES[one]) for one in Rounding)
)


def _signs(clues: Clues) -> float:
    is_named = clues.says("normal_size") or (clues.says("rounding") and clues.has(NAME))
    # A series' name may look like a field: R10.
    return 7 * (is_named and clues.show(toleranced) <= clues.count(NAME) and bool(clues.data or not clues.is_prose))


KIND = Kind(
    "series",
    Msg("Normal size"),
    Msg("normal size 10,2"),
    __package__,
    keyword("normal_size"),
    (SIZE, NAME, ROUNDING),
    {"normal_size": 0, "rounding": 0},
    _signs,
    answers=concepts("length width extent series bending strength"),
    spare=SURROUNDINGS,
    drills=("нормальный размер 87,4",),
)
