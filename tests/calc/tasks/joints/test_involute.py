from decimal import Decimal

import pytest

import calc
from calc.standards import involute
from calc.standards.tables import table
from tests.support import RU, holds, notes, reason, values


def test_the_example_of_din_5480():
    # Figure 6: the space 6.271, 6.305, 6.361; the tooth 6.243, 6.220, 6.180.
    space, tooth = dict(min=6.271, own=34, max=6.361), dict(max=6.243, own=-51, min=6.18)
    holds(values("120x3x9H/8f"), dict(z=38, e=6.271, space=space, tooth=tooth))


def test_a_handbooks_field():
    found = values("50x2x11c")
    holds(found, dict(tooth=dict(upper=-66, own=-116, lower=-206)))
    assert "space" not in found


def test_centring_on_the_flanks():
    fields = dict(space=dict(upper=71, own=26, lower=0), tooth=dict(upper=-11, own=-37, lower=-82))
    holds(values("50x2x9H/9g"), dict(z=24, m=2, d=48, e=3.026, Da=46, da=49.6, df=45.6, Smin=11, Smax=153, **fields))
    assert "DIN 5480" in notes("50x2x9H/9g")


def test_centring_on_the_outer_diameter():
    found = values("50xH7/g6x2")
    holds(found, dict(da=50, D=dict(Smin=9, Smax=50)))
    assert "space" not in found
    holds(values("50xH7/g6x2x9H/9h"), dict(D=dict(Smax=50), tooth=dict(upper=0, lower=-71)))


def test_the_students_own_z():
    # x·m = (50 − 46 − 2.2)/2 = 0.9, and e = π + 1.8·tan 30°.
    holds(values("50x2x9H/9g z=23"), dict(z=23, d=46, e=4.181))
    assert "z = 24" in notes("50x2x9H/9g z=23")
    usual, named, other = (calc.solve(f"50x2x9H/9g {one}").identity for one in ("", "z=24", "z=23"))
    assert usual == named != other


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("50х2х9Н/9g ГОСТ 6033-80", "50x2x9H/9g"),
        ("шлицы D=50 m=2 11H/11c", "50x2x11H/11c"),
        ("Эвольвентное шлицевое соединение диаметром 60 мм с модулем 3 мм, посадка 7H/8k.", "60x3x7H/8k"),
        ("Евольвентне з'єднання D=40 мм, m=2 мм, центрування за зовнішнім діаметром, посадка H7/h6.", "40xH7/h6x2"),
        ("d-8x36H7x40x7H8", "d-8x36H7x40x7H8"),
        ("шпонка 14x9x56 d=45", "шпонка d=45 l=56"),
    ],
)
def test_wordings(text, short):
    assert calc.solve(text).notation == short


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("50x2x6H/6g", "от 7 до 11"),
        ("50x2x9H/9e", "9e"),
        ("50x1,75x9H/9g", "нет модуля"),
        ("51x2x9H/9g", "число зубьев"),
        ("50x2x9H/9g z=30", "z = 30"),
        ("i50x2xH7/g6", "внутреннему"),
        ("50x2x9H/9g, центрирование по наружному диаметру", "не соответствует"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


def test_every_listed_size_has_a_sound_shift():
    rows = table("standards/involute_splines")
    shifts = [(row.number("D_mm") / row.number("m_mm") - row.number("z") - Decimal("1.1")) / 2 for row in rows]
    assert sum(Decimal("-0.05") <= one <= Decimal("0.45") for one in shifts) >= 508
    assert all(Decimal("-0.55") <= one <= Decimal("0.95") for one in shifts)


def test_the_tolerances_and_deviations_are_in_order():
    for row in table("standards/involute_deviations"):
        deviations = [row.number(f"es_{letter}") for letter in involute.SHAFT_LETTERS]
        assert deviations == sorted(set(deviations))
        degrees = [involute.tolerances(row.number("m_to_mm"), row.number("upto_mm"), one) for one in involute.DEGREES]
        totals = [one.number("T_um") for one in degrees]
        assert totals == sorted(set(totals))
        assert all(1.5 < one.number("T_um") / one.number("Te_um") < 1.7 for one in degrees)


def test_the_parts_are_drawn_to_their_own_limits_and_not_the_gauges():
    solution = calc.solve("50x2x9H/9g")
    widths = {one.view: one.width for one in solution.sketches}
    hub, shaft = widths["hole"].hole, widths["shaft"].shaft
    assert (hub.upper, hub.lower, shaft.upper, shaft.lower) == (71, 26, -37, -82)
    summary = " ".join(map(RU.plain, solution.summary))
    assert "3,052 … 3,097" in summary
    assert "2,944 … 2,989" in summary
