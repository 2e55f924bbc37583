"""An answer that is a sum, whose terms may come in any order: `1,005 + 1,34 + 6 + 50`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from calc.checking.choices import WordClaim
from calc.checking.cues import DISOWNS, TAKES_BACK, Says, Speech
from calc.checking.doubts import Doubt
from calc.model import numbers
from calc.model.solution import Choice, Solution
from calc.model.text import Msg, shorten
from calc.reading.mentions import Number
from calc.reading.notation.patterns import NUMBER

_TERM = rf"(?<![\w.,]){NUMBER}"
_ADDED = re.compile(rf"{_TERM}(?: ?(?:мм)? ?\+ ?{NUMBER})+")
_SUBTRACTED = re.compile(rf"- ?({NUMBER}) ?=")
_BARE = re.compile(r"(?:[^\W\d]+:? )?[0-9.,;\s]+(?:мм)?")


def read_sums(speech: Speech, solution: Solution) -> list[WordClaim]:
    """Where the solution has the choice `sum`: those that are written out, or else the one that a list gives."""
    choice = next((one for one in solution.choices if one.key == "sum"), None)
    if choice is None:
        return []
    text, total = speech.text, sum(_terms(choice.accepted[0]), numbers.ZERO)
    if added := list(_ADDED.finditer(text)):
        # The others are steps towards it, unless one of them is corrected.
        whole = [
            one for one in added if sum(_terms(one[0])) == total and not speech.cues(0, None, *TAKES_BACK, *DISOWNS)
        ]
        *earlier, last = [WordClaim("sum", _written(_terms(one[0])), one[0], one.start()) for one in whole or added]
        return [*earlier, _with_new_term(last, speech)]
    listed = [one for one in _terms(text) if one != total]
    given = listed if listed[1:] and _BARE.fullmatch(text) else []
    # A sum of one term is the total itself.
    terms = next((one for one in _readings(text, listed) if sum(one) == total), given or _terms(text)[:1])
    spans = [one.span() for one in re.finditer(_TERM, text)]
    if not given and (sum(terms) != total or (not terms[1:] and (listed or "+" in choice.accepted[0]))):
        return []
    return [WordClaim("sum", _written(terms), text[spans[0][0] : spans[-1][1]], spans[0][0])]


def _with_new_term(claim: WordClaim, speech: Speech) -> WordClaim:
    """«1,005 + 1,25 + 2 + 100, ой, не 2, а 2,5»."""
    terms, end = _terms(claim.typed), claim.place.end
    later = [one for one in speech.tokens(end) if isinstance(one, Number)]
    old, new = ([one.value for one in later if (one.value in terms) is is_term] for is_term in (True, False))
    if not (len(old) == len(new) == 1 and speech.cues(end, later[-1].start, Says.NOT, Says.INSTEAD, Says.CHANGE)):
        return claim
    if speech.cues(end, later[-1].start, *DISOWNS) or not speech.cues(end, later[-1].start, *TAKES_BACK):
        return claim
    terms[terms.index(old[0])] = new[0]
    return replace(claim, value=_written(terms), typed=speech.text[claim.start : later[-1].end])


def too_long(claim: WordClaim, choice: Choice) -> Doubt | None:
    terms, shortest = _terms(claim.value), _terms(choice.accepted[0])
    if sum(terms) != sum(shortest) or len(terms) <= len(shortest):
        return None
    typed = shorten(claim.value)
    return Doubt(typed, Msg("«{typed}» adds up, but fewer terms will do. Send the shortest sum.", typed=typed))


def _readings(text: str, listed: list[Decimal]) -> Iterator[list[Decimal]]:
    """As a list, after whatever restates the task; as a column of subtractions."""
    yield from (listed[start:] for start in range(len(listed)))
    yield listed[:-1]  # «…, всего 4»
    subtracted = list(map(numbers.parse, _SUBTRACTED.findall(text)))
    if subtracted:
        yield from (subtracted, [*subtracted, *listed[-1:]])


def _written(terms: list[Decimal]) -> str:
    return " + ".join(map(numbers.plain, sorted(terms)))


def _terms(text: str) -> list[Decimal]:
    return list(map(numbers.parse, re.findall(_TERM, text)))
