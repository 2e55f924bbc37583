"""Where each column of a panel stands, from left to right. A lane is as wide as its labels need."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from bot.views.drawing.canvas import Canvas
from bot.views.drawing.zones import bands, sizes
from bot.views.drawing.zones.styles import HOLDS_A_LABEL, Style
from calc.model.figures import Band, Column, Panel, Span

# The axis is at x = 0, with its signs to the left. The zero line runs on past the last lane.
SIGNS_WIDTH, ZERO_OVERRUN = 40, 16
_FIRST = 76
_SPAN_WIDTH, _LEVEL_GAP, _MARK_WIDTH = 54, 34, 30
_NARROW_BAND, _WIDE_BAND = 104, 170
_BETWEEN_BANDS, _WIDEST_GAP = 16, 36
# What a list of measured sizes takes, unless the zones need it.
_LIST_WIDTH = 660


class Lane(NamedTuple):
    column: Column
    left: float
    right: float


def is_list(column: Column) -> bool:
    return all(isinstance(item, Band) and bands.is_mark(item) for item in column)


def arrange(canvas: Canvas, panel: Panel, style: Style) -> list[Lane]:
    columns = _shown(panel, style)
    pads = [_pads(column, style) for column in columns]
    overhang = _LIST_WIDTH if is_list(columns[-1]) else style.overhang
    room = style.width - SIGNS_WIDTH - _FIRST - ZERO_OVERRUN - overhang - sum(map(sum, pads))
    widths = [_width(canvas, column, style) for column in columns]
    zones = [index for index, column in enumerate(columns) if isinstance(column[0], Band) and not is_list(column)]
    share = max(room - sum(widths), 0) / (len(zones) + 1)
    for index in zones:
        widths[index] = max(widths[index], min(widths[index] + share, _WIDE_BAND))
    gap = min(max(room - sum(widths), 0) / len(columns), _WIDEST_GAP)
    lanes, x = [], float(_FIRST)
    for column, width, (before, after) in zip(columns, widths, pads, strict=True):
        x += gap + before
        lanes.append(Lane(column, x, x + width))
        x += width + after
    return lanes


def _shown(panel: Panel, style: Style) -> list[Column]:
    """Columns of bare marks make one list, on the right. Level labels take width, which stacking zones gives back."""
    columns: list[Column] = []
    listed: list[Band] = []
    for column in panel.columns:
        if is_list(column):
            listed += zones_of(column)
        elif style.upright and columns and _can_stack(zones_of(columns[-1]), zones_of(column)):
            columns[-1] = (*zones_of(columns[-1]), *zones_of(column))
        elif isinstance(column[0], Band):
            columns.append(column)
        else:
            columns.append(tuple(span for span in spans_of(column) if not (span.minor and not style.minor)))
    return [column for column in (*columns, tuple(listed)) if column]


def _can_stack(some: Sequence[Band], others: Sequence[Band]) -> bool:
    """Zones can share a column if they are far enough apart for the deviations between them."""
    pairs = list(product(some, others))
    return bool(pairs) and all(
        max(one.lower - other.upper, other.lower - one.upper) >= 2 * (other.upper - other.lower) for one, other in pairs
    )


def zones_of(column: Column) -> Sequence[Band]:
    return [item for item in column if isinstance(item, Band)]


def spans_of(column: Column) -> Sequence[Span]:
    return [item for item in column if isinstance(item, Span)]


def _pads(column: Column, style: Style) -> tuple[float, float]:
    """What stays free before the column and after it."""
    zones = zones_of(column)
    return _BETWEEN_BANDS * bool(zones), (sizes.OUTSIDE + 10) * (style.limits and any(one.limits for one in zones))


def _width(canvas: Canvas, column: Column, style: Style) -> float:
    if spans := spans_of(column):
        return _LEVEL_GAP + max(canvas.text(span.label).width for span in spans) if style.upright else _SPAN_WIDTH
    zones = [band for band in zones_of(column) if not bands.is_mark(band)]
    marked = len(zones) < len(column)
    return max((_band_width(canvas, band, style, marked=marked) for band in zones), default=_MARK_WIDTH)


def _band_width(canvas: Canvas, band: Band, style: Style, *, marked: bool) -> float:
    deviation = max(label.width for label in bands.deviations(canvas, band, symbols=style.limits))
    name = canvas.text(band.name).width
    if style.limits and band.limits:
        # Under the zone a deviation stands beside an arrow, and in a thin one beside the name.
        deviation += max(sizes.INSIDE + 40, min(name, _NARROW_BAND) + 20)
    elif marked and style.thinnest_stacked < HOLDS_A_LABEL:
        # A mark takes one side of the zone, so the name shares the other with a deviation.
        deviation += name + 4
    return max(_NARROW_BAND, deviation + 4, name + 14)
