"""A chain after a follow-up."""

import pytest

import calc
from tests.support import changed, refusal

CHECK = "цепь +100H11 -40h11 -50h11"
DESIGN = "цепь +100 -40 -59 A0=1(+0,6 0)"
SHIMS = "цепь +100H12 -40h12 -58h12 -2* A0=0,1..0,3"
GROUPS = "цепь +50(+0,08 0) -30(-0,02 -0,07) -20(0 -0,03) A0=0,08..0,12 групповая взаимозаменяемость"


def gist(solution):
    return solution.identity, solution.values


def changes(task, whole, *follow_ups):
    return [(task, one, whole) for one in follow_ups]


@pytest.mark.parametrize(
    ("task", "follow_up", "whole"),
    [
        *changes(
            CHECK, "цепь +100H11 -45h9 -50h11", "второе звено 45h9", "друга ланка 45h9", "звено 2 45h9", "А2=45h9"
        ),
        *changes(
            CHECK, "цепь +100H11 -45h9 -50h11", "вместо 40h11 возьми 45h9", "45h9 замість 40", "замени 40 на 45h9"
        ),
        *changes(CHECK, "цепь +100H11 -45h11 -50h11", "а если А2=45", "вместо 40 возьми 45", "второе 45 мм"),
        *changes(CHECK, "цепь +100H11 -40h9 -50h11", "A2 h9", "A2=h9", "второе звено h9", "а если 40h9"),
        (CHECK, "последнее звено 50±0,1", "цепь +100H11 -40h11 -50±0,1"),
        (CHECK, "А3=50(0 -80 мкм)", "цепь +100H11 -40h11 -50(0 -0,08)"),
        (CHECK, "А2=45h9, А3=52", "цепь +100H11 -45h9 -52h11"),
        (CHECK, "второе звено увеличивающее", "цепь +100H11 +40h11 -50h11"),
        *changes(CHECK, CHECK + " -5h11", "добавь ещё -5h11", "додай зменшувальну ланку 5h11"),
        (CHECK, "добавь +20H9 и -5h11", CHECK + " +20H9 -5h11"),
        *changes(
            CHECK, "цепь +100H11 -40h11", "убери третье звено", "убери звено 3", "без А3", "прибери 50", "убери 50h11"
        ),
        (CHECK + " -5h11", "убери А2 и А3", "цепь +100H11 -5h11"),
        (CHECK, "убери А2 и добавь -5h11", "цепь +100H11 -50h11 -5h11"),
        *changes(CHECK, CHECK + " A0=10..10,5", "A0=10..10,5", "зазор от 10 до 10,5"),
        (CHECK + " A0=10..10,5", "без замыкающего", CHECK),
        (CHECK + " A0=10..10,5", "А2 без допуска", "цепь +100H11 -40 -50h11 A0=10..10,5"),
        *changes(DESIGN, "цепь +100 -40 -59 A0=1±0,2", "A0=1±0,2", "замыкающее ±0,2"),
        (DESIGN, "замикальна ланка від 1 до 1,4", "цепь +100 -40 -59 A0=1..1,4"),
        (DESIGN, "наибольший зазор 1,4", "цепь +100 -40 -59 A0=1..1,4"),
        (DESIGN, "А3=58, A0=2", "цепь +100 -40 -58 A0=2(+0,6 0)"),
        *changes(
            DESIGN + " увязочное 1",
            "цепь +100 -40* -59 A0=1(+0,6 0)",
            "увязочное 2",
            "увязочное второе",
            "увязочное 40",
        ),
        (CHECK + " риск 5%", "а если риск 1%", CHECK + " риск 1%"),
        (DESIGN + " риск 5%", "без риска", DESIGN + " вероятностный"),
        (DESIGN, "імовірнісним методом", DESIGN + " вероятностный"),
        *changes(DESIGN + " вероятностный", DESIGN, "максимум-минимум", "не вероятностным"),
        (DESIGN, "способом равных допусков", DESIGN + " равных допусков"),
        (DESIGN, "симметрично", DESIGN + " симметрично"),
        (DESIGN + " симметрично", "не симметрично", DESIGN),
        (SHIMS + " с компенсатором", "A0=0,1..0,2", "цепь +100H12 -40h12 -58h12 -2* A0=0,1..0,2 регулирование"),
        (SHIMS + " с компенсатором", "а пригонкой", SHIMS + " пригонка"),
        (SHIMS + " пригонка Tзаг=0,1", "регулювання", SHIMS + " регулирование"),
        (SHIMS + " пригонка Tзаг=0,1", "допуск заготовки 0,05", SHIMS + " пригонка Tзаг=0,05"),
        (SHIMS + " пригонка", "внутренний размер", SHIMS + " пригонка внутренний размер"),
        (SHIMS + " пригонка", "А2=40h11", "цепь +100H12 -40h11 -58h12 -2* A0=0,1..0,3 пригонка"),
        (SHIMS + " пригонка", "А3=57, А4=3", "цепь +100H12 -40h12 -57h12 -3* A0=0,1..0,3 пригонка"),
        (SHIMS + " пригонка", "компенсатор 3 мм, А3=57", "цепь +100H12 -40h12 -57h12 -3* A0=0,1..0,3 пригонка"),
        (GROUPS, "5 групп", GROUPS + " n=5"),
    ],
)
def test_a_follow_up_changes_what_it_names(task, follow_up, whole):
    assert gist(changed(task, follow_up)) == gist(calc.solve(whole))


