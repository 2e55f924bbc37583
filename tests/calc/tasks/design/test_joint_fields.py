"""The fields of the press fits and plain bearings: follow-ups, and conditions that may not be passed over."""

import pytest

import calc
from tests.support import changed, near, reason, refusal, values

SIZES = "D=60 D2=120 l=60 T=600"
PRESS = f"натяг {SIZES} RzD=3,2 Rzd=1,6"
CORRECTED = f"натяг с поправками {SIZES} RaD=1,25 Rad=0,63"
PRESSING = "усилие запрессовки Ø60H7/t6 D2=120 l=60"
HEATING = "температура нагрева Ø60H7/t6"
JOURNAL = "зазор D=55 l=75 ω=95 p=0,4МПа RzD=3,2 Rzd=1,6"
LOADED = "подшипник скольжения, коэффициент нагруженности; D=60 l=72 n=900 R=12кН RzD=3,2 Rzd=1,6 масло И-45"


@pytest.mark.parametrize(
    ("task", "follow_up", "old", "new"),
    [
        (PRESS, "а если момент 300 Н·м?", "T=600", "T=300"),
        (PRESS, "а якщо навантаження 5 кН?", "", "Fa=5кН"),
        (PRESS, "а для диаметра 70", "D=60", "D=70"),
        (PRESS, "а для 70H7/u7", "D=60", "D=70 H7/u7"),
        (PRESS, "D/D1=70/30", "D=60", "D=70 D1=30"),
        (PRESS, "наружный диаметр втулки 100", "D2=120", "D2=100"),
        (PRESS, "l/d=1,2", "l=60", "l=72"),
        (PRESS, "Rzd=0,8", "Rzd=1,6", "Rzd=0,8"),
        (PRESS, "шорсткість отвору 6,3", "RzD=3,2", "RzD=6,3"),
        (PRESS, "Rz=6,3", "RzD=3,2 Rzd=1,6", "RzD=6,3 Rzd=6,3"),
        (PRESS, "коэффициент трения 0,1", "", "f=0,1"),
        (PRESS, "предел текучести 300", "", "σT=300"),
        (PRESS, "E=200000", "", "E=200000"),
        (PRESS, "с нагревом", "", "нагрев"),
        (f"{PRESS} нагрев", "без нагрева", "нагрев", ""),
        (f"{PRESS} D1=30", "вал сплошной", "D1=30", "D1=0"),
        (f"{PRESS} D1=30", "вал не полый", "D1=30", "D1=0"),
        (f"{PRESS} Fa=5кН", "без крутящего момента", "T=600", ""),
        (f"{PRESS} вал 40Х", "а втулка БрАЖ9-4", "", "втулка БрАЖ9-4"),
        (f"{PRESS} втулка БрАЖ9-4", "втулка не бронзовая", "втулка БрАЖ9-4", ""),
        (f"{PRESS} H7/s6", "а если вал u7?", "s6", "u7"),
        (f"{PRESS} H7/u7", "отвір H8", "H7", "H8"),
        (CORRECTED, "шероховатость вала 0,8", "Rad=0,63", "Rad=0,8"),
        (CORRECTED, "RzD=3,2 Rzd=1,6", "RaD=1,25 Rad=0,63", "RzD=3,2 Rzd=1,6"),
        (CORRECTED, "по Дунаеву, K=3", "с поправками", "Дунаев K=3"),
        (CORRECTED, "без нагрева", "", "запрессовка"),
        (f"{CORRECTED} Дунаев K=3", "а за Мягковим", "Дунаев", ""),
        (f"{CORRECTED} Дунаев K=3", "не по Дунаеву", "Дунаев", ""),
        (f"{CORRECTED} t1=40 t2=80", "температура втулки 60", "t2=80", "t2=60"),
        (f"{CORRECTED} n=3000", "ω=200", "n=3000", "ω=200"),
        (f"{CORRECTED} γп=5", "без повторных запрессовок", "γп=5", ""),
        (f"{CORRECTED} σT=400", "σTd=300", "σT=400", "σTD=400 σTd=300"),
        (f"{CORRECTED} t2=60 втулка БрАЖ9-4 α2=17", "α=18", "α2=17", "α2=18"),
        (PRESSING, "а если вал s6", "t6", "s6"),
        (PRESSING, "Nmax=100", "Ø60H7/t6", "D=60 Nmax=100"),
        (PRESSING.replace(" Ø", ", температура нагрева Ø"), "без нагрева", ", температура нагрева", ""),
        (PRESSING, "коэффициент трения при запрессовке 0,1", "", "f=0,1"),
        (HEATING, "а для Ø80", "Ø60", "Ø80"),
        (HEATING, "в цеху 25 градусов", "", "t0=25"),
        (HEATING, "втулка алюминиевая, α=23", "", "α2=23"),
        ("температура нагрева D=60 Nmax=100", "H7/s6", "Nmax=100", "H7/s6"),
        (JOURNAL, "а при 900 об/мин", "ω=95", "n=900"),
        (JOURNAL, "тиск 0,8 МПа", "p=0,4", "p=0,8"),
        (JOURNAL, "вязкость 0,03", "", "μ=0,03"),
        (LOADED, "а если нагрузка 5 кН?", "R=12", "R=5"),
        (LOADED, "p=1МПа", "R=12кН", "p=1МПа"),
        (LOADED, "а якщо олива Т46", "И-45", "Т46"),
        (LOADED, "а И-30?", "И-45", "И-30"),
        (LOADED, "при 60 градусах", "", "t=60°C"),
        (LOADED, "μ=0,03", "масло И-45", "μ=0,03"),
        (LOADED.replace("масло И-45", "μ=0,03"), "масло И-30", "μ=0,03", "масло И-30"),
        (LOADED.replace("масло И-45", "μ=0,03"), "μ50=0,04", "μ=0,03", "μ50=0,04"),
        (f"{LOADED} H7/e8", "зазор 80 мкм", "H7/e8", "S=80"),
        (f"{LOADED} S=80", "H7/e8", "S=80", "H7/e8"),
    ],
)
def test_a_follow_up_changes_one_thing(task, follow_up, old, new):
    found, typed = changed(task, follow_up), calc.solve(task.replace(old, new) if old else f"{task} {new}")
    assert (found.identity, found.values) == (typed.identity, typed.values)


