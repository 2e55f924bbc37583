"""A white sheet of pixels, and matplotlib's Agg renderer to draw paths on it."""

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from bot.views.drawing.shapes import BLACK, Colour, Fill, Pen, Point

_POINTS_PER_INCH = 72


class Surface:
    def __init__(self, width: int, height: int, corner: Point = (0, 0), scale: float = 1) -> None:
        """The size is in pixels. `corner` is the point of the layout that lands at the bottom left."""
        self.scale, self._corner = scale, corner
        # At this resolution a point of line width is a pixel of the layout.
        self._renderer = RendererAgg(width, height, _POINTS_PER_INCH * scale)  # type: ignore[no-untyped-call]
        self._transform = Affine2D().translate(-corner[0], -corner[1]).scale(scale, -scale)
        self.pixels: NDArray[np.uint8] = np.asarray(self._renderer.buffer_rgba())  # type: ignore[no-untyped-call]
        self.pixels.fill(255)

    def locate(self, point: Point) -> Point:
        """The column and row of a point of the layout."""
        return (point[0] - self._corner[0]) * self.scale, len(self.pixels) + (point[1] - self._corner[1]) * self.scale

    def draw(self, path: Path, pen: Pen, fill: Fill | None, hatching: Colour = BLACK, *, snap: bool = True) -> None:
        """With `snap`, a path of level and upright lines only is moved onto whole pixels."""
        context = self._renderer.new_gc()
        line_width, dashes = pen.value
        context.set_linewidth(line_width)
        context.set_joinstyle("miter")
        context.set_snap(None if snap else False)
        if dashes:
            context.set_dashes(0, dashes)
        if fill and fill.hatch:
            context.set_hatch(fill.hatch)
            context.set_hatch_color((*hatching, 1))
        self._renderer.draw_path(context, path, self._transform, fill and fill.colour)  # type: ignore[no-untyped-call]


def hatch_period(scale: float) -> int:
    """Agg repeats a hatch every inch, from the top left."""
    return int(_POINTS_PER_INCH * scale)
