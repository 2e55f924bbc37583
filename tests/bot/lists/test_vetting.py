from random import Random

import pytest
from openpyxl import Workbook

import calc
from bot.lists import listing, vetting
from tests import list_fuzzing
from tests.list_files import saved, xlsx, zipped
from tests.support import RU

TASKS = ["Ø55H7/s6", "подшипник 206 Fr=2,5кН", "шпонка d=32 плотное"]
EXPECTED = [(str(number), calc.solve(task).identity) for number, task in enumerate(TASKS, 1)]


def read(content):
    found = listing.of_content(content, calc.Options())
    if isinstance(found, calc.Refusal):
        raise found
    return found


def vet(content):
    return read(content).vetted


def dealt(content):
    vetted = vet(content)
    assert vetted.defects == []
    return [(one.variant, one.identity) for one in vetted.exercises]


@pytest.mark.parametrize(
    "line", ["{task}", "{number}. {task}", "{number}) {task}", "Вариант {number}: {task}", "{number}\t{task}"]
)
def test_a_pasted_list(line):
    assert dealt("\n".join(line.format(number=number, task=task) for number, task in enumerate(TASKS, 1))) == EXPECTED


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("delimiter", [";", ",", "\t"])
def test_a_csv_with_a_title_a_header_and_empty_rows(encoding, delimiter):
    rows = [["Контрольная работа 1, группа М-21", ""], ["", ""], ["Вариант", "Задание"]]
    rows += [[str(number), task.replace("Ø", "")] for number, task in enumerate(TASKS, 1)]
    lines = [delimiter.join(f'"{cell}"' if delimiter in cell else cell for cell in row) for row in (*rows, ["", ""])]
    content = "\r\n".join(lines).encode(encoding)
    assert dealt(content) == EXPECTED
    assert read(content).layout.title == "Контрольная работа 1, группа М-21"


def test_a_workbook():
    rows = ([number, "Иванов", task] for number, task in enumerate(TASKS, 1))
    assert dealt(xlsx(["Задания"], [], ["№", "ФИО", "Задание"], *rows)) == EXPECTED


def test_the_list_may_stand_on_a_later_sheet():
    book = Workbook()
    book.active.append(["Инструкция для студентов"])
    book.create_sheet("Варианты").append(["Ø55H7/s6"])
    assert dealt(saved(book)) == [EXPECTED[0]]
    assert "Sheet" in RU.plain(read(saved(book)).layout.skipped[0])


def test_thousands_are_never_misread_silently():
    vetted = vet("Диаметр;Посадка\n1 200;H7/g6\n1,200;H7/g6")
    assert [calc.solve(one.task).subject for one in vetted.exercises] == ["Ø1200H7/g6", "Ø1,2H7/g6"]
    assert [RU.plain(one.place) for one in vetted.remarks] == ["Строка 3"]


@pytest.mark.parametrize(("torque", "rough"), [("1,200", "3.2"), ("1.200", "3,2")])
def test_thousands_beside_another_decimal_sign_are_a_fault(torque, rough):
    vetted = vet(f"Натяг\nD;D2;l;T;RzD;Rzd\n60;120;60;{torque};{rough};1\n60;120;60;300;{rough};1")
    assert [one.task for one in vetted.exercises] == ["натяг D=60 D2=120 l=60 T=300 RzD=3,2 Rzd=1"]
    assert f"«{torque}» может значить 1200 или 1,2" in RU.plain(vetted.defects[0].text)


@pytest.mark.parametrize(
    "content",
    [
        "Подшипник, Нагрузка (кН)\n206, 2.5",
        "Подшипник;Fr, кН\n206,0;2,50E+00\nИтого;2,5",
    ],
)
def test_an_exports_spelling_changes_nothing(content):
    assert dealt(content) == [("1", EXPECTED[1][1])]


def test_columns_named_by_their_symbols_make_one_task():
    assert dealt(xlsx(["Вариант", "Подшипник", "Fr, кН"], [2, 206, 2.5])) == [EXPECTED[1]]
    assert dealt("55;H7/s6") == [EXPECTED[0]]


def test_several_tasks_in_a_row_are_parts_of_one_variant():
    assert [(one.variant, one.part) for one in vet("7;Ø55H7/s6;M16-6g").exercises] == [("7", "а"), ("7", "б")]


def test_a_row_of_several_worded_tasks_is_no_title():
    assert [one.part for one in vet("шпонка d=32;калибр 80E9").exercises] == ["а", "б"]
    assert "до 8 задач" in RU.plain(vet("шпонка d=32;" * 20).defects[0].text)


def test_formatted_empty_rows_far_below_the_list_do_not_count():
    book = Workbook()
    book.active["A1"], book.active["A200000"].number_format = TASKS[0], "0.0"
    assert dealt(saved(book)) == [EXPECTED[0]]


def test_tasks_under_a_variants_heading_are_its_parts():
    vetted = vet("Контрольная работа\nВариант 3\n1. Ø55H7/s6\n2. M16-6g\n\nВариант 4:\nØ40H7")
    assert [(one.variant + one.part, one.task) for one in vetted.exercises] == [
        ("3а", "Ø55H7/s6"),
        ("3б", "M16-6g"),
        ("4", "Ø40H7"),
    ]


def test_a_defective_first_row_is_no_title():
    assert [RU.plain(one.place) for one in vet("подшипник 299 нагрузка 2кН\n55H7/s6").defects] == ["Строка 1"]


def test_defective_rows_are_shown_by_their_row_number_and_not_dealt():
    vetted = vet("Вариант;Задание\n1;Ø55H7/s6\n\n2;Ø18H7/t6\n3;\n4;потом допишу")
    assert [one.variant for one in vetted.exercises] == ["1"]
    assert [RU.plain(one.place) for one in vetted.defects] == ["Строка 4", "Строка 5", "Строка 6"]


def test_a_repaired_row_is_dealt_with_a_remark():
    assert [RU.plain(one.place) for one in vet("Ø40H7/g6\n55h7/s6").remarks] == ["Строка 2"]


def test_a_manuals_defective_variants_are_left_out():
    vetted = vetting.from_manual("mnau", 2, calc.Options())
    assert [RU.plain(one.place) for one in vetted.defects] == ["Вариант 13", "Вариант 38"]
    assert not {"13", "38"} & {one.variant for one in vetted.exercises}


def packed(size):
    return zipped({"xl/worksheets/sheet1.xml": b" " * size})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("55H7/s6\n" * 1001, "1000"),
        (b"5" * (3 << 20), "2 МБ"),
        (packed(21 << 20), "20 МБ"),
        (packed(1), "XLSX"),
        (b"%PDF-1.7", "XLSX"),
        (b"", "Не вижу"),
    ],
    ids=["rows", "size", "unpacked", "damaged", "pdf", "empty"],
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(calc.Refusal) as caught:
        vet(content)
    assert cause in RU.plain(caught.value.reason)


def test_any_file_is_vetted_or_refused():
    chance = Random(0)
    assert all(list_fuzzing.check(*list_fuzzing.case(chance)) for _ in range(20))
