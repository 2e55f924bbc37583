import io

import pytest
from PIL import Image

import calc
from bot.views.drawing import lay_out, painter, photo, shapes
from bot.views.drawing.axis import THINNEST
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
