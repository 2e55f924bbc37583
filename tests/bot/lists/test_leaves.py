from dataclasses import replace
from random import Random

import pytest

import calc
from bot.lists import listing
from bot.lists.formats import leaves
from bot.recognition.leaf import Leaf, Rule
from tests.documents import cells, ruled, run, typed
from tests.list_reading import RU

ROWS = ("Вариант|d, мм|Посадка", "1|40|H7/g6", "2|50|H7/s6", "3|60|H8/f7", "4|70|H7/k6")
TABLE = [row.split("|") for row in ROWS]


def read(*pages):
    return cells(leaves.grid(pages))


def paragraphs(*pages):
    return [text for (text,) in read(*(Leaf(typed(one)) for one in pages))]


def variants(leaf):
    found = listing.of_content([leaves.grid([leaf], is_recognised=True)], calc.Options())
    return {one.label: (*one.notations, *one.doubts) for one in found.vetted.variants}


@pytest.mark.parametrize("level", [True, False])
@pytest.mark.parametrize("upright", [True, False])
def test_a_table_is_found_by_any_rules_or_none(level, upright):
    assert read(ruled(*ROWS, level=level, upright=upright)) == TABLE


@pytest.mark.parametrize("seed", range(30))
def test_a_photos_rules_may_be_off_broken_or_partly_missing(seed):
    chance, leaf = Random(seed), ruled(*ROWS)

    def rough(rules):
        for rule in rules:
            gap = chance.uniform(rule.start, rule.end)
            for start, end in ((rule.start, gap - chance.uniform(0, 25)), (gap + chance.uniform(0, 25), rule.end)):
                if end > start + 20:
                    yield Rule(
                        rule.at + chance.uniform(-3, 3), start + chance.uniform(-4, 4), end + chance.uniform(-4, 4)
                    )

    runs = [replace(one, baseline=one.baseline + chance.uniform(-2, 2)) for one in leaf.runs]
    chance.shuffle(runs)
    assert read(Leaf(tuple(runs), tuple(rough(leaf.level)), tuple(rough(leaf.upright)))) == TABLE


def test_headings_that_stand_as_close_as_words():
    rows = (
        run(text, x, 40 + 20 * y) for y, row in enumerate(TABLE[1:]) for x, text in zip((20, 65, 105), row, strict=True)
    )
    assert read(Leaf((run("Вариант d, мм Посадка", 0, 20), *rows))) == TABLE


def test_a_lost_rule_joins_no_variants():
    leaf = ruled(*ROWS, "5|80|H7/n6")
    assert read(replace(leaf, level=leaf.level[:3] + leaf.level[4:]))[:5] == TABLE


def test_a_lost_upright_rule_joins_no_columns():
    leaf = ruled(*ROWS)
    assert read(replace(leaf, upright=leaf.upright[:2] + leaf.upright[3:])) == TABLE


def test_merged_cells_and_a_hyphenated_heading():
    heading = (run("Номер вари-", 10, 22), run("анта", 30, 42), run("Посадки", 275, 20))
    leaf = ruled("||", "|с зазором|с натягом", "1|Ø40H7/g6|Ø50H7/s6")
    level = (leaf.level[0], Rule(30, 150, 450), *leaf.level[2:])
    upright = (*leaf.upright[:2], Rule(300, 30, 90), leaf.upright[3])
    assert read(Leaf(heading + leaf.runs, level, upright)) == [
        ["Номер варианта", "Посадки", "Посадки"],
        ["Номер варианта", "с зазором", "с натягом"],
        ["1", "Ø40H7/g6", "Ø50H7/s6"],
    ]


def test_a_row_that_a_page_cuts_is_whole_again():
    first = ruled("Вариант|Посадка|Подшипник", "1|Ø40H7/g6|206 Fr =")
    second = ruled("Вариант|Посадка|Подшипник", "||2 кН", "2|Ø50H7/s6|207 Fr = 3 кН")
    assert read(first, second)[1] == ["1", "Ø40H7/g6", "206 Fr = 2 кН"]


