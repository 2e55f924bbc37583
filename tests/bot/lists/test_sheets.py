"""A workbook is read as the screen shows it, in each of its formats."""

import datetime

import pytest
import xlwt
from openpyxl import Workbook

from tests.list_files import ABOVE, LEFT, Styled, csv, ods, ods_of, saved, xls, xlsx, xlsx_of
from tests.list_reading import brief, dealt, read

HEAD, FIRST, SECOND = ["Вариант", "Диаметр, мм", "Посадка"], [1, 32, "H7/k6"], [2, 48, "H8/f7"]
BOTH = "1: Ø32H7/k6; 2: Ø48H8/f7"
THREADS = ["Вариант", "Резьба", "Шаг, мм", "Посадка"]
workbooks = pytest.mark.parametrize("build", [xlsx, xls, ods])
with_csv = pytest.mark.parametrize("build", [xlsx, xls, ods, csv])


def struck(*values):
    return [Styled(one, is_struck=True) for one in values]


def told(content):
    document = read(content)
    assert document["faults"] == []
    return brief(document), "; ".join(document["skipped"])


def faulted(content, cause):
    document = read(content)
    assert [cause in one["text"] for one in document["faults"]] == [True]
    return brief(document)


@workbooks
@pytest.mark.parametrize("by_size", [False, True])
def test_hidden_rows_and_columns_are_left_out(build, by_size):
    rows = ["Вариант", "Посадка", *HEAD[1:]], [1, "H7/g6", *FIRST[1:]], [9, "", 90, "H7/g6"], [2, "", *SECOND[1:]]
    assert told(build(*rows, hidden_rows=[2], hidden_columns=[1], by_size=by_size)) == (
        BOTH,
        "скрытое — «Посадка H7/g6» (Столбец B), «9 90 H7/g6» (Строка 3)",
    )


@workbooks
def test_a_merge_is_shown_though_its_first_row_is_hidden(build):
    assert dealt(build(HEAD, FIRST, [2, 90, "H8/f7"], [ABOVE, 48, ABOVE], hidden_rows=[2])) == BOTH


def test_rows_that_a_filter_hides_do_not_count_to_the_limit():
    found, skipped = told(xlsx(HEAD, FIRST, *[[9, 90, "H7/g6"]] * 1500, SECOND, hidden_rows=range(2, 1502)))
    assert (found, skipped.endswith("и ещё 1492")) == (BOTH, True)


@workbooks
def test_a_list_that_is_all_hidden_says_so(build):
    assert "скрытое — «Ø40H7»" in read(build(["Ø40H7"], hidden_rows=[0]))["error"]


def test_a_hidden_sheet_is_named():
    new, old = Workbook(), xlwt.Workbook()
    new.active.append(["Ø32H7/k6"])
    new.create_sheet("Старое", 0).append(["Ø90H7/g6"])
    new["Старое"].sheet_state = "hidden"
    old.add_sheet("Старое").write(0, 0, "Ø90H7/g6")
    old.get_sheet(0).visibility = 1
    old.add_sheet("Новое").write(0, 0, "Ø32H7/k6")
    assert told(saved(new)) == told(saved(old)) == ("1: Ø32H7/k6", "скрытый лист «Старое»")


@workbooks
def test_struck_rows_columns_and_runs_are_left_out(build):
    corrected = [1, (*struck("1"), "32"), "H7/k6", *struck("H7/g6")]
    rows = [*HEAD, *struck("Посадка 2")], corrected, struck(9, 90, "H7/g6"), [*SECOND, *struck("H8/e8")]
    assert told(build(*rows)) == (
        BOTH,
        "зачёркнутое — «Посадка 2» (Строка 1), «1 H7/g6» (Строка 2), «9 90 H7/g6» (Строка 3), «H8/e8» (Строка 4)",
    )


