"""Single levels on a scheme: a wear limit among zones, or measured sizes listed beside them."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import fmean

from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import Pen
from bot.views.drawing.zones.bands import Placed, signed
from calc.model.figures import Band
from calc.model.text import Text, concat

LEADER = 40
_ROW_GAP = 8


def draw(canvas: Canvas, placed: Placed, first_left: float) -> None:
    box = placed.box
    if first_left < box.left:
        canvas.line((first_left, box.top), (box.left, box.top), pen=Pen.DASHED)
    canvas.line((box.left, box.top), (box.right, box.top), pen=Pen.OUTLINE)


def label(canvas: Canvas, placed: Placed) -> None:
    box = placed.box
    above = [Spot(x, box.top - 5, across, 1) for x, across in ((box.left, 0), (box.right, 1))]
    below = [spot._replace(y=box.top + 5, down=0) for spot in above]
    canvas.label(_text(placed.band), above[0], below[0], Spot(box.right + 10, box.top, 0), above[1], below[1])


def label_in_order(canvas: Canvas, marks: Sequence[Placed], right: float) -> None:
    """A list that ends by `right`, with a leader from each mark to its row."""
    marks = sorted(marks, key=lambda one: one.box.top)
    x = marks[0].box.right + LEADER
    rows = [canvas.paragraph(_text(one.band), right - x - 6, centred=False) for one in marks]
    pitches = [(one.height + other.height) / 2 + _ROW_GAP for one, other in pairwise(rows)]
    for mark, row, y in zip(marks, rows, _spread([one.box.top for one in marks], pitches), strict=True):
        canvas.line((mark.box.right, mark.box.top), (x - 10, y), (x, y))
        canvas.label(row, Spot(x + 6, y, 0))


def _text(band: Band) -> Text:
    return concat(band.name, f" ({signed(band.upper)})")


def _spread(wanted: Sequence[float], pitches: Sequence[float]) -> list[float]:
    """The nearest positions that keep their order and their pitches: rows that would overlap move as one."""
    offsets = [0.0, *accumulate(pitches)]
    clusters: list[list[float]] = []
    for y, offset in zip(wanted, offsets, strict=True):
        clusters.append([y - offset])
        while len(clusters) > 1 and fmean(clusters[-2]) > fmean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    starts = (fmean(cluster) for cluster in clusters for _ in cluster)
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]
