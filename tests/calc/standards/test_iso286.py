from decimal import Decimal
from itertools import pairwise

import pytest

from calc import Edition
from calc.standards import iso286
from calc.standards.tables import table as data_table
from tests.support import table

STEPS = [row.number("upto_mm") for row in data_table(iso286.DEVIATIONS)]


def cells(name):
    for row in table(name):
        field = row.pop("class")
        for step, limits in row.items():
            if limits:
                yield field, *map(Decimal, step.split("-")), tuple(map(Decimal, limits.split()))


def limits(size, field, edition=Edition.GOST):
    zone = iso286.find(Decimal(size), field, edition)
    return zone and (zone.upper, zone.lower)


@pytest.mark.parametrize(
    ("name", "edition", "count"), [("iso286_limits.csv", Edition.ISO, 30_717), ("gost25347_js.csv", Edition.GOST, 80)]
)
def test_every_published_cell_at_both_ends_of_its_step(name, edition, count):
    published = list(cells(name))
    wrong = [
        (field, size)
        for field, over, upto, expected in published
        for size in (max(over + Decimal("0.001"), Decimal("1.001")), upto)
        if limits(size, field, edition) != expected
    ]
    assert (len(published), wrong) == (count, [])


def test_gost_differs_from_iso_only_where_it_is_known_to():
    rounded = {(field, upto) for field, _, upto, _ in cells("gost25347_js.csv")}
    for field, _, upto, expected in cells("iso286_limits.csv"):
        letter = field.rstrip("0123456789")
        grade = field.removeprefix(letter)
        if letter.lower() in ("cd", "ef", "fg") and upto > 10:
            assert limits(upto, field) is None
        elif upto <= 500:
            assert (limits(upto, field) != expected) == ((field, upto) in rounded), (field, upto)
        elif grade not in ("4", "5") and letter.lower() != "js":
            assert limits(upto, field) == expected


@pytest.mark.parametrize("edition", Edition)
def test_tolerances_grow_with_the_grade_and_the_size(edition):
    grid = [[iso286.tolerance(size, str(grade), edition) for grade in range(1, 19)] for size in STEPS]
    assert all(finer < coarser for row in grid for finer, coarser in pairwise(row))
    assert all(small <= large for rows in pairwise(grid) for small, large in zip(*rows, strict=True))


def test_shafts_rise_with_the_letter():
    for size in STEPS:
        zones = [
            zone for letter in iso286.LETTERS if letter[0] != "j" and (zone := limits(size, letter + "7", Edition.ISO))
        ]
        assert all(lower < higher for lower, higher in pairwise(zones)), size


def test_delta_gives_a_fit_the_same_interference_in_both_systems():
    for size in (one for one in STEPS if 3 < one <= 500):
        for letter in ("k", "m", "n", "p", "r", "s", "u", "zc"):
            hole_basis = limits(size, letter + "6")[1] - limits(size, "H7")[0]
            shaft_basis = limits(size, "h6")[1] - limits(size, letter.upper() + "7")[0]
            assert hole_basis == shaft_basis, (size, letter)


@pytest.mark.parametrize(
    ("size", "field", "expected"),
    [
        (280, "M6", (-9, -41)),
        (3, "N9", (-4, -29)),
        (10, "N9", (0, -36)),
        (600, "N9", (-44, -219)),
        (40, "k6", (18, 2)),
        (40, "k8", (39, 0)),
        (40, "K8", (12, -27)),
        (40, "P8", (-26, -65)),
        (25, "js7", (10, -10)),
        (30, "js6", (6.5, -6.5)),
        (630, "h5", (0, -30)),
        (3150, "H4", (69, 0)),
    ],
)
def test_special_cases(size, field, expected):
    assert limits(size, field) == expected


@pytest.mark.parametrize(
    ("size", "field"),
    [
        (24, "t6"),
        (4, "K9"),
        (20, "J9"),
        (4, "j8"),
        (600, "j6"),
        (600, "c11"),
        (600, "x8"),
        ("0.5", "a11"),
        ("0.5", "h14"),
        ("0.5", "N9"),
        (12, "cd7"),
        (3151, "H7"),
        (0, "H7"),
        (20, "H19"),
    ],
)
def test_what_the_standard_does_not_define(size, field):
    assert limits(size, field) is None
