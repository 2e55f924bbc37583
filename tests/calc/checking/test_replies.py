"""Answers as students write them. Ø55H7/s6 is +30/0 and +72/+53; Ø40H7/g6 is +25/0 and −9/−25."""

from collections import Counter

import pytest

import calc
from calc.checking import parts
from calc.checking.blanks import form, question
from calc.checking.likeness import answer_record, giveaway_test
from calc.checking.progress import Progress
from calc.dialogue.answering import examine
from calc.dialogue.homework import as_answers
from calc.reading.vocabulary import answer_vocabulary, cell
from calc.standards.tables import folder
from tests import replies
from tests.support import RU, UK

FIT, LOOSE, PLUG, BEARING = "Ø55H7/s6", "Ø40H7/g6", "калибр Ø80E9", "подшипник 206 Fr=2кН"
PRESS = "натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"
GIVEN = "Ø10 (+0,022 0)/(-0,025 -0,040)"
LEFT_UNMARKED = {
    "class": 7,
    "course": 13,
    "evening": 5,
    "hurried": 4,
    "letters": 26,
    "margins": 40,
    "mixed": 24,
    "notebook": 7,
    "phone": 11,
    "plant": 10,
    "rethought": 14,
    "slang": 24,
    "fresh-1": 32,
    "fresh-2": 39,
    "fresh-3": 31,
    "fresh-4": 27,
    "fresh-5": 28,
    "fresh-6": 25,
    "fresh-7": 17,
    "fresh-8": 31,
    "fresh-9": 25,
    "fresh-10": 21,
    "fresh-11": 26,
    "fresh-12": 23,
    "fresh-13": 31,
}
STILL_MISJUDGED = {"fresh-7": 2, "fresh-10": 1, "fresh-12": 1, "fresh-13": 2}


def verdicts(review):
    return " ".join(("" if mark.right else "!") + mark.key for mark in review.graded)


@pytest.mark.parametrize(
    ("task", "reply", "expected"),
    [
        (FIT, "1) ES = +30\n2) EI = 0\n3) es = +72", "ES EI es"),
        (FIT, "1. ES = +31 2. EI = 0 3. es = +72", "!ES EI es"),
        (FIT, "1 ES 30\n2 EI 0", "ES EI"),
        (FIT, "N min=23 N max=72", "Nmin Nmax"),
        (FIT, "Нмакс 72 Нмин 23 Тн 49", "Nmax Nmin TN"),
        (FIT, "Es=30\nEi=0\nEs=72\nEi=53", "ES EI es ei"),
        (FIT, "вал es=72 ei=53 отверстие es=30 ei=0", "es ei ES EI"),
        (FIT, "Отвір: es=72\nВал: es=30", "!ES !es"),
        (FIT, "ES — 30, es — 72", "ES es"),
        (FIT, "макс натяг 72, мин натяг 23", "Nmax Nmin"),
        (FIT, "натяг макс 23 мин 72", "!Nmax !Nmin"),
        (FIT, "72 - найбільший натяг\n23 - найменший", "Nmax Nmin"),
        (FIT, "отверстие +30/0, вал +72 +53, натяг 23-72", "ES EI es ei Nmin Nmax"),
        (FIT, "отверстие 55,000…55,030", "Dmin Dmax"),
        (FIT, "Ø55H7(+0,030)", "ES EI"),
        (FIT, "TN = TD + Td = 30+19 = 49", "TN"),
        (FIT, "TN = 49 = 30 + 19 = 48", "!TN"),
        (FIT, "Nmax = es − EI = 72 − 0 = 72 мкм = 0,072 мм", "Nmax"),
        (FIT, "Nmin не 33, а 23", "Nmin"),
        (FIT, "ES= EI=0 es= ei=53 (мкм)", "EI ei"),
        (FIT, "30 0 72 53 23 72 49", "ES EI es ei Nmin Nmax TN"),
        (FIT, "30,0,72,53,23,72,48", "ES EI es ei Nmin Nmax !TN"),
        (FIT, "Smax=-23", "Nmin"),
        (LOOSE, "es -9 ei -25 зазор от 9 до 50", "es ei Smin Smax"),
        (LOOSE, "es=9", "!es"),
        (PLUG, "ПР=80,0755-0,005", "plug.GOmax plug.GOmin"),
        (PLUG, "ПРmax=80,077", "!plug.GOmax"),
        (PRESS, "p=9,02*10^6 Nmin=17,1·10⁻⁶ м", "p Nreq"),
        (PRESS, "p=9.02e6", "p"),
        (PRESS, "p=9,02*10^5", "!p"),
        (BEARING, "вал: Smax=43", "!inner.Smax"),
        (BEARING, "pR=154000 Н/м вал js6 зазор 6,5 натяг 16,5", "pR inner.fit inner.Smax inner.Nmax"),
        ("годен ли Ø40h7 39,98 40,01", "первая годна, вторая исправимый брак", "verdict verdict"),
        (
            "годен ли Ø40h7 39,98 39,97 40,01",
            "39,98 годен, 39,97 брак, 40,01 исправимый брак",
            "verdict verdict verdict",
        ),
        ("годен ли Ø40h7 39,98 40,01", "39,98 годен", "some verdict"),
        ("годен ли Ø40h7 39,98", "не брак", "verdict"),
        ("M16-6H/6g", "гайка: d2min=14,701 d2max=14,913", "D2min D2max"),
        ("годен ли Ø40h7 39,98 40,01", "первая брак, вторая годна", "!verdict !verdict"),
    ],
)
def test_how_a_reply_is_marked(task, reply, expected):
    review = as_answers(reply, task, calc.Options())
    assert (verdicts(review), review.doubts) == (expected, ())


