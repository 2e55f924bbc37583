"""The press fit with corrections, its pressing force and its heating temperature."""

import pytest

import calc
from tests.support import RU, holds, near, notes, reason, refusal, values

JOINT = "натяг D=60 D2=120 l=60 T=600"
BY_RZ = f"{JOINT} RzD=3,2 Rzd=1,6"
DISC = "натяг D=200 D2=600 l=100 T=6000 RzD=6,3 Rzd=6,3"
FULL = f"{JOINT} Fa=5000 f=0,08 σT=360 RaD=1,25 Rad=0,63 γп=5 γуд=0,9"


def test_the_manuals_joint_with_corrections():
    found = values("натяг D=55 D1=35 D2=85 l=75 T=225 f=0,07 σT=540 RzD=3,2 Rzd=1,6 γуд=1")
    holds(found, dict(p=near(9.02, 0.005), Cd=near(2.061, 0.001), CD=near(2.740, 0.001), Nreq=near(17.1, 0.05)))
    holds(found, dict(pallow=near(182.1, 0.05), Nallow=near(234.7, 0.05), fit="H7/s6"))
    holds(found, dict(Npmin=near(29.7, 0.05), Npmax=near(65.3, 0.05), force=near(57_300, 50), t_heat=near(150, 0.5)))


def test_a_joint_with_ra_repeated_pressing_and_end_pressure():
    found = values(FULL)
    holds(found, dict(p=near(22.79, 0.005), Cd=0.7, CD=near(1.967, 0.001), Nreq=near(31.8, 0.05), fit="H7/t6"))
    holds(found, dict(pallow=156.6, Nallow=near(116.8, 0.05), corrections=dict(roughness=9.4, repeated=5)))
    holds(found, dict(Npmin=near(42.7, 0.05), Npmax=near(78.3, 0.05), force=near(107_700, 50), t_heat=near(158, 0.5)))


def test_the_course_papers_allowed_interference():
    # σT is chosen so that N′max is the paper's 104 µm: 104 / 0,7619 / (0,58·0,75) = 313,8 MPa.
    assert values(f"{JOINT} σT=313,8 RaD=1,25 Rad=0,63 γп=5 γуд=0,75")["Nallow"] == near(87.4, 0.05)


@pytest.mark.parametrize(
    ("bore", "outside", "shaft", "hub"), [(36, 225, 1.08, 1.68), (45, 180, 1.37, 1.97), (81, 100, 9.23, 9.83)]
)
def test_lames_factors_as_nazin_prints_them(bore, outside, shaft, hub):
    holds(
        values(f"усилие запрессовки Ø90H7/s6 D1={bore} D2={outside} l=50"),
        dict(Cd=near(shaft, 0.005), CD=near(hub, 0.005)),
    )


def test_heat_that_loosens_raises_the_required_and_heat_that_tightens_lowers_the_allowed():
    # 60 mm · 11,5·10⁻⁶ · 40 °C = 27,6 µm.
    cold, loose, tight = (values(f"{BY_RZ} {one}") for one in ("с поправками", "t2=60", "t1=60"))
    assert (loose["Nreq"] - cold["Nreq"], loose["Nallow"]) == (near(27.6, 1e-4), cold["Nallow"])
    assert (tight["Nreq"], cold["Nallow"] - tight["Nallow"]) == (cold["Nreq"], near(27.6, 1e-4))


def test_rotation_costs_about_three_micrometres_at_thirty_metres_a_second():
    # 100 · 7850 · 30² · 3,3 / (4 · 2,1·10¹¹) mm; the rim of Ø200 makes 30 m/s at 2865 rpm.
    found = values("натяг с поправками D=100 D2=200 l=80 T=900 Rz=3,2 n=2865")
    assert found["corrections"]["rotation"] == near(2.776, 0.001)


@pytest.mark.parametrize(
    "speed", ["n=6000", "100 об/с", "ω=628,3", "частота обертання 6000 об/хв", "Дунаев K=1 n=6000"]
)
def test_a_speed_is_always_used(speed):
    # The rim makes 188,5 m/s: 200·7850·188,5²·3,3 / (4·2,1·10¹¹) mm; δ = 29,2 and γш = 15,1.
    found = values(f"{DISC} {speed}")
    holds(found, dict(corrections=dict(rotation=near(219.1, 0.1)), Nreq=near(263.5, 0.1), fit="H8/x8"))


