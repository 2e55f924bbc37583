import pytest

import calc
from calc.checking.progress import Progress
from calc.tasks import KINDS
from tests.support import RU, UK, document, right_answers, values

PRESS = "натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"


@pytest.mark.parametrize(
    "text",
    [
        "проверь Ø55H7/s6 Nmax=72 Nmin=23",
        "перевір Ø55H7/s6 N max = 72, Nсер=47,5",
        "Ø55H7/s6 Nmax=0,072 мм Nmin=0,023 TN=49 Nm=48",
        "проверь Ø55H7/s6 с натягом ES=+30 es=72 Dmax=55,03 dmax=55,072",
        "проверь Ø50H7/g6 Sm=29,5 Sсер=29,5",
        "проверь калибр Ø80E9 ПРmax=80,0755",
        "проверь M16-6g d2min=14,503",
        "проверь вальниця 206 R=2кН посадка m6",
        f"проверь {PRESS} p=9 Nreq=17",
    ],
)
def test_right_answers_as_students_write_them(text):
    found = document(text)
    assert (found["kind"], found["values"]["correct"], found["values"]["wrong"]) == ("check", True, [])


@pytest.mark.parametrize(
    ("answers", "wrong"),
    [
        ("Nmax=72 Nmin=24", ["Nmin"]),
        ("ES=72 es=72", ["ES"]),
        ("Dmax=55,072 dmax=55,072", ["Dmax"]),
        ("ei=53,2", ["ei"]),
        ("dmax=55,07", ["dmax"]),
        ("с зазором", ["type"]),
    ],
)
def test_wrong_answers(answers, wrong):
    assert values(f"проверь Ø55H7/s6 {answers}")["wrong"] == wrong


def test_a_symbol_that_the_task_lacks_is_reported():
    found = values("проверь Ø55H7/s6 Nmax=72 pR=5")
    assert (found["correct"], found["unknown"]) == (False, ["pR"])


def test_a_number_without_a_symbol_is_not_passed_over():
    assert values("проверь Ø55H7/s6 Nmax=72 23")["correct"] is False


@pytest.mark.parametrize(
    ("text", "symbol", "slip"),
    [
        ("Ø46E10/h9 ei=62", "ei", "sign"),
        ("Ø55H7/s6 Nmax=23 Nmin=72", "Nmax", "swapped"),
        ("Ø50H7/g6 ES=30", "ES", "size_step"),
        ("Ø55H7/s6 ES=46", "ES", "grade"),
        ("Ø90T7/h6 ES=-91", "ES", "delta"),
        ("Ø55H7/s6 Nmax=72 мм", "Nmax", "units"),
        ("Ø55H7/s6 Dmax=85", "Dmax", "units"),
        ("Ø25js7 es=10,5", "es", "edition"),
        (f"{PRESS} CD=2,36", "CD", "misprint"),
        ("Ø55H7/s6 es=77 Nmax=77", "Nmax", "carried"),
    ],
)
def test_the_likely_slip_is_named(text, symbol, slip):
    assert values(f"проверь {text}")["slips"][symbol] == slip


def test_a_number_that_no_slip_explains_gets_no_hint():
    assert values("проверь Ø55H7/s6 Nmax=61")["slips"] == {}


def test_any_valid_fit_is_right_and_the_values_follow_it():
    # H7/u7 at 55 mm gives 57…117, within 17.1…203.1; H7/p6 gives only 2.
    assert values(f"проверь {PRESS} H7/u7 es=117")["correct"] is True
    assert values(f"проверь {PRESS} H7/p6")["wrong"] == ["fit"]


@pytest.mark.parametrize("tr", [RU, UK], ids=["ru", "uk"])
@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_the_form_of_every_kind_can_be_filled_and_finished(kind, tr):
    task = tr.plain(kind.example)
    answers = right_answers(calc.solve(task), tr)
    assert calc.check(task, answers).added_to(Progress()).finished, answers
    assert calc.solve(f"check {task} {answers}").correct, answers


def test_progress_adds_up_and_guessing_earns_nothing():
    first = calc.check("Ø55H7/s6", "ES=30 EI=0 Nmax=71 Nmax=72").added_to(Progress())
    second = calc.check("Ø55H7/s6", "es=72 ei=53 Nmax=72 Nmin=23 TN=49").added_to(Progress.loads(first.dumps()))
    assert (first.done, first.finished, second.finished) == (2, False, True)


@pytest.mark.parametrize("reply", ["макс натяг 75 ой 72", "Nmax=75, ой, нет, 72", "Nmax 75 вернее 72"])
def test_a_slip_that_is_taken_back_is_not_marked(reply):
    assert [(mark.key, mark.right) for mark in calc.check("Ø55H7/s6", reply).marks] == [("Nmax", True)]
