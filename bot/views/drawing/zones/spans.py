"""Dimension arrows between the levels of zones."""

from collections.abc import Iterable

from bot.views.drawing import dimensions
from bot.views.drawing.canvas import Canvas
from bot.views.drawing.shapes import Pen
from bot.views.drawing.zones.axis import Axis
from bot.views.drawing.zones.bands import Placed
from bot.views.drawing.zones.lanes import Lane
from calc.model.figures import Span

_INSET = 12


def draw(
    canvas: Canvas,
    span: Span,
    lane: Lane,
    placed: list[Placed],
    axis: Axis,
    *,
    room: tuple[float, float],
    upright: bool,
) -> None:
    """A label that is longer than its span keeps between the heights of `room`, if it can."""
    x = lane.right - _INSET
    ends = []
    for level, owner in zip((span.start, span.end), _owners(span, x, placed), strict=True):
        y, pen = (owner.edge(level) if owner else None) or (axis.y(float(level)), Pen.THIN)
        foot = lane.left if owner is None else owner.box.right if owner.box.right < x else owner.box.left
        canvas.line((foot, y), (x + (dimensions.OVERSHOOT if foot < x else -dimensions.OVERSHOOT), y), pen=pen)
        ends.append(y)
    top, bottom = dimensions.vertical_arrows(canvas, x, (ends[0], ends[1]))
    label = canvas.text(span.label)
    length = label.height if upright else label.width
    canvas.label_among(label, dimensions.beside(x, top, bottom, length, room), upright=upright)


def _owners(span: Span, x: float, placed: list[Placed]) -> Iterable[Placed | None]:
    """The zones that the span's start and end are taken from."""
    by_distance = sorted(placed, key=lambda one: min(abs(one.box.left - x), abs(one.box.right - x)))
    left = next((one for one in by_distance if one.box.right < x), None)
    right = next((one for one in by_distance if one.box.left > x), None)
    # A dimension between two zones takes one end from each, and an edge rather than a middle.
    pairs = [(one, other) for one, other in ((left, right), (right, left)) if one and other]
    pairs = [pair for pair in pairs if pair[0].edge(span.start) and pair[1].edge(span.end)]
    pairs.sort(key=lambda pair: pair[0].is_middle(span.start) != pair[1].is_middle(span.end))
    nearest = (next((one for one in by_distance if one.edge(level)), None) for level in (span.start, span.end))
    return pairs[0] if pairs else nearest
