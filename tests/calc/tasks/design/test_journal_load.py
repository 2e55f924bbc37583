"""The plain bearing by its load coefficient."""

import re
from decimal import Decimal
from itertools import pairwise

import pytest

import calc
from calc.model.text import Text
from calc.standards import plain_bearings
from calc.standards.tables import table
from tests.support import RU, UK, holds, near, notes, reason, refusal, values

BEARING = "зазор D=60 l=72 R=12кН n=900 RzD=3,2 Rzd=1,6"
EXAMPLE = f"{BEARING} μ=0,041 k=2 γд=2"


def test_the_table_rises_both_ways_and_its_a_has_one_peak():
    ratios = sorted({row.number("l_over_d") for row in table("standards/plain_bearing_load")})
    rows = [plain_bearings.curve(one).points for one in ratios]
    assert [len(one) for one in rows] == [14] * 11
    for points in rows:
        assert all(low.load < high.load and low.eccentricity < high.eccentricity for low, high in pairwise(points))
        assert all(abs((1 - one.eccentricity) * one.load.sqrt() - one.film) <= Decimal("0.0005") for one in points)
        rises = [low.film < high.film for low, high in pairwise(points)]
        assert rises == sorted(rises, reverse=True)
    assert all(one.load < other.load for short, long in pairwise(rows) for one, other in zip(short, long, strict=True))


def test_an_oils_viscosity_is_the_middle_of_its_range():
    for row in plain_bearings.oils().values():
        middle = (row.number("nu50_min_mm2_s") + row.number("nu50_max_mm2_s")) / 2
        assert abs(middle * 900 / 10**6 - row.number("mu50_Pa_s")) <= Decimal("0.0005")


def test_the_table_is_linear_between_its_rows():
    # Halfway between 1,3 and 1,5 at χ = 0,3: (0,529 + 0,610) / 2.
    assert plain_bearings.curve(Decimal("1.4")).points[0].load == Decimal("0.5695")


def test_the_published_film_margin_at_another_load():
    # The task gives only l/d, S and ΣRz. At ω = 100 this μ makes CR the 0,647 that its margin of 2,5 implies.
    task = "подшипник скольжения D=100 l=80 ω=100 μ=0,00966 RzD=6 Rzd=4 S=100мкм"
    holds(values(f"{task} R=5000"), dict(CR=near(0.647, 5e-4), chi=near(0.5, 5e-4), margin=near(2.5, 0.005)))
    heavier = dict(CR=near(1.165, 5e-4), chi=near(0.642, 5e-4), hmin=near(17.9, 0.05), margin=near(1.79, 0.005))
    holds(values(f"{task} R=9000"), heavier)


def test_design():
    found = values(EXAMPLE)
    holds(found, dict(p=near(2.778, 5e-4), hreq=13.6, Ah=near(0.384, 5e-4), Sopt=near(60.2, 0.05), hopt=near(18, 0.05)))
    holds(found, dict(Smin_allow=near(49.3, 0.05), Smax_allow=near(139.9, 0.05), fit="H7/e7", meets=True))
    assert found["films"] == [near(18.1, 0.05), near(14.9, 0.05)]


def test_a_fit_with_no_room_for_wear_fails():
    found = values(f"{EXAMPLE} H7/e8")
    assert (found["meets"], "H7/e8" in found["fits"]) == (False, False)
    assert values(f"{EXAMPLE} γизн=0 H7/e8")["meets"]


def test_with_a_thin_oil_no_clearance_works():
    holds(values(f"{BEARING} масло И-20"), dict(mu=0.018, Ah=near(0.580, 5e-4), Smin_allow=None, fit=None))


def test_a_fit_on_the_edge_of_the_allowed_clearances_is_checked_at_its_own_limits():
    # At the 120 µm of H7/d8, CR = 0,4249·1,2² / (0,012·104,72) = 0,4869: under the table's first, 0,487.
    found = values("зазор D=100 l=120 n=1000 R=5099Н RzD=3,2 Rzd=1,6 μ=0,012")
    assert found["meets"] and "H7/d8" not in found["fits"]


