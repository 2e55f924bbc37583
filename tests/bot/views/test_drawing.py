import io
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.path import Path
from PIL import Image

import calc
from bot.views.drawing import lay_out, lettering, painter, photo, shapes, stamps
from bot.views.drawing.axis import THINNEST
from bot.views.drawing.surface import Surface
from tests.support import RU, UK


def scheme(text, tr=RU):
    return lay_out(calc.solve(text).scheme, tr)


def zone(drawing, fill):
    xs, ys = zip(*next(shape for shape in drawing.shapes if shape.fill == fill).contours[0], strict=True)
    return shapes.Box(min(xs), min(ys), max(xs), max(ys))


def labels(drawing):
    return {"".join(run.text for run in label.block.runs): label.box for label in drawing.labels}


def test_the_scheme_is_to_scale_with_the_hole_on_the_left():
    drawing = scheme("Ø55H7/s6")
    hole, shaft = zone(drawing, shapes.HOLE), zone(drawing, shapes.SHAFT)
    per_micrometre = (hole.bottom - hole.top) / 30
    assert [(hole.bottom - y) / per_micrometre for y in (shaft.top, shaft.bottom)] == pytest.approx([72, 53])
    assert hole.right < shaft.left


def test_the_scheme_has_what_a_teacher_expects():
    expected = {"0", "+", "−", "Ø55", "H7", "s6", "+30", "+72", "+53", "TD = 30", "Td = 19", "Nmax = 72", "Nmin = 23"}
    assert expected | {"Nm = 47,5"} <= set(labels(scheme("Ø55H7/s6")))
    assert "Nсер = 47,5" in labels(scheme("Ø55H7/s6", UK))


@pytest.mark.parametrize("text", ["Ø180H7/a11", "Ø500H8/z8", "Ø50H4/h14"])
def test_a_thin_zone_stays_visible(text):
    boxes = [zone(scheme(text), fill) for fill in (shapes.HOLE, shapes.SHAFT)]
    assert min(box.bottom - box.top for box in boxes) >= THINNEST


def test_a_deviation_near_zero_stays_on_its_own_side():
    drawing = scheme("Ø50H11/g11")
    assert labels(drawing)["−9"].top > zone(drawing, shapes.HOLE).bottom


def test_a_photo_is_in_colour_and_a_print_is_not():
    figure = calc.solve("Ø55H7/s6").scheme
    coloured = Image.open(io.BytesIO(photo(figure, "ru")))
    printed = Image.open(io.BytesIO(painter.print_png(lay_out(figure, RU))))
    assert (coloured.format, coloured.mode, printed.mode, printed.getextrema()) == ("JPEG", "RGB", "L", (0, 255))
    assert printed.width > 2 * coloured.width


def blank(frame, scale):
    width, height = int((frame.right - frame.left) * scale), int((frame.bottom - frame.top) * scale)
    return Surface(width, height, (frame.left, frame.bottom), scale)


def difference(drawing, reference):
    """From the painter's picture, in levels of grey."""
    painted = painter.png(drawing) if reference.scale == 1 else painter.print_png(drawing)
    own, plain = (np.asarray(one.convert("L"), int) for one in (Image.open(io.BytesIO(painted)), reference.image()))
    return abs(own - plain)


@pytest.mark.parametrize(("text", "scale"), [("Ø180H7/a11", 1), ("M16-6H/6g", 1), ("Ø55H7/k6", painter.PRINT_SCALE)])
def test_merged_strokes_and_copied_hatching_match_shapes_drawn_one_by_one(text, scale):
    drawing = scheme(text)
    drawing = replace(drawing, labels=tuple(one for one in drawing.labels if not one.backed)[:1])
    reference = blank(drawing.frame, scale)
    for shape in drawing.shapes:
        fill, hatching = shape.fill, (0.3, 0.3, 0.3)
        if scale != 1 and fill and fill != shapes.INK:
            fill, hatching = fill._replace(colour=shapes.WHITE), shapes.BLACK
        reference.draw(painter.path_of(shape), shape.pen, fill, hatching)
    stamps.write(reference, drawing.labels)
    off = difference(drawing, reference)
    # Where two soft edges meet in one path, Agg adds them rather than blending them.
    assert off.max() <= 64 and (off > 16).mean() < 0.001


@pytest.mark.parametrize(("scale", "pixels_off"), [(1, 1 / 8), (painter.PRINT_SCALE, 1 / 2)])
@pytest.mark.parametrize("upright", [True, False])
def test_stamped_text_matches_its_outlines(upright, scale, pixels_off):
    text, size, frame = "Ø55 Nсер = −47,5 (їjЩ)", 26, shapes.Box(0, 0, 400, 400)
    block = shapes.Block(340, 30, (shapes.Run(text, 0.3, 20, size),))
    label = shapes.Label(block, shapes.Box(20, 20, 380, 380), upright, backed=False)
    reference, along = blank(frame, scale), 0.3
    for glyph in map(lettering.glyph, text):
        if len(glyph.codes):
            points = [label.point(along + x * size, 20 - y * size) for x, y in glyph.vertices]
            reference.draw(Path(points, glyph.codes), shapes.Pen.NONE, shapes.INK, snap=False)
        along += glyph.advance * size
    assert difference(shapes.Drawing(frame, (), (label,)), reference).max() <= 256 * pixels_off + 8


def test_a_picture_keeps_nothing_of_the_one_before_or_of_another_thread():
    drawings = [scheme("Ø55H7/s6"), scheme("M16-6H/6g")]
    first = [painter.jpeg(one) for one in drawings]
    assert [painter.jpeg(one) for one in drawings] == first
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(painter.jpeg, drawings * 3)) == first * 3


@pytest.mark.parametrize(("right", "bottom"), [(2000, 100), (100, 2000)])
def test_a_picture_larger_than_the_kept_buffer_is_whole(right, bottom):
    block = lettering.text("H7")
    label = shapes.Label(block, shapes.Box(right - 60, bottom - 60, right, bottom), upright=True, backed=False)
    image = Image.open(io.BytesIO(painter.png(shapes.Drawing(shapes.Box(0, 0, right, bottom), (), (label,)))))
    assert (image.size, image.crop(label.box).convert("L").getextrema()) == ((right, bottom), (0, 255))
