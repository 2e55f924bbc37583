"""Where each column of a panel stands, from left to right. A lane is as wide as its labels need."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.views.drawing.canvas import Canvas
from bot.views.drawing.zones import bands, sizes
from bot.views.drawing.zones.styles import Style
from calc.model.figures import Band, Column, Panel, Span

# The axis is at x = 0, with its signs to the left. The zero line runs on past the last lane.
SIGNS_WIDTH, ZERO_OVERRUN = 34, 16
_FIRST = 76
_SPAN_WIDTH, _MARK_WIDTH = 54, 30
_NARROW_BAND, _WIDE_BAND = 104, 170
_BETWEEN_BANDS, _WIDEST_GAP = 16, 36
# What a list of measured sizes takes, unless the zones need it.
_LIST_WIDTH = 640


class Lane(NamedTuple):
    column: Column
    left: float
    right: float
    upright: bool
    """Whether the labels of its spans are written level."""


def is_list(column: Column) -> bool:
    return all(isinstance(item, Band) and bands.is_mark(item) for item in column)


def arrange(canvas: Canvas, panel: Panel, style: Style) -> list[Lane]:
    columns = _shown(panel, style)
    pads = [_pads(column, style) for column in columns]
    room = style.width - SIGNS_WIDTH - _FIRST - ZERO_OVERRUN - sum(map(sum, pads)) - _LIST_WIDTH * is_list(columns[-1])
    widths = [_width(canvas, column, style, upright=style.brief) for column in columns]
    upright = style.brief and sum(widths) <= room
    if style.brief and not upright:
        widths = [_width(canvas, column, style, upright=False) for column in columns]
    room -= style.overhang
    zones = [index for index, column in enumerate(columns) if isinstance(column[0], Band) and not is_list(column)]
    share = max(room - sum(widths), 0) / (len(zones) + 1)
    for index in zones:
        widths[index] = max(widths[index], min(widths[index] + share, _WIDE_BAND))
    gap = min(max(room - sum(widths), 0) / len(columns), _WIDEST_GAP)
    lanes, x = [], float(_FIRST)
    for column, width, (before, after) in zip(columns, widths, pads, strict=True):
        x += gap + before
        lanes.append(Lane(column, x, x + width, upright))
        x += width + after
    return lanes


def _shown(panel: Panel, style: Style) -> list[Column]:
    """Columns of bare marks make one list, on the right."""
    columns: list[Column] = []
    listed: list[Band] = []
    for column in panel.columns:
        if is_list(column):
            listed += zones_of(column)
        elif isinstance(column[0], Band):
            columns.append(column)
        else:
            columns.append(tuple(span for span in spans_of(column) if not (style.brief and span.minor)))
    return [column for column in (*columns, tuple(listed)) if column]


def zones_of(column: Column) -> Sequence[Band]:
    return [item for item in column if isinstance(item, Band)]


def spans_of(column: Column) -> Sequence[Span]:
    return [item for item in column if isinstance(item, Span)]


def _pads(column: Column, style: Style) -> tuple[float, float]:
    """What stays free before the column and after it."""
    zones = zones_of(column)
    return _BETWEEN_BANDS * bool(zones), (sizes.OUTSIDE + 10) * (style.limits and any(one.limits for one in zones))


def _width(canvas: Canvas, column: Column, style: Style, *, upright: bool) -> float:
    if spans := spans_of(column):
        return _SPAN_WIDTH + (max(canvas.text(span.label).width for span in spans) if upright else 0)
    zones = [band for band in zones_of(column) if not bands.is_mark(band)]
    return max((_band_width(canvas, band, style) for band in zones), default=_MARK_WIDTH)


def _band_width(canvas: Canvas, band: Band, style: Style) -> float:
    deviation = max(label.width for label in bands.deviations(canvas, band, symbols=style.limits))
    arrow = sizes.INSIDE + 44 if style.limits and band.limits else 4
    return max(_NARROW_BAND, deviation + arrow, canvas.text(band.name).width + 14)
