import pytest

import calc
from tests.support import holds, notes, reason, values


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("переведи 50H7/g6 в систему вала", {"fit": "G7/h6", "ES": 34, "EI": 9, "ei": -16, "Smin": 9, "Smax": 50}),
        ("Переведіть посадку 40 P7/h6 у систему отвору", {"fit": "H7/p6", "Nmin": 1, "Nmax": 42, "equivalent": True}),
        ("переведи Ø50F8/k6 в систему отверстия", {"ES": 39, "EI": 0, "es": -7, "ei": -23}),
        ("переведи Ø50 (+0,025 0)/(-0,009 -0,025)", {"fit": "G7/h6"}),
    ],
)
def test_the_other_system(text, expected):
    holds(values(text), expected)


def test_a_namesake_with_other_limits_says_so():
    # S8 takes no Δ: −43/−82 against h7 gives 18…82, where H8/s7 gives 4…68.
    holds(values("переведи Ø50H8/s7"), {"Nmin": 18, "Nmax": 82, "equivalent": False})
    assert "на 14 мкм" in notes("переведи Ø50H8/s7")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("переведи Ø50H7/g6 в систему отверстия", "уже в этой системе"),
        ("переведи Ø50H7/h6", "обеим системам"),
        ("переведи Ø50F8/k6", "В какую систему"),
        ("переведи Ø50L0/k6 в систему вала", "Кольцо подшипника"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


def test_the_found_fit_is_marked():
    task = "переведи 50H7/g6 в систему вала"
    assert (calc.check(task, "G7/h6").correct, calc.check(task, "G6/h7").correct) == (True, False)


def test_two_fits_share_one_zero_line():
    solution = calc.solve("Яка посадка щільніша: H8/f7 чи H7/g6 для діаметра 50 мм?")
    assert [(one["Smin"], one["Smax"]) for one in solution.values["fits"]] == [(25, 89), (9, 50)]
    assert (solution.values["tighter"], solution.values["finer"], len(solution.scheme.panels)) == (2, 2, 1)


def test_a_fits_answers_go_by_its_name():
    review = calc.check("сравни Ø50H7/g6 и H7/f7", "H7/f7: Smax=50 H7/g6: Smin=9")
    assert [(mark.key, mark.right) for mark in review.marks] == [("2.Smax", False), ("1.Smin", True)]


@pytest.mark.parametrize(
    ("fits", "finer"),
    [
        ("Ø20H8/f7 или Ø400H7/g6", 2),
        ("Ø400H7/g6 чи Ø20H8/f7", 1),
        ("Ø20H7/g6 или Ø400H7/s6", None),
        ("Ø20 (+0,021 0)/(0 -0,013) или Ø400H7/g6", None),
        ("Ø8H3/h2 или Ø450H2/h2", 2),
        # 25 + 10 units against 16 + 16, though the rounded tolerances of 3 mm hold more.
        ("Ø100H8/f6 или Ø3H7/h7", 2),
        # 50 / 1,31 = 38 units against 32.
        ("Ø20 (+0,030 0)/(0 -0,020) или Ø400H7/g7", 2),
    ],
)
def test_fits_of_different_sizes_are_compared_by_grades(fits, finer):
    assert values(f"какая посадка точнее {fits}")["finer"] == finer