def test_where_rotation_opens_every_fit_the_advice_is_to_slow_down():
    assert RU.plain(calc.solve(f"{DISC} n=12000").summary[-1]).endswith("нагрузку. Снизьте частоту вращения.")


@pytest.mark.parametrize("heat", ["t=100°C", "при 100 градусах", "температура 100 °C"])
def test_one_temperature_of_unlike_metals_is_used(heat):
    assert refusal(f"{BY_RZ} втулка БрАЖ9-4 {heat}").template == "α2={}"
    # 60 mm · (17 − 11,5)·10⁻⁶ · 80 °C.
    assert values(f"{BY_RZ} втулка БрАЖ9-4 {heat} α2=17")["corrections"]["temperature"] == 26.4


def test_one_temperature_of_like_metals_is_said_to_change_nothing():
    assert "расширяются одинаково" in notes(f"{BY_RZ} t=100°C")


def test_with_no_end_factor_the_fit_is_strong_only_on_a_condition():
    # H7/t6 gives up to 85: (85 − 9,4) / 119,3 = 0,634.
    unknown = FULL.replace(" γуд=0,9", "")
    holds(values(unknown), dict(fit="H7/t6", least_end_factor=0.64))
    assert "только если γуд ≥ 0,64" in RU.plain(calc.solve(unknown).conclusion)
    assert ["H7/t6" in values(f"{unknown} γуд={one}")["fits"] for one in ("0,63", "0,64")] == [False, True]


@pytest.mark.parametrize(
    ("joint", "borne", "verdict"),
    [
        # 0,58·540·(1 − (60/70)²), against 101 MPa; 0,58·540·(1 − 0,9²), against 68.
        ("D2=70", 83.1, "Втулка потечёт"),
        ("D2=120 D1=54", 59.5, "Вал потечёт"),
        ("D2=70 T=100 RzD=3,2 Rzd=1,6", 83.1, "Втулка потечёт"),
    ],
)
def test_a_part_that_yields_in_pressing_is_named(joint, borne, verdict):
    solution = calc.solve(f"усилие запрессовки Ø60H8/z8 {joint} l=60")
    assert float(solution.values["pallow"]) == near(borne, 0.05)
    assert verdict in RU.plain(solution.summary[-1])


def test_pressing_takes_the_yield_stress_or_says_what_it_must_be():
    holds(values("усилие запрессовки Ø60H8/z8 D2=70 l=60 σT=800"), dict(pallow=near(123.1, 0.05), yields=False))
    # 101,2 / (0,58·0,2653) = 657,7.
    assert "не ниже 658 МПа" in RU.plain(
        calc.solve("усилие запрессовки Ø60H8/z8 D2=70 l=60 втулка сталь 35").conclusion
    )


def test_dunaev_multiplies_the_load_and_has_his_own_constants():
    found = values(f"{JOINT} RaD=1,6 Rad=0,8 Дунаев K=3 нагрев")
    # 2·3·600 000 / (π·60²·60·0,14); 5,5·2,4; 0,5·540·0,75.
    holds(found, dict(p=near(37.89, 0.005), corrections=dict(roughness=13.2), pallow=202.5, method="dunaev"))
    assert "force" not in found
    assert refusal(f"{JOINT} RaD=1,6 Rad=0,8 Дунаев").template == "K={}"


def test_a_thin_shaft_sets_the_limit():
    solution = calc.solve(f"{BY_RZ} D1=54 с поправками")
    assert float(solution.values["pallow"]) == near(0.58 * 540 * 0.19, 1e-6)


def test_recalled_constants_are_named_and_can_be_changed():
    assert "kσ = 0,58; fп = 1,2·f; Zсб = 10 мкм" in notes(FULL)
    own = f"{FULL} kσ=0,5 fп=0,1 Zсб=20 H7/t6"
    assert "источником" not in notes(own)
    # 0,1 · (85 − 9,4) / 0,7619 · π · 60²; 20 + 105 / 0,69.
    holds(values(own), dict(pallow=135, force=near(112_221, 5), t_heat=near(172.2, 0.05)))


@pytest.mark.parametrize("passing", ["", "t=60°C", "t=20°C втулка БрАЖ9-4", "нагрев, температура нагрева 200°C"])
def test_the_manuals_method_stays_the_default(passing):
    assert "method" not in values(f"{BY_RZ} {passing}")


