import pytest

from bot.classroom import printed
from bot.lists import vetting
from bot.lists.grid import Cell, Grid, Line
from bot.storage.lists import Piece
from bot.views.text import markup
from calc import Options

FITS = ["Вариант|Посадка", "1|Ø40H7/g6", "2|Ø68H7/s6", "3|Ø20H8/f7"]
PAIRS = ["Вариант|Посадка 1|Посадка 2", "1|Ø40H7/g6|Ø50H7/k6", "2|Ø68H7/s6|Ø30H8/f7"]


def page(rows, doubtful=""):
    def cell(text, *origin):
        return Cell(text, origin, (doubtful,) if doubtful and doubtful in text else ())

    lines = (
        Line(f"{at}", tuple(cell(text, 1, at, column) for column, text in enumerate(row.split("|"))), 1, 1)
        for at, row in enumerate(rows)
    )
    return Piece("", "", "", "", 0, printed.kept([Grid(tuple(lines), is_recognised=True)], "ru"))


def proof(*pieces):
    layout = printed.read([Piece("", "", one, "", 0) if isinstance(one, str) else one for one in pieces], Options(), [])
    return printed.proof(layout, vetting.from_entries(layout.entries, Options()), Options(), "ru")


def listed(*pieces):
    """Without the title, the findings and the hint."""
    return " ".join(markup.strip(proof(*pieces)[0]).split("\n\n")[0].partition("\n")[2].split())


@pytest.mark.parametrize(
    ("said", "variants"),
    [
        ("2. Ø63H7/s6", "1: Ø40H7/g6 2: Ø63H7/s6 3: Ø20H8/f7"),
        ("2. не 68, а 63", "1: Ø40H7/g6 2: Ø63H7/s6 3: Ø20H8/f7"),
        ("варіант 02: Ø63H7", "1: Ø40H7/g6 2: Ø63H7 3: Ø20H8/f7"),
        ("3. -", "1: Ø40H7/g6 2: Ø68H7/s6 ⚠️ проверьте «68»"),
        ("2) —\n6) Ø10H7", "1: Ø40H7/g6 ❓ 2: не найдено 3: Ø20H8/f7 ❓ 4–5: не найдено 6: Ø10H7"),
        ("2. Ø18H7/t6", "1: Ø40H7/g6 ❌ 2: Ø18H7/t6 3: Ø20H8/f7"),
        ("2. H7/k6", "1: Ø40H7/g6 ❌ 2: Ø68H7/s6 ⚠️ проверьте «68» 3: Ø20H8/f7"),
        ("2. не 99, а 63", "1: Ø40H7/g6 ❌ 2: Ø68H7/s6 ⚠️ проверьте «68» 3: Ø20H8/f7"),
    ],
)
def test_a_line_corrects_its_variant(said, variants):
    assert listed(page(FITS, "68"), said) == variants


@pytest.mark.parametrize(
    ("said", "second"),
    [
        ("2а) Ø63H7/s6", "а) Ø63H7/s6 б) Ø30H8/f7"),
        ("2. не 68, а 63", "а) Ø63H7/s6 б) Ø30H8/f7"),
        ("2б. не 30, а 36", "а) Ø68H7/s6 б) Ø36H8/f7 ⚠️ проверьте «68»"),
        ("2:\n а) Ø63H7/s6\n б) Ø36H8/f7", "а) Ø63H7/s6 б) Ø36H8/f7"),
        ("2. в) Ø10H7", "а) Ø68H7/s6 б) Ø30H8/f7 в) Ø10H7 ⚠️ проверьте «68»"),
        ("2а) -", "Ø30H8/f7"),
    ],
)
@pytest.mark.parametrize("rows", [PAIRS, ["Вариант|Задание", "1|а) Ø40H7/g6 б) Ø50H7/k6", "2|а) Ø68H7/s6 б) Ø30H8/f7"]])
def test_one_task_of_several_is_corrected_alone(rows, said, second):
    assert listed(page(rows, "68"), said) == f"1: а) Ø40H7/g6 б) Ø50H7/k6 2: {second}"


def test_one_task_in_place_of_several_gets_a_remark():
    assert "заменило все его задачи" in proof(page(PAIRS), "2. Ø63H7/s6")[0]


def test_a_faulty_row_is_named_by_its_variant_and_a_missing_one_is_put_in_its_place():
    rows = ["Вариант|Посадка", "2|Ø18H7/t6", "3|Ø20H8/f7", "4|Ø25H8/f7"]
    assert listed(page(rows)) == "❓ 1: не найдено ❌ 2: Ø18H7/t6 3: Ø20H8/f7 4: Ø25H8/f7"
    assert "Вариант 2: <code>Ø18H7/t6" in proof(page(rows))[0]
    mended = listed(page(rows), "2. не 18, а 48", "1. Ø10H7")
    assert mended == "1: Ø10H7 2: Ø48H7/t6 3: Ø20H8/f7 4: Ø25H8/f7"


def test_a_number_is_corrected_in_its_cell_and_an_unclear_correction_loses_nothing():
    rows = ["Вариант|Диаметр, мм|Посадка 1|Посадка 2", "1|40|H7/g6|H7/k6", "2|68|H7/s6|H8/f7"]
    assert "не понял" in proof(page(rows), "2. там ошибка")[0]
    assert listed(page(rows), "2. там ошибка", "2. не 68, а 63").endswith("k6 2: а) Ø63H7/s6 б) Ø63H8/f7")


def test_a_later_page_keeps_its_doubts_to_itself():
    later = page(["Вариант|Посадка", "4|Ø45H7/g6", "5|Ø50H7/g6"], "45")
    assert listed(page(FITS), later) == ("1: Ø40H7/g6 2: Ø68H7/s6 3: Ø20H8/f7 4: Ø45H7/g6 ⚠️ проверьте «45» 5: Ø50H7/g6")


def test_a_long_list_is_shown_whole_in_full_messages():
    pages = proof(page(["Вариант|Посадка", *(f"{n}|Ø{n + 10}H7" for n in range(1, 121))]))
    assert len(pages) == 2
    assert all(f"\n{n}: <code>Ø{n + 10}H7<" in "\n".join(pages) for n in range(1, 121))
