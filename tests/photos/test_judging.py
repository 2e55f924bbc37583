import pytest

from bot.documents.model import Item
from tests.photos.judging import Printed, foreign_verdict, judged

FIT = Printed("2.11", "Для посадки Ø63 H7/f7 по ГОСТ 25347-82 найти зазоры.", ["Ø63H7/f7"])
TWO = Printed(None, "Рассчитать посадки: а) Ø20 H7/g6; б) Ø68 H7/s6.", ["Ø20H7/g6", "Ø68H7/s6"])
VARIANTS = [Printed("1", "Ø40H7/g6", ["Ø40H7/g6"]), Printed("7", "Ø55H8/u8", ["Ø55H8/u8"])]


def verdicts(printed, *items, is_table=False):
    return [one.verdict for one in judged(printed, items, is_table)]


def variant(label, task, *doubts):
    return Item(label, task, (task,), doubts)


@pytest.mark.parametrize(
    ("label", "tasks", "verdict"),
    [
        ("2.11", ["Ø63H7/f7"], "right"),
        ("2.11", ["63 H7/f7"], "right"),
        ("", ["Ø63H7/f7"], "right"),
        ("2.17", ["Ø63H7/f7"], "wrong"),
        ("2.11", ["Ø68H7/f7"], "wrong"),
        ("2.11", ["Ø63H7"], "wrong"),
        ("2.11", ["Ø63H7/f7", "Ø82H7"], "wrong"),
        ("2.11", [], "refused"),
        ("2.17", [], "refused"),
    ],
)
def test_right_is_the_same_values_under_no_other_label(label, tasks, verdict):
    assert verdicts([FIT], Item(label, FIT.text, tuple(tasks))) == [verdict]


@pytest.mark.parametrize(
    ("doubt", "verdict"),
    [
        ("68", "marked"),
        ("Ø68 H7/f7", "marked"),
        ("H7/f7", "wrong"),
        ("Н7 / f7", "wrong"),
        ("25347–82", "wrong"),
        ("2.11", "wrong"),
        ("Ø", "wrong"),
    ],
)
def test_a_doubt_counts_only_on_what_is_misread(doubt, verdict):
    assert verdicts([FIT], Item("2.11", FIT.text.replace("63", "68"), ("Ø68H7/f7",), (doubt,))) == [verdict]


@pytest.mark.parametrize(("true", "read"), [("−0,016", "0,016"), ("0,016", "0,01"), ("125", "25"), ("1,5", "15")])
def test_a_lost_sign_digit_or_comma_is_a_misreading(true, read):
    item = Item("", f"размер {read}", ("Ø68H7",), (read,))
    assert verdicts([Printed(None, f"размер {true}", ["Ø63H7"])], item) == ["marked"]


def test_a_misread_number_may_also_be_printed_elsewhere():
    item = Item("", TWO.text.replace("20", "68"), ("Ø68H7/g6", "Ø68H7/s6"), ("68",))
    assert verdicts([TWO], item) == ["marked"]


def test_a_part_lost_in_silence_is_wrong_and_one_refused_is_not():
    assert verdicts([TWO], Item("", "Рассчитать посадки: а) Ø20 H7/g6;", ("Ø20H7/g6",))) == ["wrong"]
    assert verdicts([TWO], Item("", TWO.text.replace("s6", "s66"), ("Ø20H7/g6",))) == ["refused"]


def test_a_heading_is_no_refusal_of_a_lost_part():
    assert verdicts([TWO], Item("", "Задачи"), Item("", "Ø20 H7/g6", ("Ø20H7/g6",))) == ["wrong"]


@pytest.mark.parametrize(
    ("items", "expected"),
    [
        ([variant("7", "Ø55H8/u8"), variant("1", "Ø40H7/g6")], ["right", "right"]),
        ([], ["refused", "refused"]),
        ([variant("1", "Ø40H7/g6")], ["right", "refused"]),
        ([variant("1", "Ø40H7/g6"), variant("", "Ø55H8/u8")], ["right", "refused"]),
        ([variant("1", "Ø40H7/g6"), variant("1", "Ø55H8/u8")], ["right", "wrong"]),
        ([variant("1", "Ø40H7/g6"), variant("1", "Ø55H8/u8", "1")], ["right", "marked"]),
        ([variant("7", "Ø40H7/g6"), variant("1", "Ø55H8/u8")], ["wrong", "wrong"]),
        ([variant("1", "Ø40H7/g6"), variant("7", "Ø55H8/u8"), variant("9", "Ø55H8")], ["right", "wrong"]),
    ],
)
def test_variants_are_judged_with_their_labels(items, expected):
    assert verdicts(VARIANTS, *items, is_table=True) == expected


def test_two_tasks_run_together_are_a_wrong_one_and_a_lost_one():
    other = Printed("2.12", "Ø20 H7/g6", ["Ø20H7/g6"])
    item = Item("2.11", f"{FIT.text} {other.text}", ("Ø63H7/f7", "Ø20H7/g6"))
    assert verdicts([FIT, other], item) == ["wrong", "refused"]


def test_a_picture_with_no_task_must_give_none():
    found = [[], [Item("1", "Найти ускорение.")], [variant("", "Ø40h7")]]
    assert list(map(foreign_verdict, found)) == ["declined", "shown", "guessed"]
