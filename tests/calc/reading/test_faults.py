"""Each sort of message that a table-reading calculator gets wrong, beside its short notation."""

import pytest

import calc
from calc.dialogue.messages import understand
from calc.model.errors import Unsolved
from tests.support import RU, UK, holds, notes, reason, refusal, values

PRESS = "натяг D=55 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("Дана посадка с натягом Ø40H7/s6. Определить предельные размеры", "Ø40H7/s6"),
        ("посадка в системе вала Ø95 Р7/h6", "Ø95P7/h6"),
        ("Приклад 1. Розрахувати посадку Ø40H7/g6", "Ø40H7/g6"),
        ("Задача 1. Ø40H7/g6", "Ø40H7/g6"),
        ("3.1.2 Посадка 45K7/h6 (рис. 2)", "Ø45K7/h6"),
        ("Г? 75H7/m6", "Ø75H7/m6"),
        ("0 55 H8/m7", "Ø55H8/m7"),
        ("Ø40H7/g6, калибры не нужны", "Ø40H7/g6"),
        ("Ø30 -0,007 -0,020 вал и Ø30 +0,021 отверстие", "Ø30 (+0,021 0)/(-0,007 -0,020)"),
        ("Втулка Ø60 (+0,06; +0,041) запрессована в корпус Ø60 (+0,03)", "Ø60 (+0,03 0)/(+0,06 +0,041)"),
        ("Задание 8. Шпоночное соединение\nДиаметр вала – 70 мм", "шпонка d=70"),
        ("Шпонка 14х9х56 ГОСТ 23360-78, вал 45", "шпонка d=45 l=56"),
        ("Шпонка 12h9 в пазу 12P9, вал 40", "шпонка d=40 плотное"),
        ("Соединение 100H7/e8.\nНайти размеры калибров.", "калибр Ø100H7/e8"),
        ("Ø60H9/f9 сортируют на три группы", "Ø60H9/f9 n=3"),
        ("подшипник 309 шестого класса Fr=11кН", "подшипник 6-309 Fr=11кН"),
        ("Маховик вращается вместе с наружным кольцом подшипника 305, Fr=3кН", "подшипник 305 Fr=3кН вращается корпус"),
        ("Подшипник 206, нагрузка 2 кН, не вал вращается, а корпус", "подшипник 206 Fr=2кН вращается корпус"),
        ("Подшипник 206, две с половиной тысячи ньютонов", "подшипник 206 Fr=2,5кН"),
        ("подшипник 180206 Fr=2кН", "подшипник 206 Fr=2кН"),
        ("подшипник 60206 Fr=2кН", "подшипник 206 Fr=2кН"),
        ("подшипник 7310Н Fr=5кН", "подшипник 7310 Fr=5кН"),
        ("подшипник 206 Fr=2кН Fa=4000 Н", "подшипник 206 Fr=2кН"),
        ("вальниця 206 r=2кн", "вальниця 206 R=2кН"),
        ("натяг d=55 d2=85 l=75 t=225 rzd=3,2 rzd=3,2", "натяг D=55 D2=85 l=75 T=225 RzD=3,2 Rzd=3,2"),
        (f"{PRESS} втулка 40Х H7/u7", f"{PRESS} H7/u7 втулка 40Х"),
        ("подбери ø65 smax=30 nmax=22", "подбери Ø65 Smax=30 Nmax=22"),
        ("ΔP=18мкм Δα/2=25' d2=22,58 M24x2-6h", "M24x2-6h d2=22,58 ΔP=18мкм Δα/2=25'"),
        ("Гайка 2M16х1,5-6H.8.016", "M16x1,5-6H"),
        ("шлицы 8x36x40, по d H7/f7, по b D9/h9", "d-8x36H7/f7x40x7D9/h9"),
        ("зазор от тридцати до ста десяти микрон на диаметре сто, подбери посадку", "подбери Ø100 зазор 30..110"),
    ],
)
def test_a_statement_is_the_task_of_its_short_notation(text, short):
    assert values(text) == values(short)


