"""What is printed on one page, and where. The page is straight, y grows downwards, and any unit will do."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Run:
    """Words that follow each other on one line, up to a cell's border or a wide gap."""

    text: str
    """Stacked notation is written in line: `Ø45 H7/f7`, `Ø25(+0,030 +0,009)`."""
    left: float
    right: float
    baseline: float
    height: float
    """Of its digits and capitals."""
    doubts: tuple[str, ...] = ()
    """The pieces of `text` that may be misread."""


@dataclass(frozen=True)
class Rule:
    """A straight line of a table. `at` is the y of a level one, and the x of an upright one."""

    at: float
    start: float
    end: float


@dataclass(frozen=True)
class Leaf:
    runs: tuple[Run, ...] = ()
    """In no order. Handwriting and the labels of drawings are not among them."""
    level: tuple[Rule, ...] = ()
    upright: tuple[Rule, ...] = ()
    has_handwriting: bool = False
    has_drawing: bool = False
