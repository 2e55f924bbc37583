import pytest

import calc


def test_one_task_a_line():
    assert calc.split_tasks("Ø55H7/s6\n\nM16-6g\nшпонка d=32") == ["Ø55H7/s6", "M16-6g", "шпонка d=32"]


def test_data_and_answers_stay_with_their_task():
    assert calc.split_tasks("подшипник 206\nFr=2кН\nØ55H7/s6\nNmax=72\nспасибо") == [
        "подшипник 206 Fr=2кН",
        "Ø55H7/s6 Nmax=72 спасибо",
    ]


def test_the_limit_on_tasks():
    assert len(calc.split_tasks("Ø55H7/s6\n" * 10)) == 10
    with pytest.raises(calc.Refusal, match="10"):
        calc.split_tasks("Ø55H7/s6\n" * 11)


def test_a_caller_that_changes_the_values_does_not_change_the_next_answer():
    calc.solve("Ø55H7/s6").values.clear()
    assert calc.solve("Ø55H7/s6").values["Nmax"] == 72


def test_the_manual_may_be_named_in_reply():
    (asked,) = calc.understand("вариант 12")
    (turn,) = calc.understand("МНАУ", topic=asked.topic)
    assert turn.outcome.values == {"manual": "mnau", "variant": "12"}
