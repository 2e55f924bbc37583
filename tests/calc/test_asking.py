"""What a task asks is what is marked."""

import re

import pytest

import calc
from calc.checking import blanks
from calc.checking.progress import Progress
from calc.course import variants
from calc.dialogue.answering import DEFAULT_OPTIONS, examine
from calc.dialogue.asking import askable, form_of, label, with_form
from calc.dialogue.homework import as_answers
from calc.dialogue.turns import attempt_set
from calc.model.formula import Quantity
from calc.model.solution import Solution
from calc.tasks import KINDS
from tests import corpus
from tests.samples import BRANCHES
from tests.support import RU, UK, thinned

SAMPLES = [*(RU.plain(kind.example) for kind in KINDS), *BRANCHES]
CHAIN = "цепь +100H11 -40h11 -59h11"
# Each value of a choice as a student says it, in Russian and in Ukrainian.
SAID = {
    "type": {
        "clearance": ("с зазором", "із зазором"),
        "interference": ("с натягом", "з натягом"),
        "transition": ("переходная", "перехідна"),
    },
    "system": {
        "hole": ("отверстия", "отвору"),
        "shaft": ("вала", "вала"),
        "neither": ("внесистемная", "позасистемна"),
    },
    "verdict": {
        "good": ("годен", "придатний"),
        "reject": ("не годен", "непридатний"),
        "rework": ("исправимый брак", "виправний брак"),
        "scrap": ("неисправимый брак", "невиправний брак"),
    },
}


def progress(task, answers, form, before=None, asking=""):
    before = before or Progress(form=tuple(form))
    return examine(task, answers, DEFAULT_OPTIONS, before, asking).added_to(before)


@pytest.mark.parametrize(
    ("task", "keys"),
    [
        ("Ø55H7/s6, найти только Nmax и Nmin", "Nmax Nmin"),
        ("Для Ø40H7/g6 определить Dmax, Dmin, dmax, dmin, TD, Td", "Dmax Dmin dmax dmin TD Td"),
        ("Определить систему и характер посадки Ø30K7/h6", "system type"),
        ("Визначити тип і систему посадки Ø30K7/h6", "type system"),
        ("Определить вид посадки Ø30K7/h6", "type"),
        ("Ø40H7/g6 Smax, Smin", "Smax Smin"),
        ("Ø40H7/g6 предельные размеры", "Dmax Dmin dmax dmin"),
        ("Ø40H7/g6: найти предельные отклонения, зазоры и допуск посадки", "ES EI es ei Smax Smin TS"),
        ("Для Ø40H7/g6 знайти граничні розміри й допуск вала", "dmax dmin Td"),
        ("Для Ø40H7/g6 найти допуски отверстия, вала и посадки", "TD Td TS"),
        ("Ø40H7/g6, найти верхнее отклонение вала и наименьший размер отверстия", "es Dmin"),
        ("Ø40H7/g6, найти наибольший, наименьший и средний зазоры и построить схему полей допусков", "Smax Smin Sm"),
        ("Ø30K7/h6, найти вероятность натяга и T", "PN T(S,N)"),
        ("Ø30H7/n6, найти средний зазор", "Nm"),
        ("Рассчитать посадку Ø55H7/s6 без допуска посадки", "ES EI es ei Nmin Nmax"),
        ("Рассчитать посадку Ø55H7/s6, кроме Nmin и Nmax", "ES EI es ei TN"),
        ("Рассчитать посадку Ø55H7/s6 и определить её систему", "ES EI es ei Nmin Nmax TN system"),
        ("Ø55H7/s6, найти Smax и Nmax", "Nmax"),
        ("Ø55H7/s6, найти предельные зазоры и натяги", "Nmax Nmin"),
        ("Ø55H7(+0,030)/s6, найти отклонения", "es ei"),
        ("Визначити граничні відхилення та розміри отвору Ø26JS7", "ES EI Dmax Dmin"),
        ("Найти исполнительные размеры калибра-пробки для Ø40H7", "plug.GOmax plug.NOGOmax"),
        ("Найти исполнительные размеры калибра-скобы для Ø40h7", "snap.GOmin snap.NOGOmin"),
        ("Калибр Ø40H7, найти размер изношенной проходной стороны", "plug.GOworn"),
        ("Для M16-6H/6g найти предельные размеры среднего диаметра болта и гайки", "d2max d2min D2min D2max"),
        ("Для M16-6g найти d2 и d1", "d2 d1"),
        ("Для M16-6g найти предельные размеры d2", "d2max d2min"),
        (f"{CHAIN}. Найти номинальный размер и допуск замыкающего звена", "A0 T0"),
        (f"{CHAIN}. Найти замыкающее звено методом максимума-минимума", "A0 ES0 EI0 T0"),
        (f"{CHAIN}. Найти предельные размеры зазора вероятностным методом", "probable.A0max probable.A0min"),
        ("Шпонка d=32 l=100 нормальное, найти предельные размеры паза вала", "shaft_slot.Bmax shaft_slot.Bmin"),
        ("Подшипник 206 вал k6 корпус H7, найти отклонения вала", "inner.es inner.ei"),
        ("Ø84U8/h8 n=2, найти натяги в каждой группе", "1.Nmax 1.Nmin 2.Nmax 2.Nmin"),
        ("Ø40H7/g6, найти нижнее отклонение отверстия и верхнее вала", "EI es"),
        ("Найти мин и макс зазор в посадке Ø24E9/h8", "Smax Smin"),
        ("Ø40H7/k6, найти вероятные зазор и натяг", "Spmax Npmax"),
        ("Ø40H7/k6 зазоры натяги", "Smax Nmax"),
        ("Ø40H7/g6, найти квалитеты и размеры вала", "dmax dmin"),
        ("Калибр Ø40H7 без изношенного размера", "plug.GOmax plug.NOGOmax"),
        ("Ø40H7 исполнительные размеры калибра-пробки", "plug.GOmax plug.NOGOmax"),
        ("Натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6, найти [Nmin] и [Nmax]", "Nreq Nallow"),
        ("Подбери Ø55 натяг 20..75, указать только посадку", "fit"),
        ("Какому квалитету соответствует допуск 30 мкм на Ø60?", "GRADE"),
    ],
)
def test_the_form_is_what_the_task_asks_for(task, keys):
    assert form_of(task, DEFAULT_OPTIONS) == tuple(keys.split())


