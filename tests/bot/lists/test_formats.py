import datetime
import zipfile
from pathlib import Path

import pytest
import xlrd
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from bot.lists.formats import sheets
from bot.lists.limits import MAX_ATTRIBUTES, MAX_TAGS
from tests.list_files import (
    Blocks,
    Markup,
    csv,
    docx,
    drawn,
    ods,
    ods_of,
    run,
    saved,
    unzipped,
    word_table,
    xls,
    xlsx,
    xlsx_of,
    zipped,
)
from tests.list_reading import brief, dealt, read

MERGED = drawn("Вариант|Размер, мм|Поле допуска|<\n^|^|отверстия|вала\n1|25|H8|e8\n2|12,5|^|f7")


def as_other_programs_write(content):
    """Strict, with an empty fill, and with the strings' part in another case."""
    parts = {name.replace("sharedStrings", "SharedStrings"): part for name, part in unzipped(content).items()}
    parts["xl/styles.xml"] = parts["xl/styles.xml"].replace(b"<fill>", b"<fill/><fill>", 1)
    strict = {
        b"schemas.openxmlformats.org/spreadsheetml/2006": b"purl.oclc.org/ooxml/spreadsheetml",
        b"schemas.openxmlformats.org/officeDocument/2006": b"purl.oclc.org/ooxml/officeDocument",
    }
    for old, new in strict.items():
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    return zipped(parts)


@pytest.mark.parametrize(
    "content",
    [
        xlsx(*MERGED),
        as_other_programs_write(xlsx(*MERGED)),
        ods(*MERGED),
        word_table(*MERGED),
        (Path(__file__).parents[2] / "data/lists/merged.xls").read_bytes(),
    ],
    ids=["xlsx", "strict", "ods", "docx", "xls"],
)
def test_merged_cells_in_every_format(content):
    assert dealt(content) == "1: Ø25H8/e8; 2: Ø12,5H8/f7"


def test_cells_are_read_as_excel_shows_them():
    book = Workbook()
    for row in (["№", "Задание", "Fr, кН", "Перегрузка"], [1, "подшипник 206", 2, 3], [2, "подшипник 206", "#REF!"]):
        book.active.append(row)
    book.active.append([3, "подшипник 206", datetime.date(2026, 5, 2)])
    book.active["D2"].number_format = "0%"
    raised, lowered = (InlineFont(vertAlign=one) for one in ("superscript", "subscript"))
    book.active.append([4, CellRichText("Ø40", TextBlock(raised, "0"), TextBlock(lowered, "-0,025"))])
    document = read(saved(book))
    assert brief(document) == "1: подшипник 206 Fr=2кН удары; 4: вал Ø40 (0 −0,025)"
    error, date = (one["text"] for one in document["faults"])
    assert ("#REF!" in error, "Excel превратил число 2,5" in date) == (True, True)


def test_a_sheet_a_variant():
    book = Workbook()
    for number, task in ((1, "Ø55H7/s6"), (2, "M16-6g")):
        book.create_sheet(f"Вариант {number}").append([task])
    assert dealt(saved(book)) == "1: Ø55H7/s6; 2: M16-6g"


@pytest.mark.parametrize(
    ("typed", "task"),
    [
        ("M20×1,5-6H/6g", "M20x1,5-6H/6g"),
        ("резьба М24 × 2-6g", "M24x2-6g"),
        ("Ø40H7/g6", "Ø40H7/g6"),
        ("вал Ø40(+0,025 +0,009)", "вал Ø40 (+0,025 +0,009)"),
        ("d-8×36H7/f7×40H12/a11×7D9/h9", "d-8x36H7/f7x40H12/a11x7D9/h9"),
        ("50×2×9H/9g", "50x2x9H/9g"),
    ],
)
def test_signs_that_cp1251_lacks_are_put_back(typed, task):
    assert dealt(f"Вариант;Задание\n1;{typed}".encode("cp1251", "replace")) == f"1: {task}"


@pytest.mark.parametrize(
    "table",
    [
        "Задание\nвал 40 (+0,01 −0,025)",
        "Задание\nM20−6H",
        "Задание\nцепь +100H12 −40h12 −58h12",
        "Вариант;Диаметр вала;es, мкм;ei, мкм\n1;40;−9;−25",
    ],
)
def test_a_minus_that_cp1251_lacks_is_a_fault(table):
    document = read(table.encode("cp1251", "replace"))
    assert (brief(document), ["«?»" in one["text"] for one in document["faults"]]) == ("", [True])


def test_a_lost_sign_under_a_diameter_is_no_fault():
    assert dealt("Диаметр;Посадка\nØ40;H7/g6".encode("cp1251", "replace")) == "1: Ø40H7/g6"


BEARING = "Вариант;Подшипник;Fr, кН\n1;206;2"


