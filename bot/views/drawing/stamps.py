"""Glyphs and hatching, which are slow to rasterise: Agg draws each once, and pictures copy its pixels."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from matplotlib.path import Path
from numpy.typing import NDArray

from bot.views.drawing.lettering import Glyph, glyph
from bot.views.drawing.shapes import INK, Box, Colour, Fill, Label, Pen
from bot.views.drawing.surface import Surface, hatch_period

# Along its line a glyph is placed to a quarter of a pixel, which keeps the spacing even.
_PHASES = 4
# From this size, as in print, whole pixels are as even, and one stamp serves every phase.
_LARGE = 48
_WHITE = 0xFFFFFFFF


def write(surface: Surface, labels: Iterable[Label]) -> None:
    """The labels must lie within the surface."""
    stride = surface.pixels.shape[1]
    stamps, starts = [], []
    for label in labels:
        upright = label.upright
        for run in label.block.runs:
            size = run.size * surface.scale
            x, y = surface.locate(label.point(run.x, run.y))
            along, baseline, step = (x, round(y) * stride, 1) if upright else (-y, round(x), -stride)
            for char in run.text:
                whole, phase = divmod(round(along * _PHASES), _PHASES)
                advance, phases = _glyph_stamps(char, size, upright)
                stamps.append(phases[phase])
                starts.append(baseline + whole * step)
                along += advance
    rows, columns, greys = np.concatenate(stamps, axis=1)
    places = np.repeat(starts, [stamp.shape[1] for stamp in stamps]) + (rows * stride + columns)
    # The darker pixel wins, so that a glyph's pale edge spares its neighbour.
    np.minimum.at(surface.pixels.reshape(-1), places, greys.view(np.uint32))


def hatch(surface: Surface, box: Box, fill: Fill, hatching: Colour) -> None:
    """Fills to the nearest pixel, so the box needs an outline over its edges."""
    left, top = map(round, surface.locate((box.left, box.top)))
    right, bottom = map(round, surface.locate((box.right, box.bottom)))
    tile = _tile(fill, hatching, surface.scale)
    strip = tile.take(np.arange(left, right), axis=1, mode="wrap")
    surface.pixels[top:bottom, left:right] = strip.take(np.arange(top, bottom), axis=0, mode="wrap")


@lru_cache(maxsize=1024)
def _glyph_stamps(char: str, size: float, upright: bool) -> tuple[float, list[NDArray[np.int32]]]:
    """The advance, and a stamp for each phase."""
    outline = glyph(char)
    if size >= _LARGE:
        return outline.advance * size, [_stamp(outline, size, upright, (_PHASES - 1) / 2)] * _PHASES
    return outline.advance * size, [_stamp(outline, size, upright, phase) for phase in range(_PHASES)]


def _stamp(outline: Glyph, size: float, upright: bool, phase: float) -> NDArray[np.int32]:
    """The rows, columns and values of a glyph's pixels on white, from the start of its baseline."""
    along, up = (outline.vertices * size + (phase / _PHASES, 0)).T
    points = np.column_stack((along, -up) if upright else (-up, -along))
    inked = points[outline.codes != Path.CLOSEPOLY]
    if not len(inked):
        return np.empty((3, 0), np.int32)
    left, top = map(math.floor, inked.min(axis=0))
    right, bottom = map(math.ceil, inked.max(axis=0))
    surface = Surface(right - left, bottom - top, (left, bottom))
    surface.draw(Path(points, outline.codes), Pen.NONE, INK, snap=False)
    rows, columns = np.nonzero(surface.pixels != _WHITE)
    return np.array((rows + top, columns + left, surface.pixels[rows, columns].view(np.int32)), np.int32)


@lru_cache(maxsize=16)
def _tile(fill: Fill, hatching: Colour, scale: float) -> NDArray[np.uint32]:
    side = hatch_period(scale)
    surface = Surface(side, side, scale=scale)
    surface.draw(Path(Box(0, -side, side, 0).grown(side).corners), Pen.NONE, fill, hatching)
    return surface.pixels.copy()