def test_wrapped_lines_become_paragraphs_without_the_pages_margins():
    page = """\
   7. Найти предельные откло-
нения для вала с диаметром, равным
25. Построить схему для калибра-
скобы.
   8. Найти допуск резьбы М20-
6g.


                 47"""
    assert paragraphs(page) == [
        "7. Найти предельные отклонения для вала с диаметром, равным 25. Построить схему для калибра-скобы.",
        "8. Найти допуск резьбы М20-6g.",
    ]


def test_a_paragraph_goes_on_past_a_running_head():
    head = "Допуски и посадки\n\n\n"
    first = head + "   7. Определить предельные зазоры\nи допуск посадки для соединения с"
    second = head + "диаметром 40 мм и посадкой H7/g6.\n   8. Найти допуск вала Ø30f7."
    assert paragraphs(first, second) == [
        "7. Определить предельные зазоры и допуск посадки для соединения с диаметром 40 мм и посадкой H7/g6.",
        "8. Найти допуск вала Ø30f7.",
    ]


@pytest.mark.parametrize("divider", [(), (Rule(220, 30, 110),)])
def test_two_columns_are_read_one_after_the_other(divider):
    left = "   1. Определить предельные\nзазоры посадки Ø40H7/g6.\n   2. Определить предельные"
    right = "натяги посадки Ø50H7/s6.\n   3. Определить предельные\nразмеры вала Ø30f7."
    leaf = Leaf(
        (*typed("Задачи по допускам и посадкам", 120), *typed(left, 0, 30), *typed(right, 230, 34)), (), divider
    )
    assert read(leaf) == [
        ["Задачи по допускам и посадкам"],
        ["1. Определить предельные зазоры посадки Ø40H7/g6."],
        ["2. Определить предельные натяги посадки Ø50H7/s6."],
        ["3. Определить предельные размеры вала Ø30f7."],
    ]


def test_a_cells_doubt_touches_its_variant_and_a_headings_all():
    assert variants(ruled(*ROWS[:2], "2|50?|H7/s6")) == {"1": ("Ø40H7/g6",), "2": ("Ø50H7/s6", "50")}
    assert variants(ruled("Вариант|d, мм?|Посадка", *ROWS[1:3])) == {"1": ("Ø40H7/g6", "мм"), "2": ("Ø50H7/s6", "мм")}
    across = ruled("Вариант|1|2?|3", "Посадка|Ø40H7/g6|Ø50H7/s6|Ø60H8/f7?")
    assert variants(across) == {"1": ("Ø40H7/g6",), "2": ("Ø50H7/s6",), "3": ("Ø60H8/f7", "Ø60H8/f7")}


def test_a_teacher_is_told_of_a_doubt():
    found = listing.of_content([leaves.grid([ruled(*ROWS[:2], "2|50?|H7/s6")], is_recognised=True)], calc.Options())
    (remark,) = listing.document(found, RU)["remarks"]
    assert (remark["place"], "«50»" in remark["text"]) == ("Таблица 1, строка 3", True)


@pytest.mark.parametrize(
    ("read_as", "labels", "doubted"),
    [
        ("1 2 3 4 5 6 1 8", "1 2 3 4 5 6 7 8", "7"),
        ("1 2 3 4 5 6 1", "1 2 3 4 5 6 7", "7"),
        ("4 5 5 7 8", "4 5 6 7 8", "6"),
        ("1 2 З 4 5", "1 2 3 4 5", "3"),
        ("1 2 _ 4 5", "1 2 3 4 5", "3"),
        ("1 2 3 4-", "1 2 3 4", "4"),
        ("4 5 6 1", "4 5 6 1", "1"),
        ("11 12 14 15", "11 12 14 15", ""),
        ("1 3 5 7", "1 3 5 7", ""),
        ("1 2 3 4 5 6 7 8 9 0", "1 2 3 4 5 6 7 8 9 0", ""),
    ],
)
def test_a_number_out_of_order_never_passes_in_silence(read_as, labels, doubted):
    rows = (f"{label.strip('_')}|Ø{size}H7/g6" for size, label in enumerate(read_as.split(), 20))
    found = variants(ruled("Вариант|Посадка", *rows))
    assert {label: own[0] for label, own in found.items()} == {
        label: f"Ø{size}H7/g6" for size, label in enumerate(labels.split(), 20)
    }
    assert [label for label, own in found.items() if own[1:]] == doubted.split()
