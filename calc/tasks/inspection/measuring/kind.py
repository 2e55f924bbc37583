"""The declaration of a task on the permitted error of measuring."""

from calc.fields.after import After
from calc.fields.given import Clues
from calc.fields.instrument import LimitError, asks_of_instrument
from calc.fields.measured import near_sizes
from calc.fields.size import OF_A_PART, Sized, marks_diameter
from calc.fields.slots import Need, keyword
from calc.model.text import Msg
from calc.model.units import UM
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

ERROR = LimitError(
    "instrument_error",
    "Δlim",
    Msg("the instrument's limit error"),
    UM,
    Need.OFFERED,
    also=("error",),
    many=True,
    suffix="мкм",
)
ZONES = After((ERROR,), Sized())


def _signs(clues: Clues) -> float:
    if clues.says("permitted_error", "instrument", "misaccepted", "misrejected"):
        is_begun = clues.show(marks_diameter) or (clues.says("permitted_error") and not clues.is_prose)
        return 6.5 if clues.has(ZONES) else 3 * is_begun
    is_meant = clues.has(ERROR) or clues.show(asks_of_instrument)
    return 6.5 if is_meant and clues.has(ZONES) and not clues.show(near_sizes) else 0


KIND = Kind(
    "measuring",
    Msg("Permitted measuring error"),
    Msg("permitted measuring error Ø100h6"),
    __package__,
    keyword("permitted_error"),
    (ZONES, ERROR),
    {"permitted_error": 0},
    _signs,
    answers=concepts(
        "error instrument_error misaccepted misrejected acceptance risk measuring instrument machining "
        "other_law scrap_share"
    ),
    spare=OF_A_PART | SURROUNDINGS | concepts("batch"),
    drills=("допускаемая погрешность измерения Ø50H8 Δlim=8мкм", "допускаемая погрешность измерения Ø40f7 Δlim=6мкм"),
)
