"""Glyphs and hatching, which are slow to rasterise: Agg draws each once, and pictures copy its pixels."""

import math
from functools import lru_cache

import numpy as np
from matplotlib.path import Path
from numpy.typing import NDArray

from bot.views.drawing.lettering import glyph
from bot.views.drawing.shapes import INK, Box, Colour, Fill, Label, Pen
from bot.views.drawing.surface import Surface, hatch_period

# Along its line a glyph is placed to a quarter of a pixel, which keeps the spacing even.
_PHASES = 4


def write(surface: Surface, label: Label) -> None:
    """The label must lie within the surface."""
    pixels, upright = surface.pixels, label.upright
    for run in label.block.runs:
        size = run.size * surface.scale
        x, y = surface.locate(label.point(run.x, run.y))
        along, baseline = (x, round(y)) if upright else (-y, round(x))
        for char in run.text:
            whole, phase = divmod(round(along * _PHASES), _PHASES)
            along += glyph(char).advance * size
            stamp, left, top = _stamp(char, size, upright, phase)
            left, top = (left + whole, top + baseline) if upright else (left + baseline, top - whole)
            under = pixels[top : top + stamp.shape[0], left : left + stamp.shape[1]]
            # The darker pixel wins, so that a stamp's white corners spare its neighbours.
            np.minimum(under, stamp, out=under)


def hatch(surface: Surface, box: Box, fill: Fill, hatching: Colour) -> None:
    """Fills to the nearest pixel, so the box needs an outline over its edges."""
    left, top = map(round, surface.locate((box.left, box.top)))
    right, bottom = map(round, surface.locate((box.right, box.bottom)))
    tile = _tile(fill, hatching, surface.scale)
    strip = tile.take(np.arange(left, right), axis=1, mode="wrap")
    surface.pixels[top:bottom, left:right] = strip.take(np.arange(top, bottom), axis=0, mode="wrap")


@lru_cache(maxsize=1024)
def _stamp(char: str, size: float, upright: bool, phase: int) -> tuple[NDArray[np.uint8], int, int]:
    """Black on white, with the offset of its top left corner from the start of the glyph's baseline."""
    outline = glyph(char)
    along, up = (outline.vertices * size + (phase / _PHASES, 0)).T
    points = np.column_stack((along, -up) if upright else (-up, -along))
    inked = points[outline.codes != Path.CLOSEPOLY]
    if not len(inked):
        return np.empty((0, 0, 4), np.uint8), 0, 0
    left, top = map(math.floor, inked.min(axis=0))
    right, bottom = map(math.ceil, inked.max(axis=0))
    surface = Surface(right - left, bottom - top, (left, bottom))
    surface.draw(Path(points, outline.codes), Pen.NONE, INK, snap=False)
    return surface.pixels.copy(), left, top


@lru_cache(maxsize=16)
def _tile(fill: Fill, hatching: Colour, scale: float) -> NDArray[np.uint8]:
    side = hatch_period(scale)
    surface = Surface(side, side, scale=scale)
    surface.draw(Path(Box(0, -side, side, 0).grown(side).corners), Pen.NONE, fill, hatching)
    return surface.pixels.copy()
