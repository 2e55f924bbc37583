import pytest

import calc
from tests.support import RU, holds, near, notes, reason, refusal, values

EXAMPLE = "зазор D=55 l=75 ω=95 p=0,4МПа RzD=3,2 Rzd=1,6"


def test_the_manuals_example_corrected():
    holds(values(EXAMPLE), dict(hS=near(15_087, 0.5), Sopt=near(245.7, 0.05), Scalc=near(236.1, 0.05), fit="H9/d9"))
    assert "234,4" in notes(EXAMPLE)
    assert "0,07" in notes(EXAMPLE)


def test_a_fit_in_the_message_is_checked_instead():
    holds(values(f"{EXAMPLE} H7/g6"), dict(fit="H7/g6", hmin=near(219.9, 0.05), limits=dict(Dmax=55.03)))


def test_the_viscosity_scales_the_film():
    assert values(f"{EXAMPLE} μ=0,035")["hS"] == near(15_087 / 2, 0.5)


def test_when_no_fit_will_do_the_answer_says_what_to_change():
    solution = calc.solve(EXAMPLE.replace("ω=95", "ω=0,5"))
    assert solution.values["fit"] is None
    assert "масло" in RU.plain(solution.conclusion)


@pytest.mark.parametrize("heat", ["t=90°C", "при 90 градусах", "температура оливи 90 °C"])
def test_a_temperature_asks_for_the_viscosity(heat):
    assert refusal(f"{EXAMPLE} {heat}").template == "μ={}"
    assert values(f"{EXAMPLE} {heat} μ=0,035")["hS"] == near(15_087 / 2, 0.5)


def test_a_viscosity_at_another_temperature_is_converted_or_doubted():
    found = values(f"{EXAMPLE} вязкость при 50°C 0,03 Па·с, рабочая температура 70°C")
    assert found["mu"] == near(0.03 * (50 / 70) ** 2.8, 1e-6)
    assert "t=90°C" in reason(f"{EXAMPLE} μ=0,03 при 20°C, t=90°C")


def test_a_zero_length_is_refused():
    assert "нуля" in reason(EXAMPLE.replace("l=75", "l=0"))