@pytest.mark.parametrize(
    "task",
    [
        "Рассчитать посадку Ø55H7/s6",
        "Розрахувати посадку Ø55H7/s6 і побудувати схему полів допусків",
        "Посадка с натягом Ø55H7/s6",
        "Подобрать посадку с зазором 20..75 для Ø55",
        "Ø55H7/s6, найти Smax",
        "Підбери на діаметр 26 зазор від 20 до 75 мкм",
        "Шпоночное соединение\nДиаметр вала – 60 мм\nВид соединения – нормальное\nДлина шпонки – 90 мм",
        "Результаты измерений 20,4 20,2 20,0 20,5. Найти среднее и СКО",
        "Годен ли вал Ø40h7 размером 39,98?",
        "Переведіть Ø56N7/h6 в систему отвору, зберігши характер з'єднання",
        *SAMPLES,
    ],
)
def test_a_task_that_asks_for_nothing_in_particular_has_the_usual_form(task):
    assert form_of(task, DEFAULT_OPTIONS) == ()


def test_the_manuals_tasks_have_the_usual_form():
    for one in thinned(variants.all_tasks(), 7):
        options = calc.Options(manual=one.manual)
        if isinstance(attempt_set(one.request, options).outcome, Solution):
            assert form_of(one.request, options) == form_of(one.message, options) == (), one.message


def test_any_statement_that_solves_has_a_form_that_can_be_ticked():
    for text in thinned([row["text"] for path in corpus.SETS for row in corpus.rows(path)], 9):
        if isinstance(solution := attempt_set(text, DEFAULT_OPTIONS).outcome, Solution):
            assert set(form_of(text, DEFAULT_OPTIONS)) <= set(askable(solution)), text


@pytest.mark.parametrize(
    ("task", "answers"),
    [
        ("Ø55H7/s6, найти только Nmax и Nmin", "Nmax=72 Nmin=23"),
        ("Ø55H7/s6, найти только Nmax и Nmin", "72 23"),
        (
            "Для Ø40H7/g6 определить Dmax, Dmin, dmax, dmin, TD, Td",
            "Dmax=40,025 Dmin=40 dmax=39,991 dmin=39,975 TD=25 Td=16",
        ),
        ("Определить систему и характер посадки Ø30K7/h6", "система вала, переходная"),
        ("Визначити систему й характер посадки Ø30H7/h6", "у системі отвору, із зазором"),
        # T = √(220² + 160² + 190²) = 332 µm about a middle of 285 µm.
        (f"{CHAIN}. Найти предельные размеры замыкающего звена вероятностным методом", "A0max=1,451 A0min=1,119"),
    ],
)
def test_a_right_answer_to_the_teachers_question_is_full_marks(task, answers):
    before = Progress(form=form_of(task, DEFAULT_OPTIONS))
    review = as_answers(answers, task, DEFAULT_OPTIONS, before, quoted=True)
    assert review.solution.asked == review.worked.asked == before.form
    assert review.added_to(before).finished


