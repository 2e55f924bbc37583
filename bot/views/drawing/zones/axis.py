"""The vertical scale of a zone scheme: true where that is legible, broken where it is not."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from bot.views.drawing.canvas import Canvas
from bot.views.drawing.shapes import PAPER, Pen

_SHORTEST_BROKEN, _LEAST_CUT = 48.0, 30.0


class Extent(NamedTuple):
    """The levels of a zone or a gap in µm, and the least thickness that it needs in pixels."""

    upper: float
    lower: float
    least: float


class Axis:
    """Maps µm to pixels. All stretches share one scale, except the `breaks`, which are cut short."""

    def __init__(self, extents: Sequence[Extent], height: float) -> None:
        self._levels = sorted({0.0, *(level for one in extents for level in (one.upper, one.lower))}, reverse=True)
        if len(self._levels) == 1:
            self._levels = [1.0, 0.0]
        stretches = [upper - lower for upper, lower in pairwise(self._levels)]
        needs = [_least_scale(extents, upper, lower) for upper, lower in pairwise(self._levels)]
        scale = max(height / sum(stretches), *needs)
        cap = max(_longest_allowed([one * scale for one in stretches], height), _SHORTEST_BROKEN)
        lengths = []
        for stretch, need in zip(stretches, needs, strict=True):
            cut = max(cap, stretch * need)
            # Cutting off a few pixels is not worth a break.
            lengths.append(cut if stretch * scale > max(cut * 1.15, cut + _LEAST_CUT) else stretch * scale)
        self._positions = [0.0, *accumulate(lengths)]
        self.breaks = [
            (top + bottom) / 2
            for (top, bottom), stretch in zip(pairwise(self._positions), stretches, strict=True)
            if bottom - top < stretch * scale - 1
        ]

    @property
    def height(self) -> float:
        return self._positions[-1]

    def y(self, level: float) -> float:
        index = min(max(bisect_right([-one for one in self._levels], -level) - 1, 0), len(self._levels) - 2)
        upper, lower = self._levels[index : index + 2]
        top, bottom = self._positions[index : index + 2]
        return top + (bottom - top) * (upper - level) / (upper - lower)


def draw_break(canvas: Canvas, left: float, right: float, y: float) -> None:
    steps = max(2, round((right - left) / 22))
    upper = [(left + (right - left) * step / steps, y - 5 + (5 if step % 2 else -5)) for step in range(steps + 1)]
    lower = [(x, level + 10) for x, level in upper]
    canvas.polygon([*upper, *reversed(lower)], PAPER, pen=Pen.NONE)
    canvas.line(*upper)
    canvas.line(*lower)


def _least_scale(extents: Sequence[Extent], upper: float, lower: float) -> float:
    """What the extents over this stretch need."""
    over = (one for one in extents if one.lower <= lower and upper <= one.upper)
    return max((one.least / (one.upper - one.lower) for one in over), default=0)


def _longest_allowed(lengths: list[float], height: float) -> float:
    """The cap at which the stretches, each cut to it, add up to `height`."""
    ordered = sorted(lengths)
    for index, length in enumerate(ordered):
        cap = (height - sum(ordered[:index])) / (len(ordered) - index)
        if length > cap:
            return cap
    return height
