from dataclasses import replace
from random import Random

import pytest

import calc
from bot.documents import items
from bot.documents.model import NoTask
from bot.lists.formats import leaves
from bot.recognition.leaf import Leaf, Rule, Run
from tests import list_files
from tests.documents import contents, ruled, run, tasks, typed
from tests.list_reading import RU

CLEARANCE, PRESS = "Ø40H7/g6", "Ø50H7/s6"


def photographed(*pages):
    found = (one if isinstance(one, Leaf) else Leaf(typed(one)) for one in pages)
    return items.contents([leaves.grid(list(found), is_recognised=True)], calc.Options())


@pytest.mark.parametrize(
    "number", ["{}.", "2.{}.", "{})", "Задача {}.", "Задача № {}\n", "№ {}", "Завдання {}.", "Білет № {}\n", "{}*."]
)
def test_tasks_are_told_by_their_numbers(number):
    found = contents(
        f"{number.format(5)} Найти зазоры в посадке {CLEARANCE}.\n{number.format(6)} Найти натяги: {PRESS}."
    )
    chapter = "2." * number.startswith("2")
    assert tasks(found) == [(f"{chapter}5", CLEARANCE), (f"{chapter}6", PRESS)]
    assert found.items[0].text == f"Найти зазоры в посадке {CLEARANCE}."
    assert not (found.is_table or found.is_recognised or any(one.doubts for one in found.items))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"Задача 5. Для посадки {CLEARANCE} найти:\n1) предельные размеры;\n2) зазоры.", [("5", CLEARANCE)]),
        (f"5. Для {CLEARANCE}:\n1. найти зазоры;\n2. построить схему.\n6. {PRESS}", [("5", CLEARANCE), ("6", PRESS)]),
        (f"Для посадки {CLEARANCE}:\n1. Найти зазоры.\n2. Построить схему.", [("", CLEARANCE)]),
        ("Дано:\n1. Диаметр 40 мм\n2. Посадка H7/g6\nНайти зазоры.", [("", CLEARANCE)]),
        (f"3. Определить тип посадок:\nа) {CLEARANCE};\nб) {PRESS}.", [("3", CLEARANCE, PRESS)]),
        (f"Білет № 14\n1. Що таке допуск?\n2. Знайти зазори: {CLEARANCE}.\n3. {PRESS}", [("14", CLEARANCE, PRESS)]),
        ("Рассчитать калибры:\n1. Ø40H7\n2. Ø50g6", [("1", "калибр Ø40H7"), ("2", "калибр Ø50g6")]),
        ("Для вала диаметром 40 мм найти отклонения:\n1. f7\n2. k6", [("1", "Ø40f7"), ("2", "Ø40k6")]),
        (f"1. {CLEARANCE}\nРассчитать калибры:\n2. Ø40H7", [("1", CLEARANCE), ("2", "калибр Ø40H7")]),
        (f"при посадке H7/k6 и диаметре 70 мм.\n7. {CLEARANCE}\n8. {PRESS}", [("7", CLEARANCE), ("8", PRESS)]),
        (
            f"7. Найти зазоры: {CLEARANCE}.\nКалибры для валов\n8. Найти натяги: {PRESS}.",
            [("7", CLEARANCE), ("8", PRESS)],
        ),
        (f"7. {CLEARANCE}\n2.3. Посадки с натягом\n1. {PRESS}", [("7", CLEARANCE), ("1", PRESS)]),
        (
            f"1. {CLEARANCE}\t3. Ø30f7\n2. {PRESS}\t4. Ø9H7",
            [("1", CLEARANCE), ("2", PRESS), ("3", "Ø30f7"), ("4", "Ø9H7")],
        ),
        (
            "Задача 4. Решить размерную цепь.\n№\tРазмер\tЗвено\n1\t100h11\tувеличивающее\n2\t40h11\tуменьшающее",
            [("4", "цепь +100h11 -40h11")],
        ),
        ("1. Для Ø40H7/g6 найти зазоры; построить схему.\n2. Ø9H7; найти допуск.", [("1", CLEARANCE), ("2", "Ø9H7")]),
    ],
)
def test_what_belongs_to_a_task(text, expected):
    found = contents(text)
    assert (tasks(found), found.is_table) == (expected, False)


