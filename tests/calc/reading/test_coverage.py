"""What is not understood is not harmless, for every kind of task and on the statements of the corpus."""

from collections import defaultdict
from functools import cache
from random import Random

import pytest

import calc
from calc.fields.slots import Switch
from calc.reading.reader import read
from calc.reading.vocabulary import vocabulary
from calc.routing.reading import Reading, reading_of
from calc.tasks import KINDS
from tests import corpus
from tests.support import RU, UK, thinned

BY_KIND = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
_MOST_OF_A_KIND = 24


def reading(text):
    return reading_of(read(text), calc.Options())


def outcomes(text):
    return [turn.outcome for turn in calc.understand(text)]


@cache
def _texts():
    """By kind, the one-line statements of one task, and their short notation."""
    found = defaultdict(list)
    rows = [row for path in corpus.SETS for row in corpus.rows(path) if len(row["clean"]) == 1]
    for text in (one for row in rows for one in (row["text"], *row["clean"]) if "\n" not in one):
        if isinstance(own := reading(text), Reading) and own.is_clear and not own.form.checking:
            found[own.kind].append(text)
    return found


@cache
def statements(kind):
    own = list(dict.fromkeys(_texts()[kind]))
    chosen = thinned(Random(kind.name).sample(own, min(len(own), _MOST_OF_A_KIND)), 2)
    texts = [RU.plain(kind.example), UK.plain(kind.example), *chosen]
    return [one for one in texts if [type(it) for it in outcomes(one)] == [calc.Solution]]


def added(text, sentence):
    return f"{text.rstrip('. ')}{'' if text.endswith('?') else '.'} {sentence}"


@BY_KIND
@pytest.mark.parametrize(
    "condition",
    [
        "Учесть, что вал фрумбулирован.",
        "Врахувати, що вал фрумбульовано.",
        "Вал фрумбульований.",
        "Втулка из фрумбулита.",
        "Вал виготовлено з фрумбуліту.",
        "Детали работают после фрумбуляции.",
    ],
)
def test_a_made_up_condition_or_material_never_gets_plain_numbers(kind, condition):
    texts = [added(one, condition) for one in statements(kind)]
    assert texts
    assert [one for one in texts if not all(isinstance(it, calc.Refusal) for it in outcomes(one))] == []


@BY_KIND
@pytest.mark.parametrize("question", ["Найти также фрумбулярность.", "Визначити коефіцієнт фрумбуляції."])
def test_a_made_up_question_is_named(kind, question):
    def is_named(outcome):
        said = [outcome.reason] if isinstance(outcome, calc.Refusal) else outcome.unanswered
        return any("фрумбул" in RU.plain(one) for one in said)

    texts = [added(one, question) for one in statements(kind)]
    assert [one for one in texts if not any(map(is_named, outcomes(one)))] == []


def written(switch):
    return [one for one in switch.options if one.wording or vocabulary().concepts[one.concept].keyword]


def stated_options(kind):
    """Each option of each choice in a task that it leaves in force."""
    for switch in (one for one in kind.slots if isinstance(one, Switch)):
        for option in written(switch):
            texts = (f"{reading(one).given.notation({switch: None})}, {option.text}" for one in statements(kind))
            solved = (one for one in texts if isinstance(own := reading(one), Reading) and own.kind is kind)
            if text := next((one for one in solved if reading(one).given.values.get(switch) == option.value), None):
                yield text, switch, option


def holds(text, switch, option):
    own = reading(text)
    is_solved = any(isinstance(one, calc.Solution) for one in outcomes(text))
    if not (is_solved and isinstance(own, Reading) and switch in own.kind.slots):
        return False
    value = own.given.values.get(switch)
    return value == option.value or (value is None and option is switch.options[0] and len(switch.options) > 1)


@BY_KIND
def test_an_option_that_is_denied_or_corrected_is_never_left_in_force(kind):
    kept = []
    for text, switch, option in stated_options(kind):
        bare = text.removesuffix(option.text)
        texts = [f"{text} не применять", f"{text} нельзя", f"{bare}только не {option.text}", f"{text} не потрібно"]
        texts += (f"{text}, ой нет, {one.text}" for one in written(switch) if one is not option)
        texts += (f"{bare}не {option.text}, а {one.text}" for one in written(switch) if one is not option)
        kept += (one for one in texts if holds(one, switch, option))
    assert kept == []


def test_most_kinds_have_an_option_to_deny():
    assert sum(any(stated_options(kind)) for kind in KINDS) >= 12


@BY_KIND
@pytest.mark.parametrize(
    "scene",
    [
        "Здравствуйте! Помогите, пожалуйста. {}",
        "Узел привода фрумбулятора. {}",
        "Задача 7. Для редуктора стрічкового фрумбулятора. {}",
        "{} Заранее спасибо!",
        "{} Решение пояснить схемой.",
    ],
)
def test_scenery_changes_nothing(kind, scene):
    def identities(text):
        return [getattr(one, "identity", None) for one in outcomes(text)]

    pairs = [(one, scene.format(added(one, "").strip())) for one in statements(kind)]
    assert [new for old, new in pairs if identities(new) != identities(old)] == []
