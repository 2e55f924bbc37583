"""Knowing a task by its answers: Ø5H9/d9 has the same as Ø6H9/d9."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache

from calc.model.formula import Quantity
from calc.model.solution import Solution

_FIELD = re.compile(r"(?<=[0-9/])[A-Za-z]{1,2}[0-9]{1,2}|[0-9]{1,2}[A-Za-z](?![A-Za-z0-9])")
_MOST = Decimal("0.75")
_BASIC = re.compile("[Hh][0-9]+|[0-9]+[Hh]")


def answer_record(solution: Solution) -> str:
    """Each asked number with its symbol and its slack. Assignments store it, so its form must not change."""
    asked = (one for one in solution.answers() if isinstance(one, Quantity))
    return json.dumps([[one.name, f"{one.value:.9g}", f"{one.slack:.3g}"] for one in asked], ensure_ascii=False)


def giveaway_test(solution: Solution) -> Callable[[str], bool]:
    """Tells of a record whether this solution's working shows numbers that would all be marked right for it."""
    shows = _value_test(solution)
    return lambda record: bool(answers := _parsed(record)) and all(shows(*one) for one in answers)


def part_test(solution: Solution) -> Callable[[str, str, Sequence[str]], bool]:
    """Tells of a task's identity, record and form whether this solution shows a telling part of its answers.

    That is one of its fields, all that its form asks, or most of the answers of a task of the same kind.
    """
    shows, own = _value_test(solution), set(_FIELD.findall(solution.subject))

    def gives_part(identity: str, record: str, form: Sequence[str]) -> bool:
        answers, names = _parsed(record), [key.rpartition(".")[2] for key in form]
        shown = [name.replace("_", "") for name, *value in answers if shows(name, *value)]
        if _share_a_field(own, set(_FIELD.findall(identity))):
            return sum(shows(*one, is_shifted=True) for one in answers) > 1
        is_most = identity.startswith(f"{solution.kind} ") and len(shown) > 1 and len(shown) >= _MOST * len(answers)
        return is_most or (len(names) > 1 and not Counter(names) - Counter(shown))

    return gives_part


def _share_a_field(own: set[str], dealt: set[str]) -> bool:
    """Nearly every fit has an H or an h, so those count only where one of the two tasks has no other field."""
    is_telling = any(not _BASIC.fullmatch(one) for one in own & dealt)
    return is_telling or (bool(own & dealt) and (len(own) == 1 or all(map(_BASIC.fullmatch, dealt))))


def _value_test(solution: Solution) -> Callable[..., bool]:
    """`is_shifted` takes a limit size that is whole millimetres off, as at a neighbouring nominal size."""
    shown = defaultdict(list)
    for quantity in solution.quantities().values():
        shown[quantity.name].append(quantity.value)

    def shows(name: str, value: Decimal, slack: Decimal, *, is_shifted: bool = False) -> bool:
        gaps = (abs(one - value) for one in shown.get(name, ()))
        return any((gap % 1 if is_shifted and value * 10 % 1 else gap) <= slack for gap in gaps)

    return shows


@lru_cache(maxsize=2048)
def _parsed(record: str) -> list[tuple[str, Decimal, Decimal]]:
    return [(name, Decimal(value), Decimal(slack)) for name, value, slack in json.loads(record)]
