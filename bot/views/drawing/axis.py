"""The vertical scale of a zone scheme: true where that is legible, broken where it is not."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate, pairwise

# The thinnest zone that still shows its hatching, in pixels.
THINNEST = 22.0
_SHORTEST_BROKEN = 70.0


class Axis:
    """Maps µm to pixels. All stretches share one scale, except the `breaks`, which are cut short."""

    def __init__(self, levels: Iterable[float], thinnest_zone: float | None, height: float) -> None:
        self._levels = sorted({0.0, *levels}, reverse=True)
        if len(self._levels) == 1:
            self._levels = [1.0, 0.0]
        stretches = [upper - lower for upper, lower in pairwise(self._levels)]
        scale = height / sum(stretches)
        cap = height
        if thinnest_zone and thinnest_zone * scale < THINNEST:
            scale = 1.3 * THINNEST / thinnest_zone
            cap = max(_longest_allowed([one * scale for one in stretches], height), _SHORTEST_BROKEN)
        # Cutting off a few pixels is not worth a break.
        lengths = [cap if one * scale > cap * 1.15 else one * scale for one in stretches]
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


def _longest_allowed(lengths: list[float], height: float) -> float:
    """The cap at which the stretches, each cut to it, add up to `height`."""
    ordered = sorted(lengths)
    for index, length in enumerate(ordered):
        cap = (height - sum(ordered[:index])) / (len(ordered) - index)
        if length > cap:
            return cap
    return height