@pytest.mark.parametrize(
    ("task", "follow_up"),
    [
        (CHECK, "45h11"),
        (CHECK, "А7=45"),
        (CHECK, "А2 без изменений"),
        (CHECK, "вместо 41 возьми 45"),
        (CHECK, "у второго звена допуск 0,1"),
        (CHECK, "увеличь второе звено на 5"),
        (CHECK, "второе звено на 5 больше"),
        (CHECK, "добавь 5 ко второму звену"),
        ("цепь +100H11 -40h11 -40h9", "убери 40"),
        ("цепь +100H11 -40h11 -2h9", "убери звено 2"),
    ],
)
def test_an_edit_in_doubt_is_not_taken(task, follow_up):
    try:
        solution = changed(task, follow_up)
    except calc.Refusal:
        return
    assert solution.kind != "chain"


def test_a_link_added_with_no_sign_is_asked_about():
    with pytest.raises(calc.Refusal) as caught:
        changed(CHECK, "добавь 5h11")
    assert list(caught.value.suggestions) == [CHECK + " -5h11", CHECK + " +5h11"]


def test_a_denied_method_gives_the_other():
    assert gist(calc.solve(DESIGN + " риск 1%, не вероятностным")) == gist(
        calc.solve(DESIGN + " риск 1% максимум-минимум")
    )


def test_a_factor_of_another_risk_offers_that_risk():
    assert list(refusal(CHECK + " t=1,96").suggestions) == [CHECK + " риск 5%", CHECK]


def test_an_adjusting_link_that_is_not_found_is_asked_for():
    found = refusal("цепь +100 -40 -59 A0=1(+0,6 0). Увязочное звено выбрать самое длинное.")
    assert found.suggestions[0].startswith("цепь +100* -40 -59 ")


@pytest.mark.parametrize("parts", ["два подшипника", "две шайбы", "два кольца"])
def test_counted_parts_are_as_many_links(parts):
    found = calc.solve(f"Цепь: паз 100H11, в нем {parts} по 19h11 и втулка 61h11. Найти зазор")
    assert gist(found) == gist(calc.solve("цепь +100H11 -19h11 -19h11 -61h11"))


def test_a_size_that_may_be_of_all_the_parts_is_asked_about():
    assert "each part" in str(refusal("Цепь: паз 100H11, два подшипника 19h11 и втулка 61h11. Найти зазор").reason)