@pytest.mark.parametrize(
    "file",
    [
        "№;Размер;Посадка\n1;40;H7/g6\n2;50;H7/s6",
        "Вариант\t1\t2\nd, мм\t40\t50\nПосадка\tH7/g6\tH7/s6",
        f"Вариант 1\n{CLEARANCE}\nВариант 2\n{PRESS}",
        f"1 {CLEARANCE}\n2 {PRESS}",
        list_files.xlsx(["Вариант", "Посадка"], [1, CLEARANCE], [2, PRESS]),
        list_files.word_table(["Вариант", "Посадка"], ["1", CLEARANCE], ["2", PRESS]),
    ],
    ids=range(6),
)
def test_a_tables_variants(file):
    found = contents(file)
    assert (tasks(found), found.is_table) == ([("1", CLEARANCE), ("2", PRESS)], True)
    assert [calc.solve(one.text).notation for one in found.items] == [CLEARANCE, PRESS]


def test_a_sentences_datum_goes_into_each_variant_and_is_quoted():
    found = contents("Для диаметра 40 мм определить зазоры по варианту.\nВариант\tПосадка\n1\tH7/g6\n2\tH8/f7")
    assert tasks(found) == [("1", CLEARANCE), ("2", "Ø40H8/f7")]
    assert all("40 мм" in one.doubts[0] for one in found.items)


def test_a_sentence_under_the_table_may_name_the_task():
    found = contents("Вариант\tРазмер\n1\tØ40H7\n2\tØ50g6\nВычислить размеры калибров.")
    assert tasks(found) == [("1", "калибр Ø40H7"), ("2", "калибр Ø50g6")]


def test_a_manuals_text_and_other_tables_are_no_variants():
    example = "Пример расчёта.\nРазмер\tДопуск\n30\t21\nØ30H7/k6\n" + "Слово за словом.\n" * 20
    found = contents(f"{example}Вариант\tПосадка\n3\t{CLEARANCE}\nПродолжение таблицы\n4\t{PRESS}")
    assert (tasks(found), len(found.left_out)) == ([("3", CLEARANCE), ("4", PRESS)], 1)


def test_a_table_that_reads_in_two_ways_says_how_it_was_taken():
    found = contents(f"Вариант;Посадка\n1;{CLEARANCE}\n;Ø30f7\n2;{PRESS}\n3;Ø9H7\n4;Ø8H7")
    assert tasks(found)[0] == ("1", CLEARANCE, "Ø30f7")
    assert found.items[0].doubts
    assert "Я понял так" in RU.plain(*found.assumed)


def test_unread_words_are_doubts_and_a_task_that_does_not_read_is_kept():
    found = contents(f"1. Найти натяги в посадке {PRESS}, если вал охлаждён.\n2. Найти зазоры в посадке Ø55H7/q6.")
    assert tasks(found) == [("1", PRESS), ("2",)]
    assert found.items[0].doubts == ("охлаждён",)


def test_a_long_document_is_read_only_as_far_as_it_is_asked():
    found = contents("\n".join(f"{size}. Ø{size}H7/g6" for size in range(1, 401)))
    assert [one.is_read for one in found.items] == [True] * 40 + [False] * 360
    assert items.read(found.items[-1], calc.Options()).tasks == ("Ø400H7/g6",)


def test_a_doubt_stays_with_its_task():
    found = photographed(f"1. Найти зазоры: {CLEARANCE}\n2. Найти натяги: {PRESS}?")
    assert [one.doubts for one in found.items] == [(), (PRESS,)]


@pytest.mark.parametrize("number", ["4.13,", "4,13.", "4.1З.", "4.13.?"])
def test_a_misread_number_still_opens_its_task(number):
    found = photographed(f"4.12. Найти зазоры: {CLEARANCE}.\n\n  {number} Найти натяги: {PRESS}.")
    assert (tasks(found), found.items[1].doubts) == ([("4.12", CLEARANCE), ("4.13", PRESS)], ())


def test_a_task_that_the_edge_cuts_off_is_doubted():
    (item,) = photographed("   5. Определить предельные зазоры\nв посадке Ø40H7/g6, если соединение").items
    assert "Ø40H7/g6, если соединение…" in item.doubts
    (item,) = photographed("диаметром 40 мм по посадке H7/g6.\nНайти зазоры.").items
    assert "…диаметром 40 мм" in item.doubts


