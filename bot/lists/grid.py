"""Rows of cells: what every format is read into."""

from dataclasses import dataclass, field
from functools import cached_property

from calc.model.text import Text

UNREADABLE = "\ufffc"
"""Stands in a cell's text for a picture or an embedded object."""
STRUCK = UNREADABLE + "\u0336"
"""Stands for a value that is struck out with nothing in its place. Without it, a default might be dealt."""
NO_VALUE = UNREADABLE + "\u2061"
"""Stands for a formula whose result the file does not hold."""
# More than a task may have.
_LONGEST_CELL = 5000


@dataclass(frozen=True, slots=True)
class Cell:
    """A merged cell stands in every place that it covers, so it equals its neighbour."""

    text: str = ""
    origin: tuple[int, ...] = ()
    doubts: tuple[str, ...] = field(default=(), compare=False)
    """Quotes of what may be misread in a picture."""

    @classmethod
    def of(cls, text: str, *origin: int) -> "Cell":
        """Its lines are kept, as they may divide tasks."""
        lines = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
        tidy = "\n".join([line for line in lines if line != STRUCK] or lines[:1])[:_LONGEST_CELL]
        return cls(tidy, origin) if tidy.strip(";,") else BLANK

    def __bool__(self) -> bool:
        return bool(self.text)


BLANK = Cell()


@dataclass(frozen=True)
class Line:
    place: Text
    cells: tuple[Cell, ...]
    table: int = 0
    """Which of a document's tables it is in. 0 for a paragraph, and in other formats."""
    page: int = 0

    def at(self, column: int) -> Cell:
        return self.cells[column] if 0 <= column < len(self.cells) else BLANK

    @cached_property
    def filled(self) -> dict[int, str]:
        """Texts by their columns. A merged cell counts once."""
        return {column: cell.text for column, cell in enumerate(self.cells) if cell and cell != self.at(column - 1)}

    @cached_property
    def text(self) -> str:
        return " ".join(" ".join(self.filled.values()).split())


@dataclass(frozen=True)
class Grid:
    lines: tuple[Line, ...]
    """Without the empty ones."""
    sheet: str = ""
    other_sheets: tuple[str, ...] = ()
    left_out: tuple[Text, ...] = ()
    """What the file holds besides: hidden, struck out or far away."""
    is_recognised: bool = False
    """Some of it came from a picture."""
    text: str = ""
    """The plain text that it was cut from, if it was: a sentence's semicolons may have been taken for dividers."""