@pytest.mark.parametrize(
    ("task", "reply", "asked"),
    [
        (FIT, "Es=30", "верхнее отклонение вала"),
        (FIT, "натяг 72", "наименьший натяг"),
        (FIT, "es=72 ei=53 es=30 ei=0", "По порядку"),
        (FIT, "30 0 72", "Что это за величины"),
        (FIT, "TN=30+19", "Досчитайте"),
        (FIT, "Nmax=72 или 71", "один ответ"),
        (FIT, "Nmax=72 кН", "Нужны мкм"),
        (FIT, "Ø40H7/g6 ES=25 EI=0", "другая задача"),
        (FIT, "Nmax=7 2", "окончательный ответ"),
        (FIT, "ES=3O", "прочесть это число"),
        (FIT, "EI=1.2.3", "прочесть это число"),
        ("годен ли Ø40h7 39,98", "годен или брак", "один ответ"),
        ("подбери Ø55 натяг 20..120", "Nmin=36", "Назовите"),
        (PLUG, "ПРmax=80,08", "4-й знак"),
        (LOOSE, "es - 9", "тире или минус"),
        (PLUG, "ПРmax=80,076", "4-й знак"),
        ("Ø30js6", "es=7", "1-й знак"),
        (PRESS, "CD=3", "1-й знак"),
        (PRESS, "D=50", "В условии D = 55"),
    ],
)
def test_what_reads_two_ways_or_not_at_all_is_asked_about_and_not_marked(task, reply, asked):
    review = examine(task, reply, calc.Options())
    assert (review.marks, review.correct, asked in RU.plain(review.doubts[0].question)) == ((), False, True)


@pytest.mark.parametrize(
    "text",
    ["спасибо", "сдам до 25 числа", "Ø40H7/g6", "подшипник 206", "проверь 55s6 es=70", "подбери Ø55 натяг 20..75"],
)
def test_talk_and_other_tasks_are_no_answers(text):
    assert as_answers(text, FIT, calc.Options()) is None


@pytest.mark.parametrize(
    ("text", "task", "expected"),
    [
        (f"проверь {FIT}: макс натяг 71, мин натяг 23", FIT, "!Nmax Nmin"),
        ("перевір шпонка d=32 l=100 вільне: ширина 10 висота 8", "шпонка d=32 l=100 свободное", "b h"),
        ("проверь шпонка d=32 длина: es=7 Lmin=50", "шпонка d=32", "!length.es length.Lmin"),
        ("проверь цепь +100H11 -40h11 -59h11 A0=1 +0,57 0", "цепь +100H11 -40h11 -59h11", "A0 ES0 EI0"),
        ("проверь подбери Ø55 натяг 20..75 H7/s6 натяг 23..72", "подбери Ø55 натяг 20..75", "fit Nmin Nmax"),
    ],
)
def test_answers_in_words_are_told_from_the_task_before_them(text, task, expected):
    review = calc.solve(text)
    assert (review.solution.identity, verdicts(review)) == (calc.solve(task).identity, expected)


@pytest.mark.parametrize(("task", "text"), [(BEARING, "подшипник 208 вал k6 корпус H7"), (FIT, "вал Ø55 +0,02 -0,01")])
def test_a_task_of_the_same_kind_costs_no_attempt(task, text):
    assert as_answers(text, task, calc.Options()) is None


def test_bare_numbers_may_be_just_those_that_are_left():
    before = calc.check(FIT, "ES=30 EI=0 es=72 ei=53").added_to(Progress())
    review = examine(FIT, "23 72 49", calc.Options(), before)
    assert (review.by_order, review.added_to(before).finished) == (True, True)


@pytest.mark.parametrize("text", ["спасибо, сдам завтра в 10", "это 1 задание?", "подшипник 206", "Иванов 21047"])
def test_a_number_in_talk_is_not_the_value_that_was_asked_for(text):
    assert examine(FIT, text, calc.Options(), Progress(), "TN").marks == ()


