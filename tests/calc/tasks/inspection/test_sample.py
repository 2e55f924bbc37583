import math
from decimal import Decimal
from itertools import pairwise
from random import Random
from statistics import NormalDist

import pytest

import calc
from calc.model.sheet import Sheet
from calc.model.units import NONE
from calc.standards import statistics
from calc.standards.tables import table
from calc.tasks.inspection.sample.outliers import Criterion, reject_by_romanovsky
from tests.support import RU, holds, near, notes, reason, values

TASK = "результаты измерений "
FOUR = TASK + "20,4 20,2 20,0 20,5"
ROMANOVSKY = TASK + "210 212 214 214 220 234 P=0,99 по Романовскому"


def step(text, key):
    return float(calc.solve(text).quantities()[key].value)


def test_by_hand():
    """Σv² = 0,1475, and t = 3,182."""
    expected = {"n": 4, "mean": 20.275, "S": near(0.22174, 1e-5), "S_mean": near(0.11087, 1e-5), "outliers": []}
    holds(values(FOUR), {**expected, "half_width": near(0.3528, 1e-4), "result": {"mean": 20.28, "half_width": 0.35}})


def test_the_standards_own_readings():
    """ГОСТ Р 8.736-2011, table Г.1."""
    text = (
        TASK + "15.61, 20.71, 21.68, 22.28, 23.22, 24.14, 24.59, 26.18, 26.23, 27.59, 27.88, 28.74, 29.34, 30.86, 32.08"
    )
    expected = {"mean": near(25.4087, 1e-4), "S": near(4.3241, 1e-4), "S_mean": near(1.1165, 1e-4), "outliers": []}
    holds(values(text), {**expected, "half_width": near(2.39, 0.005), "normal": None})
    assert (step(text, "G2"), step(text, "GT")) == (near(2.266, 1e-3), 2.549)
    assert sum(calc.solve(text).scheme.counts) == 15


def test_nists_outlier():
    text = TASK + "199.31, 199.53, 200.19, 200.82, 201.92, 201.95, 202.18, 245.57"
    holds(values(text), {"n": 7, "outliers": [245.57]})
    assert (step(text, "test1.G1"), step(text, "test1.GT")) == (near(2.4687, 1e-4), 2.126)


def test_grubbs_is_repeated():
    holds(values(TASK + "10 11 10 9 10 11 9 10 20 100"), {"n": 8, "mean": 10, "outliers": [20, 100]})


def test_romanovskys_two_ways_disagree():
    assert (step(ROMANOVSKY, "β"), values(ROMANOVSKY)["outliers"]) == (near(1.89, 0.005), [])
    (other,) = (one.message for one in calc.solve(ROMANOVSKY).alternatives)
    holds(values(other), {"mean": 214, "S": near(3.74, 0.005), "outliers": [234]})
    assert (step(other, "β"), step(other, "βT")) == (near(5.35, 0.005), 2.16)
    assert "без сомнительного" in notes(other)
    assert calc.solve(other).identity != calc.solve(ROMANOVSKY).identity


def test_romanovsky_keeps_an_even_series_and_finds_a_gross_error_among_few():
    assert values(TASK + "10,1 10,2 10,3 10,4 10,5 по Романовскому")["outliers"] == []
    # β = 3,88 / 2,170 = 1,79 is the most that five readings can give, and is below the table's value.
    gross = TASK + "10,1 10,2 10,1 10,2 15 за Романовським"
    assert (step(gross, "β"), values(gross)["outliers"]) == (near(1.79, 0.005), [15])


@pytest.mark.parametrize("count", [4, 6, 10, 20])
def test_romanovsky_rejects_sound_readings_as_often_as_its_level_says(count):
    chance, trials = Random(count), 1000
    samples = (tuple(Decimal(f"{chance.gauss(10, 1):.4f}") for _ in range(count)) for _ in range(trials))
    kept = (reject_by_romanovsky(Sheet(), one, Decimal(5), NONE, Criterion.ROMANOVSKY) for one in samples)
    # Three standard errors of a share of 5 % are 2,1 %; the printed 2,10 for six readings is itself a little high.
    assert sum(len(one) < count for one in kept) / trials == near(0.05, 0.025)


