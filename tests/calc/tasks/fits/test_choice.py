import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from tests.support import RU, holds, reason, values


def test_an_interference():
    # H7/s6 gives 23…72 and is preferred; H6/r5 gives 22…54 and H6/s5 34…66.
    fits = values("подбери Ø55 натяг 20..75")["fits"]
    assert (fits[0], set(fits)) == ("H7/s6", {"H7/s6", "H6/r5", "H6/s5"})


def test_a_clearance_in_either_system():
    assert values("підбери Ø50 зазор 9..50")["fits"][0] == "H7/g6"
    assert values("підбери Ø50 зазор 9..50 система вала")["fits"][0] == "G7/h6"


def test_the_nearest_when_none_fits():
    # H6/g5 gives 9…36.
    holds(values("подбери Ø50 зазор 10..36"), dict(fits=[], nearest="H6/g5", miss=1))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("зазор -10..30", "Smax=30 Nmax=10"),
        ("Smin=-10 Smax=30", "Smax=30 Nmax=10"),
        ("натяг від -10 до 30", "Smax=10 Nmax=30"),
        ("зазор -0,05..-0,01", "натяг 10..50"),
        ("натяг 10-50", "натяг 10..50"),
        ("натяг – 10 – 50", "натяг 10..50"),
    ],
)
def test_a_negative_clearance_is_an_interference(typed, meant):
    assert calc.solve(f"подбери Ø50 {typed}").notation == f"подбери Ø50 {meant} мкм"


def test_preferred_fits_are_not_said_to_come_first_where_none_suits():
    # Only H6/p5 and H6/r5 do.
    (section, *_) = calc.solve("подбери Ø50 натяг 10..50").sections
    assert "предпочтительных нет" in RU.plain(section.items[-1])


def test_limits_in_the_wrong_order_are_refused():
    assert "75 и 20" in reason("подбери Ø55 натяг 75..20")


@given(
    st.integers(2, 500),
    st.sampled_from([("зазор", "S"), ("натяг", "N")]),
    st.integers(0, 150),
    st.integers(10, 400),
    st.sampled_from(["", "система вала"]),
)
def test_every_fit_offered_meets_the_limits_and_they_come_in_order(size, kind, low, width, system):
    word, letter = kind
    fits = [
        values(f"Ø{size}{name}") for name in values(f"подбери Ø{size} {word} {low}..{low + width} мкм {system}")["fits"]
    ]
    assert all(low <= fit[f"{letter}min"] and fit[f"{letter}max"] <= low + width for fit in fits)
    order = [(fit["rank"] != "preferred", -fit["T"]) for fit in fits]
    assert order == sorted(order)
