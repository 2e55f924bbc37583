"""A row of a list, whichever way the table ran."""

from dataclasses import dataclass

from bot.lists.grid import Cell
from calc.model.text import Text


@dataclass(frozen=True)
class Row:
    place: Text
    cells: tuple[Cell, ...]
    label: str = ""
    """As it is written. Empty where the row has none."""
    name: str = ""
    """The student's."""
    follows: bool = False
    """Whether it surely adds to the variant above: by a merged label, a heading, or a mark such as «б)»."""
