"""Chains closed by shims, by fitting and by groups."""

import pytest

import calc
from bot.views.drawing import lay_out
from bot.views.drawing.canvas import PHONE_WIDTH
from tests.support import RU, holds, notes, reason, values

# The published example gives only the compensator, 1,2 (+0,48 −1,1), and the tolerance 0,2. These links make them.
PUBLISHED = "цепь +101,2±0,5 -100(+0,5 -0,28) -1,2* A0=0,1..0,3"
GROUPS = "цепь -40(+0,16 -0,08) +45{} -5(+0,04 -0,02) A0=0..0,2 групповая взаимозаменяемость"
SLOT = "цепь +100{}* -40h12 -60h12 A0=0,1..0,3 пригонка {}"
BOX = "цепь +100H12 -40h12 -58h12 -2* A0=0,1..0,3"


def test_the_published_shims():
    holds(values(f"{PUBLISHED} регулирование"), dict(Vk=1.58, compensator=dict(min=0.1, max=1.68, count=9, step=0.18)))


def test_a_blank_for_fitting():
    blank = dict(blank_min=1.68, blank_max=1.78, removed=1.68)
    holds(values(f"{PUBLISHED} пригонка Tзаг=0,1"), dict(compensator=blank))
    assert values("цепь +100H12 -40h12 -58h12 -2h11* A0=0,1..0,3 пригонка")["compensator"]["removed"] == 0.76


def test_an_increasing_compensator():
    # Without it the chain is −1 … −0,1 mm: 1,1 + 0,1 at the least, and 0,9 + 1 at the most.
    holds(values("цепь +98H12 +2* -40h12 -59h12 A0=0,9..1,1 регулирование"), dict(compensator=dict(min=1.2, max=1.9)))


def test_a_shim_is_never_thicker_than_the_closing_tolerance():
    # Vk = 0,9 − 0,015 takes 60 shims of 0,01475 mm, which must not be rounded to 0,02.
    holds(values(BOX.replace("0,3", "0,115") + " регулирование"), dict(compensator=dict(count=60, step=0.015)))


def test_shims_for_a_closing_link_that_may_be_negative():
    # Without them the chain is 2 … 2,9 mm: 2 + 0,05 and 2,9 − 0,15; 0,7 / 0,2 + 1 = 4,5.
    shims = dict(min=2.05, max=2.75, count=5, step=0.14)
    holds(values(BOX.replace("0,1..0,3", "-0,05..0,15") + " регулирование"), dict(compensator=shims))


def test_the_shims_own_tolerance_makes_them_thinner():
    # h12 is 0,1 here: (0,7 + 0,1) / (0,2 − 0,1) + 1 = 9 shims of 0,8 / 9.
    text = BOX.replace("-2*", "-2h12*") + " регулирование"
    holds(values(text), dict(compensator=dict(min=1.9, count=9, step=0.09)))
    assert calc.solve(calc.solve(text).notation).identity == calc.solve(text).identity


@pytest.mark.parametrize(
    ("text", "blank"),
    [
        (SLOT.format("H12", ""), (99.4, 99.75)),
        (SLOT.format("(+0,35 0)", ""), (99.4, 99.75)),
        (SLOT.format("", "паза"), (99.75, 99.75)),
        ("ланцюг +100* -40h12 -60h12 A0=0,1..0,3 припасування, компенсатор внутрішній", (99.75, 99.75)),
        (
            "Глубина расточки А1=100 увеличивающее. Уменьшающие А2=40h12, наружный размер А3=60h12. Зазор от 0,1 до "
            "0,3. Метод пригонки, компенсатор А1.",
            (99.75, 99.75),
        ),
        (SLOT.format("", ""), (100.1, 100.1)),
        (SLOT.format("h12", ""), (100.1, 100.45)),
        (SLOT.format("H12", "; наружный размер"), (100.1, 100.45)),
        (
            "Увеличивающее А1=100. Уменьшающие: внутренний размер А2=40h12, А3=60h12. Зазор от 0,1 до 0,3. Метод "
            "пригонки, компенсатор А1.",
            (100.1, 100.1),
        ),
    ],
)
def test_an_inner_size_grows_in_fitting_and_an_outer_one_shrinks(text, blank):
    # The others make 99,45 … 100 mm, so it must take sizes from 99,45 + 0,3 to 100 + 0,1.
    found = values(text)
    assert (found["compensator"]["blank_min"], found["compensator"]["blank_max"]) == blank
    assert values(calc.solve(text).notation) == found


