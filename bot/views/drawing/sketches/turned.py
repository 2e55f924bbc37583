"""Turned parts around the horizontal axis y = 0."""

from collections.abc import Sequence

from bot.views.drawing import dimensions
from bot.views.drawing.canvas import Canvas
from bot.views.drawing.shapes import PAPER, Block, Box, Fill, Pen, Point

CHAMFER = 12


def section(canvas: Canvas, half: Sequence[Point], fill: Fill) -> None:
    """A cut wall and its mirror image."""
    for side in (1, -1):
        canvas.polygon([(x, y * side) for x, y in half], fill)


def sleeve(canvas: Canvas, left: float, right: float, bore: float, outside: float, fill: Fill) -> None:
    """A cut sleeve; `bore` and `outside` are radii."""
    canvas.rectangle(Box(left, -bore, right, bore), PAPER)
    section(canvas, Box(left, bore, right, outside).corners, fill)


def rod(canvas: Canvas, left: float, right: float, radius: float) -> None:
    """A solid shaft is never cut lengthwise. Its ends are chamfered."""
    half = [(left, radius - CHAMFER), (left + CHAMFER, radius), (right - CHAMFER, radius), (right, radius - CHAMFER)]
    canvas.polygon([*half, *((x, -y) for x, y in reversed(half))], PAPER)
    for x in (left + CHAMFER, right - CHAMFER):
        canvas.line((x, -radius), (x, radius), pen=Pen.OUTLINE)


def axis(canvas: Canvas, left: float, right: float) -> None:
    canvas.line((left - 22, 0), (right + 22, 0), pen=Pen.CENTRE)


def diameter(canvas: Canvas, x: float, radius: float, foot: float, label: Block) -> None:
    dimensions.vertical(canvas, x, (-radius, radius), label, (foot, foot))


def cross(canvas: Canvas, radius: float) -> None:
    """The centre lines of an end view."""
    axis(canvas, -radius, radius)
    canvas.line((0, -radius - 22), (0, radius + 22), pen=Pen.CENTRE)
