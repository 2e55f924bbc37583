"""Paints a `Drawing` with matplotlib's Agg renderer directly: no pyplot, no figure, no text engine."""

import io
from functools import lru_cache

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from PIL import Image

from bot.views.drawing.lettering import glyph
from bot.views.drawing.shapes import BLACK, INK, PAPER, WHITE, Drawing, Label, Pen, Shape

PRINT_SCALE = 2.4
_POINTS_PER_INCH = 72
_HATCH_GREY = (0.3, 0.3, 0.3, 1.0)


def jpeg(drawing: Drawing) -> bytes:
    return _encode(_paint(drawing, 1, coloured=True), "JPEG", quality=88)


def png(drawing: Drawing) -> bytes:
    return _encode(_paint(drawing, 1, coloured=True).convert("RGB"), "PNG")


def print_png(drawing: Drawing) -> bytes:
    """Black and white, over 300 dpi at the width of a page."""
    return _encode(_paint(drawing, PRINT_SCALE, coloured=False).convert("L"), "PNG", compress_level=3, dpi=(300, 300))


def _encode(image: Image.Image, kind: str, **options: object) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, kind, **options)
    return buffer.getvalue()


def _paint(drawing: Drawing, scale: float, *, coloured: bool) -> Image.Image:
    frame = drawing.frame
    width, height = int((frame.right - frame.left) * scale), int((frame.bottom - frame.top) * scale)
    # At this resolution a point of line width is a pixel of the layout.
    renderer = RendererAgg(width, height, _POINTS_PER_INCH * scale)  # type: ignore[no-untyped-call]
    transform = Affine2D().translate(-frame.left, -frame.bottom).scale(scale, -scale)
    pixels = np.asarray(renderer.buffer_rgba())  # type: ignore[no-untyped-call]
    pixels.fill(255)

    shapes = [*drawing.shapes]
    for label in drawing.labels:
        if label.backed:
            shapes.append(Shape((label.box.grown(2).corners,), Pen.NONE, PAPER))
        shapes += (
            Shape(((label.point(left, y), label.point(right, y)),), Pen.THIN) for left, right, y in label.block.rules
        )
    for shape in shapes:
        context = renderer.new_gc()
        line_width, dashes = shape.pen.value
        context.set_linewidth(line_width)
        context.set_joinstyle("miter")
        if dashes:
            context.set_dashes(0, dashes)
        colour = None
        if shape.fill:
            colour = shape.fill.colour if coloured or shape.fill is INK else WHITE
            if shape.fill.hatch:
                context.set_hatch(shape.fill.hatch)
                context.set_hatch_color(_HATCH_GREY if coloured else (*BLACK, 1))
        renderer.draw_path(context, path_of(shape), transform, colour)  # type: ignore[no-untyped-call]

    context = renderer.new_gc()
    context.set_linewidth(0)
    context.set_snap(False)
    renderer.draw_path(context, _text_path(drawing.labels), transform, BLACK)  # type: ignore[no-untyped-call]
    return Image.frombuffer("RGBX", (width, height), pixels, "raw", "RGBX", 0, 1)


def path_of(shape: Shape) -> Path:
    if shape.fill is None:
        return Path(shape.contours[0])
    vertices = [point for contour in shape.contours for point in (*contour, contour[0])]
    codes = [
        code
        for contour in shape.contours
        for code in (Path.MOVETO, *[Path.LINETO] * (len(contour) - 1), Path.CLOSEPOLY)
    ]
    return Path(vertices, codes)


def _text_path(labels: tuple[Label, ...]) -> Path:
    vertices, codes = [], []
    for label in labels:
        for run in (one for one in label.block.runs if one.text):
            points, run_codes = _outline(run.text, run.size, label.upright)
            vertices.append(points + label.point(run.x, run.y))
            codes.append(run_codes)
    return Path(np.concatenate(vertices), np.concatenate(codes))


@lru_cache(maxsize=256)
def _outline(text: str, size: float, upright: bool) -> tuple[NDArray[np.float64], NDArray[np.uint8]]:
    """In pixels, from the start of the baseline."""
    glyphs = [glyph(char) for char in text]
    points = np.concatenate([one.vertices for one in glyphs])
    starts = np.cumsum([0, *(one.advance for one in glyphs[:-1])])
    along, up = points[:, 0] + np.repeat(starts, [len(one.codes) for one in glyphs]), points[:, 1]
    return np.column_stack((along, -up) if upright else (-up, -along)) * size, np.concatenate(
        [one.codes for one in glyphs]
    )
