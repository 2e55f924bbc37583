"""Answers that are words or designations: a type, a system, a verdict, a fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calc.checking.setting import Setting
from calc.checking.tokens import Fields
from calc.model.limits import Part
from calc.model.solution import Choice, Solution
from calc.notation import fields
from calc.reading.mentions import Mention, Name, Number, Sign, Word, is_sign, means

WORDS = {
    "transition_fit": ("type", "transition"),
    "interference_fit": ("type", "interference"),
    "clearance_fit": ("type", "clearance"),
    "hole_basis": ("system", "hole"),
    "shaft_basis": ("system", "shaft"),
    "no_basis": ("system", "neither"),
    "scrap": ("verdict", "scrap"),
    "rework": ("verdict", "rework"),
    "reject": ("verdict", "reject"),
    "good": ("verdict", "good"),
}
_MOST_WORDS_OF_A_LIST = 2
_SEAT_OWNERS = {"inner": Part.SHAFT, "outer": Part.HOLE}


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


def word_claims(text: str, tokens: Sequence[Mention], setting: Setting, strange_words: int) -> list[WordClaim]:
    claims: list[WordClaim] = []
    scopes = frozenset[str]()
    for position, token in enumerate(tokens):
        before, after = tokens[max(position - 2, 0) : position], tokens[position + 1 : position + 3]
        said = setting.meaning(token) if not isinstance(token, Fields) else frozenset()
        scopes = frozenset(one.quantity.scope for one in setting.names.targets if one.scope_words & said) or scopes
        if _is_in_question(tokens, position):
            continue
        if isinstance(token, Fields) and token.letters and setting.chooses_fit:
            if not any(means(one, "not") for one in (*before[-1:], *after)):  # «H7/p6 не подходит»
                claims.append(WordClaim("fit", "/".join(token.letters), token.text, token.start, scopes))
        elif isinstance(token, Word) and (named := _named(token, before, after, setting.solution)):
            claims.append(_claim(text, token, before, WordClaim(*named, token.text, token.start, scopes)))
    verdicts = [one for one in claims if one.key == "verdict"]
    if not verdicts and _has_verdict(setting.solution):
        claims += _yes_or_no(tokens)
    claims = list(_merged(claims, setting.solution))
    return _last_words(claims, setting.solution) if strange_words > _MOST_WORDS_OF_A_LIST else claims


def _is_in_question(tokens: Sequence[Mention], position: int) -> bool:
    """«Годен ли вал?» answers nothing, but «годен?» does."""
    ends = [place for place, one in enumerate(tokens) if is_sign(one, ".?!\n")]
    start = max((place + 1 for place in ends if place < position), default=0)
    end = min((place for place in ends if place > position), default=len(tokens))
    is_asked = end < len(tokens) and tokens[end].text == "?"
    near = tokens[start:end] if is_asked else tokens[position + 1 : position + 2]
    return any(means(one, "whether") for one in near)


def _last_words(claims: list[WordClaim], solution: Solution) -> list[WordClaim]:
    """Prose tries answers and turns them down, so the last one named for each choice is the answer."""
    answered = {one: tuple(choices_for(one, solution)[1]) for one in claims}
    last = {choices: one for one, choices in answered.items()}
    return [one for one, choices in answered.items() if last[choices] is one or any(it.each[1:] for it in choices)]


def _has_verdict(solution: Solution) -> bool:
    return any(one.key == "verdict" for one in solution.choices)


def _named(
    word: Word, before: Sequence[Mention], after: Sequence[Mention], solution: Solution
) -> tuple[str, str] | None:
    gap = next((name for name in ("clearance", "interference") if name in word.concepts), None)
    names_value = any(isinstance(one, Number | Name) or means(one, "max", "min", "mean") for one in after)
    last = next((one for one in reversed(before) if not isinstance(one, Sign)), None)
    if gap and not names_value and means(last, "type", "field") and not means(last, "zone"):
        return "type", gap
    found = next((answer for concept, answer in WORDS.items() if concept in word.concepts), None)
    # «Посадка подходит» and «основное отверстие H7» are only talk.
    is_talk = means(word, "basic_hole", "basic_shaft", "than") or (
        found and found[0] == "verdict" and not _has_verdict(solution)
    )
    return None if is_talk else found


def _claim(text: str, word: Word, before: Sequence[Mention], claim: WordClaim) -> WordClaim:
    if not (before and means(before[-1], "not") and before[-1].text.lower() == "не"):
        return claim
    claim = replace(claim, typed=text[before[-1].start : word.end])
    if claim.value in ("good", "rework"):
        return replace(claim, value="reject" if claim.value == "good" else "scrap")
    return replace(claim, denied=True)


def _yes_or_no(tokens: Sequence[Mention]) -> list[WordClaim]:
    """Only as the message's last word."""
    last = next((one for one in reversed(tokens) if not isinstance(one, Sign)), None)
    if last is None or not means(last, "yes", "not") or last.text.lower() in ("не", "без"):
        return []
    before = tokens[: tokens.index(last)]
    if before and not (is_sign(before[-1], ",.:=-\n") or isinstance(before[-1], Number)):
        return []  # «Вроде так»
    return [WordClaim("verdict", "good" if means(last, "yes") else "reject", last.text, last.start)]


