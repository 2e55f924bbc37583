"""A zone's rectangle, with its name and its deviations."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from bot.views.drawing import lettering, shapes
from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import Block, Box, Pen
from bot.views.drawing.zones.axis import Axis, draw_break
from bot.views.drawing.zones.styles import HOLDS_A_LABEL, LABEL_ROOM
from calc.model import numbers
from calc.model.figures import Band
from calc.model.text import concat

_FILLS = {"hole": shapes.HOLE, "shaft": shapes.SHAFT, "other": shapes.OTHER}


@dataclass(frozen=True)
class Placed:
    band: Band
    box: Box

    def edge(self, level: Decimal) -> tuple[float, Pen] | None:
        """Where a dimension to this level leaves the zone: an edge, a group's bound or the middle."""
        band, box = self.band, self.box
        if is_mark(band):
            return (box.top, Pen.THIN) if level == band.upper else None
        share = float((band.upper - level) / (band.upper - band.lower))
        y = box.top + box.height * share
        if -1e-9 <= share <= 1 + 1e-9 and abs(share * band.groups - round(share * band.groups)) < 1e-6:
            return y, Pen.THIN
        return (y, Pen.CENTRE) if abs(share - 0.5) < 1e-9 else None

    def is_middle(self, level: Decimal) -> bool:
        return 2 * level == self.band.upper + self.band.lower


def is_mark(band: Band) -> bool:
    return band.upper == band.lower


def signed(level: Decimal) -> str:
    return numbers.signed(numbers.rounded(level, 2))


def deviations(canvas: Canvas, band: Band, *, symbols: bool) -> list[Block]:
    """The upper one and the lower."""
    values = signed(band.upper), signed(band.lower)
    if not (symbols and band.limits):
        return [lettering.text(value) for value in values]
    return [canvas.text(concat(limit.deviation, " = ", one)) for limit, one in zip(band.limits, values, strict=True)]


def draw(canvas: Canvas, placed: Placed, axis: Axis) -> None:
    band, box = placed.band, placed.box
    canvas.rectangle(box, _FILLS[band.look])
    for group in range(1, band.groups):
        y = box.bottom - box.height * group / band.groups
        canvas.line((box.left, y), (box.right, y), pen=Pen.OUTLINE)
    for y in axis.breaks:
        if box.top < y < box.bottom:
            draw_break(canvas, box.left - 6, box.right + 6, y)


def label_deviations(canvas: Canvas, placed: Placed, marks: list[float], *, symbols: bool) -> None:
    """`marks` are the heights of the lines that run past the zone, such as the zero line."""
    box = placed.box
    labels = deviations(canvas, placed.band, symbols=symbols)
    for label, y, side in zip(labels, (box.top, box.bottom), (-1, 1), strict=True):
        hemmed_in = any(1e-6 < (mark - y) * side < LABEL_ROOM for mark in marks)
        canvas.label_among(label, (_inward_spots if hemmed_in else _outward_spots)(placed, y, side))


def _inward_spots(placed: Placed, y: float, side: int) -> Iterator[Spot]:
    """Outward, the label would cross a line and seem to belong to it, or to have the other sign."""
    box, inward = placed.box, (1 + side) / 2
    if box.height > 70:
        yield Spot(box.left + 6, y - 4 * side, 0, inward, over_fill=True)
    yield Spot(box.left - 8, y - 4 * side, 1, inward)
    yield Spot(box.right + 8, y - 4 * side, 0, inward)
    if box.height > HOLDS_A_LABEL - 1:
        yield Spot(box.left + 6, y - 4 * side, 0, inward, over_fill=True)
    yield Spot(box.right + 8, y, 0)


def _outward_spots(placed: Placed, y: float, side: int) -> Iterator[Spot]:
    box = placed.box
    outward, inward = (1 - side) / 2, (1 + side) / 2
    yield Spot(box.left, y + 5 * side, 0, outward)
    yield Spot(box.right, y + 5 * side, 1, outward)
    if box.height > 110 and placed.band.groups == 1:
        yield Spot(box.left + 6, y - 6 * side, 0, inward, over_fill=True)
    yield Spot(box.right + 6, y + 4 * side, 0, outward)
    yield Spot(box.left - 6, y + 4 * side, 1, outward)
    yield Spot(box.right + 8, y, 0)
    for reach in (14, 24, 36):
        yield Spot(box.left, y + reach * side, 0, outward)


def label_name(canvas: Canvas, placed: Placed) -> None:
    band, box = placed.band, placed.box
    name = canvas.text(band.name, lettering.LARGE)
    if box.height < 3 * HOLDS_A_LABEL or not _holds(box, name):
        name = canvas.text(band.name)
    canvas.label_among(name, _name_spots(box, inside=band.groups == 1 and _holds(box, name)))
    for group in range(band.groups) if band.groups > 1 else ():
        y = box.bottom - box.height * (group + 0.5) / band.groups
        xs = (box.left + box.right) / 2, box.right - 26, box.left + 26
        canvas.label(str(group + 1), *(Spot(x, y, over_fill=True) for x in xs))


def _holds(box: Box, name: Block) -> bool:
    return name.height + 7 < box.height and name.width + 8 < box.width


def _name_spots(box: Box, *, inside: bool) -> Iterator[Spot]:
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    for share in (0, -0.25, 0.25) if inside else ():
        yield Spot(x, y + share * box.height, over_fill=True)
    if inside:
        yield Spot(box.right - 6, y, 1, over_fill=True)
        yield Spot(x, box.bottom - 4, down=1, over_fill=True)
        yield Spot(x, box.top + 4, down=0, over_fill=True)
    yield Spot(box.right, box.top - 6, 1, 1)
    yield Spot(box.right, box.bottom + 6, 1, 0)
    yield Spot(box.right + 10, y, 0)
    yield Spot(box.left - 10, y, 1)
    for reach in (40, 76):
        yield Spot(box.left, box.top - reach, 0, 1)
        yield Spot(box.left, box.bottom + reach, 0, 0)