@pytest.mark.parametrize(
    ("task", "asking", "text"),
    [
        (FIT, "TN", "вроде 49 мкм"),
        (BEARING, "inner.fit", "Js6"),
        (BEARING, "outer.fit", "h7"),
        (PLUG, "plug.GOmax", "80,0755-0,005"),
    ],
)
def test_what_was_asked_for_settles_the_reading(task, asking, text):
    assert verdicts(as_answers(text, task, calc.Options(), Progress(), asking)) == asking


def test_another_fit_takes_back_the_values_of_the_first():
    # H7/s6 at 55 mm gives 23…72, and H7/t6 36…85.
    task = "подбери Ø55 натяг 20..120"
    before = calc.check(task, "H7/s6 Nmin=23").added_to(Progress())
    assert examine(task, "H7/t6 Nmax=85", calc.Options(), before).added_to(before).right == ("Nmax", "fit")


def test_later_values_follow_the_fit_chosen_earlier():
    # H7/u7 at 55 mm gives 57…117.
    before = calc.check("подбери Ø55 натяг 20..150", "H7/u7").added_to(Progress())
    assert verdicts(examine("подбери Ø55 натяг 20..150", "57 117", calc.Options(), before)) == "Nmin Nmax"


@pytest.mark.parametrize(
    ("task", "asked"),
    [
        (GIVEN, "Smin Smax TS"),
        ("Ø40 +0,025 0", "TD Dmax Dmin"),
        ("Ø55H7(+0,030)/s6", "es ei Nmin Nmax TN"),
        ("шпонка 10x8x100 d=32", "t1 t2 shaft_slot.Smax shaft_slot.Nmax hub_slot.Smax hub_slot.Nmax"),
    ],
)
def test_what_the_task_prints_is_not_asked(task, asked):
    assert calc.solve(task).asked == tuple(asked.split())


def test_copying_the_task_earns_nothing():
    review = calc.check(GIVEN, "ES=22 EI=0 es=-25 ei=-40")
    assert (review.graded, review.added_to(Progress()).done) == ([], 0)


def test_the_form_and_the_question_name_the_unit():
    assert RU.plain(form(calc.solve(PRESS))) == "p= (МПа)\nCD= Cd=\nNтреб= Nдоп= (мкм)\nпосадка="
    assert UK.plain(question(calc.solve(BEARING), "outer.Smax")).endswith("найбільший зазор Smax (корпус), мкм")


def test_quantities_are_described_in_known_concepts():
    words = {
        word
        for row in folder("reading/quantities")
        for one in (*cell(row["made_of"]), row["suits"])
        for word in one.split()
    }
    assert words - answer_vocabulary().concepts.keys() == set()


@pytest.mark.parametrize(
    ("held", "other", "gives_away"),
    [
        ("Ø6H9/d9", "Ø5H9/d9", True),
        ("Ø6H9/d9", "Ø6H9/d9 n=3", True),
        ("Ø6H9/d9", "Ø7H9/d9", False),
        ("Ø12H7", "Ø12H7/g6", True),
        ("Ø12H7", "Ø13H7", False),
        (PRESS, PRESS.replace("T=225", "T=225,1"), True),
        (PRESS, PRESS.replace("T=225", "T=250"), False),
    ],
)
def test_a_task_is_known_by_its_answers(held, other, gives_away):
    assert giveaway_test(calc.solve(other))(answer_record(calc.solve(held))) is gives_away


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B) ES=1", [("вб", "ES=1")]),
        ("A) ES=1 B) ES=2 C) ES=3", [("а", "ES=1"), ("б", "ES=2"), ("в", "ES=3")]),
        ("б. ES=1\nчасть в: ES=2", [("б", "ES=1"), ("в", "ES=2")]),
        ("1) ES=1\n2) EI=0", []),
        ("12 H7: ES=1\n55H7/s6: ES=2", [("б", "12 H7: ES=1"), ("а", "55H7/s6: ES=2")]),
    ],
)
def test_a_message_is_cut_among_a_variants_tasks(text, expected):
    found = parts.pieces(text, {"а": "Ø55H7/s6", "б": "Ø12H7", "в": "Ø20f7"})
    assert [(one.parts, one.text) for one in found] == expected


@pytest.mark.parametrize("path", replies.SETS, ids=lambda path: path.stem)
def test_no_more_replies_of_a_set_are_misjudged_or_left_unmarked(path):
    tally = Counter(replies.outcome(case)[0] for case in replies.cases(path))
    assert (tally["misjudged"], tally["asked"]) == (STILL_MISJUDGED.get(path.stem, 0), LEFT_UNMARKED[path.stem])
