import pytest

import calc
from bot.views.text import answers, checks, markup, terms
from tests.loopback.rules import parse_html
from tests.support import RU, UK


def working(text, tr=RU):
    return markup.strip("\n".join(working.working(calc.solve(text), tr)))


def test_the_caption():
    (caption,) = answers.summary(calc.solve("Ø55H7/s6"), RU)
    assert markup.strip(caption).splitlines() == [
        "Ø55H7/s6 · посадка с натягом",
        "система отверстия, предпочтительная",
        "",
        "Отверстие H7: +30 / 0 мкм",
        "55,000 … 55,030 мм",
        "Вал s6: +72 / +53 мкм",
        "55,053 … 55,072 мм",
        "",
        "Натяг 23 … 72 мкм, средний 47,5",
        "Допуск посадки 49 мкм",
    ]


def test_a_step_reads_as_a_student_writes_it():
    assert "Nmax = es − EI = 72 − 0 = 72 мкм" in working("Ø55H7/s6")
    assert "Smax = ES − ei = 150 − (−62) = 212 мкм" in working("Ø46E10/h9")
    assert "Sсер" in working("Ø46E10/h9", UK)


def test_the_working_shows_the_seat_that_failed():
    assert "k6: Nmin = 2 мкм" in working("вальниця 206 R=2кН", UK)


def test_long_working_is_split_between_steps():
    first, *rest = working.working(calc.solve("Ø50H7/g6 n=10"), RU)
    assert rest
    assert markup.strip(first).rstrip().endswith(("мм", "мкм", ")"))


def test_marks_give_hints_but_no_right_value():
    review = calc.solve("проверь Ø55H7/s6 Nmax=70 Nmin=-23")
    assert "72" not in checks.marks(review, RU)
    assert "<tg-spoiler>Nmax = 72 мкм" in checks.right_values(review, RU, hidden=True)


@pytest.mark.parametrize("tr", [RU, UK], ids=["ru", "uk"])
def test_terms_fit_telegram_and_can_be_searched(tr):
    assert all(parse_html(page, 4096) for page in terms.terms(tr))
    (found,) = terms.terms(tr, "селективн")
    assert found.count("<b>") == 1
