"""The scheme of tolerance zones."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain

from bot.views.drawing import dimensions, lettering, shapes
from bot.views.drawing.axis import Axis
from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import PAPER, Box, Pen
from calc.model import numbers
from calc.model.figures import Band, Panel, Span, ZoneScheme
from calc.model.text import Msg, concat

_FILLS = {"hole": shapes.HOLE, "shaft": shapes.SHAFT, "other": shapes.OTHER}
_FIRST_COLUMN, _RIGHT_EDGE = 96, 880
_SPAN_WIDTH, _BAND_WIDTH, _NARROW_BAND = 62, 170, 118
_NOMINAL_X = 62
_GROUP_HEIGHT = 34
_LABEL_ROOM = 32


@dataclass(frozen=True)
class _Placed:
    band: Band
    box: Box

    def edge(self, level: Decimal) -> tuple[float, Pen] | None:
        """Where a dimension to this level leaves the zone: an edge, a group's bound or the middle."""
        band, box = self.band, self.box
        if band.upper == band.lower:
            return (box.top, Pen.THIN) if level == band.upper else None
        share = float((band.upper - level) / (band.upper - band.lower))
        y = box.top + (box.bottom - box.top) * share
        if -1e-9 <= share <= 1 + 1e-9 and abs(share * band.groups - round(share * band.groups)) < 1e-6:
            return y, Pen.THIN
        return (y, Pen.CENTRE) if abs(share - 0.5) < 1e-9 else None

    def is_middle(self, level: Decimal) -> bool:
        return 2 * level == self.band.upper + self.band.lower


def draw(canvas: Canvas, scheme: ZoneScheme) -> None:
    for panel in scheme.panels:
        own = Canvas(canvas.tr)
        _draw_panel(own, panel, 420 if len(scheme.panels) == 1 else 250)
        canvas.absorb(own)


def _draw_panel(canvas: Canvas, panel: Panel, height: float) -> None:
    bands = [item for column in panel.columns for item in column if isinstance(item, Band)]
    widths = [float(band.upper - band.lower) / band.groups for band in bands if band.upper != band.lower]
    levels = [float(level) for band in bands for level in (band.upper, band.lower)]
    if len(bands) > 3:
        height = max(height, 460)
    height = max(height, max(band.groups for band in bands) * 2 * _GROUP_HEIGHT)
    axis = Axis(levels, min(widths, default=None), height if len(widths) > 1 else min(height, 280))

    lanes = _lanes(panel)
    placed = [
        _Placed(item, Box(left, axis.y(float(item.upper)), right, axis.y(float(item.lower))))
        for column, (left, right) in zip(panel.columns, lanes, strict=True)
        for item in column
        if isinstance(item, Band)
    ]
    for one in placed:
        _draw_band(canvas, one, axis, placed[0].box.left)
    _draw_axes(canvas, panel, axis, lanes[-1][1] + 26)
    for one in placed:
        _label_band(canvas, one, axis.y(0))
    for column, (_, right) in zip(panel.columns, lanes, strict=True):
        for item in column:
            if isinstance(item, Span):
                _draw_span(canvas, item, right - 14, placed, axis)
    canvas.title(panel.title)


def _lanes(panel: Panel) -> list[tuple[float, float]]:
    """The left and right edge of each column."""
    is_band = [isinstance(column[0], Band) for column in panel.columns]
    spans = is_band.count(False)
    band_width = _BAND_WIDTH if is_band.count(True) <= 2 and spans <= 5 else _NARROW_BAND
    used = spans * _SPAN_WIDTH + is_band.count(True) * band_width
    gap = min(max((_RIGHT_EDGE - _FIRST_COLUMN - used) / len(is_band), 4), 36)
    lanes, x = [], float(_FIRST_COLUMN)
    for index, band in enumerate(is_band):
        x += max(gap, 26) if band and (not index or is_band[index - 1]) else gap
        marks_only = all(isinstance(item, Band) and item.upper == item.lower for item in panel.columns[index])
        lanes.append((x, x + (band_width if band and not marks_only else _SPAN_WIDTH)))
        x = lanes[-1][1]
    return lanes


def _draw_axes(canvas: Canvas, panel: Panel, axis: Axis, right: float) -> None:
    zero = axis.y(0)
    top, bottom = min(0, zero - 50) - 20, max(axis.height, zero + 50) + 20
    canvas.line((0, zero), (right, zero), pen=Pen.OUTLINE)
    canvas.arrow((0, bottom), (0, top))
    for y in axis.breaks:
        _draw_break(canvas, -12, 12, y)
    canvas.label("0", Spot(-8, zero, 1))
    canvas.label("+", Spot(-8, zero - 36, 1), Spot(-16, zero - 36, 1))
    canvas.label("−", Spot(-8, zero + 36, 1), Spot(-16, zero + 36, 1))
    canvas.label(canvas.text(Msg("µm"), 24), Spot(0, top - 6, down=1))
    if panel.nominal:
        nominal = canvas.text(panel.nominal)
        foot = max(bottom, zero + nominal.width + 40)
        canvas.arrow((_NOMINAL_X, foot), (_NOMINAL_X, zero))
        canvas.label(nominal, Spot(_NOMINAL_X - 7, foot, 1, 1), upright=False)


