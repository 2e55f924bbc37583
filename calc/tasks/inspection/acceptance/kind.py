"""The declaration of a task on accepting parts by their measured sizes."""

from calc.fields.given import Clues
from calc.fields.measured import Inspected, Measured, looks_measured, near_sizes
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import keyword
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

PART = Measured(Inspected())


def _signs(clues: Clues) -> float:
    asks = clues.says("acceptance")
    if clues.has(PART.zones) and ((asks and clues.show(near_sizes)) or clues.show(looks_measured)):
        return 5 + asks
    return 5 if asks and clues.data and (not clues.is_prose or (clues.says("good") and clues.has(PART))) else 0


KIND = Kind(
    "acceptance",
    Msg("Acceptance of a part"),
    Msg("is it good Ø40h7 39,98"),
    __package__,
    keyword("acceptance"),
    (PART,),
    {"acceptance": 0},
    _signs,
    answers=concepts("good measuring scrap_share"),
    gives_verdict=True,
    spare=OF_A_PART | SURROUNDINGS | concepts("batch"),
    minds=HEAT,
    drills=("годен ли Ø50H7 50,02",),
)
