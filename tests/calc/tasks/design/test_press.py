import pytest

import calc
from calc.model.text import Text
from tests.support import RU, holds, near, notes, reason, values

EXAMPLE = "натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"
THIN_SHAFT = "натяг D=58 D1=48 D2=85 l=80 T=145 RzD=12,5 Rzd=6,3"


def said(solution):
    return " ".join(RU.plain(one) for one in solution.items() if isinstance(one, Text))


def test_the_manuals_example_corrected():
    expected = dict(
        p=near(9.02, 0.005),
        CD=near(2.74, 0.005),
        Cd=near(2.06, 0.005),
        Nreq=near(17.1, 0.05),
        Nallow=near(203.1, 0.05),
        fit="H7/s6",
    )
    holds(values(EXAMPLE), expected)
    assert "187,26" in notes(EXAMPLE)


def test_the_defaults_are_shown():
    assert all(one in notes(EXAMPLE) for one in ("сталь 45", "0,07", "540"))


@pytest.mark.parametrize(("load", "pressure"), [("Fa=10кН", 11.02), ("T=225 Fa=10кН", 14.24)])
def test_an_axial_force(load, pressure):
    # π·55·75·0.07 = 907.1 mm²; the torque alone is 8182 N.
    assert values(EXAMPLE.replace("T=225", load))["p"] == near(pressure, 0.01)


@pytest.mark.parametrize("newtons", range(1, 10))
def test_a_force_of_one_digit_is_no_field_of_a_thread(newtons):
    assert f"Fa={newtons} " in calc.solve(f"натяг D=40 D2=72 l=55 T=140 Fa={newtons}Н RzD=3,2 Rzd=1,6").identity


def test_bronze_takes_the_corrected_yield_stress():
    assert "200" in notes(f"{EXAMPLE} втулка БрАЖ9-4 f=0,07")


def test_variant_1_passes_only_by_probable_interferences():
    assert "вероятн" in RU.plain(calc.solve("вариант 1 мнау работа 7").conclusion)


def test_h6_comes_last_and_the_reason_is_the_true_one():
    # Nreq = 33,5: H6/s5 gives 34…66 and H7/t6 36…85, and no preferred fit reaches it.
    solution = calc.solve(THIN_SHAFT)
    assert solution.values["fits"] == ["H7/t6", "H7/u7", "H8/u8", "H8/x8", "H6/s5"]
    assert "предпочтительных нет. Отверстие H6" in said(solution)
    assert "Сначала берём предпочтительные" in said(calc.solve(EXAMPLE))


def test_a_fit_that_the_shaft_does_not_bear_is_not_listed_but_is_right_by_the_manual():
    # H8/z8 gives up to 218; the shaft bears 0,5·540·(1 − (48/58)²) = 85,1 MPa, which is 212,6 µm.
    assert "могут перегрузить вал: H8/z8" in said(calc.solve(THIN_SHAFT))
    assert calc.check(THIN_SHAFT, "посадка H8/z8").correct


def test_a_solid_shaft_of_a_softer_metal_sets_the_limit():
    # It bears 0,5·90 MPa: 45·60·(1,967/210 + 0,67/100) + 5,76 = 49,1 µm, under the 72 of H7/s6.
    solution = calc.solve("натяг D=60 D2=120 l=60 T=200 RzD=3,2 Rzd=1,6 вал БрОЦС6-6-3 H7/s6")
    assert "вал выдерживает" in RU.plain(solution.conclusion) and "велик для вала" in RU.plain(solution.conclusion)
    assert "49,1" in RU.plain(solution.conclusion)


def test_when_no_fit_will_do_the_answer_says_what_to_change():
    solution = calc.solve(EXAMPLE.replace("T=225", "T=9000"))
    assert solution.values["fit"] is None
    assert "Увеличьте" in RU.plain(solution.conclusion)


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("D1=35", "D1=55", "D1"),
        ("D2=85", "D2=50", "D2"),
        ("l=75", "l=0", "нуля"),
        ("T=225", "T=0", "нуля"),
        ("T=225", "T=225 вал чугун", "σTd"),
        ("T=225", "T=225 латунь", "латунь"),
    ],
)
def test_refusals_name_the_cause(right, wrong, cause):
    assert cause in reason(EXAMPLE.replace(right, wrong))
