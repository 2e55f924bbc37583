"""What a laid-out picture is made of. Units are pixels, and y grows downwards."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Colour: TypeAlias = tuple[float, float, float]

WHITE: Colour = (1, 1, 1)
BLACK: Colour = (0, 0, 0)
BLUE: Colour = (0.84, 0.91, 1)
ORANGE: Colour = (1, 0.9, 0.78)
GREEN: Colour = (0.86, 0.95, 0.85)


class Pen(Enum):
    """Width and dash pattern, as drafting has them."""

    OUTLINE = (3.0, ())
    THIN = (1.4, ())
    DASHED = (1.4, (9, 6))
    CENTRE = (1.4, (24, 6, 4, 6))
    NONE = (0.0, ())


class Fill(NamedTuple):
    colour: Colour
    hatch: str = ""


HOLE = Fill(BLUE, "//")
SHAFT = Fill(ORANGE, "\\\\")
OTHER = Fill(GREEN, "xx")
PAPER = Fill(WHITE)
INK = Fill(BLACK)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def around(points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)


@dataclass(frozen=True)
class Shape:
    """A polyline; with a fill, a polygon whose further contours are holes."""

    contours: tuple[tuple[Point, ...], ...]
    pen: Pen
    fill: Fill | None = None


class Run(NamedTuple):
    """A piece of text; `y` is its baseline, from the top of its block."""

    text: str
    x: float
    y: float
    size: float


class Block(NamedTuple):
    """Text set in a rectangle. `rules` are fraction bars: left, right and height."""

    width: float
    height: float
    runs: tuple[Run, ...]
    rules: tuple[tuple[float, float, float], ...] = ()


@dataclass(frozen=True)
class Label:
    block: Block
    box: Box
    upright: bool
    """False for text that reads from the bottom up."""
    backed: bool
    """On white, because it lies over hatching or a line."""

    def point(self, x: float, y: float) -> Point:
        """Where a point of the block lands on the picture."""
        return (self.box.left + x, self.box.top + y) if self.upright else (self.box.left + y, self.box.bottom - x)


@dataclass(frozen=True)
class Drawing:
    frame: Box
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...]

    def under_lettering(self) -> Iterator[Shape]:
        """The shapes, then the labels' white backings and fraction bars."""
        yield from self.shapes
        for label in self.labels:
            if label.backed:
                yield Shape((label.box.grown(2).corners,), Pen.NONE, PAPER)
            for left, right, y in label.block.rules:
                yield Shape(((label.point(left, y), label.point(right, y)),), Pen.THIN)
