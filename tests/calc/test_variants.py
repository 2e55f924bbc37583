from collections import Counter

import pytest

import calc
from calc.checking.progress import Progress
from calc.course.variants import all_tasks
from calc.dialogue.homework import as_answers
from calc.standards.sources import MANUALS
from tests.support import document, languages_for, notes, reason, refusal, right_answers, values

REFUSED = {("nkhti", 1, "58"), *(("mnau", 5, n) for n in ("4", "22", "27")), *(("mnau", 2, n) for n in ("13", "38"))}
REFUSED |= {("mnau", 12, n) for n in ("19", "49", "55", "57", "69", "83", "95")}


def mnau(work, number):
    return f"варіант {number} мнау робота {work}"


def test_all_the_tasks_ship():
    assert len(all_tasks()) == 1333
    assert set(Counter(task.manual for task in all_tasks())) == {"nkhti", "mnau", "lab4"}


def test_a_whole_variant_lists_its_works():
    found = document("вариант 12 нхти")
    assert [task["kind"] for task in found["values"]["tasks"]][-3:] == ["gauge", "bearing", "thread"]


def test_a_variants_manual_chooses_the_bearing_method():
    assert values("варіант 7 мнау робота 10")["method"] == "interference"


def test_lab4_goes_by_the_last_two_digits_of_the_record_book():
    assert values("зачетка 210457") == values("вариант 57 lab4") != values("вариант 58 lab4")


def test_the_remembered_manual_is_used_and_a_missing_one_asked_for():
    assert values("вариант 7 работа 4", variant_manual="mnau") == values("Ø180H8/h7")
    assert len(refusal("вариант 7").suggestions) == 3


@pytest.mark.parametrize(("text", "cause"), [("вариант 63 нхти", "62"), ("вариант 1 нхти работа 5", "4")])
def test_a_number_past_the_last(text, cause):
    assert cause in reason(text)


@pytest.mark.parametrize("text", ["вариант 58 нхти работа 1 часть в", mnau(5, 4), mnau(5, 22)])
def test_a_missing_t_is_refused_with_u_offered(text):
    (offer,) = refusal(text).suggestions
    assert "u" in calc.solve(offer).subject.lower()


@pytest.mark.parametrize("number", [13, 38])
def test_disordered_deviations_are_named(number):
    assert sum(any(map(str.isdigit, word)) for word in reason(mnau(2, number)).split()) >= 2


@pytest.mark.parametrize(("work", "number"), [(5, 27), *((12, n) for n in (19, 49, 55, 57, 69, 83, 95))])
def test_a_garbled_variant_offers_a_reading_that_solves(work, number):
    assert calc.solve(refusal(mnau(work, number)).suggestions[0]).kind in ("fit", "spline")


@pytest.mark.parametrize(("work", "number"), [(6, 35), (12, 61), (12, 64), (12, 68)])
def test_one_evident_slip_is_repaired_aloud(work, number):
    assert sum(note.kind.name == "READING" for note in calc.solve(mnau(work, number)).notes) >= 2


@pytest.mark.parametrize("number", [26, 64])
def test_k9_is_taken_with_a_zero_upper_deviation(number):
    assert values(mnau(9, number))["ES"] == 0
    assert "ES = 0" in notes(mnau(9, number))


@pytest.mark.parametrize("number", [32, 33, 35, 52, 66, 90, 94, 99])
def test_splines_outside_the_standard_say_so(number):
    assert "1139" in notes(mnau(12, number))


def test_a_variant_of_another_type_than_its_work_says_so():
    assert values(mnau(2, 11))["type"] == "clearance"
    assert "с зазором" in notes(mnau(2, 11))


@pytest.mark.parametrize("manual", MANUALS)
def test_only_the_known_defective_variants_are_refused_and_filling_the_form_finishes_the_rest(manual):
    """One pass does both, so that a task is solved once."""
    refused, options = set(), calc.Options(manual=manual)
    for place, task in enumerate(one for one in all_tasks() if one.manual == manual):
        variant = manual, task.work, task.variant
        try:
            calc.solve_task(task.request)
        except calc.Refusal:
            refused.add(variant)
        for tr in () if variant in REFUSED else languages_for(place):
            answers = right_answers(calc.solve(task.message, options), tr)
            assert as_answers(answers, task.message, options).added_to(Progress()).finished, task
    assert refused == {one for one in REFUSED if one[0] == manual}
