import pytest

import calc
from tests.support import holds, near, notes, reason, refusal, values

# From a table of the normal law: the tails past z = 1, 2, 2,5 and 3.
ONE, TWO, TWO_AND_A_HALF, THREE = (near(share, 0.00005) for share in (0.1587, 0.02275, 0.00621, 0.00135))


def test_a_centred_process_keeps_the_fields_values():
    found = values("процент брака Ø40h7 σ=5мкм")
    holds(found, {**values("Ø40h7"), "P_rework": TWO_AND_A_HALF, "P_scrap": TWO_AND_A_HALF})
    assert "на середину" in notes("процент брака Ø40h7 σ=5мкм")


@pytest.mark.parametrize(
    ("text", "rework", "scrap"),
    [
        ("процент брака Ø40h7 σ=5мкм смещение +2,5мкм", TWO, THREE),
        ("відсоток браку Ø40H7 σ=0,005 зміщення +2,5 мкм", THREE, TWO),
        ("Валы Ø40h7: среднее квадратическое отклонение 5 мкм, средний размер 39,99 мм. Найти долю брака.", TWO, THREE),
        ("Сколько будет брака у вала 40h7 при сигма 5 мкм, среднее отклонение -15 мкм?", THREE, TWO),
        ("Партія валів Ø40h7, СКВ 5 мкм, верстат налаштовано на розмір 39,985 мм. Знайти відсоток браку.", THREE, TWO),
        ("Найти долю брака Ø40H7, σ=5 мкм, центр смещён на 2,5 мкм в сторону исправимого брака", TWO, THREE),
        ("процент брака вал 40 ±0,01 σ=10мкм", ONE, ONE),
    ],
)
def test_settings(text, rework, scrap):
    holds(values(text), {"P_rework": rework, "P_scrap": scrap})
    solution = calc.solve(text)
    assert calc.solve(solution.notation).identity == solution.identity


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ø40h7", "Не хватает σ"),
        ("Ø40h7 σ=0", "больше нуля"),
        ("Ø40h7 σ=-6мкм", "больше нуля"),
        ("Ø40h7 σ=6мм", "проверьте значение и единицу"),
        ("Ø40H7/g6 σ=6мкм", "одной детали"),
        ("Ø40h7 σ=6мкм партия 3", "от 10 до"),
        ("Ø40h7 σ=6мкм, 200 валов, 300 деталей", "«200»"),
        ("40 ±0,01 σ=6мкм", "отверстие или вал"),
        ("Ø40h7 σ=6мкм, станок настроен на верхнюю границу", "«станок настроен на верхнюю границу»"),
    ],
)
def test_refusals(text, cause):
    assert cause in reason(f"процент брака {text}")


def test_a_shift_with_no_sign_is_offered_both_ways():
    offers = refusal("процент брака Ø40h7 σ=6мкм смещение 3мкм").suggestions
    assert [values(one)["centre"] for one in offers] == [-9.5, -15.5]


def test_answers_from_a_printed_table_of_the_law():
    review = calc.check("процент брака Ø40h7 σ=6мкм", "Pиспр=1,88%, неисправимый брак 3 %")
    assert [mark.right for mark in review.marks] == [True, False]


# z = 2 and 3: of 2,000 parts, 2.27501 % are 45.5002 and 0.135 % are 2.7.
@pytest.mark.parametrize(
    "text",
    [
        "процент брака Ø40h7 σ=5мкм смещение +2,5мкм партия 2000",
        "процент брака Ø40h7 σ=5мкм смещение +2,5мкм N=2000 шт",
        "процент брака Ø40h7 σ=5мкм смещение +2,5мкм N=2000",
        "Обрабатывается 2 000 валов 40h7, σ=5 мкм, смещение +2,5 мкм. Определить количество бракованных деталей.",
        "Партія з 2000 втулок 40H7, σ=5 мкм, зміщення -2,5 мкм. Скільки деталей буде браком?",
        "На автоматі виточили 2000 пальців Ø40h7, σ=5 мкм, зміщення +2,5 мкм. Скільки з них піде в брак?",
        "По 50 деталям нашли σ=5 мкм, смещение +2,5 мкм. Сколько брака в партии из 2000 валов 40h7?",
    ],
)
def test_a_batch_is_counted_in_parts(text):
    holds(values(text), {"N_rework": 46, "N_scrap": 3, "N_good": 1951})
    solution = calc.solve(text)
    assert calc.solve(solution.notation).identity == solution.identity


def test_a_large_batch_counts_a_share_that_rounds_to_nothing():
    # The tails past z = 3 and 4 are 0.001350 and 0.000032.
    found = values("процент брака Ø28h7 σ=3мкм смещение +1,5мкм партия 1000000")
    holds(found, {"N_rework": 1350, "N_scrap": 32, "N_good": 998618})


def test_shares_and_counts_are_marked_apart():
    task = "процент брака Ø40h7 σ=5мкм смещение +2,5мкм 2000 шт"
    review = calc.check(task, "исправимый брак 2,28 %, Nиспр=45, Nнеиспр=30")
    assert [mark.right for mark in review.marks] == [True, True, False]


# Each tail past z = 2.5 is 0.62 %, or 12 parts of 2,000.
@pytest.mark.parametrize(
    ("answers", "marks"),
    [
        ("доля исправимого брака 0,62 %, доля неисправимого брака 5 %", {"Prework": True, "Pscrap": False}),
        ("процент брака 1,24, доля годных 98,76 %", {"Pbad": True, "Pgood": True}),
        ("виправний брак 12 деталей, невиправний 40 шт", {"Nrework": True, "Nscrap": False}),
    ],
)
def test_answers_in_words(answers, marks):
    task = "процент брака Ø40h7 σ=5мкм партия 2000"
    for review in (calc.check(task, answers), calc.solve(f"проверь {task}: {answers}")):
        assert {mark.key: mark.right for mark in review.marks} == marks