def _draw_band(canvas: Canvas, placed: _Placed, axis: Axis, first_left: float) -> None:
    band, box = placed.band, placed.box
    if band.upper == band.lower:
        canvas.line((first_left, box.top), (box.left, box.top), pen=Pen.DASHED)
        canvas.line((box.left, box.top), (box.right, box.top), pen=Pen.OUTLINE)
        return
    canvas.rectangle(box, _FILLS[band.look])
    for group in range(1, band.groups):
        y = box.bottom - (box.bottom - box.top) * group / band.groups
        canvas.line((box.left, y), (box.right, y), pen=Pen.OUTLINE)
    for y in axis.breaks:
        if box.top < y < box.bottom:
            _draw_break(canvas, box.left - 6, box.right + 6, y)


def _draw_break(canvas: Canvas, left: float, right: float, y: float) -> None:
    steps = max(2, round((right - left) / 22))
    upper = [(left + (right - left) * step / steps, y - 5 + (5 if step % 2 else -5)) for step in range(steps + 1)]
    lower = [(x, level + 10) for x, level in upper]
    canvas.polygon([*upper, *reversed(lower)], PAPER, pen=Pen.NONE)
    canvas.line(*upper)
    canvas.line(*lower)


def _label_band(canvas: Canvas, placed: _Placed, zero: float) -> None:
    band, box = placed.band, placed.box
    middle_x, middle_y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    if band.upper == band.lower:
        name = canvas.text(concat(band.name, f" ({_signed(band.upper)})"), 25)
        beside = [Spot(box.right + 10, box.top, 0)] if name.width > 1.6 * (box.right - box.left) else []
        canvas.label(
            name,
            *beside,
            *([] if beside else [Spot(middle_x, box.top - 6, down=1), Spot(middle_x, box.top + 6, down=0)]),
        )
        return
    for level, y, side in ((band.upper, box.top, -1), (band.lower, box.bottom, 1)):
        near_zero = bool(level) and 0 < (zero - y) * side < _LABEL_ROOM
        canvas.label_among(_signed(level), _deviation_spots(placed, y, side, near_zero=near_zero))
    name = canvas.text(band.name, 32 if len(canvas.tr.plain(band.name)) < 5 else 25)
    inside: Sequence[Spot] = ()
    if band.groups > 1:
        for group in range(band.groups):
            y = box.bottom - (box.bottom - box.top) * (group + 0.5) / band.groups
            canvas.label(
                lettering.text(str(group + 1), 24),
                Spot(middle_x, y, over_fill=True),
                Spot(box.left + 24, y, over_fill=True),
            )
    elif name.height + 8 < box.bottom - box.top and name.width + 8 < box.right - box.left:
        quarter = (box.bottom - box.top) / 4
        inside = [Spot(middle_x, middle_y + shift, over_fill=True) for shift in (0, -quarter, quarter)]
    outside = (
        spot
        for reach in (6, 40, 76)
        for spot in (
            Spot(box.right, box.top - reach, 1, 1),
            Spot(box.right, box.bottom + reach, 1, 0),
            Spot(middle_x, box.top - reach, down=1),
        )
    )
    canvas.label_among(name, chain(inside, outside))


def _deviation_spots(placed: _Placed, y: float, side: int, *, near_zero: bool) -> Iterator[Spot]:
    box = placed.box
    outward, inward = (1 - side) / 2, (1 + side) / 2
    if near_zero:
        # Outward, the label would cross the zero line and seem to have the other sign.
        if box.bottom - box.top > 70:
            yield Spot(box.left + 6, y - 5 * side, 0, inward, over_fill=True)
        yield Spot(box.left - 8, y - 4 * side, 1, inward)
        yield Spot(box.right + 8, y - 4 * side, 0, inward)
        return
    yield Spot(box.left, y + 5 * side, 0, outward)
    yield Spot(box.right, y + 5 * side, 1, outward)
    if box.bottom - box.top > 110 and placed.band.groups == 1:
        yield Spot(box.left + 6, y - 6 * side, 0, inward, over_fill=True)
    yield Spot(box.right + 6, y + 4 * side, 0, outward)
    yield Spot(box.left - 6, y + 4 * side, 1, outward)
    for reach in (14, 24, 36):
        yield Spot(box.left, y + reach * side, 0, outward)


def _draw_span(canvas: Canvas, span: Span, x: float, placed: list[_Placed], axis: Axis) -> None:
    by_distance = sorted(placed, key=lambda one: min(abs(one.box.left - x), abs(one.box.right - x)))
    left = next((one for one in by_distance if one.box.right < x), None)
    right = next((one for one in by_distance if one.box.left > x), None)
    levels = (span.start, span.end)
    # A dimension between two zones takes one end from each, and an edge rather than a middle.
    pairs = [(one, other) for one, other in ((left, right), (right, left)) if one and other]
    pairs = [pair for pair in pairs if pair[0].edge(span.start) and pair[1].edge(span.end)]
    pairs.sort(key=lambda pair: pair[0].is_middle(span.start) != pair[1].is_middle(span.end))
    nearest = (next((one for one in by_distance if one.edge(level)), None) for level in levels)
    owners: Iterable[_Placed | None] = pairs[0] if pairs else nearest
    ends = []
    for level, owner in zip(levels, owners, strict=True):
        y, pen = (owner.edge(level) if owner else None) or (axis.y(float(level)), Pen.THIN)
        foot = x - _SPAN_WIDTH - 10 if owner is None else owner.box.right if owner.box.right < x else owner.box.left
        canvas.line((foot, y), (x + (dimensions.OVERSHOOT if foot < x else -dimensions.OVERSHOOT), y), pen=pen)
        ends.append(y)
    dimensions.vertical(canvas, x, (ends[0], ends[1]), canvas.text(span.label, 26))


def _signed(level: Decimal) -> str:
    return numbers.signed(numbers.rounded(level, 2))
