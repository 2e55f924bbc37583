from random import Random

import pytest

import calc
from calc.course import fresh
from calc.course.fresh.templates import fillings


def made(text, count=30):
    return fresh.variants(text, count, 1, calc.Options())


@pytest.mark.parametrize(
    ("template", "expected"),
    [
        ("{20..23}", "20 21 22 23"),
        ("{20..32:5}", "20 25 30"),
        ("{ 32 … 20 : 5 }", "32 27 22"),
        ("{0,8..1,1}", "0,8 0,9 1 1,1"),
        ("{1...2:0.5}", "1 1,5 2"),
        ("{-1..+1}", "-1 0 +1"),
        ("{g6,k6,s6,g6}", "g6 k6 s6"),
        ("{10,20,30}", "10 20 30"),
        ("{0,8;1,6}", "0,8 1,6"),
        ("{0,8, 1,6}", "0,8 1,6"),
        ("{0,1..0,3|0,2..0,4}", "0,1..0,3 0,2..0,4"),
        ("H{7..8}/{f,e}7", "H7/f7 H7/e7 H8/f7 H8/e7"),
        ("M16{,LH}", "M16 M16LH"),
        ("{5,6}^{+0,1}", "5^{+0,1} 6^{+0,1}"),
    ],
)
def test_braces_give_their_values(template, expected):
    assert set(fillings(template, Random(1))) == set(expected.split())


def test_fillings_with_the_same_answers_are_one_variant():
    # From 20 to 80 mm g6 and k6 have three steps of sizes, and s6 has four.
    tasks = made("Ø{20..80}H7/{g6,k6,s6}")
    assert sorted(one[-2:] for one in tasks) == ["g6"] * 3 + ["k6"] * 3 + ["s6"] * 4
    assert all(int(one[1:3]) in range(20, 81, 5) for one in tasks)


def test_a_limit_size_that_is_asked_for_tells_them_apart():
    tasks = made("Ø{31..50}H7/g6, найти Dmax и dmin")
    assert sorted(tasks) == [f"Ø{size}H7/g6, найти Dmax и dmin" for size in range(31, 51)]


def test_fillings_that_stop_or_warn_are_passed_over():
    # t6 is not defined up to 24 mm, and a gauge is not made for h5.
    assert made("Ø{20,40}H7/t6") == ["Ø40H7/t6"]
    assert made("калибр Ø40h{5,6}") == ["калибр Ø40h6"]


@pytest.mark.parametrize(
    "template",
    [
        "подшипник {205..212} Fr={1,5..4:0,5}кН",
        "M{10,12,16,20,24}-{6H/6g; 7H/8g}",
        "цепь +100H{9..12} -{30..40}h11 -59h11",
        "натяг D={50..70} D2={100..120} l=75 T={200..900} RzD={3,2|6,3} Rzd=1,6",
        "вариант {1..30} мнау работа 2",
    ],
)
def test_any_kind_takes_a_template(template):
    assert len({calc.solve_task(one).identity for one in made(template, 8)}) == 8


@pytest.mark.parametrize(
    ("template", "cause"),
    [
        ("Ø{20..80H7", "do not pair up"),
        ("Ø{20..80}}H7", "do not pair up"),
        ("Ø{{20,30},40}H7", "do not pair up"),
        ("Ø{}H7", "cannot read"),
        ("Ø{20-80}H7", "cannot read"),
        ("Ø{20..}H7", "cannot read"),
        ("Ø{20..40,50..60}H7", "cannot read"),
        ("Ø{1..99999999999999}H7", "cannot read"),
        ("Ø{1..999999999}H7", "larger step"),
        ("Ø{20..80:0}H7", "above zero"),
        ("Ra={0,8,1,6}", "semicolons"),
        ("{1,2}" * 31, "pairs of braces"),
        ("Ø{4000..900000}H7/{g6,k6}", "No sound variant"),
        ("привет {1..5}", "No sound variant"),
    ],
)
def test_a_faulty_template_is_refused_with_the_cause(template, cause):
    assert fresh.is_template(template)
    with pytest.raises(calc.Refusal, match=cause):
        made(template)


@pytest.mark.parametrize("text", ["Ø55H7/s6", "натяг 20..75", "Ø40^{+0,025}_{0}", r"\varnothing 40\frac{H7}{g6}"])
def test_a_task_is_no_template(text):
    assert not fresh.is_template(text)
