"""Sizes that rise from below a scheme: the nominal one, and on paper the limits of each part."""

from collections.abc import Sequence

from bot.views.drawing import dimensions
from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import Block, Pen
from bot.views.drawing.zones.bands import Placed
from calc.model.text import Text

NOMINAL_X = 56
# The arrow to a zone's lower edge stands under it, and the arrow to its upper edge beside it.
INSIDE, OUTSIDE = 14, 36
_LABEL_GAP = 10


def draw_nominal(canvas: Canvas, nominal: Text, zero: float, bottom: float) -> None:
    label = canvas.text(nominal)
    _rise(canvas, NOMINAL_X, max(bottom, zero + _length(label)), zero, label)


def draw_with_limits(canvas: Canvas, nominal: Text, parts: Sequence[Placed], zero: float, lowest: float) -> float:
    """All from one base line, whose height is returned. The labels stand below `lowest`, clear of other lines."""
    arrows = [(float(NOMINAL_X), zero, canvas.text(nominal))] if nominal else []
    for part in parts:
        assert part.band.limits
        box, (upper, lower) = part.box, part.band.limits
        canvas.line((box.right, box.top), (box.right + OUTSIDE + dimensions.OVERSHOOT, box.top))
        arrows.append((box.right - INSIDE, box.bottom, canvas.text(lower.size)))
        arrows.append((box.right + OUTSIDE, box.top, canvas.text(upper.size)))
    base = lowest + max(_length(label) for _, _, label in arrows)
    for x, tip, label in arrows:
        _rise(canvas, x, base, tip, label)
    canvas.line((0, base), (arrows[-1][0] + 24, base), pen=Pen.OUTLINE)
    return base


def _length(label: Block) -> float:
    return label.width + 2 * _LABEL_GAP


def _rise(canvas: Canvas, x: float, foot: float, tip: float, label: Block) -> None:
    canvas.arrow((x, foot), (x, tip))
    canvas.label(label, Spot(x - 7, foot - _LABEL_GAP, 1, 1), upright=False)
