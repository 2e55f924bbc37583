from decimal import Decimal
from itertools import pairwise

import pytest

import calc
from calc.model.text import Msg
from calc.standards import iso286
from calc.standards.tables import table
from tests.support import RU, holds, notes, reason, values


def test_the_worked_look_up():
    holds(values("шероховатость и допуск формы Ø40h7"), {"degree": 6, "cylindricity": 8, "Ra_max": 1.25, "Ra": 0.8})
    assert "уровень A" in notes("шероховатость и допуск формы Ø40h7")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Призначити шорсткість вала 40h7, рівень точності В.", {"degree": 5, "cylindricity": 5, "Ra": 0.4}),
        ("шероховатость Ø40h7, высокая относительная геометрическая точность", {"degree": 4, "Ra": 0.2}),
        ("шероховатость Ø50H8/f7", {"hole": {"degree": 7, "Ra": 1.6}, "shaft": {"degree": 6, "Ra": 0.8}}),
        ("шероховатость вал 40 (-0,025 -0,050)", {"degree": 6, "Ra": 0.8}),
        ("соосность Ø35, степень точности 6", {"coaxiality": 20}),
        ("соосность Ø35, степень точности 6, в радиусном выражении", {"coaxiality": 10}),
        ("Допуск плоскостности при длине 250 мм по 8-й степени точности", {"flatness": 30}),
        ("допуск радіального і торцевого биття, 80 мм, 7 ступінь точності", {"radial_runout": 40, "face_runout": 20}),
    ],
)
def test_levels_and_degrees(text, expected):
    holds(values(text), expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("соосность Ø35, степень точности 17", "от 1-й до 16-й"),
        ("круглость Ø3000, степень точности 7", "2500"),
        ("шероховатость Ø40h3 уровень C", "ни одна степень"),
        ("шероховатость и соосность Ø35js6", "Нужна степень точности"),
        ("шероховатость Ø40h7, уровень D", "уровень"),
        ("Назначить позиционный допуск отверстий Ø13,5H12", "позиционные допуски"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


@pytest.mark.parametrize("text", ["подшипник 208 Fr=3кН", "подшипник 208 Fr=300кН", "шероховатость, подшипник 208"])
def test_every_bearing_answer_has_its_seats(text):
    shaft, housing = {"Ra": 1.25, "roundness": 4, "runout": 25}, {"Ra": 1.25, "roundness": 7.5, "runout": 46}
    holds(values(text), {"seats": {"shaft": shaft, "housing": housing}})


def test_a_seats_sketch_has_its_signs():
    _, shaft, housing = calc.solve("подшипник 208 Fr=3кН").sketches
    assert (shaft.seat.roughness, [one.value for one in shaft.seat.frames]) == ("Ra 1,25", ["0,004", "0,004"])
    assert (housing.shoulder.roughness, housing.shoulder.frames[0].value) == ("Ra 2,5", "0,046")


def test_an_illegible_cell_is_flagged_and_a_missing_one_is_null():
    assert "Не сверено" in notes("подшипник 203 Fr=1кН")
    assert values("подшипник d=260 D=420 класс 5 вал k5 корпус H6")["seats"]["housing"]["roundness"] is None


def test_form_tolerances_go_one_step_a_size_and_two_a_degree():
    decade = (10, 12, 16, 20, 25, 30, 40, 50, 60, 80)
    series = [Decimal(one).scaleb(power) for power in range(-2, 4) for one in decade]
    rows = [
        (row["table"], [series.index(row.number(str(one))) for one in range(1, 17)])
        for row in table("standards/form_tolerances")
    ]
    assert all(other - one == 2 for _, places in rows for one, other in pairwise(places))
    assert all(other[0] - one[0] == 1 for (name, one), (following, other) in pairwise(rows) if name == following)


def test_a_shoulders_runout_is_a_grades_tolerance():
    for row in table("standards/bearing_shoulder_runout"):
        assert row.number("runout_um") == iso286.tolerance(row.number("upto_mm"), row["grade"]), row


@pytest.mark.parametrize(("name", "column"), [("seat_form", "roundness_um"), ("seat_roughness", "Ra_um")])
def test_a_seats_values_grow_with_its_size(name, column):
    for one, other in pairwise(table(f"standards/bearing_{name}")):
        if (one["surface"], one["class"]) == (other["surface"], other["class"]):
            assert (one["upto_mm"], one.number(column) <= other.number(column)) == (other["over_mm"], True)


def test_a_diameter_varies_by_twice_the_roundness():
    assert all(
        row.number("diameter_variation_um") == 2 * row.number("roundness_um")
        for row in table("standards/bearing_seat_form")
    )


def test_each_preferred_roughness_is_twice_the_one_before():
    preferred = [row for row in table("standards/roughness_series") if row["preferred"] == "1"]
    for one, other in pairwise(preferred):
        if one["parameter"] == other["parameter"]:
            assert float(other["value_um"]) == pytest.approx(2 * float(one["value_um"]), rel=0.05)


# Degree 7 of ГОСТ 24643, table 4: 10 µm over 16 up to 25 mm, and 20 over 63 up to 100.
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("допуск перпендикулярности торца Ø80 длина 20", {"perpendicularity": 20}),
        ("допуск перпендикулярності торця до осі Ø80 довжина 20", {"perpendicularity": 20}),
        ("Торец втулки диаметром 80 мм и длиной 20 мм, перпендикулярность относительно оси", {"perpendicularity": 20}),
        ("перпендикулярность относительно оси торца Ø80 длина 20", {"perpendicularity": 20}),
        ("параллельность торцов кольца Ø80 шириной 20", {"parallelism": 20}),
        ("перпендикулярность и биение торца Ø80 длина 20", {"perpendicularity": 20, "face_runout": 20}),
        ("биение на торце Ø80 длина 20", {"face_runout": 20}),
        ("плоскостность Ø80 толщина 20", {"flatness": 12}),
        ("перпендикулярность оси отверстия Ø80 длиной 20 относительно торца", {"perpendicularity": 10}),
        ("перпендикулярность к торцу Ø80 длина 20", {"perpendicularity": 10}),
        ("перпендикулярность Ø80 длина 20", {"perpendicularity": 10}),
        ("параллельность длина 20 ширина 80", {"parallelism": 20}),
        ("симметричность паза шириной 12, вал Ø40", {"symmetry": 20}),
    ],
)
def test_a_table_is_entered_by_the_size_of_what_is_limited(text, expected):
    text += ", степень точности 7"
    holds(values(text), expected)
    solution = calc.solve(text)
    assert calc.solve(solution.notation).identity == solution.identity


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("торцовое биение длина 20", "Не хватает D"),
        ("цилиндричность длина 200", "Не хватает D"),
        ("перпендикулярность торца, длина вала 200", "Не хватает D"),
        ("прямолинейность Ø40", "Не хватает L"),
        ("перпендикулярность оси Ø40", "Не хватает L"),
        ("симметричность паза шириной 12 вал 40k6", "по размеру самой поверхности"),
    ],
)
def test_another_size_does_not_stand_in(text, cause):
    assert cause in reason(text + ", степень точности 7")


@pytest.mark.parametrize(("level", "share", "tolerance"), [("A", 30, 8), ("B", 20, 5), ("C", 12, 3)])
def test_the_stated_share_is_the_one_on_the_radius(level, share, tolerance):
    solution = calc.solve(f"шероховатость Ø40h7 уровень {level}")
    said = " ".join(RU.plain(one) for one in solution.items() if isinstance(one, Msg))
    assert solution.values["cylindricity"] == tolerance
    assert f"около {share} %" in " ".join(said.split())