def test_an_albums_pictures_keep_their_tasks_apart():
    assert tasks(photographed(f"Найти зазоры: {CLEARANCE}.", f"Найти натяги: {PRESS}.")) == [
        ("", CLEARANCE),
        ("", PRESS),
    ]
    assert tasks(photographed(f"Найти зазоры: {CLEARANCE}.", f"5. {PRESS}")) == [("", CLEARANCE), ("5", PRESS)]
    assert tasks(photographed(f"Задача 3. {CLEARANCE}", f"2.11. {PRESS}")) == [("3", CLEARANCE), ("2.11", PRESS)]


def test_a_page_may_have_both_tasks_and_variants():
    table = ruled("Вариант|Посадка", f"1|{CLEARANCE}", f"2|{PRESS}")
    page = replace(table, runs=(*table.runs, *typed("2.11. Найти допуск вала Ø30f7.\nТаблица 3", top=-60)))
    assert tasks(photographed(page)) == [("1", CLEARANCE), ("2", PRESS), ("2.11", "Ø30f7")]


@pytest.mark.parametrize(
    ("page", "word"),
    [
        (Leaf(has_handwriting=True), "Рукописный"),
        (Leaf(typed("Рис. 2. Втулка"), has_drawing=True), "Чертежи"),
        (Leaf(), "Не вижу"),
        ("1. Тело массой 12 кг скользит по плоскости с углом 30°. Найти ускорение.", "Не вижу"),
        ("Слово за словом.\n" * 400, "слишком длинный"),
    ],
    ids=["handwriting", "drawing", "blank", "physics", "long"],
)
def test_a_page_with_no_task_is_refused_with_its_cause(page, word):
    with pytest.raises(NoTask) as caught:
        photographed(page)
    assert word in RU.plain(caught.value.reason)


def test_what_stands_beside_a_task_is_named():
    found = photographed(Leaf(typed(CLEARANCE), has_handwriting=True, has_drawing=True))
    assert list(map(RU.plain, found.left_out)) == ["рукописный текст", "чертёж или рисунок"]


def test_any_page_is_read_or_refused():
    words = (
        "1|2|7|1.|2.11.|Задача 5|Білет № 3|Вариант|Вариант 2|№|Посадка|d, мм|Ø40H7/g6|H7|40|а)|-|;|,|откло-|=|Рис. 2|"
        "Найти предельные зазоры в посадке|для вала диаметром 40 мм и поля f7.|Рассчитать калибры:|2. Ø9H7|\ufffc"
    )
    chance, outcomes = Random(0), set()

    def page():
        xs, ys = range(0, 150 * chance.randint(1, 4), 150), range(0, 25 * chance.randint(1, 8), 25)
        runs = (run(chance.choice(words.split("|")), x + 5, y + chance.gauss(18, 3)) for x in xs for y in ys)
        level = (Rule(y, chance.choice([0, 150]), xs.stop) for y in ys if chance.random() < 0.6)
        upright = (Rule(x, chance.choice([0, 25]), ys.stop) for x in xs if chance.random() < 0.6)
        return Leaf(tuple(runs), tuple(level), tuple(upright))

    for _ in range(150):
        try:
            outcomes.add(photographed(page(), page()).is_table)
        except calc.Refusal:
            outcomes.add(None)
    assert outcomes == {True, False, None}


def test_a_misread_word_before_the_next_number_still_opens_a_task():
    lines = ("Завдання № 1. Для посадки Ø56H8/e8 визначити зазори.", "Завдамия № 2. Для вала Ø40h7 визначити допуск.")
    runs = tuple(Run(text, 0, 400 + 200 * at, 20 * at, 10) for at, text in enumerate(lines))
    found = items.contents([leaves.grid([Leaf(runs)], is_recognised=True)], calc.Options())
    assert [(one.label, len(one.tasks)) for one in found.items] == [("1", 1), ("2", 1)]


def test_a_bearings_number_that_is_wrapped_to_a_new_line_opens_no_task():
    lines = ("Вал редуктора обертається в кулькових підшипниках", "№ 207 нульового класу. Fr = 3200 Н. Обрати посадки.")
    runs = tuple(Run(text, 0, 400, 20 * at, 10) for at, text in enumerate(lines))
    (item,) = items.contents([leaves.grid([Leaf(runs)])], calc.Options()).items
    assert (item.label, item.text) == ("", " ".join(lines))
