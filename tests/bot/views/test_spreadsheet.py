import io

from openpyxl import load_workbook

from bot.views import spreadsheet
from tests.school import rows


def written(folder, table):
    book = spreadsheet.Book(str(folder))
    book.sheet("Лист", table)
    return {sheet.title: rows(sheet) for sheet in load_workbook(io.BytesIO(book.finish()))}


def test_text_stays_text(tmp_path):
    texts = ["=1+1", "#N/A", "007", "<r><t>a</t></r>", "<r></c></r>", "http://example.org", "a\x00b"]
    (found,) = written(tmp_path, [texts])["Лист"]
    assert [one.strip() for one in found] == [*texts[:-1], "a b"]


def test_rows_past_a_sheets_end_go_on_in_the_next_under_the_same_header(tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "_MOST_ROWS", 3)
    assert written(tmp_path, [["n"], [1], [2], [3]]) == {"Лист": [["n"], [1], [2]], "Лист (2)": [["n"], [3]]}
    assert list(tmp_path.iterdir()) == []


def test_any_titles_make_names_that_excel_takes(tmp_path):
    names = {
        "М 2/1": "М 2 1",
        "м 2:1": "м 2 1 (2)",
        "'[a]*?\\'": "a",
        "History": "History (2)",
        "я" * 40: "я" * 31,
        "я" * 41: "я" * 27 + " (2)",
        "🙂" * 20: "🙂" * 15,
        "b" * 30 + "'c": "b" * 30,
    }
    book = spreadsheet.Book(str(tmp_path))
    for title in names:
        book.sheet(title)
    assert load_workbook(io.BytesIO(book.finish())).sheetnames == [*names.values()]