def test_the_answer_says_why_and_a_button_leads_to_the_other_method():
    assert "нет места для «γуд»" in notes(f"{BY_RZ} γуд=0,9")
    plain = calc.solve(BY_RZ)
    corrected = calc.solve(plain.alternatives[0].message)
    assert corrected.values["method"] == "corrections"
    assert calc.solve(corrected.alternatives[0].message).identity == plain.identity != corrected.identity
    assert not calc.solve(FULL).alternatives


def test_a_given_fit_needs_only_what_its_question_takes():
    assert values("температура нагрева 60H7/t6")["t_heat"] == near(157.7, 0.05)
    assert values("температура нагрева D=100 Nmax=0,12")["t_heat"] == near(20 + 135 / 1.15, 1e-3)
    assert values("усилие запрессовки Ø60H7/t6 D2=120 l=60 f=0,08 RaD=1,25 Rad=0,63")["force"] == near(107_700, 50)
    assert "отпуск" in notes("температура нагрева Ø20H8/z8")


@pytest.mark.parametrize(
    ("text", "short"),
    [
        (
            "Колесо напрессовано на сплошной вал диаметром 50 мм и передаёт момент 400 Н·м. Наружный диаметр ступицы "
            "90 мм, длина 60 мм. Шероховатость вала Ra 0,8, отверстия Ra 1,6. Определить усилие запрессовки.",
            "натяг с поправками D=50 D1=0 D2=90 l=60 T=400 RaD=1,6 Rad=0,8 запрессовка",
        ),
        (
            "Підібрати посадку з натягом: діаметр 80 мм, зовнішній діаметр втулки 140 мм, довжина 90 мм, момент "
            "1200 Н·м. Шорсткість отвору Ra 1,25, вала Ra 0,8. Робоча температура втулки 80 °C, вала 50 °C.",
            "натяг с поправками D=80 D2=140 l=90 T=1200 RaD=1,25 Rad=0,8 t1=50 t2=80",
        ),
        (
            f"{BY_RZ} вал сталь 35, σт1 = 320 МПа, σт2 = 36·10^7 Па, E = 2·10^5 МПа, t2 = 60 °C, α = 12·10^-6 1/°C",
            "натяг с поправками D=60 D2=120 l=60 T=600 RzD=3,2 Rzd=1,6 t2=60 σTD=360 σTd=320 ED=200000 Ed=200000 "
            "α2=12 α1=12 вал сталь 35",
        ),
        ("До якої температури нагріти втулку, щоб скласти з'єднання Ø100H7/s6?", "температура нагрева; D=100 H7/s6"),
        (
            "какое усилие нужно чтобы запрессовать втулку Ø40H7/s6, D2=70, l=50",
            "усилие запрессовки; D=40 H7/s6 D2=70 l=50",
        ),
        ("до скольки градусов греть шестерню посадка 60 H7/s6", "температура нагрева; D=60 H7/s6"),
    ],
)
def test_statements_in_words(text, short):
    assert calc.solve(text).notation == short
    assert calc.solve(short).identity == calc.solve(text).identity


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{BY_RZ} γуд=1,2", "больше 1"),
        (f"{DISC} v=190 м/с", "190 м/с"),
        (f"{BY_RZ} нагрев, температура втулки 100°C", "100°C"),
        (f"{BY_RZ} K=0,5", "не меньше 1"),
        (f"{BY_RZ} t2=900", "от −200 до 600"),
        (f"{JOINT} RaD=1,6 Rzd=3,2", "по Ra либо обеих по Rz"),
        (f"{BY_RZ} t2=60 втулка БрАЖ9-4", "α2"),
        (f"{BY_RZ} с поправками n=3000 втулка БрАЖ9-4", "γц"),
        ("температура нагрева алюминиевой втулки Ø60H7/s6", "α2"),
        ("температура нагрева Ø60H7/g6", "посадка с зазором"),
        ("усилие запрессовки Ø60H7/s6 l=60", "D2"),
        ("Определить усилие распрессовки Ø60H7/s6", "не считаю"),
        ("Определить температуру охлаждения вала для посадки Ø60H7/s6", "не считаю"),
    ],
)
def test_refusals(text, cause):
    assert cause in reason(text)
