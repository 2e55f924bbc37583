"""Asking for a task's values: all of them as a form, or one by its name."""

from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import groupby

from calc.model.formula import Quantity
from calc.model.sheet import DEFAULT
from calc.model.solution import Choice, Solution
from calc.model.text import Msg, Text, concat, join
from calc.reading.quantities import describe, name_of


def with_form(solution: Solution, form: Sequence[str]) -> Solution:
    """The solution that asks for those of these keys that it has, and for its usual ones if it has none."""
    own = {*solution.quantities(), *(one.key for one in solution.choices)}
    asked = tuple(key for key in dict.fromkeys(form) if key in own)
    return replace(solution, asked=asked) if asked else solution


def askable(solution: Solution) -> list[str]:
    """The keys that a teacher may ask for: the usual ones, the other choices, then the results as they are worked."""
    if any(one.key == "sum" for one in solution.choices):
        return solution.form  # The blocks are those of one stack, and others are as right.
    results = (one for one in solution.quantities().values() if _is_result(one, solution))
    others: list[Quantity | Choice] = [*solution.choices, *results]
    # A scope with no result of its own, such as a test for outliers, only repeats the general values on the way.
    scopes = {key.rpartition(".")[0] for key in solution.results} | {""}
    repeated = {one.scope for one in others if one.key.rpartition(".")[2] in solution.results} - scopes
    keys = (*solution.form, *(one.key for one in others if one.scope not in repeated))
    return [key for key in dict.fromkeys(keys) if key not in solution.printed]


def _is_result(quantity: Quantity, solution: Solution) -> bool:
    """Worked out or looked up, and either tabulated or known to answers by name, as no constant or step is."""
    if quantity in solution.given or quantity.source == DEFAULT or (quantity.formula is None and not quantity.source):
        return False
    return quantity.key in solution.results or bool(describe(solution.kind, quantity.name).recipes)


def label(solution: Solution, key: str) -> Text:
    """A short name, for a button."""
    (answer,) = with_form(solution, [key]).answers()
    return join(solution.label_of(answer), ": ")


def form(solution: Solution, only: Container[str] | None = None) -> Text:
    """The values that homework must give, or `only` these keys, as blanks to fill. A line ends in its values' unit."""
    by_key = {one.key: one for one in solution.answers()}
    answers = [by_key[key] for key in solution.form if only is None or key in only]
    lines: list[Text] = []
    for scope, scoped in groupby(answers, key=lambda one: solution.label_of(one)[0]):
        own = list(scoped)
        # A seat's fit shares the line of its clearances.
        units = [
            _unit(following if scope and isinstance(one, Choice) else one)
            for one, following in zip(own, [*own[1:], own[-1]], strict=True)
        ]
        for place, (unit, alike) in enumerate(groupby(zip(units, own, strict=True), key=lambda pair: pair[0])):
            heading = concat(scope, ":") if scope and not place else ""
            blanks = (concat(solution.label_of(one)[1], "=") for _, one in alike)
            lines.append(join((heading, *blanks, concat("(", unit, ")") if unit else ""), " "))
    return join(lines, "\n")


def question(solution: Solution, key: str) -> Text:
    answer = next(one for one in solution.answers() if one.key == key)
    scope, label = solution.label_of(answer)
    name = name_of(solution.kind, answer) if isinstance(answer, Quantity) else ""
    asked = join((name, label, concat("(", scope, ")") if scope else ""), " ")
    if isinstance(answer, Choice):
        return Msg("Send your answer: {name}", name=asked)
    return Msg("Send the number: {name}", name=join((asked, _unit(answer))))


def _unit(answer: Quantity | Choice) -> Text:
    return answer.unit.label if isinstance(answer, Quantity) else ""
