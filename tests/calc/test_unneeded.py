"""A datum that would change the result is never listed as not needed."""

import pytest

import calc
from tests.support import notes, reason, refusal


@pytest.mark.parametrize(
    ("task", "datum"),
    [
        ("Ø50H7/f7", "при 90°C"),
        ("Ø50H7/f7", "t=-40°C"),
        ("Ø50H7/f7", "за температури 120 °C"),
        ("Ø40h7", "температура 100"),
        ("сравни Ø50H7/g6 и H8/f7", "при 90°C"),
        ("Ø50H7/m7 n=2", "t=90°C"),
        ("годен ли Ø40h7 39,98", "при температуре 35°C"),
        ("результаты измерений 20,4 20,2 20,0 20,5 мм", "цена деления 0,1"),
        ("резьба M16,", "угол профиля 55°"),
        ("резьбовой калибр M16-6g", "угол 55°"),
        ("Tr32x6", "кут 60°"),
        ("Tr32x6-7e", "Δα/2=30'"),
        ("50x2x9H/9g", "угол 20°"),
        ("шпонка d=32", "2 дюйма"),
    ],
)
def test_it_stops_the_answer_and_the_task_without_it_is_offered(task, datum):
    (offer,) = refusal(f"{task} {datum}").suggestions
    assert calc.solve(offer).identity == calc.solve(task).identity


@pytest.mark.parametrize(
    "text",
    ["Ø50H7/f7 при температуре 20°C", "калибр Ø40h7 t=20°C", "резьба M16, угол профиля 60°", "Tr32x6 угол 30°"],
)
def test_one_that_changes_nothing_is_listed(text):
    assert "не нужно" in notes(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ø50H7/k6 партия 200, сколько соединений с зазором?", "«200»"),
        ("Ø30L0/k6 конічний підшипник", "другие допуски"),
        ("M16-6g d2=14,55 ΔP=20мкм угол 31°", "слишком много для погрешности"),
    ],
)
def test_a_default_does_not_override_what_is_said(text, cause):
    assert cause in reason(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Ø350 ГОСТ 25670-83 средний класс", "не опирается на «ГОСТ 25670-83»"),
        ("результаты измерений 20,4 20,2 20,0 20,5 по ГОСТ 8.207", "не опирается на «ГОСТ 8.207»"),
        ("концевые меры 58,345 набор №1 из 87 мер", "83, а не 87"),
    ],
)
def test_a_table_that_is_not_the_named_one_is_owned_up_to(text, said):
    assert said in notes(text)
