"""The boxes that a label should keep off. Bare tuples in plain loops, since layout spends its time here."""

from collections.abc import Iterable
from itertools import pairwise

from bot.views.drawing.shapes import Box, Point

_PIECE = 14


class Obstacles:
    def __init__(self) -> None:
        self.boxes: list[tuple[float, float, float, float]] = []

    def add(self, box: Box) -> None:
        self.boxes.append((*box,))

    def add_line(self, points: Iterable[Point]) -> None:
        for (x0, y0), (x1, y1) in pairwise(points):
            width, height = x1 - x0, y1 - y0
            # A slanting line is cut up, so that its boxes do not cover the empty corners.
            pieces = 1 + int(min(abs(width), abs(height)) // _PIECE)
            x, y = x0, y0
            for at in range(1, pieces + 1):
                next_x, next_y = x0 + width * at / pieces, y0 + height * at / pieces
                left, right = (x, next_x) if width > 0 else (next_x, x)
                top, bottom = (y, next_y) if height > 0 else (next_y, y)
                self.boxes.append((left - 1, top - 1, right + 1, bottom + 1))
                x, y = next_x, next_y

    def absorb(self, other: "Obstacles", shift: float) -> None:
        self.boxes += [(left, top + shift, right, bottom + shift) for left, top, right, bottom in other.boxes]

    def count(self, box: Box) -> int:
        """How many of them overlap the box."""
        x0, y0, x1, y1 = box
        return len(
            [1 for left, top, right, bottom in self.boxes if x0 < right and left < x1 and y0 < bottom and top < y1]
        )
