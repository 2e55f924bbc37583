"""A table as it is found, and once it is understood: headed columns, and rows that each belong to a variant."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias

from bot.lists.grid import Cell, Line
from bot.lists.headings import Digit, Purpose, names_task
from calc.model.text import Msg, Text, shorten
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
    over_names: str = ""
    """Beside that, the heading above the rows' names."""
    across: int | None = None
    """Where the variants run across, the column of the first. Their labels are then the body's first line."""


@dataclass(frozen=True)
class Column:
    heading: str = ""
    top: str = ""
    """The heading that it shares with its neighbours."""
    purpose: Purpose = Purpose.DATA
    digit: Digit | None = None
    """The one by which a student picks its value, where its heading says so."""

    @property
    def own_heading(self) -> str:
        """Without the «Задача 2» above it, whose number is no datum."""
        return self.heading.removeprefix(self.top).strip() if names_task(self.top) else self.heading

    @property
    def named(self) -> Msg:
        return Msg("the column «{name}»", name=shorten(self.heading, 40))


Filled: TypeAlias = tuple[Column, list[Cell]]
"""A column with its cells."""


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
    doubts: tuple[str, ...] = ()
    """Quotes of what may be misread in a picture."""


@dataclass
class Block:
    columns: tuple[Column, ...]
    """Those of the tasks' data. Each row has a cell for each."""
    rows: list[Row]
    shapes: set[Shape] = field(default_factory=set)
    left_out: list[Text] = field(default_factory=list)
    labelled_by: str = ""
    """The heading of the rows' labels."""
    digit: Digit | None = None
    """The one that its rows go by, where their heading does not say it alone."""
    kinds: tuple[Kind, ...] = ()
    """The kinds of task that the nearest title names."""