@pytest.mark.parametrize(
    ("text", "shorts"),
    [
        ("а) 20H7/g6; б) 45H8/u8", ["Ø20H7/g6", "Ø45H8/u8"]),
        ("H7/g6 для 20, 40 и 80 мм", ["Ø20H7/g6", "Ø40H7/g6", "Ø80H7/g6"]),
        ("Рассчитать калибры: 1) Ø20H7; 2) Ø45f7", ["калибр Ø20H7", "калибр Ø45f7"]),
        (
            "подшипники 204 и 412 при нагрузках 1,5 и 22 кН соответственно",
            ["подшипник 204 Fr=1,5кН", "подшипник 412 Fr=22кН"],
        ),
    ],
)
def test_each_of_several_tasks_is_answered(text, shorts):
    assert [turn.outcome.identity for turn in understand(text)] == [calc.solve(one).identity for one in shorts]
    assert [calc.solve(one).identity for one in calc.split_tasks(text)] == [calc.solve(one).identity for one in shorts]


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("Ø80 J s8/h7", "Ø80JS8/h7"),
        (r"$\varnothing 80 \frac{J_s 8}{h7}$", "Ø80JS8/h7"),
        ("вал Ø80 j s6", "Ø80js6"),
        ("Ø80 H7/z a6", "Ø80H7/za6"),
        ("Для посадки Ø8 C D8/h7 найти зазоры", "Ø8CD8/h7"),
        (
            "Рассчитать калибры для обеих деталей соединения Ø32H7/n6, а также контрольные калибры к скобе",
            "калибр Ø32H7/n6",
        ),
        ("Для контроля деталей соединения Ø32H7/n6 рассчитать калибр-скобу", "калибр скоба Ø32H7/n6"),
    ],
)
def test_no_part_of_a_field_or_of_a_request_is_lost(text, short):
    assert calc.solve(text).identity == calc.solve(short).identity


def test_named_links():
    text = "А1=100±0,1 увеличивающее, А2=40-0,05 и А3=59-0,08 уменьшающие. Найти замыкающее звено"
    holds(values(text), dict(nominal=1, upper=230, lower=-100))


@pytest.mark.parametrize(
    ("links", "nominal"),
    [
        ("А1=100±0,1 А2=40±0,1 А3=50±0,1 найти АΔ, А1 увеличивающее", 10),
        ("А1=100±0,1 А2=40±0,1 А3=50±0,1, увеличивающее А1", 10),
        ("А1=100±0,1 А2=40±0,1 А3=50±0,1, А2 и А3 уменьшающие", 10),
        ("А1=100±0,1 А2=40±0,1 А3=50±0,1, увеличивающие А1 и А2", 90),
        ("А1=100±0,1, А2=40±0,1, А3=50±0,1 уменьшающее", 90),
        ("А1=100±0,1 увеличивающее, А2=40±0,1 А3=50±0,1", 10),
        ("А1=100±0,1, А2=40±0,1, А3=50±0,1, ланка А1 збільшувальна", 10),
    ],
)
def test_a_direction_reaches_only_its_own_links(links, nominal):
    holds(values(f"цепь {links}"), dict(nominal=nominal))


def test_links_with_no_direction_show_what_was_assumed_or_ask():
    assert "+40 −38 −1,5" in notes(
        "Колесо шириной 38h11 и шайба толщиной 1,5h12 стоят в пазу шириной 40H11. Найти зазор"
    )
    assert "+50 −24,5 −24,5." in notes("В паз шириной 50H11 вставлены два кольца по 24,5h11. Найти осевой зазор.")
    assert refusal("цепь 100H11 40h11 59h11").suggestions[0] == "цепь +100H11 -40h11 -59h11"


def test_a_bearing_rings_own_field():
    holds(values("Ø50L0/k6"), dict(Nmin=2, Nmax=30))
    holds(values("Ø90H7/l0"), dict(Smin=0, Smax=50))


def test_a_bearing_with_no_load_gives_its_sizes_and_asks():
    asked = refusal("подшипник 206")
    assert isinstance(asked, calc.MissingDatum)
    assert all(one in RU.plain(asked.reason) for one in ("30×62×16", "(0 −0,010)", "(0 −0,013)", "Fr="))


def test_a_given_intensity_is_used_and_an_axial_load_is_explained():
    # НХТИ table 3.3: up to 300 kN/m takes js6, and 300–1400 takes k6.
    holds(values("подшипник 206 pR=1200"), dict(pR=1200, shaft="k6"))
    assert "Fa = 4 кН на посадки не влияет" in notes("подшипник 206 Fr=2кН Fa=4000 Н")


def test_splines_with_three_sizes_get_their_width_and_ask_for_fits():
    asked = refusal("шлицы 8x36x40")
    assert "8×36×40×7" in RU.plain(asked.reason)
    assert [calc.solve(one).values["z"] for one in asked.suggestions] == [8, 8, 8]


