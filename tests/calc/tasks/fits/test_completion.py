from itertools import combinations
from random import Random

import pytest

import calc
from tests.support import holds, reason, thinned, values

# Ø60 H7/s6, by hand: +30/0 and +72/+53.
DEVIATIONS = {"ES": 30, "EI": 0, "es": 72, "ei": 53}
VALUES = {**DEVIATIONS, "TD": 30, "Td": 19, "TN": 49, "Nmax": 72, "Nmin": 23, "Nm": 47.5, "Em": 15, "em": 62.5}


def test_the_fit_that_is_found_is_named():
    holds(values("система отверстия D=60 TD=30 Td=19 Nmin=23"), {**DEVIATIONS, "Nmax": 72, "rank": "preferred"})


def test_any_four_true_values_give_the_fit_or_a_question():
    solved, tried = 0, thinned(Random(1).sample(list(combinations(VALUES, 4)), 90), 2)
    for names in tried:
        text = "посадка по данным Ø60 " + " ".join(f"{name}={VALUES[name]}мкм" for name in names)
        try:
            found = values(text)
        except calc.MissingDatum:
            continue
        solved += 1
        holds(found, DEVIATIONS)
    assert solved > len(tried) * 5 / 9


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ø60H7 Nmax=72 Nmin=23", DEVIATIONS),
        ("D=60 Dmax=60,03 Dmin=60 Td=0,019 Nmax=0,072", DEVIATIONS),
        ("система отвору, 60 мм, отвір за 7 квалітетом, вал за 6 квалітетом, найменший натяг 23 мкм", DEVIATIONS),
        ("система вала D=40 TD=Td Smax=70 Sm=45", {"ES": 45, "EI": 20, "es": 0, "ei": -25}),
        ("система отверстия D=40 TD=Td=25 Smin=9", {"ES": 25, "es": -9, "ei": -34}),
        ("система отверстия D=40 Td=16 Smax=23 Nmax=18", {"ES": 25, "es": 18, "ei": 2, "type": "transition"}),
        ("вал 40 dmax=39,991 Td=16", {"upper": -9, "lower": -25}),
        ("отверстие 40 Dmax=40,025 Dmin=40", {"upper": 25, "lower": 0}),
    ],
)
def test_other_sufficient_sets(text, expected):
    holds(values(text), expected)


def test_deviations_from_limit_sizes_are_worked_and_asked():
    assert calc.solve("отверстие 40 Dmax=40,025 Dmin=40").asked == ("ES", "EI", "TD")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("система отверстия D=60 TD=30 Nmin=23", "любая из этих: Td, Smin, Nmax, es"),
        ("D=60 TD=30 Td=19 Nmin=23", "Нужна система"),
        ("система отверстия D=60 TD=30 Td=19 Nmin=23 Nmax=70", "следует Nmax = 72 мкм, а задано Nmax = 70 мкм"),
        ("система отверстия D=60 EI=10 TD=30 Td=19 Nmin=23", "следует EI = 0 мкм, а задано EI = 10 мкм"),
        ("система отверстия D=60 TD=30 Smax=40 Smin=20", "следует Td = −10 мкм"),
    ],
)
def test_what_is_missing_or_contradictory_is_named(text, cause):
    assert cause in reason(text)


def test_the_missing_value_may_come_in_reply():
    (asked,) = calc.understand("D=60 TD=30 Td=19 Nmin=23")
    (turn,) = calc.understand("в системе отверстия", topic=asked.topic)
    assert turn.outcome.values["es"] == 72
