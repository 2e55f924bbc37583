import pytest

from bot.classroom import scales
from bot.classroom.totals import Total


@pytest.mark.parametrize(
    ("key", "grades"),
    [
        ("five", {100: 5, 90: 5, 89: 4, 75: 4, 74: 3, 60: 3, 59: 2, 0: 2}),
        ("ects", {100: "A", 90: "A", 89: "B", 82: "B", 81: "C", 74: "C", 73: "D", 64: "D", 63: "E", 60: "E"}),
        ("ects", {59: "FX", 35: "FX", 34: "F", 0: "F"}),
    ],
)
def test_each_side_of_each_threshold(key, grades):
    assert {percent: scales.named(key).grade(percent) for percent in grades} == grades


def test_a_total_is_never_rounded_up():
    assert [Total(points, works).percent for points, works in ((899, 10), (179, 2), (180, 2), (0, 0))] == [
        89,
        89,
        90,
        None,
    ]
