"""A white sheet of pixels, and matplotlib's Agg renderer to draw paths on it."""

import threading
from functools import lru_cache

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from PIL import Image

from bot.views.drawing.shapes import BLACK, Colour, Fill, Pen, Point

_POINTS_PER_INCH = 72
# Enough for most pictures in a chat; it takes 5 MB.
_KEPT_WIDTH, _KEPT_HEIGHT = 1040, 1300


class Surface:
    def __init__(
        self, width: int, height: int, corner: Point = (0, 0), scale: float = 1, *, reuse: bool = False
    ) -> None:
        """The size is in pixels, and `corner` is the point of the layout that lands at the bottom left.

        With `reuse`, the pixels last only until the thread makes another such surface.
        """
        self.scale, self._size = scale, (width, height)
        if reuse and scale == 1 and width <= _KEPT_WIDTH and height <= _KEPT_HEIGHT:
            self._renderer = _kept_renderer(threading.get_ident())
        else:
            self._renderer = _renderer(width, height, scale)
        buffer = np.asarray(self._renderer.buffer_rgba())  # type: ignore[no-untyped-call]
        buffer[:height].fill(255)
        self.pixels: NDArray[np.uint32] = buffer[:height].view(np.uint32)[..., 0]
        """One number for each pixel. A reused surface's rows run on past its width."""
        self._x, self._y = -corner[0] * scale, height - corner[1] * scale
        # Agg counts rows from the bottom of its buffer.
        self._transform = Affine2D.from_values(scale, 0, 0, -scale, self._x, len(buffer) - self._y)

    def locate(self, point: Point) -> Point:
        """The column and row of a point of the layout."""
        return self._x + point[0] * self.scale, self._y + point[1] * self.scale

    def image(self) -> Image.Image:
        """Shares the pixels."""
        return Image.frombuffer("RGBX", self._size, self.pixels, "raw", "RGBX", self.pixels.strides[0], 1)

    def draw(self, path: Path, pen: Pen, fill: Fill | None, hatching: Colour = BLACK, *, snap: bool = True) -> None:
        """With `snap`, a path of level and upright lines only is moved onto whole pixels."""
        context = _context(pen, fill.hatch if fill else "", hatching, snap)
        self._renderer.draw_path(context, path, self._transform, fill and fill.colour)  # type: ignore[no-untyped-call]


def hatch_period(scale: float) -> int:
    """Agg repeats a hatch every inch, from the top left."""
    return int(_POINTS_PER_INCH * scale)


@lru_cache(maxsize=64)
def _context(pen: Pen, hatch: str, hatching: Colour, snap: bool) -> GraphicsContextBase:
    context = GraphicsContextBase()
    line_width, dashes = pen.value
    context.set_linewidth(line_width)
    context.set_joinstyle("miter")
    context.set_snap(None if snap else False)
    if dashes:
        context.set_dashes(0, dashes)
    if hatch:
        context.set_hatch(hatch)
        context.set_hatch_color((*hatching, 1))
    return context


def _renderer(width: int, height: int, scale: float) -> RendererAgg:
    # At this resolution a point of line width is a pixel of the layout.
    return RendererAgg(width, height, _POINTS_PER_INCH * scale)  # type: ignore[no-untyped-call]


@lru_cache(maxsize=1)
def _kept_renderer(thread: int) -> RendererAgg:
    """Keyed by thread, so that two never paint on one buffer."""
    return _renderer(_KEPT_WIDTH, _KEPT_HEIGHT, 1)