def test_the_composite_criterion():
    low, high = statistics.ratio_bounds(19, Decimal(2))
    assert (float(low.value), float(high.value)) == (0.6902, 0.9055)
    bell = " ".join(f"{NormalDist(10, 1).inv_cdf((place + 0.5) / 50):.2f}" for place in range(50))
    assert values(TASK + bell)["normal"] is True
    # Two equal heaps have d = 1.
    assert values(TASK + "5 7 " * 8)["normal"] is False
    assert "не нормальное" in notes(TASK + "5 7 " * 8)


@pytest.mark.parametrize(
    ("terms", "theta", "half_width"),
    [
        # SΘ = 0,17321, SΣ = 0,20565, K = 0,65278 / 0,28407.
        ("Θ=0,1; 0,2", 0.3, 0.4726),
        ("мм Θ=300 мкм", 0.3, 0.4726),
        # 1,1·√0,09, with the same SΘ; K = 0,68278 / 0,28407.
        ("Θ1=0,1 Θ2=0,2 Θ3=0,2", 0.33, 0.4943),
    ],
)
def test_systematic_errors(terms, theta, half_width):
    holds(values(f"{FOUR} {terms}"), {"theta": theta, "half_width": near(half_width, 1e-4)})


def test_k_is_read_from_the_graph_for_few_terms():
    factors = [
        statistics.systematic_factor(Decimal("0.99"), list(map(Decimal, one))).value for one in ("111", "113", "11111")
    ]
    assert list(map(str, factors)) == ["1.37", "1.24", "1.4"]


def test_equal_readings_leave_only_the_instruments_error():
    holds(values(TASK + "5 5 5 5"), {"S": 0, "half_width": 0})
    assert "одинаковы" in notes(TASK + "5 5 5 5")
    assert RU.plain(calc.solve(TASK + "5 5 5 5 мм Θ=0,05").summary[0]) == "x = (5,00 ± 0,05) мм; P = 0,95"


@pytest.mark.parametrize(
    ("text", "listed"),
    [
        (TASK + "-0,2 0,4 -1,5 -2 В, Θ=0,05; 0,02", "−0,2; 0,4; −1,5; −2,0 В Θ1=0,05 Θ2=0,02"),
        ("результати вимірювань 12, 15, 14, 13 г, довірча ймовірність 99%", "12; 15; 14; 13 г P=0,99"),
        (TASK + "1.4,1.2,1.1,1.5", "1,4; 1,2; 1,1; 1,5"),
        ("посчитай погрешность измерений 7 9 8 9 8", "7; 9; 8; 9; 8"),
        (TASK + "Θ=0,5; 7 9 8 9 8", "7; 9; 8; 9; 8 Θ1=0,5"),
        (TASK + "1 2 3 4 5 6", "1; 2; 3; 4; 5; 6"),
        (TASK + "1) 7 2) 9 3) 8 4) 9", "7; 9; 8; 9"),
        (TASK + "x1=7 x2=9 x3=8 x4=9", "7; 9; 8; 9"),
        ("Результаты измерений, мкм\n1 7\n2 9\n3 8\n4 9", "7; 9; 8; 9 мкм"),
        ("Результаты измерений\n№ 1 2 3 4\nx, мм 7 9 8 9", "7; 9; 8; 9 мм"),
        ("Обработать результаты\n№\tR, Ом\n1\t7\n2\t9\n3\t8\n4\t9", "7; 9; 8; 9 Ом"),
        (TASK + "\n7.1\n7.2\n7.3\n7.5\nНайти доверительный интервал", "7,1; 7,2; 7,3; 7,5"),
        (
            "Задача 3. Чотири вимірювання напруги дали (В): 7; 9; 8; 9. Знайти СКВ з імовірністю 0,9.",
            "7; 9; 8; 9 В P=0,9",
        ),
    ],
)
def test_lists(text, listed):
    solution = calc.solve(text)
    assert solution.notation == TASK + listed
    assert calc.solve(solution.notation).identity == solution.identity


