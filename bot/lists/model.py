"""A table as it is found, and once it is understood: headed columns, and rows that each belong to a variant."""

from dataclasses import dataclass, field
from enum import StrEnum

from bot.lists.grid import Cell, Line
from bot.lists.headings import Purpose
from calc.model.text import Text
from calc.tasks.kind import Kind


class Shape(StrEnum):
    """How a list was understood. Drafts store these."""

    DOWN = "down"
    ACROSS = "across"
    HEADED = "headed"
    BESIDE = "beside"
    STACKED = "stacked"
    ROWS = "rows"
    DIGITS = "digits"
    RENUMBERED = "renumbered"


@dataclass
class Table:
    titles: list[Line] = field(default_factory=list)
    heading: list[Line] = field(default_factory=list)
    body: list[Line] = field(default_factory=list)
    label: str = ""
    """Of a line «Вариант 3» above it: all its tasks are that variant's."""
    name: str = ""
    """Likewise, of a line with a student's name."""
    over_labels: str = ""
    """The heading above labels that run across."""
    across: int | None = None
    """Where the variants run across, the column of the first. Their labels are then the body's first line."""


@dataclass(frozen=True)
class Column:
    heading: str = ""
    top: str = ""
    """The heading that it shares with its neighbours."""
    purpose: Purpose = Purpose.DATA


@dataclass(frozen=True)
class Row:
    """Whichever way the table ran."""

    place: Text
    cells: tuple[Cell, ...]
    label: str = ""
    """As it is written. Empty where the row has none."""
    name: str = ""
    """The student's."""
    follows: bool = False
    """Whether it surely adds to the variant above: by a merged label, a heading, or a mark such as «б)»."""


@dataclass
class Block:
    columns: tuple[Column, ...]
    """Those of the tasks' data. Each row has a cell for each."""
    rows: list[Row]
    shapes: set[Shape] = field(default_factory=set)
    asides: list[str] = field(default_factory=list)
    """The headings of the columns that are left out."""
    labelled_by: str = ""
    """The heading of the rows' labels."""
    kinds: tuple[Kind, ...] = ()
    """The kinds of task that the nearest title names."""
