"""An answer that is a sum, whose terms may come in any order: `1,005 + 1,34 + 6 + 50`."""

import re
from collections.abc import Iterator
from decimal import Decimal

from calc.checking.choices import WordClaim
from calc.checking.doubts import Doubt
from calc.model import numbers
from calc.model.solution import Solution
from calc.model.text import Msg, shorten
from calc.reading.notation.patterns import NUMBER

_TERM = rf"(?<![\w.,]){NUMBER}"
_ADDED = re.compile(rf"{_TERM}(?: ?(?:мм)? ?\+ ?{NUMBER})+")
_SUBTRACTED = re.compile(rf"- ?({NUMBER}) ?=")
_BARE = re.compile(r"[0-9.,;\s]+(?:мм)?")


def read_sum(text: str, solution: Solution) -> WordClaim | Doubt | None:
    """Where the solution has the choice `sum`, which accepts every shortest one."""
    choice = next((one for one in solution.choices if one.key == "sum"), None)
    if choice is None:
        return None
    shortest = _terms(choice.accepted[0])
    total = sum(shortest, numbers.ZERO)
    valid = (
        one
        for one in _readings(text, total)
        if _written(one) in choice.accepted or (sum(one) == total and len(one) > len(shortest))
    )
    # A sum of one term is the total itself.
    terms = shortest if _terms(text) == shortest else next(valid, _plainly_given(text, total))
    if not terms:
        return None
    written = _written(terms)
    if sum(terms) == total and len(terms) > len(shortest):
        return Doubt(
            shorten(written),
            Msg("«{typed}» adds up, but fewer terms will do. Send the shortest sum.", typed=shorten(written)),
        )
    return WordClaim("sum", written, shorten(written))


def _readings(text: str, total: Decimal) -> Iterator[list[Decimal]]:
    """As a sum; as a list, after whatever restates the task; as a column of subtractions."""
    yield from map(_terms, _ADDED.findall(text))
    listed = [one for one in _terms(text) if one != total]
    yield from (listed[start:] for start in range(len(listed)))
    subtracted = list(map(numbers.parse, _SUBTRACTED.findall(text)))
    if subtracted:
        yield from (subtracted, [*subtracted, *listed[-1:]])


def _plainly_given(text: str, total: Decimal) -> list[Decimal]:
    """Only such a sum can be called wrong."""
    if added := _ADDED.findall(text):
        return _terms(added[-1])
    listed = [one for one in _terms(text) if one != total]
    return listed if listed[1:] and _BARE.fullmatch(text) else []


def _written(terms: list[Decimal]) -> str:
    return " + ".join(map(numbers.plain, sorted(terms)))


def _terms(text: str) -> list[Decimal]:
    return list(map(numbers.parse, re.findall(_TERM, text)))
