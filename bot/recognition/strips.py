"""A picture as the networks take it. Training uses the same steps, so a change here needs new training."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Self

import cv2
import numpy as np
from numpy.typing import NDArray

Gray = NDArray[np.uint8]
Floats = NDArray[np.floating[Any]]

DIGIT = 24
"""The height of a digit in a strip, in pixels."""
MAPPED_DIGIT = 14
"""The same in what the mapper is given."""
FRAME = 8
"""The recogniser gives one reading for so many pixels of a strip."""
_STRIP, _BASELINE = 48, 35


class Layer(IntEnum):
    """The mapper's outputs. The first five mark text, from its baseline to the top of its digits."""

    LINE = 0
    NUMERATOR = 1
    DENOMINATOR = 2
    UPPER = 3
    LOWER = 4
    LEVEL = 5
    UPRIGHT = 6
    DRAWING = 7


class Manner(IntEnum):
    """What the layer tells of a frame besides its sign."""

    PRINT = 0
    HAND = 1
    UPSIDE_DOWN = 2


@dataclass(frozen=True, eq=False)
class Band:
    """A piece of text along a curve, given at points from left to right."""

    xs: Floats
    baselines: Floats
    heights: Floats

    @classmethod
    def level(cls, left: float, right: float, baseline: float) -> Self:
        return cls(*np.array([(left, right), (baseline, baseline), (DIGIT, DIGIT)], np.float32))

    @property
    def left(self) -> float:
        return float(self.xs[0])

    @property
    def right(self) -> float:
        return float(self.xs[-1])

    @property
    def height(self) -> float:
        return float(self.heights.mean())

    @property
    def middle(self) -> tuple[float, float]:
        """On the baseline."""
        x = (self.left + self.right) / 2
        return x, self.baseline(x)

    def baseline(self, x: float) -> float:
        return float(np.interp(x, self.xs, self.baselines))


def flattened(gray: Gray, digit: float) -> Gray:
    """White paper and black ink, whatever the light. `digit` is a digit's height in it."""
    step = max(1, round(digit / 5))
    small = cv2.resize(gray, None, fx=1 / step, fy=1 / step, interpolation=cv2.INTER_AREA)
    paper = cv2.blur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((11, 11), np.uint8)), (5, 5))
    ratio = cv2.divide(gray, np.maximum(cv2.resize(paper, gray.shape[::-1]), 24), scale=255)
    sample = ratio[::2, ::2]
    inked = sample[sample < 215]
    darkest = min(float(np.percentile(inked, 4)) if inked.size > digit**2 / 8 else 255, 190)
    levels = np.clip((np.arange(256) - darkest) * 255 / (255 - darkest), 0, 255).astype(np.uint8)
    return np.asarray(cv2.LUT(ratio, levels), np.uint8)


def cut(picture: Gray, band: Band, margins: tuple[float, float], stretch: float = 1) -> tuple[Gray, Floats]:
    """The band made straight, and the picture's x of each frame. The margins are in digits' heights."""
    left, right = band.left - margins[0] * band.height, band.right + margins[1] * band.height
    frames = max(2, round((right - left) * DIGIT / band.height * stretch / FRAME))
    xs = np.linspace(left, right, frames * FRAME, dtype=np.float32)
    heights, baselines = np.interp(xs, band.xs, band.heights), np.interp(xs, band.xs, band.baselines)
    ys = baselines + (np.arange(_STRIP)[:, None] + 0.5 - _BASELINE) * heights / DIGIT - 0.5
    strip = cv2.remap(
        picture, np.tile(xs - 0.5, (_STRIP, 1)), ys.astype(np.float32), cv2.INTER_CUBIC, borderValue=(255,)
    )
    return np.asarray(strip, np.uint8), xs[FRAME // 2 :: FRAME]


def for_stock(gray: Gray) -> Floats:
    return np.repeat(gray[None, None].astype(np.float32) / 127.5 - 1, 3, axis=1)