@workbooks
@pytest.mark.parametrize(
    "rows",
    [
        [[2, "M24", *struck(2), "6g"]],
        [[2, "M24", "1\u03362", "6g"]],
        [[*struck(2), "M24", 2, "6g"]],
    ],
    ids=["a value", "by hand", "a number"],
)
def test_a_struck_cell_with_nothing_in_its_place_is_a_fault(build, rows):
    assert faulted(build(THREADS, [1, "M20", 1.5, "6g"], *rows), "зачёркнут") == "1: M20x1,5-6g"


@workbooks
def test_the_rest_of_a_struck_variant_does_not_go_to_the_one_above(build):
    rows = HEAD, FIRST, ["", *SECOND[1:]], struck(2, 90, "H7/g6"), ["", 75, "H7/s6"]
    assert faulted(build(*rows), "зачёркнут") == "1: Ø32H7/k6 & Ø48H8/f7"
    lines = "Вариант 1", "Ø32H7/k6", *struck("Вариант 2"), "Ø90H7/g6"
    assert faulted(build(*([one] for one in lines)), "зачёркнут") == "1: Ø32H7/k6"


@workbooks
def test_raised_and_lowered_runs_are_deviations(build):
    size = "Ø40", Styled("0", level="superscript"), Styled("-0,025", level="subscript")
    assert dealt(build([size], [Styled("Ø32H7", level="superscript")])) == "1: вал Ø40 (0 −0,025); 2: Ø32H7"


@workbooks
@pytest.mark.parametrize(
    ("value", "code", "shown", "size"),
    [
        (50.4, "0", "50", "50"),
        (12.25, "0.0", "12,3", "12,3"),
        (40, '"Ø"0', "Ø40", "40"),
        (40, '0.00" мм"', "40,00 мм", "40"),
        (40, "000", "040", "40"),
        (1200, "#,##0", "1,200", "1200"),
        (1200.5, "#,##0.0", "1.200,5", "1200,5"),
        (125, "0.0E+00", "1,3E+02", "130"),
        (0.1 * 3 * 100, "General", "30", "30"),
    ],
)
def test_a_number_is_what_its_format_shows(build, value, code, shown, size):
    label = Styled(1, code="0.00", shown="1,00")
    assert dealt(build(HEAD, [label, Styled(value, code=code, shown=shown), "H7/g6"])) == f"1: Ø{size}H7/g6"


@workbooks
@pytest.mark.parametrize(
    ("code", "upper", "lower"),
    [("+0.000;-0.000;0", "+0,009", "-0,025"), ("0.000;(0.000)", "0,009", "(0,025)"), ("#.000", ",009", "-,025")],
)
def test_a_deviation_keeps_its_sign(build, code, upper, lower):
    row = [40, Styled(0.009, code=code, shown=upper), Styled(-0.025, code=code, shown=lower)]
    assert dealt(build(["Диаметр вала", "es, мм", "ei, мм"], row)) == "1: вал Ø40 (+0,009 −0,025)"


@workbooks
def test_formats_of_text_percentages_and_dates(build):
    assert dealt(build([Styled("20-6g", code='"M"@', shown="M20-6g")])) == "1: M20-6g"
    head, date = ["Подшипник", "Fr, кН", "Перегрузка"], Styled(datetime.date(2026, 5, 2), code="dd.mm", shown="02.05")
    content = build(head, [206, 2, Styled(3, code="0%", shown="300%")], [206, date])
    assert faulted(content, "число 2,5") == "1: подшипник 206 Fr=2кН удары"


@workbooks
def test_a_format_may_hide_its_cell(build):
    content = build(["Ø32H7/k6", Styled(90, code=";;;", shown="")])
    assert told(content) == ("1: Ø32H7/k6", "скрытое — «90» (Строка 1)")


@workbooks
@pytest.mark.parametrize("row", [[2, "M24", "=C2", "6g"], ["=A2+1", "M24", 2, "6g"]], ids=["a value", "a number"])
def test_a_formula_without_a_value_is_a_fault(build, row):
    assert faulted(build(THREADS, [1, "M20", 1.5, "6g"], row), "не сохранено") == "1: M20x1,5-6g"


