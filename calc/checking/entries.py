"""Cutting a student's answers into entries: a naming, and the numbers that it ends in. Formulas are passed over."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from calc.checking.tokens import BREAK, Fields
from calc.reading.mentions import Code, Mention, Name, Number, Sign, Sort, Word, is_sign, means

_OPERATORS = "+-*/^:√"
_CLAUSE_ENDS = f",;.{BREAK}"
_COMPARISONS = "<>≤≥"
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


def cut(tokens: Sequence[Mention], tells: Tells) -> Iterator[Entry]:
    """The last entry may have no numbers."""
    tokens, position, entry = _names_first(tokens, tells), 0, Entry()
    while position < len(tokens):
        here = tokens[position]
        follows_equals = position > 0 and is_sign(tokens[position - 1], "=≈")
        end = _formula_end(tokens, position)
        if end and _is_formula(tokens, position, end, entry, tells):
            entry.naming += [here] if end == position + 1 and isinstance(here, Name) else []
            entry.naming.append(tokens[end])
            position = end + 1
        elif isinstance(here, Number) and not _is_compared(tokens, position):
            entry.equated = follows_equals
            position = _take_numbers(tokens, position, entry)
            yield entry
            entry = Entry()
        else:
            entry.naming += [] if isinstance(here, Number) or _is_comparison(here) else [here]
            position += 1
    yield entry


def _names_first(tokens: Sequence[Mention], tells: Tells) -> list[Mention]:
    """In «72 — наибольший натяг» and «зазор 23 максимальный» the name comes last."""
    ordered: list[Mention] = []
    clause: list[Mention] = []
    awaited = False
    for token in (*tokens, Sign(0, 0, BREAK)):
        if not is_sign(token, _CLAUSE_ENDS):
            clause.append(token)
            continue
        places = [place for place, one in enumerate(clause) if isinstance(one, Number)]
        head, tail = (clause[: places[0]], clause[places[-1] + 1 :]) if places else (clause, [])
        is_single = bool(places) and not any(map(tells, clause[places[0] : places[-1]]))
        is_named = any(isinstance(one, Name) or is_sign(one, "=") for one in head)
        is_apart = any(isinstance(one, Fields) or is_sign(one, ":=") or _is_comparison(one) for one in tail)
        if is_single and any(map(tells, tail)) and not (is_named or is_apart or (awaited and not head)):
            clause = [*(one for one in tail if not isinstance(one, Sign)), *clause[: places[-1] + 1]]
        awaited = not places and (awaited if not clause else any(map(tells, clause)) and is_sign(clause[-1], ":="))
        ordered += [*clause, token]
        clause = []
    return ordered


def _formula_end(tokens: Sequence[Mention], start: int) -> int | None:
    """The place of the equals sign that closes an expression begun here."""
    depth, after_operand = 0, False
    for position in range(start, min(start + 120, len(tokens))):
        token = tokens[position]
        if is_sign(token, "=≈"):
            return position if position > start and after_operand and not depth else None
        if is_sign(token, BREAK) or (not depth and is_sign(token, ",;.)…")):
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


def _is_formula(tokens: Sequence[Mention], start: int, end: int, entry: Entry, tells: Tells) -> bool:
    first, stretch = tokens[start], tokens[start:end]
    if start and is_sign(equals := tokens[start - 1], "=≈"):
        # «ES= EI=0» is a form with a blank left unfilled, and «ES=30/EI=0» has two values.
        is_blank = start > 1 and tokens[start - 2].end == equals.start and equals.end < first.start
        is_pair = len(stretch) == 3 and isinstance(first, Number) and is_sign(stretch[1], "/")
        return not ((is_blank and len(stretch) == 1) or (is_pair and isinstance(stretch[2], Name)))
    if isinstance(first, Number | Code) or is_sign(first, "("):
        return not any(isinstance(one, Word | Name | Fields) for one in stretch[-1:]) and not _is_aside(stretch)
    named = entry.naming and tells(entry.naming[-1 - (len(entry.naming) > 1 and is_sign(entry.naming[-1], ":"))])
    return bool(named and isinstance(first, Name) and any(is_sign(one, "+-") for one in stretch))


def _is_aside(stretch: Sequence[Mention]) -> bool:
    """«Натяг (макс) = 72»."""
    return not any(isinstance(one, Number | Code) for one in stretch)


def _is_comparison(token: Mention) -> bool:
    return isinstance(token, Word) and token.text[0] in _COMPARISONS


def _is_compared(tokens: Sequence[Mention], position: int) -> bool:
    """In «hmin = 58,6 > 9,6» and «39,975 < 39,98» a number is only cited."""
    before = tokens[position - 1] if position else None
    named = isinstance(before, Name | Word) or is_sign(before, "=≈")
    opens = position + 1 < len(tokens) and _is_comparison(tokens[position + 1]) and not named
    return opens or bool(before and _is_comparison(before))


def _take_numbers(tokens: Sequence[Mention], position: int, entry: Entry) -> int:
    """Gives the entry the run of numbers that begins here, and returns the place after it."""
    while True:
        number = tokens[position]
        assert isinstance(number, Number)
        entry.numbers.append(number)
        end = position + 1
        if end < len(tokens) and _is_operation(tokens[end]):
            entry.unfinished = True
        following = end
        while following < len(tokens) and _joins(tokens[following]):
            following += 1
        if following == len(tokens) or not isinstance(tokens[following], Number):
            return end
        if _formula_end(tokens, following) or _is_compared(tokens, following):
            return end
        between = tokens[end:following]
        entry.hedged |= any(means(one, "or") for one in between)
        entry.joints.append("".join("…" if means(one, "to") else one.text for one in between))
        position = following


def _is_operation(token: Mention) -> bool:
    return is_sign(token, "*^+") or (isinstance(token, Code) and token.sort is Sort.PRODUCT)


def _joins(token: Mention) -> bool:
    return is_sign(token, f"/;,.…()-*^{BREAK}") or (isinstance(token, Word) and means(token, "and", "to", "from", "or"))
