"""What a student stands by. Ø30H8/f7 is +33/0 and −20/−41, with clearances of 20…74 and a tolerance of 54."""

from random import Random

import pytest

import calc
from calc.dialogue.answering import examine
from calc.dialogue.homework import as_answers
from tests.support import RU

FIT, FINE, CHOSEN = "Ø30H8/f7", "Ø40H7/g6", "подбери Ø55 натяг 20..75"
READINGS = "результаты измерений 20,4 20,2 20,0 20,5 P=0,95"
OWN_ANSWER = """Ø65H8/f7 · посадка с зазором
система отверстия, рекомендуемая

Отверстие H8: +46 / 0 мкм
65,000 … 65,046 мм
Вал f7: −30 / −60 мкм
64,940 … 64,970 мм

Зазор 30 … 106 мкм, средний 68
Допуск посадки 76 мкм"""


def verdicts(review):
    return " ".join(("" if mark.right else "!") + mark.key for mark in review.graded)


def marked(task, reply):
    review = as_answers(reply, task, calc.Options(), quoted=True)
    assert (review.doubts, review.graded) == ((), list(review.marks))
    return verdicts(review)


@pytest.mark.parametrize(
    ("reply", "expected"),
    [
        ("Smin=41 то есть 20", "Smin"),
        ("Smin=20 тобто 41", "!Smin"),
        ("TS=5 хотя не, 54", "TS"),
        ("Smax=70\n*Smax=74", "Smax"),
        ("Smin=20 Smax=47\n74*", "Smin Smax"),
        ("Smax 70 -> 74", "Smax"),
        ("Smax=~~70~~ 74", "Smax"),
        ("Smax=74, а не 70", "Smax"),
        ("Smax=70 Smin=20, 70 замените на 74", "Smax Smin"),
        ("Smax=74 Smin=20. Ой ні, Smax не 74, а 70", "Smin !Smax"),
        ("Smax=70 Smin=41. Вместо 70 надо 74, вместо 41 надо 20", "Smax Smin"),
        ("ES=21 EI=0 es=-20, не ту строку взял, ES=33", "ES EI es"),
        ("вал -20 -33, стоп, -20 -41", "es ei"),
        ("33 0 -20 -41 20 74 55 ой 54", "ES EI es ei Smin Smax TS"),
        ("Smin=74, ой, Smax=74", "Smax"),
        ("посадка с натягом, ой, с зазором", "type"),
        ("Smax=20 Smin=74 TS=54 сорри Smax и Smin наоборот", "Smax Smin TS"),
        ("найбільший зазор 74, найменший 20, ой навпаки", "!Smax !Smin"),
        ("Smin=74 Smax=20 TS=54, первые два поменяйте местами", "Smin Smax TS"),
        ("ES=33 es=20 ei=41, у вала с минусом", "ES es ei"),
        ("Smax=74 мм, ой, мкм", "Smax"),
        ("Smax=74 (в прошлый раз было 70), Smin=20", "Smax Smin"),
        ("у Пети Smax 74, а у меня 70", "!Smax"),
        ("Smax=70, но Оля говорит Smax=74, и она права", "Smax"),
        ("сначала нашёл ES=33, потом EI=0", "ES EI"),
        ("Smax=74, решал 2 вечера по таблице на стр. 40", "Smax"),
        ("Smax=74, если не ошибся", "Smax"),
    ],
)
def test_the_value_that_the_student_stands_by_is_marked(reply, expected):
    assert marked(FIT, reply) == expected


@pytest.mark.parametrize(
    ("task", "reply", "expected"),
    [
        ("Ø65H8/f7", "отв +46/0 мкм 65,000...65,046 мм", "ES EI Dmin Dmax"),
        ("Ø65H8/f7", OWN_ANSWER, "type system ES EI Dmin Dmax es ei dmin dmax Smin Smax Sm TS"),
        ("процент брака Ø40h7 σ=6мкм", "испр 1.88 неиспр 1.88 (по таблице z=2.08)", "Prework Pscrap"),
        ("Ø1200H7/g6", "Dmax=1 200,105", "Dmax"),
        ("Ø1200H7/g6", "отверстие 1 200,000...1 200,150", "Dmin !Dmax"),
        ("Ø1200H7/g6", "105 0 -28 -94 28 199 171", "ES EI es ei Smin Smax TS"),
        (FINE, "Smin=9e-3мм", "Smin"),
        (FINE, "Smin=8E-3 es=-9e-3 ei=-2.5e-2", "!Smin es ei"),
        (FINE, "Smin=9*10-3 мм", "Smin"),
        (FINE, "Smin=.009мм ei=-,025", "Smin ei"),
        (FINE, "ES+25 EI0 es-9", "ES EI es"),
        ("температура нагрева Ø60H7/t6", "греть до 120°", "!theat"),
        (READINGS, "среднее 20.28 погрешность 0.35", "xm ε"),
        (READINGS, "среднее 20.28 погрешность 0.45", "xm !ε"),
        ("Ø84U8/h8 n=3", "допуск отв в группе 13 вала 18", "!TDgr Tdgr"),
        ("b-16x52x60H12/a11x5F10/f8", "D: 340 830\nb: 40 111", "D.Smin D.Smax !b.Smin !b.Smax"),
        ("концевые меры 58,345", "1,005+1,34+7+50, ой, не 7, а 6", "sum"),
        ("концевые меры 58,345", "1,005+1,34+6+50 = 58,345 мм, 4 плитки", "sum"),
        (CHOSEN, "H7/p6 не подходит, H7/s6", "fit"),
        ("что точнее: 20 ±0,01 или 200 +0,029", "точнее Ø200", "FINEST"),
    ],
)
def test_every_number_is_read_however_it_is_spelled(task, reply, expected):
    assert marked(task, reply) == expected


