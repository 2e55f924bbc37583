"""Dimension lines with their arrows and labels."""

import math
from collections.abc import Iterator

from bot.views.drawing.canvas import ARROW, Canvas, Spot
from bot.views.drawing.shapes import Block, Point

OVERSHOOT = 10
_GAP = 5


def _arrows(canvas: Canvas, start: Point, end: Point, direction: Point) -> None:
    """A short dimension has its arrows outside."""
    outside = abs(end[0] - start[0]) + abs(end[1] - start[1]) < 2 * ARROW + 6
    reach = ARROW + 8 if outside else 0
    before = start[0] - direction[0] * reach, start[1] - direction[1] * reach
    after = end[0] + direction[0] * reach, end[1] + direction[1] * reach
    canvas.line(before, after)
    canvas.arrowhead(start, before if outside else end)
    canvas.arrowhead(end, after if outside else start)


def vertical(
    canvas: Canvas, x: float, ends: tuple[float, float], label: Block, feet: tuple[float, float] | None = None
) -> None:
    """The label reads upwards, left of the line. `feet` are where the extension lines start."""
    for y, foot in zip(ends, feet or (), strict=False):
        canvas.line((foot, y), (x + (OVERSHOOT if x > foot else -OVERSHOOT), y))
    top, bottom = vertical_arrows(canvas, x, ends)
    canvas.label_among(label, beside(x, top, bottom, label.width), upright=False)


def vertical_arrows(canvas: Canvas, x: float, ends: tuple[float, float]) -> tuple[float, float]:
    """Returns the top and the bottom."""
    top, bottom = sorted(ends)
    _arrows(canvas, (x, top), (x, bottom), (0, 1))
    return top, bottom


def beside(
    x: float, top: float, bottom: float, length: float, room: tuple[float, float] = (-math.inf, math.inf)
) -> Iterator[Spot]:
    """Spots left of a vertical dimension for a label that takes `length` of it. Past its ends, `room` comes first."""
    left, middle = x - _GAP - 2, (top + bottom) / 2
    for shift in (0, -0.22 * (bottom - top), 0.22 * (bottom - top)):
        if length + 2 * abs(shift) + 8 < bottom - top:
            yield Spot(left, middle + shift, 1)
    costs = {}
    for distance in (12, 28, 45, 90, 150):
        above, below = top - distance - length, bottom + distance + length
        costs[Spot(left, above, 1, 0, line=((x, top), (x, above)))] = distance + max(room[0] - above, 0)
        costs[Spot(left, below, 1, 1, line=((x, bottom), (x, below)))] = distance + max(below - room[1], 0)
    yield from sorted(costs, key=costs.__getitem__)


def horizontal(
    canvas: Canvas, y: float, ends: tuple[float, float], label: Block, feet: tuple[float, float] | None = None
) -> None:
    for x, foot in zip(ends, feet or (), strict=False):
        canvas.line((x, foot), (x, y + (OVERSHOOT if y > foot else -OVERSHOOT)))
    left, right = sorted(ends)
    _arrows(canvas, (left, y), (right, y), (1, 0))
    above = y - _GAP - 2
    spots = [Spot((left + right) / 2, above, down=1)] if label.width + 8 < right - left else []
    spots.append(Spot(right + 14, above, 0, 1, line=((right, y), (right + 14 + label.width, y))))
    spots.append(Spot(left - 14, above, 1, 1, line=((left, y), (left - 14 - label.width, y))))
    canvas.label(label, *spots)


def callout(canvas: Canvas, point: Point, knee: Point, label: Block) -> None:
    """A label on a shelf, with an arrow to what it names."""
    rightwards = knee[0] >= point[0]
    canvas.arrow(knee, point)
    canvas.line(knee, (knee[0] + (label.width + 8) * (1 if rightwards else -1), knee[1]))
    canvas.label(label, Spot(knee[0] + (6 if rightwards else -6), knee[1] - _GAP, 0 if rightwards else 1, 1))