def test_a_button_leads_to_the_other_side():
    inner, outer = (calc.solve(SLOT.format(field, "")) for field in ("H12", ""))
    assert not calc.solve(inner.alternatives[-1].message).values["compensator"]["inner"]
    (option,) = next(one.options for one in outer.changes if len(one.options) == 1)
    assert calc.solve(option.message).values["compensator"]["inner"]


def test_a_chain_that_overlaps_is_drawn_as_wide_as_any():
    overlap = calc.solve("цепь +0,05±0,01 -40h9 -5h9 A0=-45..-44,8")
    assert lay_out(overlap.scheme, RU).frame.width <= PHONE_WIDTH


def test_shims_are_the_default_and_a_button_leads_to_fitting():
    assert "регулирование прокладками" in notes(f"{BOX} с компенсатором")
    shims = calc.solve(f"{BOX} регулирование")
    (fitting,) = (calc.solve(one.message) for one in shims.alternatives)
    assert (fitting.values["method"], fitting.identity != shims.identity) == ("fitting", True)


@pytest.mark.parametrize("second", ["(+0,3 0)", ""], ids=["given", "found"])
def test_three_groups_each_close_the_chain(second):
    groups = values(GROUPS.format(second))["groups"]
    assert [[(one["lower"], one["upper"]) for one in group["links"]] for group in groups] == [
        [(-80, 0), (0, 100), (-20, 0)],
        [(0, 80), (100, 200), (0, 20)],
        [(80, 160), (200, 300), (20, 40)],
    ]
    assert {(one["lower"], one["upper"]) for one in groups} == {(0, 200)}


def test_a_decreasing_link_is_placed_and_the_groups_may_be_counted():
    found = values("цепь -40 +45(+0,3 0) -5(+0,04 -0,02) A0=0..0,2 селективная сборка 4 группы")
    assert (found["links"][0]["upper"], found["links"][0]["lower"], len(found["groups"])) == (160, -80, 4)


@pytest.mark.parametrize(
    ("text", "short"),
    [
        (
            "Рассчитать размерную цепь методом регулирования. Увеличивающее звено А1 = 100H12, уменьшающие А2 = 40h12, "
            "А3 = 58h12, компенсатор А4 = 2 мм. Замыкающее звено от 0,1 до 0,3 мм. Определить число прокладок.",
            f"{BOX} регулирование",
        ),
        (
            "Розмірний ланцюг: А1=100H12 збільшувальна; А2=40h12, А3=58h12 та А4=2 зменшувальні. Замикальна ланка "
            "А0=0,1..0,3. Розрахувати методом припасування, компенсатор А4, допуск заготовки 0,05 мм.",
            f"{BOX} пригонка Tзаг=50мкм",
        ),
        (f"{BOX} подбери прокладки компенсатора", f"{BOX} с компенсатором"),
    ],
)
def test_statements_in_words(text, short):
    assert calc.solve(text).notation == short


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (BOX.replace("12", "7") + " регулирование", "не нужен"),
        ("цепь +100H12 -40h12 -59,9h12 -0,1* A0=0,3..0,5 пригонка", "хотя бы на 0,2 мм"),
        ("цепь +100 -40h12 -58h12 -2* A0=0,1..0,3 регулирование", "У звена A1 нет допуска"),
        ("цепь +100H12 -40h12 -59h12 A0=1..1,2 пригонка", "Какое звено"),
        (BOX.replace("-2*", "-2h14*") + " регулирование", "собственный допуск"),
        (BOX.replace("-2*", "-20*") + " регулирование", "не замыкается"),
        (BOX.replace("100", "1000") + " пригонка", "не замыкается"),
        *((GROUPS.format("").replace("+45", size), "не замыкается") for size in ("+4,5", "+0,05", "+44", "+450")),
        (GROUPS.format("(+0,4 0)"), "должны быть равны"),
        (GROUPS.format("±0,15"), "−0,15 … 0,05"),
        (GROUPS.format("") + "; n=2", "не меньше 3"),
        (GROUPS.format("").replace("0..0,2", "0..0,02"), "не больше чем на 10"),
    ],
)
def test_refusals(text, cause):
    assert cause in reason(text)
