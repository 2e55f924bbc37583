"""Selective assembly: a fit whose parts are sorted into groups."""

from calc.fields.groups import Groups
from calc.fields.size import HEAT, OF_A_PART, Sized
from calc.fields.slots import Need, keyword
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

GROUPS = Groups(
    "groups",
    "n",
    Msg("the number of groups"),
    need=Need.REQUIRED,
    also=("revolutions",),
    may_be_zero=True,
    usual=("2", "3", "4", "5"),
)
ZONES = Sized(wide_k=True, after=(GROUPS,))

KIND = Kind(
    "selective",
    Msg("Selective assembly"),
    Msg("Ø84U8/h8 n=3"),
    __package__,
    keyword("selective"),
    (ZONES, GROUPS),
    {"selective": 6},
    lambda clues: 5 * (clues.has(GROUPS) and clues.has(ZONES)),
    written_as="",
    answers=concepts("clearance interference groups grouping"),
    needs_size=True,
    spare=OF_A_PART | SURROUNDINGS | concepts("batch"),
    minds=HEAT,
    drills=("Ø50H8/h8 n=3", "Ø40H7/m7 n=2"),
)
