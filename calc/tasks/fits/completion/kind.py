"""A fit from whatever values of it a problem gives."""

from calc.fields.known import SIZE, KnownValues
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import keyword
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

KNOWN = KnownValues()


KIND = Kind(
    "completion",
    Msg("Fit from its values"),
    Msg("hole-basis D=60 TD=30 Td=19 Nmin=23"),
    __package__,
    keyword("completion"),
    (SIZE, KNOWN),
    {"completion": 0},
    lambda clues: 9 * (clues.says("completion") or clues.has(KNOWN)),
    written_as="",
    answers=concepts("clearance interference"),
    spare=OF_A_PART | SURROUNDINGS,
    minds=HEAT | {"on_one_side"},
    solves_as="fit",
    drills=(
        "система отверстия D=40 TD=25 Td=16 Smin=9",
        "система вала D=50 TD=39 Td=16 Smin=25",
        "система вала D=40 TD=25 Td=16 Nmax=18",
    ),
)
