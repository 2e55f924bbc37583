"""The declaration of a task on a stack of gauge blocks."""

from calc.fields.given import Clues
from calc.fields.size import toleranced
from calc.fields.slots import keyword
from calc.fields.stack import MostBlocks, SetName, StackSize
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

SIZE, SET, MOST = StackSize(), SetName(), MostBlocks()


def _signs(clues: Clues) -> float:
    """«Плитка» is an everyday word, so in prose it needs a size with a fraction or a unit."""
    if not clues.says("blocks"):
        return 0
    if clues.has(SIZE) and clues.wants("blocks") and not clues.show(toleranced):
        return 14  # The gauge that they are for has no field to be worked by.
    return 12 if clues.has(SIZE) or not clues.is_prose or (clues.asks and clues.wants("blocks")) else 0


KIND = Kind(
    "blocks",
    Msg("Gauge blocks"),
    Msg("gauge blocks 58,345"),
    __package__,
    keyword("blocks"),
    (SIZE, SET, MOST),
    {"blocks": 0},
    _signs,
    answers=concepts("gauge measuring plug snap"),
    spare=SURROUNDINGS | concepts("class"),
)
