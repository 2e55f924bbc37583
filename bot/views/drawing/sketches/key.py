"""Cross-sections of a keyed joint, its shaft and its hub."""

import math
from dataclasses import replace

from bot.views.drawing import dimensions, lettering, shapes
from bot.views.drawing.canvas import Canvas, Spot, circle
from bot.views.drawing.shapes import Box, Point
from bot.views.drawing.sketches import turned
from calc.model.figures import KeySketch
from calc.model.limits import Zone

_RADIUS, _HUB, _SEGMENT = 170.0, 270.0, 130.0
# Crossed lines would mean a non-metal, so it differs from the hub by its spacing.
_KEY = shapes.Fill(shapes.GREEN, "////")


def draw(canvas: Canvas, figure: KeySketch) -> None:
    scale = 2 * _RADIUS / float(figure.seat.size)
    half = float(figure.shaft_slot.size) * scale / 2
    floor = -_RADIUS + float(figure.shaft_depth.size) * scale
    roof = -_RADIUS - float(figure.hub_depth.size) * scale
    angle = math.asin(half / _RADIUS)
    rim = circle((0, 0), _RADIUS, angle, 2 * math.pi - angle)

    def slotted(level: float) -> list[Point]:
        return [*rim, (-half, level), (half, level)]

    view = figure.view
    outer = _RADIUS if view == "shaft" else _HUB
    if view != "shaft":
        canvas.polygon(circle((0, 0), _HUB), shapes.HOLE, slotted(roof))
    if view != "hole":
        canvas.polygon(slotted(floor), shapes.SHAFT)
    turned.cross(canvas, outer)
    width = (-half, half)
    if view == "joint":
        top = max(floor - float(figure.height.size) * scale, roof + 5)
        canvas.rectangle(Box(-half, top, half, floor), _KEY)
        dimensions.horizontal(canvas, -outer - 40, width, lettering.fitted(figure.hub_slot, ""), (roof, roof))
        dimensions.callout(canvas, (-half, floor - 10), (-190, -outer - 40), lettering.fitted(figure.shaft_slot, ""))
        dimensions.vertical(canvas, outer + 90, (top, floor), lettering.toleranced(figure.height, ""), (half, half))
        across = lettering.fitted(figure.seat)
    elif view == "shaft":
        dimensions.horizontal(
            canvas, -outer - 60, width, lettering.toleranced(figure.shaft_slot.hole, ""), (rim[0][1],) * 2
        )
        dimensions.vertical(
            canvas, -outer - 50, (-_RADIUS, floor), lettering.toleranced(figure.shaft_depth, ""), (0, -half)
        )
        across = lettering.toleranced(figure.seat.shaft)
    else:
        dimensions.horizontal(canvas, -outer - 40, width, lettering.toleranced(figure.hub_slot.hole, ""), (roof, roof))
        # A hub's slot is dimensioned from the far side of the bore: d + t2.
        depth = replace(figure.hub_depth, size=figure.seat.size + figure.hub_depth.size, field=None)
        dimensions.vertical(canvas, outer + 100, (roof, _RADIUS), lettering.toleranced(depth, ""), (half, 0))
        across = lettering.toleranced(figure.seat.hole)
    dimensions.horizontal(canvas, outer + 46 + across.height, (-_RADIUS, _RADIUS), across, (0, 0))
    if figure.segment and view == "joint":
        _draw_segment(canvas, figure.segment, figure.height)
    canvas.title(figure.caption)


def _draw_segment(canvas: Canvas, diameter: Zone, height: Zone) -> None:
    """A Woodruff key from the side, under the section."""
    depth = float(height.size / diameter.size) * 2 * _SEGMENT
    top = canvas.place_labels().bottom + 40
    centre, reach = (0.0, top + depth - _SEGMENT), math.acos(1 - depth / _SEGMENT)
    arc = circle(centre, _SEGMENT, math.pi - reach, math.pi + reach)
    canvas.polygon(arc, shapes.PAPER)
    point = arc[len(arc) * 3 // 4]
    dimensions.callout(canvas, point, (point[0] - 50, top + depth + 20), lettering.toleranced(diameter))
    canvas.line((arc[0][0], top), (_SEGMENT + 50, top))
    canvas.line((0, top + depth), (_SEGMENT + 50, top + depth))
    dimensions.vertical_arrows(canvas, _SEGMENT + 40, (top, top + depth))
    canvas.label(lettering.toleranced(height, ""), Spot(_SEGMENT + 56, top + depth / 2, 0))
