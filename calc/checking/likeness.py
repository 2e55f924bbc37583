"""Knowing a task by its answers: Ø5H9/d9 has the same as Ø6H9/d9."""

import json
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from calc.model.formula import Quantity
from calc.model.solution import Solution


def answer_record(solution: Solution) -> str:
    """Each asked number with its symbol and its slack. Assignments store it, so its form must not change."""
    asked = (one for one in solution.answers() if isinstance(one, Quantity))
    return json.dumps([[one.name, f"{one.value:.9g}", f"{one.slack:.3g}"] for one in asked], ensure_ascii=False)


def giveaway_test(solution: Solution) -> Callable[[str], bool]:
    """Tells of a record whether this solution's working shows numbers that would all be marked right for it."""
    shown = defaultdict(list)
    for quantity in solution.quantities().values():
        shown[quantity.name].append(quantity.value)

    def gives_away(record: str) -> bool:
        answers = _parsed(record)
        return bool(answers) and all(
            any(abs(one - value) <= slack for one in shown.get(name, ())) for name, value, slack in answers
        )

    return gives_away


@lru_cache(maxsize=2048)
def _parsed(record: str) -> list[tuple[str, Decimal, Decimal]]:
    return [(name, Decimal(value), Decimal(slack)) for name, value, slack in json.loads(record)]
