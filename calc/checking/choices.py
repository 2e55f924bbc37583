"""Answers that are words or designations: a type, a system, a verdict, a fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise, takewhile

from calc.checking.cues import is_strange
from calc.checking.setting import Setting
from calc.checking.tokens import BREAK, WORDS, Fields
from calc.checking.values import Place
from calc.model.limits import Part
from calc.model.solution import Choice, Solution
from calc.reading.mentions import Mention, Name, Number, Sign, Word, is_sign, means
from calc.reading.notation import fields

_DENIED = {"good": "reject", "reject": "good", "rework": "scrap"}
_SEAT_OWNERS = {"inner": Part.SHAFT, "outer": Part.HOLE}
_LONGEST_SENTENCE = 40
_MAY_ANSWER = frozenset({"clearance", "interference", *WORDS})


@dataclass(frozen=True)
class WordClaim:
    """`key` names a choice: type, system, verdict or fit."""

    key: str
    value: str
    typed: str
    start: int = 0
    scopes: frozenset[str] = frozenset()
    """The keys of those that the words before it name."""
    denied: bool = False
    about: Decimal | None = None
    """The last number before it, which may be the size that a verdict is on."""
    hedged: str = ""
    """«Годен или брак», where it is one of the two."""

    @property
    def place(self) -> Place:
        return Place(self.start, self.start, self.start + len(self.typed))


def word_claims(text: str, tokens: Sequence[Mention], setting: Setting) -> list[WordClaim]:
    claims: list[WordClaim] = []
    scopes, solution, about = frozenset[str](), setting.solution, None
    for position, token in enumerate(tokens):
        about = token.value if isinstance(token, Number) else about
        if isinstance(token, Word | Name) and (said := setting.meaning(token)):
            scopes = _scopes_after(said, scopes, solution)
        claim = _word(text, tokens, position, solution) if isinstance(token, Word) else _fit(tokens, position, setting)
        if claim and not _is_in_question(tokens, position):
            claims.append(replace(claim, scopes=scopes, about=about))
    if _has_verdict(solution) and not any(one.key == "verdict" for one in claims):
        claims += _yes_or_no(tokens)
    return list(_whole_fits(_without_vague_verdicts(text, _with_hedges(text, claims), solution), solution))


def _scopes_after(said: frozenset[str], before: frozenset[str], solution: Solution) -> frozenset[str]:
    """A word that suits several, as the «паз» of «паз вала» does, leaves them to the next, unless it suits all."""
    suited = {one.key: len(said & set(one.words.split())) for one in solution.scopes}
    named = frozenset(key for key, count in suited.items() if count == max(suited.values()) > 0)
    if not named or len(named) == len(suited) > 1:
        return before
    return named & before or named


def _fit(tokens: Sequence[Mention], position: int, setting: Setting) -> WordClaim | None:
    token = tokens[position]
    if not (isinstance(token, Fields) and token.letters and setting.chooses_fit):
        return None
    return WordClaim("fit", "/".join(token.letters), token.text, token.start)


def _word(text: str, tokens: Sequence[Mention], position: int, solution: Solution) -> WordClaim | None:
    word, before = tokens[position], tokens[max(position - 2, 0) : position]
    # «Основное отверстие H7» and «св. 30» name no system.
    if (
        not isinstance(word, Word)
        or word.concepts.isdisjoint(_MAY_ANSWER)
        or means(word, "basic_hole", "basic_shaft", "than")
    ):
        return None
    named = _type_by_gap(word, before, tokens[position + 1 : position + 3])
    key, value = named or next((answer for concept, answer in WORDS.items() if concept in word.concepts), ("", ""))
    if not key or (key == "verdict" and not _has_verdict(solution)):
        return None
    if means(word, "clearance_fit", "interference_fit") and not _is_said_of_fit(tokens, position):
        return None
    if not (before and before[-1].text.lower() == "не"):
        return WordClaim(key, value, word.text, word.start)
    typed = text[before[-1].start : word.end]
    return WordClaim(key, _DENIED.get(value, value), typed, before[-1].start, denied=value not in _DENIED)


def _is_said_of_fit(tokens: Sequence[Mention], position: int) -> bool:
    """«Почти всегда будет с зазором» names no type."""
    clause = list(takewhile(lambda one: not is_sign(one, f",;.{BREAK}"), tokens[position::-1][:_LONGEST_SENTENCE]))
    return not any(map(is_strange, clause)) or any(means(one, "field", "type", "joint") for one in clause)


def _type_by_gap(word: Word, before: Sequence[Mention], after: Sequence[Mention]) -> tuple[str, str] | None:
    """«Тип: натяг»."""
    gap = next((name for name in ("clearance", "interference") if name in word.concepts), None)
    heading = next((one for one in reversed(before) if not isinstance(one, Sign)), None)
    names_value = any(isinstance(one, Number | Name) or means(one, "max", "min", "mean") for one in after)
    is_type = means(heading, "type", "field") and not means(heading, "zone") and not names_value
    return ("type", gap) if gap and is_type else None


def _has_verdict(solution: Solution) -> bool:
    return any(one.key.endswith("verdict") for one in solution.choices)


def _is_in_question(tokens: Sequence[Mention], position: int) -> bool:
    """«Годен ли вал?» answers nothing, but «годен?» does."""

    def within_sentence(stretch: Sequence[Mention]) -> list[Mention]:
        return list(takewhile(lambda one: not is_sign(one, f".?!{BREAK}"), stretch[:_LONGEST_SENTENCE]))

    after = within_sentence(tokens[position + 1 :])
    is_asked = any(is_sign(one, "?") for one in tokens[position + 1 + len(after) :][:1])
    near = (*within_sentence(tokens[position::-1]), *after) if is_asked else after[:1]
    return any(means(one, "whether") for one in near)


def _yes_or_no(tokens: Sequence[Mention]) -> list[WordClaim]:
    """Only as the message's last word, and by itself: «вроде так» is none."""
    last = next((one for one in reversed(tokens) if not isinstance(one, Sign)), None)
    if last is None or not means(last, "yes", "not") or last.text.lower() in ("не", "без"):
        return []
    if not all(isinstance(one, Sign | Number) for one in tokens[: tokens.index(last)][-1:]):
        return []
    return [WordClaim("verdict", "good" if means(last, "yes") else "reject", last.text, last.start)]


