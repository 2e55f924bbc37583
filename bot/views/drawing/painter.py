"""Paints a `Drawing` with matplotlib's Agg renderer directly: no pyplot, no figure, no text engine."""

import io
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, groupby, pairwise

import numpy as np
from matplotlib.path import Path
from PIL import Image

from bot.views.drawing import stamps
from bot.views.drawing.shapes import BLACK, INK, WHITE, Box, Drawing, Fill, Pen, Point, Shape
from bot.views.drawing.surface import Surface
from calc import Refusal
from calc.model.text import Msg

PRINT_SCALE = 1.875
# Of the layout. Telegram takes no photo whose sides come to more than 10,000.
MOST_MEGAPIXELS, _MOST_SIDES = 5, 10_000
_HATCH_GREY = (0.3, 0.3, 0.3)
# What Agg takes for level or upright.
_STRAIGHT = 1e-4
_MOVE, _LINE, _CLOSE = (bytes([code]) for code in (Path.MOVETO, Path.LINETO, Path.CLOSEPOLY))


def jpeg(drawing: Drawing) -> bytes:
    return _encode(_paint(drawing, 1, coloured=True), "JPEG", quality=88)


def png(drawing: Drawing) -> bytes:
    return _encode(_paint(drawing, 1, coloured=True).convert("RGB"), "PNG")


def print_png(drawing: Drawing) -> bytes:
    """Black and white, about 400 dpi in a report."""
    return _encode(_paint(drawing, PRINT_SCALE, coloured=False).convert("L"), "PNG", compress_level=3, dpi=(300, 300))


def _encode(image: Image.Image, kind: str, **options: object) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, kind, **options)
    return buffer.getvalue()


def _paint(drawing: Drawing, scale: float, *, coloured: bool) -> Image.Image:
    frame = drawing.frame
    if frame.width * frame.height > MOST_MEGAPIXELS * 1e6 or frame.width + frame.height > _MOST_SIDES:
        raise Refusal(Msg("A picture of this task is too large to draw: over {limit} Mpx.", limit=MOST_MEGAPIXELS))
    width, height = int(frame.width * scale), int(frame.height * scale)
    surface = Surface(width, height, (frame.left, frame.bottom), scale, reuse=True)
    for black, shapes in groupby(drawing.under_lettering(), lambda shape: shape.fill in (None, INK)):
        if black:
            _paint_ink(surface, shapes)
        else:
            for shape in shapes:
                _paint_area(surface, shape, coloured=coloured)
    stamps.write(surface, drawing.labels)
    return surface.image()


def _paint_ink(surface: Surface, shapes: Iterable[Shape]) -> None:
    """Black on black can go in any order, so like shapes make one path."""
    alike: defaultdict[tuple[Pen, Fill | None, bool], list[Shape]] = defaultdict(list)
    for shape in shapes:
        # One slanting line would keep Agg from snapping the others to pixels.
        alike[shape.pen, shape.fill, _is_square(shape.contours[0])].append(shape)
    for (pen, fill, _), group in alike.items():
        surface.draw(path_of(*group), pen, fill)


def _paint_area(surface: Surface, shape: Shape, *, coloured: bool) -> None:
    fill = shape.fill
    assert fill
    fill, hatching = (fill, _HATCH_GREY) if coloured else (fill._replace(colour=WHITE), BLACK)
    box = Box.around(shape.contours[0])
    if fill.hatch and shape.pen is Pen.OUTLINE and shape.contours == (box.corners,):
        stamps.hatch(surface, box, fill, hatching)
        surface.draw(path_of(shape), shape.pen, None)
    else:
        surface.draw(path_of(shape), shape.pen, fill, hatching)


def _is_square(points: Iterable[Point]) -> bool:
    return all(abs(x1 - x0) < _STRAIGHT or abs(y1 - y0) < _STRAIGHT for (x0, y0), (x1, y1) in pairwise(points))


def path_of(*shapes: Shape) -> Path:
    vertices: list[Point] = []
    codes = bytearray()
    for shape in shapes:
        for contour in shape.contours:
            vertices += contour
            codes += _MOVE + _LINE * (len(contour) - 1)
            if shape.fill:
                vertices.append(contour[0])
                codes += _CLOSE
    return Path(np.fromiter(chain.from_iterable(vertices), float).reshape(-1, 2), np.frombuffer(codes, np.uint8))
