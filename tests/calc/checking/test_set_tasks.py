"""Replies to a task that is set: its own text is no answer, and in a test no reading shows what is right."""

import pytest

import calc
from calc.checking.progress import Progress, Secrecy
from calc.dialogue.homework import as_answers
from calc.tasks import KINDS
from tests.support import RU, right_answers

OPTIONS = calc.Options()
EXAMPLES = [RU.plain(kind.example) for kind in KINDS]


@pytest.mark.parametrize("task", EXAMPLES)
@pytest.mark.parametrize("quoted", [False, True])
def test_the_statement_sent_back_is_not_marked(task, quoted):
    review = as_answers(task, task, OPTIONS, quoted=quoted, is_set=True)
    assert not (review and review.graded)


@pytest.mark.parametrize("task", EXAMPLES)
@pytest.mark.parametrize("secrecy", Secrecy)
def test_the_statement_with_all_its_answers_earns_them(task, secrecy):
    text = f"{task}\n{right_answers(calc.solve(task), RU)}"
    review = as_answers(text, task, OPTIONS, Progress(secrecy=secrecy), quoted=True, is_set=True)
    assert (review.mistakes, review.added_to(Progress()).finished) == ([], True)


@pytest.mark.parametrize(
    ("task", "text"),
    [
        ("подбери Ø85 натяг 35..110 мкм", "подбери Ø85 натяг 30..100 мкм"),
        ("Ø55H7/s6", "система отверстия D=55 TD=46 Td=30 Nmin=20"),
        ("Ø55H7/s6", "M20-6g"),
        ("подшипник 206 Fr=2кН", "Ø30k6"),
    ],
)
def test_another_task_that_quotes_nothing_costs_no_attempt(task, text):
    assert as_answers(text, task, OPTIONS, is_set=True) is None


@pytest.mark.parametrize("words", ["Nmax -{}", "натяг {}", "верхнее {}", "Es={}", "Ei={}", "es - {}", "es={} ei=72"])
def test_in_a_test_every_value_is_read_alike(words):
    def shown(value):
        before = Progress(secrecy=Secrecy.BLIND)
        review = as_answers(words.format(value), "Ø55H7/s6", OPTIONS, before, quoted=True, is_set=True)
        return review and (
            [one.key for one in review.marks],
            [RU.plain(one.question).replace(str(value), "") for one in review.doubts],
        )

    assert [value for value in (23, 30, 53, 75) if shown(value) != shown(41)] == []
    assert shown(72) == shown(41) or "ei=72" in words


def test_in_a_test_a_mean_may_be_rounded_to_its_error_and_a_limit_size_may_not():
    def right(task, text):
        return as_answers(text, task, OPTIONS, Progress(secrecy=Secrecy.BLIND), quoted=True).marks[0].right

    # 118,57 / 7 = 16,9386
    assert right("результаты измерений 16,95; 16,91; 16,91; 16,95; 16,96; 16,91; 16,98 мм", "xm=16,94")
    assert not right("Ø55s6", "dmax=55,07")