@pytest.mark.parametrize(("follow_up", "template"), [("а если вал полый", "D1={}"), ("а по Дунаеву", "K={}")])
def test_what_a_change_needs_is_asked_for(follow_up, template):
    with pytest.raises(calc.MissingDatum) as caught:
        changed(CORRECTED, follow_up)
    assert caught.value.template == template


@pytest.mark.parametrize(
    "sizes",
    [
        "розміри в мм: D/D1 = 55/35, D2 = 85, l = 75",
        "діаметри D/D1 = 55/35, D2 = 85, l = 75",
        "розміри в мм: l = 75, D = 55, D1 = 35, D2 = 85",
        "розміри в мм: D1 = 35, D = 55, D2 = 85, l = 75",
    ],
)
def test_a_heading_does_not_outweigh_a_symbol(sizes):
    text = f"Розрахувати посадку зубчастого колеса на вал, {sizes}; T = 225 Н·м; RzD = 3,2 мкм, Rzd = 1,6 мкм."
    assert calc.solve(text).notation == "натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"


@pytest.mark.parametrize("denial", ["без нагрева", "нагрів не потрібен"])
def test_forbidden_heating_is_not_worked(denial):
    found = values(f"{CORRECTED}, {denial}")
    assert "force" in found and "t_heat" not in found


def test_a_joint_that_is_heated_takes_no_pressing_force():
    assert "противоречат" in reason(f"{CORRECTED} найти усилие запрессовки, сборка нагревом")


def test_a_shaft_that_is_not_solid_needs_its_bore():
    assert refusal(f"{PRESS}, вал не сплошной").template == "D1={}"


@pytest.mark.parametrize("task", [PRESS, CORRECTED, JOURNAL, LOADED])
@pytest.mark.parametrize("system", ["в системе вала", "подобрать посадку в системе вала", "не в системі отвору"])
def test_no_hole_basis_fit_is_chosen_for_the_shaft_basis(task, system):
    refused = refusal(f"{task}, {system}")
    assert "hole-basis" in str(refused.reason)
    assert calc.solve(refused.suggestions[0]).identity == calc.solve(task).identity


def test_a_shaft_basis_fit_is_verified():
    assert values(f"{PRESS} в системе вала T7/h6")["fit"] == "T7/h6"


@pytest.mark.parametrize("task", [PRESS, CORRECTED, PRESSING])
@pytest.mark.parametrize(("part", "metal"), [("втулка из", "силумина"), ("маточина з", "міді")])
def test_a_metal_that_the_table_lacks_is_not_steel(task, part, metal):
    assert f"«{metal}»" in reason(f"{task} {part} {metal}")


def test_heating_takes_any_metal_by_its_expansion():
    assert refusal(f"{HEATING} втулка из силумина").template == "α2={}"
    # 20 + (85 + 10) / (60 · 0,02).
    solution = calc.solve(f"{HEATING} втулка из силумина α=20")
    assert values(solution.notation)["t_heat"] == near(99.2, 0.05)


@pytest.mark.parametrize("task", [PRESS, CORRECTED])
@pytest.mark.parametrize("words", ["с повторными запрессовками", "учесть повторные запрессовки"])
def test_repeated_pressing_needs_its_allowance(task, words):
    assert refusal(f"{task} {words}").template == "γп={}"
    assert values(f"{task} {words} γп=5")["corrections"]["repeated"] == 5