def _between(text: str, first: WordClaim, second: WordClaim) -> str:
    return text[first.place.end : second.start].strip().lower()


def _with_hedges(text: str, claims: Sequence[WordClaim]) -> list[WordClaim]:
    hedges = {}
    for first, second in pairwise(claims):
        if first.key == second.key and _between(text, first, second) in ("или", "либо", "або", "чи"):
            hedges[first] = hedges[second] = f"{first.typed} / {second.typed}"
    return [replace(one, hedged=hedges.get(one, "")) for one in claims]


def _without_vague_verdicts(text: str, claims: Sequence[WordClaim], solution: Solution) -> list[WordClaim]:
    """«Исправимый брак» and «не годен, брак исправимый» are one verdict each."""
    kept: list[WordClaim] = []
    if not any(one.each[1:] for one in solution.choices) and any(one.value in ("rework", "scrap") for one in claims):
        return [one for one in claims if one.value != "reject"]
    for claim in claims:
        last = kept[-1] if kept and kept[-1].about == claim.about else None
        values = {claim.value, last.value} if last else set()
        is_same = last and "reject" in values and values <= {"reject", "rework", "scrap"}
        if not (last and is_same and (claim.value != "reject" or "," not in _between(text, last, claim))):
            kept.append(claim)
        elif claim.value != "reject":
            kept[-1] = claim
    return kept


def _whole_fits(claims: Sequence[WordClaim], solution: Solution) -> Iterator[WordClaim]:
    """Where a pair of fields is chosen, «отверстие H7, вал s6» is one answer and a lone field none."""
    wants_pair = any(one.is_fit and "/" in one.accepted[0] for one in solution.choices)
    halves = [one for one in claims if wants_pair and one.key == "fit" and "/" not in one.value]
    yield from (one for one in claims if one not in halves)
    names = sorted(dict.fromkeys(one.value for one in halves), key=lambda name: name[0].islower())
    if len(names) == 2 and not any("/" in one.value for one in claims):
        yield WordClaim("fit", "/".join(names), "/".join(names), halves[0].start)


def choices_for(claim: WordClaim, solution: Solution) -> tuple[str, list[Choice]]:
    """The claim's value in the choices' own spelling, and the choices that it may answer."""
    choices = [one for one in solution.choices if one.key.rpartition(".")[2] == claim.key]
    if claim.key != "fit" or not choices:
        asked = [one for one in choices if one.key in solution.asked]
        return claim.value, [one for one in choices if one.scope in claim.scopes] or asked or choices
    if "/" not in choices[0].accepted[0]:
        return _seat(claim, choices)
    hole, _, shaft = claim.value.partition("/")
    fits = [
        f"{one}/{other}" for one in fields.readings(hole, Part.HOLE) for other in fields.readings(shaft, Part.SHAFT)
    ]
    return next((one for one in fits if one in choices[0].accepted), fits[0]), choices


def _seat(claim: WordClaim, choices: Sequence[Choice]) -> tuple[str, list[Choice]]:
    """A bearing's: m6, L0/m6 and H7/l0 each name one."""
    typed = next((name for name in claim.value.split("/") if name[0] not in "Ll"), None)
    if typed is None:
        return claim.value, []
    field = fields.readings(typed)[0]
    owners = {_SEAT_OWNERS[one] for one in claim.scopes if one in _SEAT_OWNERS}
    if len(owners) == 1 and typed == claim.value and not any(str(field) in one.accepted for one in choices):
        field = fields.readings(typed, owners.pop())[0]  # A phone changes the case: «корпус h7».
    return str(field), [one for one in choices if _SEAT_OWNERS[one.scope] is field.part]