@pytest.mark.parametrize("zone", ["Ø40h7", "40 -0,025"])
def test_sizes_measured_against_a_zone_are_accepted_or_not(zone):
    assert values(f"Результаты измерений вала {zone}: 39,98 39,99 39,97 39,96")["verdict"] == "scrap"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TASK + "5,1 5,2 5,3", "от 4 до 100"),
        (TASK + "5 6 7 " * 34, "их 102"),
        (TASK + "5 6 7 " * 7 + "по Романовскому", "не больше 20"),
        (TASK + "20,4,20,2,20,0,20,5", "Не могу прочитать"),
        (TASK + "5 мм 5 см 6 мм 5 мм", "разных единицах"),
        (TASK + "5 - 6 - 7 - 5", "это минус"),
        (TASK + "1 250; 1 255; 1 248; 1 252", "одно число или два"),
        (FOUR + " по правилу трёх сигм", "Не понял"),
        (FOUR + " n=5", "я вижу 4"),
        (FOUR + " P=1", "от 0,8 до 0,999"),
        (FOUR + " q=3%", "1, 5 %"),
        (FOUR + " В Θ=5 мВ", "одной единице"),
        (FOUR + " В, погрешность вольтметра 1%", "одной единице"),
        (FOUR + " Θ=-0,1", "известная погрешность"),
        (FOUR + " P=0,9 Θ=1; 2; 3", "только при"),
        (FOUR + " по критерию Шовене", "не считаю"),
    ],
)
def test_refusals(text, cause):
    assert cause in reason(text)


@pytest.mark.parametrize(
    ("answers", "marks"),
    [
        ("xср=20,275 S=0,22 Sx=0,11 ε=0,35", [True] * 4),
        ("среднее 20,1 мм, СКО 222 мкм", [False, True]),
        ("x = (20,28 ± 0,35) мм", [True, True]),
        ("20,28±0,7", [True, False]),
    ],
)
def test_answers(answers, marks):
    assert [mark.right for mark in calc.check(FOUR + " мм", answers).marks] == marks


def test_the_mean_after_romanovskys_test_is_the_asked_one():
    task = ROMANOVSKY + " без сомнительного"
    assert [mark.key for mark in calc.check(task, "xср=214 S=3,74 β=5,35").marks] == ["xm", "S", "β"]


def test_the_result_as_it_is_rounded_is_a_right_answer():
    assert calc.check(FOUR + " мм Θ=5", "20 ± 5").correct


def test_the_tables_agree_with_students_distribution():
    for row in table("standards/student_t"):
        for level in (0.95, 0.99):
            assert statistics.student_quantile(level, int(row["dof"])) == near(float(row[f"P{level}"]), 0.00051)
    for row in table("standards/grubbs"):
        for level in (1, 5):
            assert statistics.grubbs_quantile(int(row["n"]), level / 100) == near(float(row[f"q{level}pct"]), 0.0015)
    for row in table("standards/romanovsky"):
        count = int(row["n"])
        for level in (1, 2, 5, 10):
            computed = statistics.grubbs_quantile(count, level / 100) * math.sqrt(count / (count - 1))
            assert computed == near(float(row[f"q{level}pct"]), 0.035)


def test_the_tables_of_normality_are_in_order():
    for row in table("standards/normality_d_quantiles"):
        bounds = [float(row[f"d_{percent}pct"]) for percent in (99, 95, 5, 1)]
        assert bounds[0] < bounds[1] < math.sqrt(2 / math.pi) < bounds[2] < bounds[3]
    rows = table("standards/normality_tails")
    assert all(int(a["n_to"]) + 1 == int(b["n_from"]) for a, b in pairwise(rows))
    assert all(row.number("z_q1pct") >= row.number("z_q2pct") >= row.number("z_q5pct") for row in rows)
    assert all(1 < row.number("k") < Decimal("1.42") for row in table("standards/systematic_k"))


def test_a_hundred_readings_are_worked_with_normality_untested():
    # Fifty each of 9 and 11: S = √(100/99), and t for 99 degrees of freedom is 1,984.
    found = values(TASK + "9 11 " * 50)
    assert (found["n"], found["mean"], found["normal"], found["half_width"]) == (100, 10, None, near(0.1994, 0.0001))
    assert "без проверки" in notes(TASK + "9 11 " * 50)
