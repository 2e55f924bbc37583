"""A slip in the vocabulary would only make a word unknown, so its rows are checked here."""

from collections import Counter

import pytest

from calc.fields.slots import Slot, Switch
from calc.reading.reader import read
from calc.reading.vocabulary import Role, vocabulary
from calc.standards.tables import folder
from calc.tasks import KINDS

CONCEPTS = vocabulary().concepts


def test_concepts_are_made_of_concepts():
    assert {word for one in CONCEPTS.values() for recipe in one.recipes for word in recipe} <= CONCEPTS.keys()


def test_every_refused_question_has_its_name():
    assert [one.name for one in CONCEPTS.values() if one.role.startswith("foreign") and not one.keyword] == []


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_a_kind_names_only_known_concepts(kind):
    slots = {name for one in kind.slots if isinstance(one, Slot) for name in (one.name, *one.also)}
    options = {option.concept for one in kind.slots if isinstance(one, Switch) for option in one.options}
    assert {*slots, *options, *kind.subjects, *kind.assumes} - CONCEPTS.keys() == set()
    assert (kind.spare | kind.minds) - CONCEPTS.keys() - {one.measure for one in CONCEPTS.values()} <= {
        "feed",
        "kinematic viscosity",
    }


@pytest.mark.parametrize("language", ["ru", "uk"])
def test_the_notations_keywords_read_as_their_own_concepts(language):
    keywords = [
        one for one in CONCEPTS.values() if one.keyword and one.role in (Role.TERM, Role.SUBJECT, Role.CONDITION)
    ]
    assert [one.name for one in keywords if one.name not in read(one.keyword.of(language)).concepts] == []


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("сто десять", "110"),
        ("двісті вісім", "208"),
        ("ноль целых двадцать пять тысячных", "0.025"),
        ("полтора", "1.5"),
    ],
)
def test_numbers_in_words(words, value):
    (amount,) = read(f"диаметр {words} мм").data
    assert str(amount.value.normalize() + 0) == value


def test_a_concept_has_one_row_and_at_most_one_more_for_answers():
    rows = Counter((row["concept"], row["role"] == Role.ANSWER) for row in folder("reading/vocabulary"))
    assert [name for (name, _), count in rows.items() if count > 1] == []
