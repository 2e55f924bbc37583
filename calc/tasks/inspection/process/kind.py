"""The declaration of a task on a process's share of scrap."""

from calc.fields.after import After
from calc.fields.batch import Batch
from calc.fields.given import Clues
from calc.fields.measured import Inspected, near_sizes
from calc.fields.scatter import Centre, Scatter
from calc.fields.size import OF_A_PART, fitted, toleranced
from calc.fields.slots import keyword
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

SIGMA, CENTRE = Scatter(), Centre()
BATCH = Batch("batch", "N", Msg("the number of parts in the batch"), weight=0, wording="{} шт")
ZONES = After((SIGMA, CENTRE, BATCH), Inspected())


def _signs(clues: Clues) -> float:
    asks, scattered = clues.says("scrap_share"), clues.has(SIGMA)
    if not (asks or scattered):
        return 0
    if not clues.has(ZONES):
        return 3 if asks and (scattered or not (clues.is_prose or clues.data)) else 0
    sides = clues.show(toleranced) + clues.show(fitted)
    if sides > 2 or clues.says("chain", "closing", "link"):
        return 0
    if scattered:
        # A transition fit has a σ of its own.
        return 7 if asks or sides < 2 else 0
    return 0 if clues.show(near_sizes) else 6.5


KIND = Kind(
    "process",
    Msg("Share of scrap"),
    Msg("share of scrap Ø40h7 σ=6µm"),
    __package__,
    keyword("scrap_share"),
    (ZONES, SIGMA, CENTRE, BATCH),
    {"scrap_share": 0},
    _signs,
    answers=concepts("acceptance risk batch probable machining statistics"),
    spare=OF_A_PART | SURROUNDINGS | concepts("batch"),
    solves_as="field",
    drills=("процент брака Ø50H8 σ=10мкм смещение +3мкм", "процент брака Ø40f7 σ=6мкм смещение -2мкм"),
)
