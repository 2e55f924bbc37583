"""The values that a message asks for by name, with which its answer opens."""

from collections.abc import Sequence
from itertools import takewhile

from calc.model.formula import Quantity
from calc.model.solution import Solution
from calc.model.text import Text, join
from calc.reading.quantities import describe
from calc.reading.statement import Statement, Term
from calc.reading.vocabulary import NOTHING, Concepts
from calc.routing.questions import Question

_MOST_LED = 4
"""More would only repeat the summary."""
_PARTS = frozenset({"hole", "shaft", "hub", "housing", "bolt", "nut"})
_SIDES = frozenset({"max", "min", "mean", "upper", "lower"})


def lead(asked: Sequence[Question], statement: Statement, solution: Solution) -> tuple[Text, ...]:
    """Empty unless a few values answer all that is asked."""
    found = meant(asked, statement, solution)
    values = list(dict.fromkeys(one for own in found for one in own))
    if not all(found) or len(values) > _MOST_LED:
        return ()
    return tuple(join((solution.label_of(one)[0], one.stated), ": ") for one in values)


def meant(asked: Sequence[Question], statement: Statement, solution: Solution) -> list[list[Quantity]]:
    """For each symbol and each question, the values that it names."""
    symbols = dict.fromkeys(one.text for one in statement.terms if one.symbol and not one.names_value)
    if not (asked or symbols):
        return []
    results = [one for one in solution.quantities().values() if one not in solution.given]
    found = [[one for one in results if one.name.replace("_", "") == symbol] for symbol in symbols]
    found += (_named(_words(statement, one), results, solution) for one in asked)
    return found


def _words(statement: Statement, question: Question) -> Concepts:
    """«Наибольший и наименьший зазоры» shares its noun, so the word before «и» counts too."""
    first = question.items[0]
    around = (*statement.before(first, 2), *statement.after(first, 2 * (len(question.items) == 1)))
    near = (one for one in around if isinstance(one, Term) and one.place.clause == first.place.clause)
    own = takewhile(lambda one: not (isinstance(one, Term) and "place" in one.classes), question.items)
    return NOTHING.union(
        *(one.concepts for one in own), *(one.concepts & (_SIDES | _PARTS) for one in (*near, *question.items))
    )


def _named(words: Concepts, results: Sequence[Quantity], solution: Solution) -> list[Quantity]:
    """With no word for the side, as in «зазоры», each of those that homework must give."""
    found = []
    for one in results:
        named = describe(solution.kind, one.name)
        sides = NOTHING if words & _SIDES or one.key not in solution.asked else _SIDES
        suits = named.suits.union(*named.recipes)
        is_named = any(recipe - sides and recipe - sides <= words for recipe in named.recipes[:1] + named.recipes[1:2])
        if (
            is_named
            and (not words & _PARTS or words & _PARTS & suits)
            and ("field" in suits or "field" not in words or "zone" in words)
        ):
            found.append(one)
    return found
