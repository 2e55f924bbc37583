"""The declaration of a task on a process's share of scrap."""

from decimal import Decimal
from random import Random

from calc.fields.after import After
from calc.fields.batch import Batch
from calc.fields.given import Clues
from calc.fields.measured import Inspected, near_sizes
from calc.fields.scatter import Aim, Centre, Extent, Scatter, Setting
from calc.fields.size import OF_A_PART, fitted, toleranced
from calc.fields.slots import keyword, notation
from calc.model.text import Msg
from calc.standards import iso286
from calc.tasks.kind import SURROUNDINGS, USUAL_SIZES, Kind, concepts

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


def _exercise(chance: Random) -> str:
    zone = iso286.zone(
        Decimal(chance.choice(USUAL_SIZES)), chance.choice(("H7", "H8", "F8", "H9", "h7", "f7", "e8", "d9"))
    )
    sigma = (zone.tolerance / chance.choice((3, 4, 5))).to_integral_value()
    ways = frozenset({chance.choice(("downward", "upward"))})
    aim = Aim(Setting.SHIFT, Extent(Decimal(chance.randint(1, int(sigma) // 2))), ways)
    return notation(KIND.opening, zone.designation, SIGMA.write(Extent(sigma)), CENTRE.write(aim))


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
    exercise=_exercise,
)
