"""What a teacher types about a draft: who gets which variant, and how many fresh ones."""

import pytest

from bot.classroom import fresh, name_lists
from calc import Refusal
from tests.support import RU

VARIANTS = {position: str(position + 1) for position in range(40)}


@pytest.mark.parametrize(
    "row",
    [
        "Романов Иван — 31",
        "Романов Иван - 31",
        "Романов Иван 31",
        "Романов Иван: вариант 31",
        "Романов Иван, вар. №31",
        "Романов Иван (варіант 31)",
        "Романов Иван 31-й вариант",
        "4. Романов Иван — 31",
        "4\tРоманов Иван\t31",
        "Романов Иван;М-21;31",
        "31 — Романов Иван",
        "Вариант 31: Романов Иван",
    ],
)
def test_a_name_with_its_variant(row):
    assert name_lists.read(row, VARIANTS) == [(30, "Романов Иван")]


def test_an_initial_is_no_word_for_a_variant():
    assert name_lists.read("Романов В. 31\nПетров В.В. — 2", VARIANTS) == [(30, "Романов В."), (1, "Петров В.В.")]


def test_a_saved_table_with_headings_gives_the_same():
    table = "Группа М-21, работа 3\r\n№;ФИО;Вариант\r\n1;Романов Иван;31\r\n2;Ёлкина Анна;07\r\n"
    assert name_lists.read(table.encode("utf-8-sig"), VARIANTS) == [(30, "Романов Иван"), (6, "Ёлкина Анна")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Романов Иван\nПетров Пётр — 2", "«Романов Иван»: нужны фамилия и один номер"),
        ("Романов Иван 21047 31", "нужны фамилия и один номер"),
        ("Романов Иван М-21", "нужны фамилия и один номер"),
        ("Романов Иван — 41", "такого варианта нет"),
        ("1. Романов Иван\n2. Петров Пётр", "номера строк"),
        ("1\tРоманов Иван\n2\tПетров Пётр", "номера строк"),
    ],
)
def test_a_row_that_cannot_be_followed_refuses_the_list(text, cause):
    with pytest.raises(Refusal) as refusal:
        name_lists.read(text, VARIANTS)
    assert cause in RU.plain(refusal.value.reason)


@pytest.mark.parametrize(
    "text",
    [
        "Ø55H7/s6 30 таких",
        "Ø55H7/s6 — 30 таких же",
        "Ø55H7/s6\nсделай ещё 30 похожих задач, пожалуйста",
        "Ø55H7/s6 (30 аналогічних варіантів)",
        "30 таких: Ø55H7/s6",
        "30 таких Ø55H7/s6",
        "Ø55H7/s6, таких 30",
        "Ø55H7/s6, 30 вариантов",
        "30 вариантов как Ø55H7/s6",
        "30 таких, як Ø55H7/s6",
    ],
)
def test_a_count_of_fresh_variants(text):
    asked = fresh.request([text])
    assert ([one.strip() for one in asked.texts], asked.count) == (["Ø55H7/s6"], 30)


@pytest.mark.parametrize(
    "text",
    ["брак Ø40h7 σ=6 в партии 500 штук", "изготовлено 200 таких валов Ø40h7", "25 вариантов\n1. Ø55H7\n2. Ø40H7"],
)
def test_other_counts_stay_in_their_text(text):
    assert fresh.request([text]) == fresh.Request([text], None, False)


def test_a_count_may_stand_before_the_question():
    assert fresh.request(["Ø40H7/g6, 30 таких, найти Smax"]) == fresh.Request(["Ø40H7/g6, найти Smax"], 30, False)


@pytest.mark.parametrize(
    "text", ["Шпонка 30\nШпонка 40", "Иванов — шпонка 30\nПетров — шпонка 40", "Вариант 12", "Подшипник — 206"]
)
def test_tasks_that_end_in_a_number_are_no_list_of_names(text):
    assert not name_lists.is_one(text)
