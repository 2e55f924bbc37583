"""What a task asks is what is marked."""

from calc.checking.progress import Progress
from calc.dialogue.answering import DEFAULT_OPTIONS, examine
from calc.dialogue.asking import form_of


def progress(task, answers, form):
    before = Progress(form=form)
    return examine(task, answers, DEFAULT_OPTIONS, before).added_to(before)


def test_only_what_the_teacher_asks_is_marked():
    task = "Ø55H7/s6, найти только Nmax и Nmin"
    assert form_of(task, DEFAULT_OPTIONS) == ("Nmax", "Nmin")
    assert progress(task, "Nmax=72 Nmin=23", ("Nmax", "Nmin")).finished


def test_the_form_is_stored_and_a_row_without_one_loads():
    now = progress("Ø55H7/s6", "Nmax=72", ("Nmax", "type"))
    assert Progress.loads(now.dumps()) == now == Progress(("Nmax", "type"), ("Nmax",), {}, ("Nmax", "type"))
    assert Progress.loads('{"asked": ["ES"], "right": [], "fits": {}}') == Progress(("ES",))
