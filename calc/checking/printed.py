"""Values that a task prints itself. Copying them is no work, so homework is not asked for them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from calc.checking import grading
from calc.checking.blanks import askable
from calc.checking.names import Names
from calc.model import numbers
from calc.model.formula import Quantity
from calc.model.solution import Solution
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.notation.patterns import NUMBER
from calc.reading.statement import Amount, Datum, Designation, Item, Tolerance


def without_printed(solution: Solution, data: Sequence[Datum]) -> Solution:
    """`data` are those of the task's own text."""
    own = solution.quantities()
    results = [own[key] for key in askable(solution) if key in own]
    confirmed = _confirmed(data, results, solution)
    designated = [one for one in data if not isinstance(one, Amount)]
    printed = tuple(one.key for one in results if one.key in confirmed or _is_printed(one, designated))
    left = tuple(key for key in solution.asked if key not in printed)
    return replace(solution, asked=left, printed=printed) if printed and left else solution


def not_confirmed(items: Sequence[Item], solution: Solution) -> list[Item]:
    """All but the amounts that name a quantity of the working and equal it."""
    if not items:
        return []
    names = Names(solution)
    return [one for one in items if not (isinstance(one, Amount) and _confirmed_by(one, names))]


def _confirmed(data: Sequence[Datum], results: Sequence[Quantity], solution: Solution) -> set[str]:
    """The keys of the quantities that some amount names and equals. Only a worked one's value is worth a search."""
    worked = [one for one in results if one.formula is not None or one.source]
    amounts = [one for one in data if isinstance(one, Amount) and any(_is_value_of(one, it) for it in worked)]
    if not amounts:
        return set()
    names = Names(solution)
    return {key for one in amounts for key in _confirmed_by(one, names)}


def _is_printed(quantity: Quantity, designated: Sequence[Datum]) -> bool:
    if quantity.formula is None and not quantity.source:
        return True
    return any(_prints(one, quantity) for one in designated)


def _prints(datum: Datum, quantity: Quantity) -> bool:
    if isinstance(datum, Tolerance):
        # Ø55H7(+0,030)
        field = quantity.lookup.zone.field if quantity.lookup else None
        return any(
            field in fields.readings(one.letters)
            for one in datum.sides
            if one.deviations and one.letters[-1:].isdigit()
        )
    # A key's 10×8
    is_section = isinstance(datum, Designation) and datum.sort is Sort.PRODUCT
    return (
        is_section
        and quantity.formula is None
        and quantity.unit == MM
        and "_" not in quantity.name
        and quantity.value in map(numbers.parse, re.findall(NUMBER, datum.text)[:2])
    )


def _confirmed_by(amount: Amount, names: Names) -> list[str]:
    """The keys of the quantities that the amount names and equals."""
    symbol, concepts = amount.naming.symbol, amount.likeliest
    named = names.exact(symbol) or names.any_case(symbol) if symbol else []
    named = [*named, *(one for one in names.targets if any(recipe <= concepts for recipe in one.description.recipes))]
    return [one.key for one in named if _is_value_of(amount, one.quantity)]


def _is_value_of(amount: Amount, quantity: Quantity) -> bool:
    values = {amount.value, -amount.number.value if amount.number.sign == "-" else amount.value}
    return any(grading.is_right(value, amount.unit, quantity) for value in values)