@pytest.mark.parametrize(
    ("reply", "left", "quoted"),
    [
        ("ES=33 бла", "", "бла"),
        ("ES=30 бла EI=0", "EI", "бла"),
        ("ES=33, хотя нет", "", "хотя нет"),
        ("Smax=70 Smin=20 TS=54, ой 74", "Smin", "ой 74"),
        ("Smax=70 Smin=20, допуск и зазор перепутал", "", "перепутал"),
        ("Smax=74 TS=50, допуск не смотрите", "Smax", "не смотрите"),
        ("es=20 ei=41, знаки забыл", "", "знаки"),
        ("Smax=7,4 Smin=2, всё умножить на 10", "", "умножить"),
        ("Smax=74, у Оли 70, пишу как у неё", "", "пишу"),
        ("зачеркните Smax=70, Smin=20", "Smin", "Smax=70"),
        ("Smax=70 Smin=20 TS=50 нет 74 и 54", "", "74 и 54"),
        ("Smax=70, это у Пети", "", "у Пети"),
        ("Smax=70, короче после всех мучений 74", "", "74"),
        ("Smax=74, сверло 5,5", "Smax", "5,5"),
    ],
)
def test_a_value_that_unread_words_may_have_changed_is_asked_about(reply, left, quoted):
    review = examine(FIT, reply, calc.Options())
    assert (verdicts(review), quoted in review.doubts[0].typed) == (left, True)


@pytest.mark.parametrize(
    ("task", "reply"),
    [
        (FIT, "ES=30 ES=33 ES=39 ES=46"),
        (FIT, "Es=30 Es=33"),
        (FIT, "ES=30 ВО отверстия 33"),
        (FIT, "ES=30 мкм, верхнее отклонение отверстия 0,033 мм"),
        (FIT, "ES=30 или 33"),
        (FIT, "Smax=70 Nmin=-74"),
        (FIT, "Smax=70, зазор 74"),
        (FIT, "с натягом, с зазором, переходная"),
        (CHOSEN, "H7/p6 H7/r6 H7/s6"),
        ("концевые меры 58,345", "1,005+1,34+6+50 или 1,005+1,34+7+49"),
    ],
)
def test_two_values_for_one_thing_get_a_question_and_no_verdict(task, reply):
    review = examine(task, reply, calc.Options())
    assert (review.marks, review.fits, [RU.plain(one.question) for one in review.doubts]) == (
        (),
        {},
        ["Выберите один ответ."],
    )


@pytest.mark.parametrize(
    "text",
    [
        "а Петя говорит что Smax=83, это же неправильно?",
        "а Петро каже що Smax=83, це ж неправильно?",
        "Smax=83 это же неправильно?",
        "у тёмы Smax 74 получилось",
        "в Олі вийшло Smax=83",
        "разве Smax не 83?",
        "правда что Smax=83?",
        "Smax=83, почему?",
        "в примере Smax=89 и Smin=25, так же делать?",
    ],
)
@pytest.mark.parametrize("quoted", [False, True])
def test_a_question_or_anothers_value_is_not_graded(text, quoted):
    review = as_answers(text, FIT, calc.Options(), quoted=quoted)
    assert review is None or review.graded == []


@pytest.mark.parametrize(
    ("task", "reply"),
    [(FIT, "ES=33 EI=0 Smax=74"), (FIT, "найбільший зазор 74, найменший 20"), (READINGS, "среднее 20,28 ско 0,22")],
)
def test_no_number_is_dropped_in_silence(task, reply):
    chance = Random(reply)
    leads = ["", "и", "а", "ещё", "итого", "бла", "погрешность", "вала", "допуск", "вышло", "X=", "зазор бла", "ой"]
    for _ in range(150):
        number = chance.choice(("{}", "0,{}", "-{}")).format(chance.randrange(111, 999, 2))
        extra = f"{chance.choice(leads)} {number} {chance.choice(('', 'мкм', 'вроде', 'вот'))}".strip()
        text = chance.choice((" ", ", ", ". ", "\n")).join(chance.sample((reply, extra), 2))
        review = examine(task, text, calc.Options())
        shown = [
            *(one.read for one in review.marks),
            *(it for one in review.doubts for it in (one.typed, one.question)),
        ]
        assert any(number.lstrip("-") in RU.plain(one) for one in shown), text
