import pytest

import calc
from calc.dialogue.guide import SKIP, Prompt, Step
from calc.dialogue.messages import follow, understand
from calc.tasks import KINDS
from tests.samples import DIALOGUES

OPTIONS = calc.Options()


def converse(kind, replies):
    turn = follow(Step(next(one for one in KINDS if one.name == kind)), OPTIONS)
    for reply in replies:
        assert isinstance(turn.outcome, Prompt), reply
        (turn,) = understand(reply, OPTIONS, turn.topic)
    return turn.outcome


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_short_replies_make_a_task_of_every_kind(kind):
    replies, short = DIALOGUES[kind.name]
    assert converse(kind.name, replies).values == calc.solve(short).values


def test_a_reply_that_cannot_be_read_is_asked_for_again_and_loses_nothing():
    again = converse("key", ["32", "не знаю"])
    assert (again.step.failed, again.step.text) == (True, "шпонка; d=32")
    assert converse("key", ["32", "не знаю", "100", SKIP]).values["l"] == 100


def test_a_whole_task_leaves_the_guide():
    assert converse("chain", ["подшипник 206 Fr=2кН"]).kind == "bearing"
    assert converse("fit", ["Ø55H7/s6"]).values["Nmax"] == 72


@pytest.mark.parametrize(
    "text",
    [
        "подшипник 206 Fr=2кН",
        "подшипник 206 Fr=2кН вращается корпус",
        "шпонка d=32",
        "M16",
        "цепь +100 -40 -59 A0=1(+0,6 0)",
        "подбери Ø55 натяг 20..75",
        "зазор D=55 l=75 ω=95 p=0,4 RzD=3,2 Rzd=1,6",
        "натяг D=55 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6",
    ],
)
def test_every_default_can_be_changed(text):
    solution = calc.solve(text)
    assert len(solution.changes) >= max(len(solution.defaults), 1)
    for change in solution.changes:
        assert change.options or change.template
        for option in change.options:
            (turn,) = understand(option.message)
            if not isinstance(turn.outcome, calc.MissingDatum):
                assert turn.outcome.kind == solution.kind, option.message
                assert turn.outcome.notation != solution.notation, option.message
