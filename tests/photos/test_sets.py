import io
import json

import pytest
from PIL import Image
from pypdf import PdfReader

from tests import corpus, photos
from tests.photos import camera, sets, tables

ROWS = [
    dict(text="Задача 3. Найти зазоры в посадке Ø45 [[H7/f7]].", clean=["Ø45H7/f7"], language="ru"),
    dict(text="Знайти натяги в посадці Ø60 H7/s6.", clean=["Ø60H7/s6"], language="uk"),
    dict(text="Найти зазоры в посадке Ø20 H7/g6.", clean=["Ø25H7/g6"], language="ru"),
]


def test_only_what_is_solved_when_typed_is_drawn():
    assert [row["text"] for row in sets.solvable(ROWS)] == ["Найти зазоры в посадке Ø45 [[H7/f7]].", ROWS[1]["text"]]


@pytest.mark.parametrize("look", camera.LOOKS)
def test_a_seed_gives_one_picture_of_telegrams_size(look):
    first, again, other = (photos.paragraph(ROWS[0]["text"], look, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    assert max(Image.open(io.BytesIO(first)).size) <= 1280


def test_markup_is_printed_and_nothing_else_is_markup():
    file = photos.paragraph('Ø45[[H7/f7]] 25{{|−0,016}} S_{max} #a *b* "c" $d', "pdf")
    assert "".join(PdfReader(io.BytesIO(file)).pages[0].extract_text().split()) == 'Ø45H7f725−0,016Smax#a*b*"c"$d'


@pytest.mark.parametrize("shape", tables.SHAPES)
def test_every_variant_of_a_table_can_be_solved(shape):
    _, tasks = photos.variants(shape, "pdf")
    assert len(tasks) >= 6
    assert all(gist for one in tasks.values() for gist in corpus.gists(one))


def test_a_kept_set_is_the_drawn_one(tmp_path):
    drawn = list(sets.drawn(sets.solvable(ROWS), 1, hands=["Libertinus Serif"]))
    sets.keep(drawn, tmp_path)
    assert list(sets.kept(tmp_path)) == drawn
    assert [(one.sort, bool(one.printed)) for one in drawn] == [(one, one not in sets.FOREIGN) for one in sets.SORTS]


def test_a_folder_may_list_statements_pages_and_tables(tmp_path):
    rows = [
        dict(text="Ø45 H7/f7", clean=["Ø45H7/f7"], manner="fraction"),
        dict(text=["вал 20h6", "вал 30k6"], clean=[["Ø20h6"], ["Ø30k6"]]),
        dict(text=None, clean={"9": ["Ø40H7/p6"]}),
    ]
    (tmp_path / "a.jpg").touch()
    (tmp_path / "index.jsonl").write_text("\n".join(json.dumps(row | dict(file="a.jpg")) for row in rows))
    assert [(one.sort, [(task.label, task.clean) for task in one.printed]) for one in sets.kept(tmp_path)] == [
        ("stacked", [(None, ["Ø45H7/f7"])]),
        ("page", [(None, ["Ø20h6"]), (None, ["Ø30k6"])]),
        ("table", [("9", ["Ø40H7/p6"])]),
    ]