@pytest.mark.parametrize(
    ("duty", "oil", "advice"),
    [("зазор D=60 l=60 n=3000 R=0,5кН RzD=3,2 Rzd=1,6", "0,04", "менее вязкое"), (BEARING, "0,018", "более вязкое")],
)
def test_the_advised_oil_gives_the_fit_that_it_names(duty, oil, advice):
    text = RU.plain(calc.solve(f"{duty} μ={oil}").summary[-1])
    viscosity, fit = re.search(r"μ = (\S+) Па·с подходит (\S+)\.", text).groups()
    assert advice in text
    holds(values(f"{duty} μ={viscosity}"), dict(fit=fit, meets=True))


@pytest.mark.parametrize("tr", [RU, UK], ids=["ru", "uk"])
def test_the_working_speaks_of_clearances_alone(tr):
    choice = next(one for one in calc.solve(EXAMPLE).sections if "Choice" in str(one.title))
    text = " ".join(tr.plain(one) for one in choice.items if isinstance(one, Text))
    assert "зазорам" in text and "натяг" not in text


@pytest.mark.parametrize("clearance", [20, 2000])
def test_a_clearance_beyond_the_table_is_not_passed(clearance):
    holds(values(f"{EXAMPLE} S={clearance}"), dict(chi=None, hmin=None, meets=False))


def test_the_viscosity_falls_with_heat_by_an_exponent_that_can_be_changed():
    assert values(f"{BEARING} масло Т57 t=60°C")["mu"] == near(0.051 * (50 / 60) ** 2.8, 1e-6)
    assert "mμ = 2,8" in notes(f"{BEARING} масло Т57 t=60°C")
    assert values(f"{BEARING} μ50=0,04 t=100°C mμ=2")["mu"] == 0.01


def test_an_unverified_cell_is_named_when_it_is_used():
    task = "подшипник скольжения D=100 l=70 ω=100 p=1 μ=0,01 Rz=3,2"
    assert "χ = 0,6" in notes(f"{task} S=85")
    assert "χ = 0,6" not in notes(f"{task} S=55")


def test_each_method_has_a_button_to_the_other():
    plain = calc.solve("зазор D=55 l=75 ω=95 p=0,4МПа μ=0,03 RzD=3,2 Rzd=1,6")
    other = calc.solve(plain.alternatives[0].message)
    assert other.values["method"] == "load_coefficient"
    assert calc.solve(other.alternatives[0].message).identity == plain.identity != other.identity
    assert "нет места для «R»" in notes(EXAMPLE)


@pytest.mark.parametrize(
    ("text", "data"),
    [
        (
            "Вальниця ковзання діаметром 80 мм і довжиною 80 мм сприймає навантаження 8 кН за 1200 об/хв. Олива "
            "турбінна 22, робоча температура 60 °C. Шорсткість цапфи Ra 0,4, вкладиша Ra 0,8. Вибрати посадку.",
            "D=80 l=80 n=1200 R=8000Н RaD=0,8 Rad=0,4 масло Т22 t=60°C",
        ),
        (
            "Подшипник скольжения: d=60 мм, l=60 мм, P=5 кН, n=1500 об/мин, вязкость масла при 50 °C 0,027 Па·с, "
            "рабочая температура 65 °C, RzD=3,2, Rzd=1,6. Проверить жидкостное трение при зазоре 0,08 мм.",
            "D=60 l=60 n=1500 R=5000Н RzD=3,2 Rzd=1,6 S=80мкм μ50=0,027 t=65°C",
        ),
    ],
)
def test_statements_in_words(text, data):
    solution = calc.solve(text)
    assert solution.notation.endswith(f"; {data}")
    assert calc.solve(solution.notation).identity == solution.identity


def test_a_student_group_is_no_oil():
    assert values(f"Группа И-20. Подшипник скольжения: {BEARING}, масло Т46")["mu"] == 0.041


def test_a_new_grade_is_not_taken_for_the_old_one():
    asked = refusal(f"{BEARING} масло И-20А")
    assert (asked.template, "И-20А" in str(asked.reason)) == ("μ50={}", True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (EXAMPLE.replace("l=72", "l=120"), "от 0,4 до 1,5"),
        (BEARING, "Нужно масло"),
        (f"{BEARING} масло И-45 t=300°C", "от 10 до 150"),
        (f"{EXAMPLE} χдоп=0,1", "от 0,3"),
    ],
)
def test_refusals(text, cause):
    assert cause in reason(text)
