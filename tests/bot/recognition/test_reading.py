"""Drawn pictures, in a font that the training has not seen, through all three networks."""

import io

import pytest
import typst
from PIL import Image, ImageOps

from bot.recognition.reading import read_picture
from tests import photos
from tests.photos import printing
from tests.stock import MODELS

TASK = "Для соединения Ø63 H7/k6 найти предельные размеры деталей, наибольший зазор и наибольший натяг."
STYLE = photos.Style(is_hyphenated=False)


def sheet(text=TASK):
    return printing.image(printing.paragraph(text, STYLE))


def leaf(picture):
    return read_picture(Image.open(io.BytesIO(picture)) if isinstance(picture, bytes) else picture, MODELS)


def text(found):
    return " ".join(run.text for run in sorted(found.runs, key=lambda run: run.baseline))


@pytest.mark.parametrize("angle", [0, 7, 45, 90, 133, 180, 270, 322])
def test_any_turn(angle):
    assert text(leaf(sheet().rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255))) == TASK


@pytest.mark.parametrize("scale", [0.4, 3.5])
def test_any_size(scale):
    assert text(leaf(ImageOps.scale(sheet(), scale))) == TASK


@pytest.mark.parametrize("look", ["dark", "scan", "photo"])
def test_any_light(look):
    assert text(leaf(photos.paragraph(TASK, look, style=STYLE))) == TASK


@pytest.mark.parametrize(
    ("printed", "read"),
    [
        ("Ø45 [[H7/js6]]", "Ø45 H7/js6"),
        ("Ø25{{+0,030|+0,009}}", "Ø25(+0,030 +0,009)"),
        ("Ø52{{+0,046|}}", "Ø52(+0,046 0)"),
        ("Ø40{{|−0,16}}", "Ø40(0 -0,16)"),
        ("M20×1,5–[[6H/6g]]", "M20x1,5-6H/6g"),
        ("S_{max} = 75 мкм", "Smax = 75 мкм"),
        ("2·10^{5} МПа", "2·10⁵ МПа"),
        ("11,5·10^{−6}", "11,5·10⁻⁶"),
    ],
)
def test_stacked_notation_is_written_in_line(printed, read):
    assert text(leaf(sheet(f"Визначити для {printed} усі відхили"))) == f"Визначити для {read} усі відхили"


def test_deviations_in_the_wrong_order_are_doubted():
    (run,) = leaf(sheet("Дан вал Ø25{{+0,009|+0,030}} из стали")).runs
    assert run.doubts == ("(+0,009 +0,030)",)


def test_a_word_at_a_cutting_edge_is_doubted():
    whole = sheet("Определить допуск вала Ø125")
    left, top, right, bottom = ImageOps.invert(whole).getbbox()
    (run,) = leaf(whole.crop((left - 20, top - 20, right - 12, bottom + 20))).runs
    assert [one[:3] for one in run.doubts] == ["Ø12"]


@pytest.mark.parametrize(("ruling", "rules"), [("full", (5, 3)), ("columns", None)])
def test_a_slanted_table_is_straightened(ruling, rules):
    rows = [["Вариант", "Посадка"], ["1", "Ø40H7/g6"], ["2", "Ø55H8/u8"], ["3", "Ø18K7/h6"]]
    found = leaf(photos.table(rows, "photo", ruling=ruling, seed=2))
    runs = {run.text: run for run in found.runs}
    assert runs.keys() == {cell for row in rows for cell in row}
    assert all(abs(runs[left].baseline - runs[right].baseline) < runs[left].height / 3 for left, right in rows)
    assert rules in (None, (len(found.level), len(found.upright)))


def typeset(body):
    source = f"#set page(width: auto, height: auto, margin: 1cm)\n#set text(size: 12pt)\n{body}"
    return typst.compile(source.encode(), format="png", ppi=150, ignore_system_fonts=True)


@pytest.mark.parametrize(
    ("fill", "heading"),
    [("navy", "text(fill: white, one)"), ("silver", "one"), ("none", "rotate(-90deg, reflow: true, one)")],
)
def test_a_heading_that_is_white_shaded_or_on_its_side(fill, heading):
    names, cells = ("Вариант", "Диаметр, мм", "Посадка"), ("1", "25", "H7/k6", "2", "32", "F8/h7", "3", "48", "H8/u8")
    table = f"""#table(columns: 3, align: center + horizon, fill: (x, y) => if y == 0 {{ {fill} }},
        .."{";".join(names)}".split(";").map(one => {heading}),
        .."{";".join(cells)}".split(";"))"""
    assert sorted(run.text for run in leaf(typeset(table)).runs) == sorted([*names, *cells])


def test_a_drawings_labels_are_not_read():
    found = leaf(photos.drawing())
    assert found.has_drawing
    assert not found.runs


@pytest.mark.parametrize("size", [(1, 1), (5000, 3), (2, 4000), (640, 480)])
def test_an_empty_picture_of_any_shape_holds_nothing(size):
    assert not leaf(Image.new("L", size, 200)).runs
