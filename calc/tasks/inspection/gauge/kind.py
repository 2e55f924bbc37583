"""The declaration of a task on limit gauges."""

from calc.fields.gauged import Gauged, asks_by_symbol
from calc.fields.given import Clues
from calc.fields.size import OF_A_PART, Sized
from calc.fields.slots import keyword
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

PART = Gauged()
ZONES = Sized(part=PART)


def _signs(clues: Clues) -> float:
    return 6 * clues.show(asks_by_symbol) + clues.says("gauge", "plug", "snap") if clues.has(ZONES) else 0


KIND = Kind(
    "gauge",
    Msg("Limit gauges"),
    Msg("gauge Ø80E9"),
    __package__,
    keyword("gauge"),
    (PART, ZONES),
    {"gauge": 6, "plug": 6, "snap": 6},
    _signs,
    answers=concepts("measuring"),
    spare=OF_A_PART | SURROUNDINGS | concepts("batch"),
    drills=("калибр Ø45f7", "калибр Ø60H7"),
)
