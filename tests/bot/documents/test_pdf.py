import io

import pytest

import calc
from bot.cover import Cover, tasks_of
from bot.documents import opening
from bot.documents.model import NoModels, NoTask, Scan
from bot.views.report import build_report
from tests import photos
from tests.documents import cells, contents, grids, pdf, tasks

TASK = "Найти предельные зазоры в посадке Ø40H7/g6 и построить схему полей допусков."
PIXELS = '#image(bytes(range(16).map(x => x * 16)), format: (encoding: "luma8", width: 4, height: 4), {})'


def by_hand(stream, font="Helvetica"):
    return (
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj 2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 300 300]/Contents 4 0 R/Resources<</Font<<"
        f"/F<</Type/Font/Subtype/Type1/BaseFont/{font}/Encoding/WinAnsiEncoding>>"
        "/S<</Type/Font/Subtype/Type1/BaseFont/Symbol>>>>>>>>endobj\n"
        f"4 0 obj<</Length {len(stream)}>>stream\n{stream}\nendstream endobj trailer<</Root 1 0 R>>"
    ).encode("latin-1")


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("Посадка Ø45 $(H 7)/(f 7)$ дана.", "Посадка Ø45 H7/f7 дана."),
        ('Посадка $ "Ø45" "H7"/"f7" $', "Посадка\nØ45 H7/f7"),
        ('Вал $"Ø25"^"+0,030"_"+0,009"$ мм', "Вал Ø25(+0,030 +0,009) мм"),
        ('Отверстие $"Ø52"^"+0,046"_0$ мм', "Отверстие Ø52(+0,046 0) мм"),
        ('$display("Ø50" ("H7"(""^"+0,025"_"0"))/("g6"(""^"-0,009"_"-0,025")))$', "Ø50 H7(+0,025 0)/g6(-0,009 -0,025)"),
        ("S#sub[max] = 62, p = 1,5·10#super(typographic: false)[6] Па", "Smax = 62, p = 1,5·10^6 Па"),
        ("Вал #underline[40] мм\\ и 50 мм", "Вал 40 мм\nи 50 мм"),
        ("$display((72 + 23)/2)$", "(72 + 23)/2"),
        ("#rotate(90deg, reflow: true)[Посадка Ø45 $(H 7)/(f 7)$ дана.]", "Посадка Ø45 H7/f7 дана."),
        ("#rotate(180deg, reflow: true)[Посадка Ø45 $(H 7)/(f 7)$ дана.]", "Посадка Ø45 H7/f7 дана."),
    ],
)
def test_typeset_notation_is_written_in_line(source, text):
    assert "\n".join(line.text for line in grids(pdf(source))[0].lines) == text


def test_the_symbol_font():
    assert cells(
        *grids(by_hand("BT /S 12 Tf 20 200 Td (\xc6) Tj /F 12 Tf (40) Tj /S 12 Tf (\xb1) Tj /F 12 Tf (0,1) Tj ET"))
    ) == [["∅40±0,1"]]


def test_a_table_goes_on_over_pages_under_a_turned_heading():
    rows = "".join(f"[{number}], [{number + 10}], [H7/g6], " for number in range(1, 31))
    heading = "rotate(-90deg, reflow: true)[Номер\\ варианта], [d, мм], [Посадка]"
    found = contents(
        pdf(f'#set page(height: 12cm, numbering: "1")\n#table(columns: 3, table.header({heading}), {rows})')
    )
    assert tasks(found) == [(str(number), f"Ø{number + 10}H7/g6") for number in range(1, 31)]
    assert not (found.is_recognised or found.assumed)


def test_two_columns():
    body = "\n\n".join(f"{size}\\. {TASK.replace('40', str(size))}" for size in range(11, 21))
    found = contents(pdf(f"#set page(height: 13cm, columns: 2)\n#set par(justify: true)\n{body}"))
    assert [(one.label, one.text) for one in found.items] == [
        (str(size), TASK.replace("40", str(size))) for size in range(11, 21)
    ]


@pytest.mark.parametrize("ruling", photos.printing.RULINGS)
@pytest.mark.parametrize("shape", photos.tables.SHAPES)
def test_printed_tables(shape, ruling):
    file, expected = photos.variants(shape, "pdf", ruling=ruling)
    assert {one.label: list(one.tasks) for one in contents(file).items} == {
        label: [calc.solve(task).notation for task in own] for label, own in expected.items()
    }


def test_the_bots_own_report_in_its_frame():
    report = build_report(tasks_of(*calc.understand("Ø55H7/s6")), "ru", "pdf", Cover(framed=True))
    (grid,) = grids(report)
    texts = [line.text for line in grid.lines]
    assert "Nmax = es − EI = 72 − 0 = 72 мкм." in texts
    assert not any("№ докум." in one or "es = +72" in one for one in texts)
    assert ("1.1", "Ø55H7/s6") in tasks(contents(report))


def test_a_formula_that_is_a_picture_is_never_lost_in_silence():
    file = pdf(f"Найти отклонения размера Ø30H7 #box[{PIXELS.format('height: 2em')}] и допуск.")
    assert isinstance(*opening.opened(file), Scan)
    (item,) = contents(file).items
    assert (item.text, item.doubts) == ("Найти отклонения размера Ø30H7 [?] и допуск.", ("Ø30H7 [?]",))


def test_a_page_is_recognised_only_for_what_its_pictures_add(ocr_models):
    def pasted(picture, height):
        return pdf(
            f"Найти предельные зазоры в посадке #box(image(bytes({tuple(picture)}), height: {height}), baseline: 30%)"
        )

    formula = io.BytesIO()
    photos.printing.image("#set page(width: auto, height: auto, margin: 2pt)\nØ45H7/f7").save(formula, "PNG")
    found = contents(pasted(formula.getvalue(), "1em"), models=ocr_models)
    assert (tasks(found), found.is_recognised) == ([("", "Ø45H7/f7")], True)
    found = contents(pdf(f"{TASK}\n#{PIXELS[1:].format('height: 6cm')}"), models=ocr_models)
    assert (found.items[0].text, found.is_recognised, len(found.left_out)) == (TASK, False, 1)


def test_a_scanned_page_is_recognised(ocr_models):
    found = contents(photos.page({"7": TASK, "8": "Найти допуск вала Ø30f7."}, "scanned pdf"), models=ocr_models)
    assert (tasks(found), found.is_recognised) == ([("7", "Ø40H7/g6"), ("8", "Ø30f7")], True)


def test_a_struck_value_is_doubted():
    assert "70\u0336" in contents(pdf("Найти зазоры в посадке #strike[70] Ø72H8/e8.")).items[0].doubts[0]


@pytest.mark.parametrize(
    "file",
    [
        lambda: photos.paragraph(TASK, "scanned pdf"),
        lambda: pdf(f"#set page(background: [{PIXELS.format('width: 100%, height: 100%')}])\n{TASK}"),
        lambda: by_hand("0 0 m 9 9 l 20 5 l f BT 3 Tr /F 12 Tf 20 200 Td (40H7/g6) Tj ET"),
        lambda: by_hand(f"BT /F 12 Tf 20 200 Td ({'Посадка 40H7/g6'.encode('cp1251').decode('latin-1')}) Tj ET"),
    ],
    ids=["scan", "text over a scan", "hidden text", "garbage"],
)
def test_a_page_without_a_usable_text_needs_the_models(file):
    with pytest.raises(NoModels):
        contents(file())


def test_a_drawings_labels_are_no_task():
    with pytest.raises(NoTask, match="drawing"):
        contents(photos.drawing("pdf"))
