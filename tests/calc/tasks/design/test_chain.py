import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import calc
from tests.support import holds, near, reason, values

DESIGN = "цепь +100 -40 -59 A0=1(+0,6 0)"


def limits(found):
    return [(link["upper"], link["lower"]) for link in found["links"]]


@pytest.mark.parametrize("word", ["цепь", "ланцюг"])
def test_checking(word):
    # 220 + 160 + 190 = 570; √(220² + 160² + 190²) = 331.8 about the middle, 285.
    probable = dict(nominal=1, upper=near(450.9, 0.05), lower=near(119.1, 0.05))
    holds(values(f"{word} +100H11 -40h11 -59h11"), dict(nominal=1, upper=570, lower=0, probable=probable))


def test_links_with_deviations():
    holds(values("цепь +50(+0,1 -0,05) -20±0,02 -29(0 -0,1)"), dict(nominal=1, upper=220, lower=-70))


def test_a_stated_risk():
    # t = 2.58 at 1 %.
    assert values("цепь +100H11 -40h11 -59h11 P=1%")["probable"]["T"] == near(331.8 * 2.58 / 3, 0.1)


def test_one_grade():
    # 600 / (2.17 + 1.56 + 1.86) = 107 units, so IT11; the last link takes 600 − 220 − 160.
    found = values(DESIGN)
    assert (found["grade"], limits(found)) == (11, [(220, 0), (0, -160), (0, -220)])


def test_equal_tolerances():
    assert limits(values(f"{DESIGN} равных допусков")) == [(200, 0), (0, -200), (0, -200)]


def test_one_grade_by_probability():
    # 600 / 3.256 = 184 units, so IT12; √(600² − 350² − 250²) = 418 about the middle, 0.
    found = values(f"{DESIGN} вероятностный")
    assert (found["grade"], limits(found)) == (12, [(350, 0), (0, -250), (209, -209)])


def test_a_fixed_link_and_a_chosen_adjusting_one():
    # 480 / (2.17 + 1.86) = 119 units, so 59h11; the first link takes 480 − 190.
    assert limits(values("цепь +100* -40(0 -0,12) -59 A0=1(+0,6 0)")) == [(290, 0), (0, -120), (0, -190)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("цепь +100H11 40h11 -59h11", "знак"),
        ("цепь +100 -40 -59 A0=2(+0,6 0)", "не 2"),
        ("цепь +100 -40h14 -59 A0=1(+0,6 0)", "допуск"),
        ("цепь +100 -40 -59 A0=-1(+0,6 0)", "не −1"),
        ("цепь +100H11 -40h11 -61h11", "отрицательным"),
        ("цепь -40h9 -5h9 A0=-46..-44", "нет увеличивающего"),
        ("цепь +100 -40 -61 A0=0..0,5", "не замыкается"),
        ("цепь +100 -40 -5 A0=0..0,5", "дают 55 мм"),
        ("цепь +100H11 -40h11 -5h11 A0=0..0,5", "не замыкается"),
        ("цепь +100 -40 -59 A0=1(+4,5 +4)", "не замыкается"),
        ("цепь +100H11 -40h11 -59h11 t=80°C корпус алюминиевый", "t=80°C"),
        ("цепь +900h9" + " -10h9" * 20, "20"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


@pytest.mark.parametrize(
    "closing",
    [
        "A0=0(+0,3 -0,2)",
        "A0=-0,2..0,3",
        "A0 = − 0,2 … +0,3",
        "A0=-200..300 мкм",
        "A0min=-0,2 A0max=0,3",
        "замыкающее звено от - 0,2 до + 0,3",
        "замыкающее звено не менее -0,2 и не более 0,3 мм",
        "замикальна ланка від мінус 0,2 до 0,3 мм",
        "зазор -0,2..0,3",
        "натяг до 0,2, зазор до 0,3",
    ],
)
def test_the_closing_link_keeps_its_minus(closing):
    # 500 / (2.17 + 1.56 + 1.86) = 89 units, so IT10.
    holds(values(f"цепь +100 -40 -60 {closing}"), dict(upper=300, lower=-200, T=500, grade=10))


@pytest.mark.parametrize(
    ("chain", "least", "most"),
    [
        ("-60 A0=-0,4..-0,1", -400, -100),
        ("-60 A0=-0,4 .. - 0,1", -400, -100),
        ("-60 натяг 0,1..0,4", -400, -100),
        ("-61 A0=-1±0,3", -1300, -700),
        ("-61 A0=-1,3..-0,7", -1300, -700),
        ("-59 A0=-0,2..0,3", -200, 300),
        ("-59 A0=±0,3", 700, 1300),
        ("-59 A0=0,8-1,3", 800, 1300),
        ("-59 A0 – 0,8...1,3", 800, 1300),
    ],
)
def test_a_minus_is_told_from_a_dash_and_the_task_reads_back(chain, least, most):
    text = f"цепь +100 -40 {chain}"
    found = values(text)
    assert [found["nominal"] * 1000 + found[end] for end in ("lower", "upper")] == [least, most]
    assert values(calc.solve(text).notation) == found


def test_the_links_own_deviations_may_close_the_chain():
    assert values("цепь +100(+3,2 +3) -100h9 A0=3..3,5")["meets"]


@given(
    st.lists(st.integers(5, 120), min_size=1, max_size=6),
    st.integers(-300, 300),
    st.integers(150, 2000),
    st.booleans(),
    st.booleans(),
)
def test_a_designed_chain_passes_its_own_check(inner, lower, width, equal, probabilistic):
    method = f"{'равных допусков' if equal else ''} {'вероятностный' if probabilistic else ''}"
    sizes = [sum(inner) + 2, *(-size for size in inner)]
    try:
        design = values(
            f"цепь {' '.join(f'{size:+}' for size in sizes)} A0=2({lower + width:+} {lower:+} мкм) {method}"
        )
    except calc.Refusal:
        assume(False)
    links = " ".join(
        f"{size:+}({upper:+} {low:+} мкм)" for size, (upper, low) in zip(sizes, limits(design), strict=True)
    )
    closing = values(f"цепь {links}")
    closing = closing["probable"] if probabilistic else closing
    assert lower <= closing["lower"] < closing["upper"] <= lower + width
