import sys
from random import Random

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import calc
from bot.conversation import hear, is_clear_task
from calc.dialogue.messages import understand
from calc.dialogue.turns import Topic, attempt
from tests import fuzzing
from tests.support import thinned

OPTIONS = calc.Options()


def outcome(text, topic=None):
    (turn,) = understand(text, OPTIONS, topic)
    return turn.outcome


@pytest.mark.parametrize("reply", ["2 кН", "Fr=2000 Н", "2"])
def test_a_reply_completes_the_task(reply):
    assert outcome(reply, attempt("подшипник 206", OPTIONS).topic).values["pR"] == 154


def test_data_may_come_one_at_a_time():
    turn = attempt("натяг D=55 D1=35 l=75 RzD=3,2 Rzd=1,6", OPTIONS)
    for reply in ("85", "225"):
        (turn,) = understand(reply, OPTIONS, turn.topic)
    assert turn.outcome.values["fit"] == "H7/s6"


def test_a_new_task_leaves_the_open_question():
    assert outcome("M16-6g", attempt("подшипник 206", OPTIONS).topic).kind == "thread"
    assert outcome("шпонка d=32", Topic("Ø55H7/s6")).kind == "key"


@pytest.mark.parametrize("question", ["вариант 12", "подшипник 206", "шпонка", "натяг D=55 l=75"])
def test_a_faulty_new_task_gets_its_own_refusal_not_the_open_question(question):
    assert outcome("Ø18H7/t6", attempt(question, OPTIONS).topic).suggestions == ("Ø18H7/u6",)


def test_answers_after_a_task_are_checked():
    assert outcome("Nmax=72 Nmin=23", Topic("Ø55H7/s6")).correct


@pytest.mark.parametrize(
    "text",
    [
        "привет всем",
        "пара в 10:30, ауд. 305",
        "кто сделал 5 к3?",
        "еду по М8",
        "у меня вариант сложный",
        "подшипник опять сломался",
        "40H7/g6 норм",
        "нет 55H7/s6",
        "лаба 4 в 305",
        "а ты посчитал 40H7/g6?",
    ],
)
def test_chatter_is_no_clear_task(text):
    assert not is_clear_task(attempt(text, OPTIONS))


@pytest.mark.parametrize(
    "text",
    [
        "55H7/s6",
        "Ø18H7/t6",
        "подшипник 206",
        "Ø40h7",
        "М16-6g",
        "60 Н7/н6",
        "подшипник 299 Fr=2кН",
        "Во втулку запрессован палец Ø20H7/r6. Определить натяги.",
    ],
)
def test_clear_tasks(text):
    assert is_clear_task(attempt(text, OPTIONS))


# The default alphabet is the same, but a fresh checkout spends seconds on working it out.
@given(st.text(st.characters(exclude_categories=["Cs"]), max_size=4096))
@example("шпонка d Ø150Js6/h5=30 вільне Ø100N8/h7")
@example("проверь 55H7/s6 /h6x=3")
@example("цепь: увеличивающее L1 = 200±0,3; уменьшающее L2 = 76 ±0,1 Н·м")
@example("Дано: кПа D Ø12 H7 (+0,018; 0 ч)")
def test_any_text_gets_an_answer_or_a_refusal(text):
    assert fuzzing.check_message(text)


@pytest.mark.parametrize("seed", range(4))
def test_damaged_tasks_get_an_answer_or_a_refusal(seed):
    chance = Random(seed)
    assert all(fuzzing.check_message(fuzzing.message(chance)) for _ in thinned(range(250), 2))


def calls_to_read(text):
    count = 0

    def tally(*_):
        nonlocal count
        count += 1

    fuzzing.forget()
    sys.setprofile(tally)
    try:
        understand(text, OPTIONS)
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("piece", fuzzing.REPEATABLE)
def test_the_work_of_reading_grows_no_faster_than_the_text(piece):
    """Calls are counted, not timed; the benchmark times the same texts, regular expressions included."""
    calls_to_read(piece * 4)
    short, long = (calls_to_read("55H7 " + piece * (length // len(piece))) for length in (120, 480))
    assert long <= 5 * short


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("у меня в 30H8/f7 Smax 74 получился, норм?", True),
        ("у мене для 30H8/f7 найбільший зазор 70, це правильно?", False),
        ("народ, 30H8/f7 зазор от 20 до 74, сходится?", True),
        ("в підшипнику 206 Fr=2кН у мене pR 154, вірно?", True),
    ],
)
def test_a_value_with_its_task_and_a_question_after_it_is_a_clear_check(text, right):
    ((turn, is_clear),) = hear(text, OPTIONS, None)
    assert (is_clear, turn.outcome.correct) == (True, right)


@pytest.mark.parametrize(
    "text",
    [
        "у меня 30H8/f7, норм?",
        "у Пети в 30H8/f7 Smax 74 получился, норм?",
        "хто робив 30H8/f7? у мене Smax 74",
        "завтра сдаем 30H8/f7 в 10, да?",
    ],
)
def test_talk_about_values_is_no_clear_check(text):
    assert [is_clear for _, is_clear in hear(text, OPTIONS, None)] == [False]
