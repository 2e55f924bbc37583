"""No way of writing may show that a value is right, unless a wrong one would have used an attempt.

Each reply is marked against two tasks that are alike but for their right values.
"""

from itertools import permutations
from random import Random

import pytest

import calc
from calc.dialogue.homework import as_answers
from calc.model import numbers
from calc.model.units import MM, UM
from calc.reading.quantities import name_of
from calc.reading.vocabulary import cell
from calc.standards.tables import table
from tests.support import RU, UK

PAIRS = [
    ("Ø30H8/f7", "Ø30G6/d9"),
    ("Ø55H7/s6", "Ø55G6/u8"),
    ("калибр Ø80E9", "калибр Ø80D8"),
    ("цепь +100H11 -40h11 -59h11", "цепь +100H9 -40h9 -59h9"),
    ("Ø84U8/h8 n=3", "Ø84S7/h6 n=3"),
    ("натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6", "натяг D=55 D1=35 D2=85 l=75 T=450 RzD=3,2 Rzd=1,6"),
]
NOISE = ["бла", "кхм кхм", "?", "а если", "может", "больше", "на", "ли", "теперь", "(", "\n", ",", "17", "или", "вал"]
PHRASES = [one.strip("*~") for row in table("reading/cues") for one in cell(f"{row['ru']};{row['uk']}")]
_REPLIES = 150


def differing(task, other):
    """The asked quantities whose value is right for nothing in the other task."""
    theirs = [abs(one.value) for one in calc.solve(other).quantities().values()]
    own = (one for key, one in calc.solve(task).quantities().items() if key in calc.solve(task).asked)
    return [one for one in own if all(abs(abs(one.value) - it) > one.slack * 20 + (one.unit == UM) for it in theirs)]


def written(task, quantity, value, chance):
    """Under its symbol or its name, in its own unit or in mm."""
    tr, solution = chance.choice((RU, UK)), calc.solve(task)
    scope, symbol = map(tr.plain, solution.label_of(quantity))
    name = chance.choice((symbol, symbol, tr.plain(name_of(solution.kind, quantity))))
    in_mm = quantity.unit == UM and chance.random() < 0.3
    number = f"{numbers.plain(UM.convert(value, MM))} мм" if in_mm else numbers.plain(value)
    return f"{scope} {name}".strip(), chance.choice(("=", " ", " = ", ": ")), number


def outcome(reply, task, quoted):
    review = as_answers(reply, task, calc.Options(), quoted=quoted)
    return review and (review.marks, [(one.typed, RU.plain(one.question)) for one in review.doubts])


@pytest.mark.parametrize(("task", "other"), PAIRS)
def test_a_value_is_credited_only_where_a_wrong_one_would_cost(task, other):
    chance, credited = Random(task), 0
    for _ in range(_REPLIES):
        quantity = chance.choice(differing(task, other))
        pieces = list(written(task, quantity, numbers.parse(quantity.number), chance))
        for _ in range(chance.randrange(4)):
            pieces.insert(
                chance.choice((0, 1, len(pieces), len(pieces))), f" {chance.choice(chance.choice((NOISE, PHRASES)))} "
            )
        reply, quoted = "".join(pieces).strip(), chance.random() < 0.5
        right, wrong = (as_answers(reply, one, calc.Options(), quoted=quoted) for one in (task, other))
        credited += bool(right and any(mark.right for mark in right.graded))
        if not (wrong and wrong.mistakes):
            assert outcome(reply, task, quoted) == outcome(reply, other, quoted), reply
    assert credited > _REPLIES / 3


@pytest.mark.parametrize(("task", "other"), PAIRS)
def test_several_guesses_do_not_show_which_is_right(task, other):
    chance = Random(task)
    for _ in range(_REPLIES // 10):
        quantity = chance.choice([one for one in differing(task, other) if one.key not in ("ES0", "T0")])
        right = numbers.parse(quantity.number)
        guesses = ["".join(written(task, quantity, one, chance)) for one in (right, right + 3, right + 7)]
        joint = chance.choice((" ", ", ", "\n", " или ", " може ", "; "))
        for reply in map(joint.join, permutations(guesses)):
            review = as_answers(reply, task, calc.Options(), quoted=True)
            assert (review.marks, outcome(reply, task, True)) == ((), outcome(reply, other, True)), reply