def _merged(claims: list[WordClaim], solution: Solution) -> Iterator[WordClaim]:
    """«Брак, исправимый» is one verdict, and «отверстие H7, вал s6» one fit."""
    judges_several = any(len(one.each) > 1 for one in solution.choices)
    exact = [one for one in claims if one.value in ("scrap", "rework")]
    wants_pair = any(one.parameter and "/" in one.accepted[0] for one in solution.choices)
    halves = [one for one in claims if wants_pair and one.key == "fit" and "/" not in one.value]
    for claim in claims:
        is_near = any(not judges_several or abs(one.start - claim.start) < 16 for one in exact)
        if claim not in halves and not (claim.value == "reject" and is_near):
            yield claim
    names = sorted({one.value for one in halves}, key=lambda name: name[0].islower())
    if len(names) == 2 and not any(one.key == "fit" and "/" in one.value for one in claims):
        yield WordClaim("fit", "/".join(names), "/".join(names), halves[0].start)


def choices_for(claim: WordClaim, solution: Solution) -> tuple[str, list[Choice]]:
    """The claim's value in the choices' own spelling, and the choices that it may answer."""
    choices = [one for one in solution.choices if one.key.rpartition(".")[2] == claim.key]
    if claim.key != "fit":
        return claim.value, [one for one in choices if one.scope in claim.scopes] or choices
    names = claim.value.split("/")
    if "/" in choices[0].accepted[0]:
        readings = [fields.readings(name, part) for name, part in zip(names, Part, strict=False)]
        fits = [f"{hole}/{shaft}" for hole in readings[0] for shaft in readings[-1]]
        return next((one for one in fits if one in choices[0].accepted), fits[0]), choices
    # A bearing's seat: m6, L0/m6 and H7/l0 each name one.
    seat = next((name for name in names if name[0] not in "Ll"), None)
    if seat is None:
        return claim.value, []
    # A phone changes the case, so the part that is named beside it counts for more.
    owners = {_SEAT_OWNERS[one] for one in claim.scopes if one in _SEAT_OWNERS}
    named = owners.pop() if len(owners) == 1 else None
    options = [fields.readings(seat, part)[0] for part in (None, named)]
    field = next((one for one in options if any(str(one) in choice.accepted for choice in choices)), options[0])
    if named and field.part is not named and len(names) == 1 and claim.scopes and not _is_accepted(field, choices):
        field = options[1]
    return str(field), [one for one in choices if _SEAT_OWNERS[one.scope] is field.part]


def _is_accepted(field: object, choices: Sequence[Choice]) -> bool:
    return any(str(field) in one.accepted for one in choices)
