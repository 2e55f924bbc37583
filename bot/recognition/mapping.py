"""The mapper's layers as curves: bands of text, a table's rules, and the boxes of drawings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import cv2
import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import NDArray

from bot.recognition.networks import Networks
from bot.recognition.strips import DIGIT, MAPPED_DIGIT, Band, Floats, Gray, Layer

_CELL = 2 * DIGIT / MAPPED_DIGIT
"""The picture's pixels in one of a layer's."""
_FAINTEST_RULE = 12


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom


@dataclass(frozen=True)
class Map:
    bands: dict[Layer, list[Band]]
    """An upright rule's band has x and y swapped."""
    drawings: list[Box]
    strays: list[Band]
    """Text that the detector saw and the mapper did not."""

    @property
    def digit(self) -> float:
        """The usual height of the lines."""
        heights = [np.full(len(one.xs), one.height) for one in self.bands[Layer.LINE]]
        return float(np.median(np.concatenate(heights))) if heights else DIGIT


def mapped(picture: Gray, spots: Floats, networks: Networks) -> Map:
    small = cv2.resize(picture, None, fx=2 / _CELL, fy=2 / _CELL, interpolation=cv2.INTER_AREA)
    layers = networks.map(np.asarray(small, np.uint8))
    upright = list(_rules(np.ascontiguousarray(layers[Layer.UPRIGHT].T), picture.T))
    drawings = list(_drawings(layers[Layer.DRAWING], upright))
    bands = {layer: list(_bands(layers[layer])) for layer in Layer if layer < Layer.LEVEL}
    bands[Layer.LEVEL] = [one for one in _rules(layers[Layer.LEVEL], picture) if not is_in(drawings, *one.middle)]
    bands[Layer.UPRIGHT] = [one for one in upright if not is_in(drawings, *one.middle[::-1])]
    xs, ys = np.clip(spots / _CELL, 0, np.array(layers.shape[:0:-1]) - 1).astype(int).T
    seen = np.zeros(layers.shape[1:], np.uint8)
    seen[ys, xs] = 1
    seen = np.asarray(cv2.morphologyEx(seen, cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8)), np.uint8)
    # A page's edge may look like a line. Short ones are spared, as the detector misses lone digits.
    near_spots = np.asarray(cv2.dilate(seen, np.ones((9, 9), np.uint8)), np.uint8)
    bands[Layer.LINE] = [one for one in bands[Layer.LINE] if _is_short(one) or _share_in(near_spots, one) > 0.25]
    near_text = cv2.dilate((layers[: Layer.LEVEL].max(0) > 0.5).astype(np.uint8), np.ones((7, 9), np.uint8))
    missed = (seen > near_text).astype(np.uint8)
    return Map(bands, drawings, list(_strays(missed, picture)))


def _is_short(band: Band) -> bool:
    return band.right - band.left < 3 * band.height


def _share_in(mask: Gray, band: Band) -> float:
    ys, xs = (
        np.clip(one / _CELL, 0, side - 1).astype(int)
        for one, side in zip((band.baselines - band.heights / 2, band.xs), mask.shape, strict=True)
    )
    return float(mask[ys, xs].mean())


def is_in(drawings: Sequence[Box], x: float, y: float) -> bool:
    return any(one.holds(x, y) for one in drawings)


def _strays(missed: Gray, picture: Gray) -> Iterator[Band]:
    for left, top, width, height, _ in cv2.connectedComponentsWithStats(missed)[2][1:] * _CELL:
        place = picture[round(top) : round(top + height), round(left) : round(left + width)]
        if width > height > 0.4 * DIGIT and place.size and (place < 128).mean() > 0.1:
            yield Band.level(left, left + width, top + (height + DIGIT) / 2)


def _bands(chances: Floats) -> Iterator[Band]:
    for xs, middles, heights in _stripes(chances, chances > 0.5):
        height = float(np.median(heights))
        if height > 0.3 * DIGIT and len(xs) * _CELL > 0.2 * height:
            points, middle = _curve(xs, middles, heights, height)
            is_whole = abs(heights - height) < 0.3 * height
            is_long = is_whole.sum() * _CELL > 15 * height
            own = (
                Polynomial.fit(xs[is_whole], heights[is_whole], 1)(points) if is_long else np.full(len(points), height)
            )
            yield Band(points, middle + own / 2, own)


def _rules(chances: Floats, picture: Gray) -> Iterator[Band]:
    """The mapper may expect a rule between rows that have none, so the ink is checked."""
    mask = cv2.morphologyEx((chances > 0.35).astype(np.uint8), cv2.MORPH_CLOSE, np.ones((1, 7), np.uint8))
    for xs, middles, heights in _stripes(chances, mask > 0):
        if len(xs) * _CELL > 1.3 * DIGIT:
            points, middle = _curve(xs, middles, heights, DIGIT)
            ys = np.interp(xs, points, middle) + np.arange(-5, 6)[:, None]
            across = picture[
                np.clip(ys, 0, len(picture) - 1).astype(int), np.minimum(xs, picture.shape[1] - 1).astype(int)
            ]
            if np.median(across.max(0) - across[2:-2].min(0)) > _FAINTEST_RULE:
                yield Band(points, middle, np.zeros_like(points))


def _stripes(chances: Floats, mask: NDArray[np.bool_]) -> Iterator[tuple[Floats, ...]]:
    """For each column of each patch: its x, its middle and its height, to a fraction of a cell."""
    count, labels, stats, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8), connectivity=4)
    for label in range(1, count):
        left, top, width, height, _ = stats[label]
        start = max(0, top - 1)
        place = np.s_[start : top + height + 1, left : left + width]
        weights = (
            cv2.dilate((labels[place] == label).astype(np.uint8), np.ones((3, 1), np.uint8)) * chances[place] + 1e-6
        )
        heights = weights.sum(0)
        middles = (np.arange(len(weights)) + start + 0.5) @ weights / heights
        yield (np.arange(width) + left + 0.5) * _CELL, middles * _CELL, heights * _CELL


def _curve(xs: Floats, ys: Floats, weights: Floats, height: float) -> tuple[Floats, Floats]:
    """The longer it is, the more it may bend."""
    length = len(xs) * _CELL
    points = np.linspace(xs[0] - _CELL / 2, xs[-1] + _CELL / 2, 2 + int(length / height / 2), dtype=np.float32)
    degree = int(np.searchsorted((2.5, 12, 25, 40, 55), length / height))
    if not degree:
        return points, np.full_like(points, np.average(ys, weights=weights))
    return points, Polynomial.fit(xs, ys, degree, w=np.minimum(weights, height))(points)


def _drawings(chances: Floats, upright: Sequence[Band]) -> Iterator[Box]:
    """A tall heading may look like one, but a table's rules run on below it."""
    mask = cv2.morphologyEx((chances > 0.5).astype(np.uint8), cv2.MORPH_OPEN, np.ones((7, 7), np.uint8))
    for left, top, width, height, area in cv2.connectedComponentsWithStats(mask)[2][1:]:
        if area * _CELL**2 > (4 * DIGIT) ** 2 and min(width, height) * _CELL > 3 * DIGIT:
            low, high = np.array((left, top)) * _CELL, np.array((left + width, top + height)) * _CELL
            box = Box(*(low - 2 * DIGIT), *(high + 2 * DIGIT))
            if sum(box.holds(one.baselines[0], one.left) and one.right > box.bottom for one in upright) < 3:
                yield box