def test_numbers_without_a_value_are_not_one_variant():
    document = read(xlsx(HEAD, FIRST, *[["=A2+1", 48, "H8/f7"]] * 2))
    assert (brief(document), [one["place"] for one in document["faults"]]) == ("1: Ø32H7/k6", ["Строка 3", "Строка 4"])


def test_a_formulas_stored_value_is_read_unless_it_is_a_placeholder():
    def row(value):
        return f'<row><c t="str"><f>X</f><v>Ø32H7</v></c>{value}</row>'

    assert dealt(xlsx_of(row('<c t="str"><f>""</f><v></v></c>'))) == "1: Ø32H7"
    assert faulted(xlsx_of(row("<c><f>1+1</f><v>0</v></c>")), "не сохранено") == ""


@with_csv
@pytest.mark.parametrize(("code", "shown"), [("0.00E+00", "4,00E+09"), ("General", "4000000000")])
def test_a_field_that_became_a_power_of_ten_is_named(build, code, shown):
    number = shown if build is csv else Styled(4e9, code=code, shown=shown)
    assert faulted(build(["Вариант", "Размер"], [1, "32H7"], [2, number]), "40e8") == "1: Ø32H7"


def test_a_power_of_ten_is_a_number_where_one_is_expected():
    head = ["Подшипник", "Fr, Н"]
    assert dealt(xlsx(head, [320, Styled(1e5, code="0.00E+00")])) == "1: подшипник 320 Fr=100кН"


@with_csv
def test_far_notes_are_left_out(build):
    rows = HEAD, [*FIRST, *[""] * 48, 7], SECOND, *[[""]] * 300, ["", 12]
    assert told(build(*rows)) == (BOTH, "стоящее далеко от таблицы — «7» (Столбец AZ), «12» (Строка 304)")


@with_csv
def test_a_second_block_is_no_note(build):
    assert dealt(build([*HEAD, *[""] * 12, *HEAD], [*FIRST, *[""] * 12, *SECOND])) == BOTH


def test_a_note_in_the_last_cell_of_the_sheet():
    book = Workbook()
    book.active["A1"], book.active["XFD1048576"] = "Ø55H7/s6", "Ø90H7/g6"
    assert told(saved(book)) == ("1: Ø55H7/s6", "стоящее далеко от таблицы — «Ø90H7/g6» (Строка 1048576)")


@workbooks
def test_a_table_may_stand_far_to_the_right_or_have_wide_merges(build):
    assert dealt(build(*([""] * 60 + row for row in (HEAD, FIRST, SECOND)))) == BOTH
    wide = ([one for value in row for one in (value, *[LEFT] * 20)] for row in (HEAD, FIRST, SECOND))
    assert dealt(build(["Задание", *[LEFT] * 99], *wide)) == BOTH


def test_what_only_ods_has():
    def row(text, more="", covered=""):
        return f"<table:table-row><table:table-cell {more}>{text}</table:table-cell>{covered}</table:table-row>"

    styles = '<style:style style:family="table-cell" style:name="child" style:parent-style-name="table-cell1None"/>'
    rows = (
        '<table:table-column table:default-cell-style-name="child"/>',
        row("<text:p>Ø70H7</text:p>"),
        f'<table:table-row-group table:display="false">{row("<text:p>Ø90H7</text:p>")}</table:table-row-group>',
        row(
            "<office:annotation><text:p>Ø80H7</text:p></office:annotation><text:p>Ø32<text:s/>H7</text:p>",
            'table:style-name="Default"',
            "<table:covered-table-cell><text:p>Ø60H7</text:p></table:covered-table-cell>",
        ),
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>',
    )
    assert told(ods_of("".join(rows), styles)) == (
        "1: Ø32H7",
        "скрытое — «Ø90H7» (Строка 2); зачёркнутое — «Ø70H7» (Строка 1)",
    )
