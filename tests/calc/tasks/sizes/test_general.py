from itertools import pairwise

import pytest

import calc
from calc.standards.tables import table
from calc.tasks.sizes.series.solving import SERIES, sizes_of
from tests.support import holds, notes, reason, refusal, values


def test_the_published_example_of_class_mk():
    holds(values("Ø25 ГОСТ 30893.2-mK"), {"upper": 200, "lower": -200, "T": 400, "max": 25.2, "roundness": 200})
    assert "ISO 2768-2" in notes("Ø25 ГОСТ 30893.2-mK")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ø25 ГОСТ 30893.1-m", {"upper": 200, "lower": -200, "min": 24.8}),
        ("ISO 2768-f 30 мм", {"upper": 100}),
        ("ГОСТ 30893.1-2002 - с, 30,5 мм", {"upper": 800}),
        ("загальні допуски, дуже грубий клас, розмір 0,5 м", {"upper": 4000}),
        ("общие допуски 0,5 мм", {"upper": 100}),
        ("фаска 2 мм, общий допуск по классу c", {"upper": 400}),
        ("Общий допуск угла 45° при длине меньшей стороны 25 мм, класс m", {"angle": 30}),
        ("Ø5 ГОСТ 30893.2-fL", {"roundness": 100, "radial_runout": 500}),
        ("Неуказанные отклонения H14, h14, ±IT14/2. Найти отклонения отверстия 18 мм.", {"upper": 430, "lower": 0}),
        ("общие допуски IT14, уступ 18 мм", {"upper": 215, "lower": -215}),
    ],
)
def test_general_tolerances(text, expected):
    holds(values(text), expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("общие допуски 0,3 мм", "от 0,5"),
        ("2 мм ГОСТ 30893.1-v", "В классе v нет"),
        ("25 мм ГОСТ 30893.1-m, грубый класс", "противореч"),
        ("нормальный размер 1200", "до 1000"),
        ("нормальный размер 12 Ra30", "Ra5, Ra10"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


@pytest.mark.parametrize(
    ("name", "key", "columns"), [("general_tolerances", "element", "fmcv"), ("general_form_tolerances", "table", "HKL")]
)
def test_steps_join_and_a_coarser_class_is_never_tighter(name, key, columns):
    rows = table(f"standards/{name}")
    for row in rows:
        cells = [row.number(one) for one in columns if row[one]]
        assert cells == sorted(cells)
    assert all(one["upto_mm"] == other["over_mm"] for one, other in pairwise(rows) if one[key] == other[key])


def test_normal_sizes():
    assert values("нормальный размер 10,2") == {"Ra5": 16, "Ra10": 12, "Ra20": 11, "Ra40": 10.5}
    assert values("нормальний розмір 10,2 до найближчого") == dict.fromkeys(SERIES, 10)
    assert values("нормальный размер 63") == dict.fromkeys(SERIES, 63)
    assert values("округли 124 в меньшую сторону по Ra40")["Ra40"] == 120


@pytest.mark.parametrize("count", [5, 10, 20, 40])
def test_a_series_is_nearly_geometric(count):
    sizes = sizes_of(f"Ra{count}")
    assert len(sizes) == 3 * count + 1
    assert all(float(one) == pytest.approx(10 ** (place / count), rel=0.05) for place, one in enumerate(sizes))


# Table А.2 of ГОСТ 30893.1: over 6 up to 30 mm t1…t4 are 0,2, 0,4, 1 and 2; over 120 up to 400, t3 is 2,4.
# IT14 of 25 mm is 0,52.
@pytest.mark.parametrize(
    ("text", "upper", "lower"),
    [
        ("общие допуски вал 25 -t2", 0, -400),
        ("отверстие 25 +t2", 400, 0),
        ("вал 25 −t1", 0, -200),
        ("загальні допуски вал 25 – t₃", 0, -1000),
        ("общие допуски 25 +t4", 2000, 0),
        ("общие допуски вал 25 минус t2", 0, -400),
        ("общие допуски 25 в минус", 0, -400),
        ("загальні допуски, отвір 25, однобічні, грубий клас", 1000, 0),
        ("общие допуски вал 25 ±t2/2", 200, -200),
        ("общие допуски вал 25 ±IT14/2", 260, -260),
        ("общие допуски вал 25 IT14 симметрично", 260, -260),
        ("общие допуски 25 h14", 0, -520),
        ("общие допуски 25 +IT14", 520, 0),
        ("общие допуски отверстие 25 - IT14", 520, 0),
        ("общие допуски паз 25 IT14", 520, 0),
        ("H14, h14, ±t2/2 отверстие 25", 520, 0),
        ("общие допуски вал 25 H14, h14, ±t2/2", 0, -520),
        ("общие допуски 25 H14, h14, ±t2/2", 200, -200),
        ("общие допуски фаска 2 H14, h14, ±t2/2", 200, -200),
        ("Невказані граничні відхили +t3, -t3, ±t3/2. Знайти відхили отвору Ø140", 2400, 0),
        ("Неуказанные отклонения: отверстий +t2, валов −t2, остальных ±t2/2. Размер 25 мм", 200, -200),
        ("Неуказанные отклонения: отверстий H14, валов h14, прочих ±IT14/2, глубина отверстия 25", 260, -260),
    ],
)
def test_a_note_by_sides(text, upper, lower):
    holds(values(text), {"upper": upper, "lower": lower})
    solution = calc.solve(text)
    assert calc.solve(solution.notation).identity == solution.identity


def test_a_sign_that_is_not_the_parts_is_asked_about():
    offers = refusal("общие допуски отверстие 25 -t2").suggestions
    assert [values(one)["upper"] for one in offers] == [400, 0]
    assert "противореч" in reason("общие допуски вал 25 -t2 грубый класс")
