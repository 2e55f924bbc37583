"""Rows of cells: what every format is read into."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from bot.lists.limits import MAX_COLUMNS, MAX_LINES, TOO_MANY_ROWS
from calc import Refusal
from calc.model.text import Msg, Text

UNREADABLE = "\ufffc"
"""Stands in a cell's text for a picture or an embedded object."""


@dataclass(frozen=True, slots=True)
class Cell:
    """A merged cell stands in every place that it covers, so it equals its neighbour."""

    text: str = ""
    origin: tuple[int, ...] = ()

    @classmethod
    def of(cls, text: str, *origin: int) -> "Cell":
        """Its lines are kept, as they may divide tasks."""
        tidy = "\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip())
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


def row(number: int, texts: Sequence[str]) -> Line:
    """Numbered as an editor or a spreadsheet shows it."""
    cells = tuple(Cell.of(text, number, column) for column, text in enumerate(texts))
    return Line(Msg("Row {number}", number=number), cells)


def within_limits(lines: Iterable[Line]) -> tuple[Line, ...]:
    """The filled ones. Raises `Refusal` at the first that is past a limit."""
    kept: list[Line] = []
    for line in lines:
        if any(line.cells):
            kept.append(Line(line.place, line.cells[:MAX_COLUMNS], line.table))
        if len(kept) > MAX_LINES or any(line.cells[MAX_COLUMNS:]):
            raise Refusal(TOO_MANY_ROWS)
    return tuple(kept)