def test_an_unlisted_pitch_is_solved_with_a_warning():
    # d2 = 200 − 0,649519·8
    holds(values("M200x8-6g"), dict(P=8, d2=194.804))
    assert "нет шага 8" in notes("M200x8-6g")


@pytest.mark.parametrize(("text", "first"), [("Ø50 А3/Х3", "Ø50H8/f9"), ("Ø25 А3/С3", "Ø25H8/h8")])
def test_an_ost_fit_is_named_and_replaced(text, first):
    assert "ОСТ" in reason(text)
    assert first in refusal(text).suggestions


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("шпонка клиновая d=20", "клиновые"),
        ("калибр для шлицев d-8x36H7x40x7D9", "калибры для шлицев"),
        ("M16-6g чем измерить", "средства измерения"),
        ("Рассчитать долговечность подшипника 206 при Fr=2кН", "долговечность"),
        ("Проверить шпонку 10х8х50 на смятие, вал 32", "смятие"),
        ("Определить скорость резания при точении вала Ø50h9", "режимы резания"),
    ],
)
def test_a_question_that_is_not_solved_is_refused_by_name(text, name):
    assert isinstance(refusal(text), Unsolved)
    assert name in reason(text)


@pytest.mark.parametrize(
    ("text", "unplaced", "reading"),
    [
        ("Дано: Ø50H7/g6, Smax=60 мкм. Найти Smin", "Smax=60 мкм", "Ø50H7/g6"),
        ("подшипник 308, нагрузка 8 кН, перегрузка двукратная", "перегрузка двукратная", "подшипник 308 Fr=8кН"),
        ("Нагрузка 10 кН делится между подшипниками 208", "делится между подшипниками", "подшипник 208 Fr=10кН"),
        ("Резьба М20 грубого класса точности", "грубого класса точности", "M20-6H/6g"),
        ("55H7/56", "H7/56", "Ø55H7/s6"),
    ],
)
def test_an_unsure_reading_is_offered_and_not_answered(text, unplaced, reading):
    assert f"«{unplaced}»" in reason(text)
    assert refusal(text).suggestions == (reading,)


def test_prose_shows_its_reading_and_what_was_not_needed():
    solution = calc.solve("Вал діаметром 40 мм завдовжки 120 мм виконано з полем допуску k6. Знайти відхилення")
    shown = [UK.plain(note.text) for note in solution.notes]
    assert shown == ["Зрозумів так: Ø40k6", "Для цієї задачі не потрібно: «120 мм»."]
    assert notes("Ø40k6") == ""


def test_a_mended_typo_is_shown():
    assert "«скаба» прочитано как «скоба»" in notes("скаба 70k7")


def test_a_denied_type_is_marked_against_the_fit():
    assert values("проверь Ø55H7/s6 не с натягом")["wrong"] == ["type"]


@pytest.mark.parametrize("text", ["посадка с зазором Ø55H7/s6", "Ø55H7/s6 с зазором"])
def test_a_stated_type_is_no_answer_and_a_wrong_one_is_pointed_out(text):
    assert calc.solve(text).kind == "fit"
    assert "посадка с натягом" in notes(text)


@pytest.mark.parametrize("text", ["Ø55H7/s6 оформить отчёт", "Ø55H7/s6, оформи отчет в pdf"])
def test_a_report_is_no_reading_of_an_instrument(text):
    assert values(text)["Nmax"] == 72


def test_a_statement_may_fill_a_message_and_no_more():
    story = "Узел собирают на конвейере и затем испытывают на стенде. "
    text = (story * 71 + "Найти зазоры в посадке Ø40H7/g6.").ljust(4096, "!")
    holds(values(text), dict(Smin=9, Smax=50))
    assert "4096" in reason(text + "!")
    assert "250" in reason("40 " * 251)


def test_a_formulas_factor_is_not_its_value():
    text = "М12×1,25-6g, d2 вим = 11,09 мм; ΔP = 12 мкм; Δα/2 = 40′. Похибку кута врахувати як fα = 0,36·P·Δα/2."
    assert calc.solve(text).notation.endswith("Δα/2=40' Kα=0,36")


def test_a_student_is_no_statistic():
    assert isinstance(refusal("Студент 06"), calc.NotATask)


def test_a_clearance_with_deviations_closes_a_chain():
    text = "Нужен зазор 0,5 ± 0,3 мм. "
    text += "Его увеличивает длина корпуса 96 мм, а уменьшают втулки 38 мм и 57,5 мм. Найти отклонения."
    assert "A0=0,5±0,3" in calc.solve(text).notation
