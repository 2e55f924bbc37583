"""One zero line with all that stands along it."""

from itertools import pairwise

from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import Box, Pen
from bot.views.drawing.zones import bands, lanes, marks, sizes, spans
from bot.views.drawing.zones.axis import Axis, Extent, draw_break
from bot.views.drawing.zones.bands import Placed
from bot.views.drawing.zones.lanes import Lane
from bot.views.drawing.zones.styles import HOLDS_A_LABEL, LABEL_ROOM, Style
from calc.model.figures import Panel
from calc.model.text import Msg

_LONE_ZONE_HEIGHT = 280


def draw(canvas: Canvas, panel: Panel, style: Style) -> None:
    arranged = lanes.arrange(canvas, panel, style)
    axis = _axis(arranged, style)
    zero = axis.y(0)
    columns = [_place(lane, axis) for lane in arranged]
    placed = [one for column in columns for one in column]
    for one in placed:
        if bands.is_mark(one.band):
            marks.draw(canvas, one, placed[0].box.left)
        else:
            bands.draw(canvas, one, axis)
    parts = [one for one in placed if style.limits and one.band.limits]
    listed = lanes.is_list(arranged[-1].column)
    right = arranged[-1].right + (0 if listed else lanes.ZERO_OVERRUN + sizes.OUTSIDE * (placed[-1] in parts))
    top, bottom = _draw_axes(canvas, axis, right)
    if parts:
        bottom = sizes.draw_with_limits(canvas, panel.nominal, parts, zero, axis.height)
    elif panel.nominal:
        sizes.draw_nominal(canvas, panel.nominal, zero, bottom)
    if listed:
        marks.label_in_order(canvas, columns.pop(), style.width - lanes.SIGNS_WIDTH)
    _label(canvas, columns, zero, style)
    for lane in arranged:
        for span in lanes.spans_of(lane.column):
            spans.draw(canvas, span, lane, placed, axis, room=(top, bottom), upright=style.upright)
    canvas.title(panel.title)


def _axis(arranged: list[Lane], style: Style) -> Axis:
    extents, zones = [], []
    for column in (lanes.zones_of(lane.column) for lane in arranged):
        least = style.thinnest_stacked if len(column) > 1 else style.thinnest
        for band in column:
            thickness = band.groups * HOLDS_A_LABEL if band.groups > 1 else least
            extents.append(Extent(float(band.upper), float(band.lower), thickness))
        stack = sorted((band for band in column if not bands.is_mark(band)), key=lambda band: band.lower)
        gaps = ((above.lower, below.upper) for below, above in pairwise(stack) if above.lower > below.upper)
        extents += [Extent(float(upper), float(lower), 2 * LABEL_ROOM + 4) for upper, lower in gaps]
        zones += stack
    height = style.height if len(zones) > 1 else min(style.height, _LONE_ZONE_HEIGHT)
    return Axis(extents, max([height, *(band.groups * style.height_per_group for band in zones)]))


def _place(lane: Lane, axis: Axis) -> list[Placed]:
    return [
        Placed(band, Box(lane.left, axis.y(float(band.upper)), lane.right, axis.y(float(band.lower))))
        for band in lanes.zones_of(lane.column)
    ]


def _draw_axes(canvas: Canvas, axis: Axis, right: float) -> tuple[float, float]:
    """Returns the top and the bottom of the vertical one."""
    zero = axis.y(0)
    top, bottom = min(-LABEL_ROOM, zero - 62), max(axis.height + LABEL_ROOM, zero + 52)
    canvas.line((0, zero), (right, zero), pen=Pen.OUTLINE)
    canvas.arrow((0, bottom), (0, top))
    for y in axis.breaks:
        draw_break(canvas, -12, 12, y)
    for sign, shift in (("0", 0), ("+", -34), ("−", 34)):
        canvas.label(sign, Spot(-14, zero + shift, 1))
    canvas.label(Msg("µm"), Spot(10, top, 0, 0))
    return top, bottom


def _label(canvas: Canvas, columns: list[list[Placed]], zero: float, style: Style) -> None:
    """Deviations go first, as they mean nothing away from their edges."""
    zones, lone_marks = [], []
    for column in columns:
        own_marks = [one for one in column if bands.is_mark(one.band)]
        lone_marks += own_marks
        for one in column:
            if one not in own_marks:
                zones.append(one)
                lines = [zero, *(mark.box.top for mark in own_marks)]
                bands.label_deviations(canvas, one, lines, symbols=style.limits)
    for one in zones:
        bands.label_name(canvas, one)
    for one in lone_marks:
        marks.label(canvas, one)
