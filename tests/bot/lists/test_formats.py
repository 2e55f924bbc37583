import datetime
from pathlib import Path

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.list_files import Markup, docx, drawn, ods, ods_of, run, saved, unzipped, word_table, xlsx, zipped
from tests.list_reading import brief, dealt, read

MERGED = drawn("Вариант|Размер, мм|Поле допуска|<\n^|^|отверстия|вала\n1|25|H8|e8\n2|12,5|^|f7")
UP, DOWN = '<w:vertAlign w:val="superscript"/>', '<w:vertAlign w:val="subscript"/>'
SHAFT = "вал Ø40 (−0,009 −0,025)"


def math(tag, **parts):
    inner = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{tag}>{inner}</m:{tag}></m:oMath>"


def field(*instruction, result=""):
    mark = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    code = "".join(f"<w:r><w:instrText>{one}</w:instrText></w:r>" for one in instruction)
    return mark("begin") + code + (mark("separate") + run(result) if result else "") + mark("end")


def in_a_cell(xml):
    return word_table(["№", "Задание"], ["1", Markup(xml)])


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


@pytest.mark.parametrize(
    ("xml", "task"),
    [
        (run("Ø55") + math("f", num="H7", den="s6"), "Ø55H7/s6"),
        (run("M16") + math("f", num="6H", den="6g"), "M16-6H/6g"),
        (run("Ø40") + math("f", num="+0,025", den="−0,009 −0,025"), "Ø40 (+0,025 0)/(−0,009 −0,025)"),
        (run("Ø55") + field(" EQ \\f(H7", ";s6) "), "Ø55H7/s6"),
        ('<w:fldSimple w:instr="eq 55\\F(H7,s6)"/>', "Ø55H7/s6"),
        (run("40") + field("EQ \\o\\al(\\s\\up6(-0,009),\\s\\do4(-0,025))"), SHAFT),
        (field("REF size", result="55") + run("H7/s6"), "Ø55H7/s6"),
        (run("Ø40") + run("−0,025", DOWN) + run("−0,", UP) + run("009", UP), SHAFT),
        (run("Ø40") + run("0", '<w:position w:val="8"/>') + run("-0,025", DOWN), "вал Ø40 (0 −0,025)"),
        (math("sSubSup", e="Ø40", sub="-0,025", sup="-0,009"), SHAFT),
        (run("Ø80J") + run("s", DOWN) + run("8/h7"), "Ø80JS8/h7"),
        ('<w:r><w:sym w:font="Symbol" w:char="F0C6"/></w:r>' + run("55H7/s6"), "Ø55H7/s6"),
        (run("Æ", '<w:rFonts w:ascii="Symbol"/>') + run("55H7/s6"), "Ø55H7/s6"),
        (f"<w:del>{run('1')}</w:del>{run('5', '<w:vanish/>')}<w:ins>{run('55')}</w:ins>{run('H7/s6')}", "Ø55H7/s6"),
    ],
)
def test_what_word_sets_in_type(xml, task):
    assert dealt(in_a_cell(xml)) == dealt(docx(Markup(xml))) == f"1: {task}"


@pytest.mark.parametrize("xml", ["<w:r><w:object/></w:r>", "<w:r><w:drawing/></w:r>", run("/s6", "<w:strike/>")])
def test_a_picture_is_a_fault_and_not_a_shorter_task(xml):
    document = read(docx([["1", "Ø40H7"], ["2", Markup(run("Ø55H7") + xml)], ["3", Markup(xml)]]))
    assert (brief(document), ["рисунок" in one["text"] for one in document["faults"]]) == ("1: Ø40H7", [True, True])


def test_a_variant_of_a_table_and_paragraphs_is_dealt_whole_or_not_at_all():
    data = [["Подшипник", "Fr, кН"], [206, 2]]
    document = read(docx("Вариант 1", data, "Ø55H7/s6", "Вариант 2", data, Markup("<w:r><w:object/></w:r>")))
    assert (brief(document), len(document["faults"])) == ("1: подшипник 206 Fr=2кН & Ø55H7/s6", 1)


def test_a_table_goes_on_over_pages_with_automatic_numbers():
    numbering = (
        '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="11"/><w:lvlText w:val="%1."/></w:lvl>'
        '</w:abstractNum><w:num w:numId="4"><w:abstractNumId w:val="0"/></w:num>'
    )
    number, head = Markup('<w:pPr><w:numPr><w:numId w:val="4"/></w:numPr></w:pPr>'), ["№", "Подшипник", "Fr, кН"]
    pages = [head, [number, 206, 2]], [head, [number, 207, 3]], [[1, 2, 3], [number, 208, 4]]
    document = read(
        docx(pages[0], "Продолжение таблицы 1", pages[1], "Окончание табл. 1", pages[2], numbering=numbering)
    )
    assert brief(document) == "11: подшипник 206 Fr=2кН; 12: подшипник 207 Fr=3кН; 13: подшипник 208 Fr=4кН"
    assert document["faults"] + document["skipped"] == []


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


def far_cell():
    book = Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "Ø55H7/s6"
    return saved(book)


REPEATED = (
    '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="90" '
    'office:value-type="string"><text:p>40H7</text:p></table:table-cell></table:table-row>'
)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (far_cell(), "40 столбцов"),
        (ods_of(REPEATED), "40 столбцов"),
        (word_table(["40H7"] * 41), "40 столбцов"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "XLSX"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "как DOCX"),
        (zipped({"word/document.xml": '<!DOCTYPE d [<!ENTITY a "b">]><d>&a;</d>'}), "XLSX"),
        (in_a_cell("<w:ins>" * 2000 + "</w:ins>" * 2000), "XLSX"),
    ],
    ids=["a far cell", "repeats", "wide", "damaged", "doc", "entities", "deep"],
)
def test_refusals_name_the_cause(content, cause):
    assert cause in read(content)["error"]
