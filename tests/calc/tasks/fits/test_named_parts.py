"""Parts that are named apart from their fields, and sizes that are written in ways easy to misread."""

import pytest

import calc
from tests.support import holds, notes, reason, refusal, values


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ("30 к7, это расточка в корпусе", "30K7"),
        ("Нужны отклонения для 30 к7, но это не вал, а расточка в корпусе.", "30K7"),
        ("30 К6, це вал", "30k6"),
        ("отвір 95 з полем js7", "95JS7"),
        ("Вал диаметром 40 мм выполнен с полем допуска К6, найти отклонения", "40k6"),
        ("подскажи предельные размеры, на чертеже стоит 14±0,009 у вала редуктора", "вал 14 ±0,009"),
        ("14±0,009 у вала и 14+0,018 у отверстия", "14 (+0,018 0)/(+0,009 -0,009)"),
        ("Ø10H7 у валу", "10H7"),
        ("Ø40H7 это отверстие под вал", "40H7"),
        ("200 - 0,25 - 1,0", "вал 200 (-0,25 -1,0)"),
        ("200-0,25-1,0", "вал 200 (-0,25 -1,0)"),
        ("Ø140(0,028 +0,018)", "Ø140(+0,028 +0,018)"),
        ("граничні розміри вала 41,75 і 42 мм, номінальний розмір 42", "вал 42 (0 -0,25)"),
    ],
)
def test_it_is_worked_as_its_clean_notation(text, clean):
    assert calc.solve(text).values == calc.solve(clean).values


def test_a_deviation_without_its_sign_is_asked_about():
    offers = refusal("Ø140(+0,028 0,018)").suggestions
    assert [values(one)["lower"] for one in offers] == [18, -18]


@pytest.mark.parametrize(
    "text", ["отверстие 50H7 вал 56g6", "отвір 50H7, вал 56g6", "Найти зазоры для отверстия 50H7 и вала 56g6"]
)
def test_mates_of_two_sizes_are_a_contradiction(text):
    (turn,) = calc.understand(text)
    assert [calc.solve(one).notation for one in turn.outcome.suggestions] == ["Ø50H7/g6", "Ø56H7/g6"]


def test_a_listed_hole_and_shaft_are_two_tasks():
    assert [one.outcome.notation for one in calc.understand("отверстие 50H7 и вал 56g6")] == ["Ø50H7", "Ø56g6"]


def test_limits_alone_ask_for_the_nominal_size():
    text = "пределы отверстия 42 и 41,75, определить отклонения"
    assert "номинальный размер" in reason(text)
    (asked,) = calc.understand(text)
    (turn,) = calc.understand("42", calc.Options(), asked.topic)
    holds(turn.outcome.values, {"upper": 0, "lower": -250})


def test_a_gap_on_one_side_is_doubled():
    text = "подбери Ø80 зазор от 15 до 55 мкм на сторону"
    assert calc.solve(text).identity == calc.solve("подбери Ø80 зазор 30..110").identity
    assert "Smin = 30, Smax = 110" in notes(text)


# Ra10 has 40 and 50.
@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("округли 47,3 вниз по Ra10", 40),
        ("округли 47,3 по Ra10 с недостатком", 40),
        ("округли 47,3 за Ra10 з нестачею", 40),
        ("округли 47,3 до ближайшего вниз по Ra10", 40),
        ("округли 41 до ближайшего с избытком по Ra10", 50),
        ("округли 41 догори за Ra10", 50),
    ],
)
def test_the_way_of_rounding(text, size):
    assert values(text)["Ra10"] == size
    assert "По умолчанию" not in notes(text)
