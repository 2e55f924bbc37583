"""Cutting a student's answers into entries: a naming, and the numbers that it ends in. Formulas are passed over."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from calc.checking.tokens import BREAK, Fields
from calc.reading.mentions import Code, Mention, Name, Number, Sign, Word, is_sign, means

_OPERATORS = "+-*/^:√"
_CLAUSE_ENDS = f",;.!{BREAK}"
_LONGEST_FORMULA = 80
_EQUALS = frozenset("=≈")
_COMPARISONS = "<>≤≥"
_DEFINITION = re.compile(r"n=\(?n(?:[-+*/]\(?[n9]\)?|\+){1,12}+(?![=≈9n(*/-])(?:,?\(9\))?")
Tells = Callable[[Mention], bool]
"""Whether a mention says anything about which quantity is meant."""


@dataclass
class Entry:
    naming: list[Mention] = field(default_factory=list)
    """All since the value before, punctuation included."""
    numbers: list[Number] = field(default_factory=list)
    joints: list[str] = field(default_factory=list)
    """What stands between each two numbers."""
    equated: bool = False
    unfinished: bool = False
    """It ends in a sum or a product, not in its result."""
    hedged: bool = False
    """«72 или 71»."""
    next_word: Mention | None = None


def cut(tokens: Sequence[Mention], tells: Tells) -> Iterator[Entry]:
    """The last entry may have no numbers."""
    tokens, position, entry = _names_first(_without_definitions(tokens), tells), 0, Entry()
    while position < len(tokens):
        here = tokens[position]
        follows_equals = position > 0 and is_sign(tokens[position - 1], "=≈")
        may_open = follows_equals or isinstance(here, (Name, Number, Code)) or is_sign(here, "(")
        end = _formula_end(tokens, position) if may_open else None
        if end and _is_formula(tokens, position, end):
            entry.naming += [here] if end == position + 1 and isinstance(here, Name) else []
            entry.naming.append(tokens[end])
            position = end + 1
        elif isinstance(here, Number) and not _is_cited(tokens, position):
            entry.equated = follows_equals
            position = _take_numbers(tokens, position, entry)
            yield entry
            entry = Entry()
        else:
            is_citing = isinstance(here, Number) or (is_comparison(here) and not entry.naming)
            entry.naming += [] if is_citing else [here]
            position += 1
    yield entry


def _without_definitions(tokens: Sequence[Mention]) -> list[Mention]:
    """«Nmin = ei − ES, (1)» gives no value."""
    shapes = "".join(map(_shape, tokens))
    dropped = {place for found in _DEFINITION.finditer(shapes) for place in range(*found.span())}
    return [one for place, one in enumerate(tokens) if place not in dropped]


def _shape(token: Mention) -> str:
    if isinstance(token, Number):
        return "+" if token.sign else "9"
    return "n" if isinstance(token, Name) else token.text[0] if isinstance(token, Sign) else "w"


def _names_first(tokens: Sequence[Mention], tells: Tells) -> list[Mention]:
    """In «72 — наибольший натяг» and «зазор 23 максимальный» the name comes last."""
    ordered: list[Mention] = []
    clause: list[Mention] = []
    awaited = False
    for token in (*_asides_first(tokens, tells), Sign(0, 0, BREAK)):
        if not is_sign(token, _CLAUSE_ENDS):
            clause.append(token)
            continue
        places = [place for place, one in enumerate(clause) if isinstance(one, Number)]
        head, tail = (clause[: places[0]], clause[places[-1] + 1 :]) if places else (clause, [])
        is_single = bool(places) and not any(map(tells, clause[places[0] : places[-1]]))
        is_named = any(isinstance(one, Name) or is_sign(one, "=") for one in head)
        is_apart = any(isinstance(one, Fields) or is_sign(one, ":=") or is_comparison(one) for one in tail)
        is_apart |= any(means(one, "not") for one in tail) or (
            any(map(tells, head)) and len(places) > 1 and not _has_trait(tail)
        )
        if is_single and any(map(tells, tail)) and not (is_named or is_apart or (awaited and not head)):
            clause = [*(one for one in tail if not isinstance(one, Sign)), *clause[: places[-1] + 1]]
        elif (
            len(places) > 1
            and not (is_named or is_apart or _has_trait(head))
            and _alternates(clause, places, tells, head)
        ):
            pieces = (clause[start:end] for start, end in zip(places, [*places[1:], None], strict=True))
            clause = [*head, *(one for number, *name in pieces for one in (*name, number, Sign(0, 0, ",")))]
        awaited = not places and (awaited if not clause else any(map(tells, clause)) and is_sign(clause[-1], ":="))
        ordered += [*clause, token]
        clause = []
    return ordered


def _alternates(clause: Sequence[Mention], places: Sequence[int], tells: Tells, head: Sequence[Mention]) -> bool:
    """«72 наибольший и 23 наименьший»: a name follows each number."""
    names = (clause[start + 1 : end] for start, end in zip(places, [*places[1:], None], strict=True))
    is_name = _has_trait if any(map(tells, head)) else lambda name: any(map(tells, name))
    return all(is_name(name) and not any(isinstance(one, Sign) for one in name) for name in names)


def _has_trait(words: Sequence[Mention]) -> bool:
    return any(means(one, "max", "min", "upper", "lower") for one in words)


def _asides_first(tokens: Sequence[Mention], tells: Tells) -> list[Mention]:
    """«20 мкм (наименьший)»."""
    ordered = list(tokens)
    for found in re.finditer(r"[9+]\(w{1,3}\)", "".join(map(_shape, tokens))):
        start, end = found.span()
        words = tokens[start + 2 : end - 1]
        if all(isinstance(one, Word) and tells(one) for one in words):
            ordered[start:end] = [*words, tokens[start], *[Sign(0, 0, ",")] * 2]
    return ordered


def _formula_end(tokens: Sequence[Mention], start: int) -> int | None:
    """The place of the equals sign that closes an expression begun here."""
    depth, after_operand = 0, False
    stretch = tokens[start : start + _LONGEST_FORMULA]
    if _EQUALS.isdisjoint(map(attrgetter("text"), stretch)):
        return None
    for position, token in enumerate(stretch, start):
        if is_sign(token, "=≈"):
            return position if position > start and after_operand and not depth else None
        if is_sign(token, BREAK) or (not depth and is_sign(token, ",;.!)…")):
            return None
        if is_sign(token, "()"):
            depth += 1 if token.text == "(" else -1
        elif not (depth or isinstance(token, Sign)) and after_operand and not _continues(tokens[position - 1], token):
            return None
        after_operand = not is_sign(token, f"({_OPERATORS}")
    return None


def _continues(before: Mention, operand: Mention) -> bool:
    """Operands side by side: «30 +19», «2Y», «55 2» for a square, «Σ Ti»."""
    if isinstance(operand, Number):
        return bool(operand.sign) or (operand.text == "2" and not isinstance(before, Word))
    return before.end == operand.start or before.text == "Σ" or operand.text in ("x", "х") or before.text in ("x", "х")


def _is_formula(tokens: Sequence[Mention], start: int, end: int) -> bool:
    first, stretch = tokens[start], tokens[start:end]
    if start and is_sign(equals := tokens[start - 1], "=≈"):
        # «ES= EI=0» is a form with a blank left unfilled, and «ES=30/EI=0» and «b=7: Smax=86» have two values.
        is_blank = start > 1 and tokens[start - 2].end == equals.start and equals.end < first.start
        is_pair = len(stretch) == 3 and isinstance(first, Number) and is_sign(stretch[1], "/:")
        return not ((is_blank and len(stretch) == 1) or (is_pair and isinstance(stretch[2], Name)))
    if isinstance(first, Number | Code) or is_sign(first, "("):
        return not any(isinstance(one, Word | Name | Fields) for one in stretch[-1:]) and not _is_aside(stretch)
    # «TD + Td = 49», but not the list «ES/EI = 30/0» or the bullet of «ES - 30 - EI = 0».
    return isinstance(first, Name) and re.match(r"n[-+*]\(?n", "".join(map(_shape, stretch))) is not None


def _is_aside(stretch: Sequence[Mention]) -> bool:
    """«Натяг (макс) = 72»."""
    return not any(isinstance(one, Number | Code) for one in stretch)


def is_comparison(token: Mention | None) -> bool:
    return isinstance(token, Word) and token.text[0] in _COMPARISONS


def _is_cited(tokens: Sequence[Mention], position: int) -> bool:
    """In «hmin = 58,6 > 9,6» and «39,975 < 39,98» a number is only cited."""
    before = tokens[position - 1] if position else None
    is_named = isinstance(before, Name | Word) or is_sign(before, "=≈")
    is_compared = any(map(is_comparison, tokens[position + 1 : position + 2])) and not is_named
    return is_comparison(before) or means(before, "than") or is_compared


def _take_numbers(tokens: Sequence[Mention], position: int, entry: Entry) -> int:
    """Gives the entry the run of numbers that begins here, and returns the place after it."""
    while True:
        number = tokens[position]
        assert isinstance(number, Number)
        entry.numbers.append(number)
        end = position + 1
        entry.unfinished |= _is_operation(tokens[end : end + 2])
        entry.next_word = next((one for one in tokens[end : end + 1] if isinstance(one, Word)), None)
        following = end
        while following < len(tokens) and _joins(tokens[following]):
            following += 1
        if following == len(tokens) or not isinstance(tokens[following], Number):
            return end
        if _formula_end(tokens, following) or _is_cited(tokens, following):
            return end
        between = tokens[end:following]
        if _opens_other_pair(entry, between, tokens[following : following + 3]):
            return end
        entry.hedged |= any(means(one, "or") for one in between)
        entry.joints.append("".join("…" if means(one, "to") else one.text for one in between))
        position = following


def _opens_other_pair(entry: Entry, between: Sequence[Mention], following: Sequence[Mention]) -> bool:
    """«+46/0 мкм 65,000…65,046 мм»: the deviations are over, and the sizes begin."""
    is_range = len(following) == 3 and is_sign(following[1], "…") and isinstance(following[2], Number)
    # «+46 0, 3 прокладки»
    is_counting = any(is_sign(one, ",") for one in between) and any(isinstance(one, Word) for one in following[1:2])
    if is_counting and (entry.joints or entry.numbers[-1].unit) and not any("," in one for one in entry.joints):
        return True
    return len(entry.numbers) == 2 and (is_range or means(next(reversed(between), None), "from"))


def _is_operation(following: Sequence[Mention]) -> bool:
    """Whether a formula goes on after a number."""
    signs = "".join(one.text for one in following if isinstance(one, Sign))
    return bool(following) and (is_sign(following[0], "*^+") or signs == "/(")


def _joins(token: Mention) -> bool:
    return is_sign(token, f"/;,.…()-*^{BREAK}") or (isinstance(token, Word) and means(token, "and", "to", "from", "or"))
