"""Reading a student's answers: values by their symbols, and words such as «с натягом»."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from calc.model.solution import Scope
from calc.notation import fields
from calc.notation.assignments import LETTER, NUMBER, Assignment, blank, find_assignments
from calc.notation.spelling import normalise

MAX_ANSWERS = 40
WORDS: dict[tuple[str, str], str] = {
    ("type", "transition"): r"переходн\w+|перехідн\w+",
    ("type", "interference"): r"(?:[сз]|із|со) натягом|(?:тип|посадка)[ :=-]{1,3}натяг",
    ("type", "clearance"): r"(?:[сз]|із|со|зі) зазором|(?:тип|посадка)[ :=-]{1,3}зазор",
    ("system", "hole"): r"систем\w (?:отверстия|отвору)",
    ("system", "shaft"): r"систем\w вал[ау]",
    ("system", "neither"): r"внесистемн\w+|позасистемн\w+|комб[иі]н\w+",
    ("verdict", "scrap"): r"(?:неисправим\w+|невиправн\w+)(?: брак)?|брак (?:неисправим|невиправн)\w+",
    ("verdict", "rework"): r"(?:исправим\w+|виправн\w+)(?: брак)?|брак (?:исправим|виправн)\w+|доработ\w+",
    ("verdict", "reject"): r"не ?год\w+|не ?придатн\w+|брак",
    ("verdict", "good"): r"год(?:ен|на|ная|ный|но)|придатн\w+",
}
_FIT = re.compile(rf"(?<![^\WØ])Ø? ?(?:{NUMBER} ?)?({fields.FIELD})(?: ?/ ?({fields.FIELD}))?(?![\w=]| =)")
_MAY_ANSWER = re.compile("|".join(WORDS.values()), re.IGNORECASE)


@dataclass(frozen=True)
class ValueClaim:
    scope: str
    assignment: Assignment
    typed: str


@dataclass(frozen=True)
class WordClaim:
    """`key` names a choice: type, system, verdict or fit."""

    scope: str
    key: str
    value: str
    typed: str


@dataclass(frozen=True)
class Claims:
    claims: tuple[ValueClaim | WordClaim, ...]
    unread: tuple[str, ...]
    """Numbers that stood without a symbol."""


def read_claims(text: str, scopes: Sequence[Scope] = ()) -> Claims:
    """A scope's name, such as «корпус», holds for the answers after it."""
    text = normalise(text).replace("¦", " ")
    # An unfilled blank of the answer form is no answer.
    text = re.sub(rf"(?<!\S)[^\s=]{{1,14}} ?=(?= [^\s=]{{1,14}} ?=|$| {LETTER}[^=]{{0,20}}:)", " ", text)
    assignments = find_assignments(text)
    free = text
    for one in assignments:
        free = blank(free, one.start, one.end)

    def take(pattern: str) -> list[re.Match[str]]:
        nonlocal free
        found = list(re.finditer(rf"(?<!{LETTER})(?:{pattern})(?!{LETTER})", free, re.IGNORECASE))
        for match in found:
            free = blank(free, *match.span())
        return found

    words = [(match, key, value) for (key, value), pattern in WORDS.items() for match in take(pattern)]
    openings = sorted((match.start(), scope.key) for scope in scopes for match in take(scope.words))

    def scope_at(position: int) -> str:
        return next((key for start, key in reversed(openings) if start < position), "")

    placed: list[tuple[int, ValueClaim | WordClaim]] = [
        (one.start, ValueClaim(scope_at(one.start), one, text[one.start : one.end])) for one in assignments
    ]
    placed += [(match.start(), WordClaim(scope_at(match.start()), key, value, match[0])) for match, key, value in words]
    for match in list(_FIT.finditer(free)):
        free = blank(free, *match.span())
        name = "/".join(one for one in match.groups() if one)
        placed.append((match.start(), WordClaim(scope_at(match.end()), "fit", name, name)))
    unread = [piece for piece in re.split(r"[\s¦;]+", free) if any(char.isdigit() for char in piece)]
    return Claims(tuple(claim for _, claim in sorted(placed, key=lambda pair: pair[0])), tuple(unread))


def has_word_answer(text: str) -> bool:
    return _MAY_ANSWER.search(text) is not None