def test_a_right_value_outside_the_form_earns_nothing():
    before = Progress(form=("Nmax", "Nmin"))
    review = examine("Ø55H7/s6", "ES=30 Nmax=72", DEFAULT_OPTIONS, before)
    assert [mark.right for mark in review.marks] == [True, True]
    assert review.added_to(before).done == 1


def test_the_form_follows_the_students_own_fit():
    task, form = "подбери Ø55 зазор 20..130", ("fit", "Smax", "type")
    # Ø55H8 is +46 µm, and f7 is −30 and −60.
    assert calc.solve(task).quantities()["Smax"].value != 106
    now = progress(task, "H8/f7 Smax=106, с зазором", form)
    assert (now.asked, now.finished) == (form, True)


def test_the_form_follows_a_fit_of_another_type():
    task, form = "подбери Ø55 Smax=60 Nmax=40", ("fit", "Smin", "TS", "type")
    first = progress(task, "H7/g6, с зазором", form)
    assert first.done == 2
    # Ø55H7 is +30 µm, and k6 is +21 and +2. The type that was sent is no longer right.
    second = progress(task, "H7/k6 Nmax=21 T=49", form, first)
    assert second.asked == ("fit", "Nmax", "T(S,N)", "type")
    assert (second.done, second.form) == (3, form)


def test_the_form_is_stored_and_a_row_without_one_loads():
    now = progress("Ø55H7/s6", "Nmax=72", ("Nmax", "type"))
    assert Progress.loads(now.dumps()) == now == Progress(("Nmax", "type"), ("Nmax",), {}, ("Nmax", "type"))
    assert Progress.loads('{"asked": ["ES"], "right": [], "fits": {}}') == Progress(("ES",))


def test_a_form_keeps_the_keys_that_the_task_has():
    solution = calc.solve("Ø55H7/s6")
    assert with_form(solution, ["Smax", "type", "TD"]).asked == ("type", "TD")
    assert with_form(solution, ["Smax"]) is with_form(solution, []) is solution


def test_results_can_be_ticked_and_data_and_steps_cannot():
    assert " ".join(askable(calc.solve("Ø55H7/s6"))) == (
        "ES EI es ei Nmin Nmax TN type system Dmax Dmin TD Em dmax dmin Td em Nm"
    )
    assert {"plug.Z", "plug.IT9", "plug.ES", "plug.EI"}.isdisjoint(askable(calc.solve("калибр Ø80E9(+0,134 +0,060)")))


def test_a_lone_blank_says_whose_it_is():
    solution = calc.solve("подшипник 206 Fr=2кН")
    assert RU.plain(label(solution, "outer.Dmax")) == "корпус: Dmax"
    assert RU.plain(blanks.form(with_form(solution, ["outer.Dmax"]))) == "корпус: Dmax= (мм)"


def typed(answer, tr, *, right=True):
    if isinstance(answer, Quantity):
        return answer.number if right else str(int(abs(answer.value) * 2) + 137)
    name = answer.key.rpartition(".")[2]
    if name not in SAID:
        return answer.accepted[0] if right else {"sum": "1 + 2"}.get(name, _wrong_fit(answer))
    own = [words for value, words in SAID[name].items() if (value in answer.accepted) == right]
    return own[0][tr is UK]


def _wrong_fit(choice):
    return "H5/za4" if "/" in choice.accepted[0] else "b12" if choice.accepted[0].islower() else "B12"


def filled(solution, tr, *, right=True):
    answers = {one.key: one for one in solution.answers()}
    values = (typed(answers[key], tr, right=right) for key in solution.form)
    return re.sub("=", lambda _: f"={next(values)}", tr.plain(blanks.form(solution)))


@pytest.mark.parametrize("task", [*SAMPLES[: len(KINDS)], *thinned(BRANCHES, 3)])
def test_every_value_that_can_be_ticked_can_be_marked(task):
    solution = calc.solve(task)
    keys = askable(solution)
    assert len({RU.plain(label(solution, key)) for key in keys}) == len(keys)
    for place, key in enumerate(keys):
        tr, asked, before = (RU, UK)[place % 2], with_form(solution, [key]), Progress(form=(key,))
        assert progress(task, filled(asked, tr), [key]).finished, key
        assert tr.plain(blanks.question(asked, key))
        assert progress(task, typed(*asked.answers(), tr), [key], asking=key).finished, key
        wrong = examine(task, filled(asked, tr, right=False), DEFAULT_OPTIONS, before)
        assert [mark.key for mark in wrong.mistakes] == [key]
    for tr in (RU, UK):
        assert progress(task, filled(with_form(solution, keys[:50]), tr), keys[:50]).finished
