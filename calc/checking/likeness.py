"""Knowing a task by its answers: Ø5H9/d9 has the same as Ø6H9/d9."""

import json
import re
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from calc.model.formula import Quantity
from calc.model.solution import Solution

_FIELD = re.compile(r"(?<=[0-9/])[A-Za-z]{1,2}[0-9]{1,2}|[0-9]{1,2}[A-Za-z](?![A-Za-z0-9])")
_BASIC = re.compile("[Hh][0-9]+|[0-9]+[Hh]")


def answer_record(solution: Solution) -> str:
    """Each asked number with its symbol and its slack. Assignments store it, so its form must not change."""
    asked = (one for one in solution.answers() if isinstance(one, Quantity))
    return json.dumps([[one.name, f"{one.value:.9g}", f"{one.slack:.3g}"] for one in asked], ensure_ascii=False)


def giveaway_test(solution: Solution) -> Callable[[str], bool]:
    """Tells of a record whether this solution's working shows numbers that would all be marked right for it."""
    shows = _value_test(solution)
    return lambda record: bool(answers := _parsed(record)) and all(shows(*one) for one in answers)


def shared_field_test(solution: Solution) -> Callable[[str, str], bool]:
    """Tells of a task's identity and record whether this solution shows the values of a field that it names.

    Nearly every fit has an H or an h, so those count only where one of the two tasks has no other field.
    """
    shows, own = _value_test(solution), set(_FIELD.findall(solution.subject))

    def shares_field(identity: str, record: str) -> bool:
        dealt = set(_FIELD.findall(identity))
        is_telling = any(not _BASIC.fullmatch(one) for one in own & dealt)
        if not (is_telling or (own & dealt and (len(own) == 1 or all(map(_BASIC.fullmatch, dealt))))):
            return False
        return sum(shows(*one) for one in _parsed(record)) > 1

    return shares_field


def _value_test(solution: Solution) -> Callable[[str, Decimal, Decimal], bool]:
    shown = defaultdict(list)
    for quantity in solution.quantities().values():
        shown[quantity.name].append(quantity.value)
    return lambda name, value, slack: any(abs(one - value) <= slack for one in shown.get(name, ()))


@lru_cache(maxsize=2048)
def _parsed(record: str) -> list[tuple[str, Decimal, Decimal]]:
    return [(name, Decimal(value), Decimal(slack)) for name, value, slack in json.loads(record)]