@pytest.mark.parametrize(
    "content",
    [
        *(BEARING.encode(one) for one in ("cp866", "mac_cyrillic", "utf-16-le", "utf-16-be")),
        "1;вал 40 +25 +9".encode("cp866"),
        BEARING.encode() + b"\xff",
        "1;Ø40H7".encode() + b"\xff",
    ],
)
def test_another_encoding_is_refused(content):
    assert "XLSX" in read(content)["error"]


def test_capitals_are_no_other_encoding():
    assert dealt("ФИО;ЗАДАНИЕ\nИВАНОВ;ВАЛ 40h7".encode("cp1251")) == "1 ИВАНОВ: Ø40h7"


def repeated(rows, columns):
    return ods_of(
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}"><text:p>40H7</text:p></table:table-cell></table:table-row>'
    )


def with_a_ring():
    """The second short sector leads back to the first."""
    content = (Path(__file__).parents[2] / "data/lists/merged.xls").read_bytes()
    table = 512 * (1 + int.from_bytes(content[60:64], "little"))
    return content[: table + 4] + bytes(4) + content[table + 8 :]


ROWS, TAGS = "40 столбцов", "500 тыс. тегов"
REFUSED = {
    "repeated rows": (lambda: repeated(1_000_000, 90), ROWS),
    "repeated columns": (lambda: repeated(1, 10**12), ROWS),
    "a wide table": (lambda: word_table(["40H7"] * 41), ROWS),
    "a wide sheet": (lambda: xlsx(["40H7"] * 41), ROWS),
    "a wide CSV": (lambda: csv(["40H7"] * 41), ROWS),
    "empty lines": (lambda: b"\n" * 2_000_000, ROWS),
    "empty cells of a CSV": (lambda: b";" * 2_000_000, TAGS),
    "empty paragraphs": (lambda: docx(Blocks("<w:p/>" * MAX_TAGS)), TAGS),
    "empty runs": (lambda: docx(Markup("<w:r/>" * MAX_TAGS)), TAGS),
    "styles of a document": (lambda: docx("40H7", styles="<w:style/>" * MAX_TAGS), TAGS),
    "attributes": (lambda: docx(Markup("".join(f'<w:r a="{one}"/>' for one in range(MAX_ATTRIBUTES)))), TAGS),
    "one long tag": (lambda: docx(Markup(f'<w:r a="{"a" * 3_000_000}"/>')), TAGS),
    "long text": (lambda: docx(Markup(run("a " * 250_000) * 9)), TAGS),
    "empty rows": (lambda: xlsx_of("<row/>" * MAX_TAGS), TAGS),
    "shared strings": (lambda: xlsx_of("", strings="<si/>" * MAX_TAGS), TAGS),
    "styles of a workbook": (lambda: xlsx_of("", styles="<xf/>" * MAX_TAGS), TAGS),
    "one string in every cell": (
        lambda: xlsx_of('<row><c t="s"><v>0</v></c></row>' * 1000, strings=f"<si><t>{'a' * 5000}</t></si>"),
        TAGS,
    ),
    "empty rows of an ODS": (lambda: ods_of("<table:table-row/>" * MAX_TAGS), TAGS),
    "long rows of an XLS": (lambda: xls(*[[""] * 255 + [1]] * 2000), TAGS),
    "a damaged XLS": (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "XLSX"),
    "a ring of sectors": (with_a_ring, "XLSX"),
    "tabs": (lambda: docx(Markup(run("a\t" * 200_000))), TAGS),
    "a cut archive": (lambda: xlsx(["40H7"])[:900], "XLSX"),
    "a missing string": (lambda: xlsx_of('<row><c t="s"><v>7</v></c></row>'), "XLSX"),
    "DOC": (lambda: b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "как DOCX"),
    "ODT": (lambda: zipped({"content.xml": "<document><body><text/></body></document>"}), "XLSX"),
    "entities": (lambda: zipped({"word/document.xml": '<!DOCTYPE d [<!ENTITY a "b">]><d>&a;</d>'}), "XLSX"),
    "deep": (lambda: docx(Markup("<w:ins>" * 2000 + "</w:ins>" * 2000)), "XLSX"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals_name_the_cause(name):
    build, cause = REFUSED[name]
    assert cause in read(build())["error"]


@pytest.mark.parametrize(
    ("build", "owner", "name", "error"),
    [
        *((build, sheets.Sheet, "put", KeyError) for build in (xlsx, xls, ods, csv)),
        (xls, xlrd, "open_workbook", TypeError),
        (xlsx, zipfile.ZipFile, "open", MemoryError),
    ],
)
def test_a_readers_crash_is_not_blamed_on_the_file(build, owner, name, error, monkeypatch):
    def crash(*_, **__):
        raise error

    content = build(["Ø55H7/s6"])
    monkeypatch.setattr(owner, name, crash)
    with pytest.raises(error):
        read(content)
