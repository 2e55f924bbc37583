"""A text that a machine has read is shown before it is solved, and its user may correct it. Nothing here answers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from calc.checking.review import Review
from calc.dialogue.homework import starts_task
from calc.dialogue.messages import understand
from calc.dialogue.presenting import Unsure
from calc.dialogue.turns import Topic, Turn, attempt
from calc.dialogue.wishes import wish_of
from calc.model.errors import MissingDatum, NotATask, Refusal, Unsolved
from calc.model.options import Options
from calc.model.solution import Solution
from calc.model.text import Msg, Text
from calc.reading.reader import read
from calc.routing.reading import Reading, reading_of

_LACKING = Msg("Some datum is missing: I will ask for it next.")
_SWAPS = (
    re.compile(r"(?i)\bне\s+(?P<old>\S+?),?\s+а\s+(?P<new>\S+?)[.!]?$"),
    re.compile(r"(?i)(?P<new>\S+?),?\s+(?:а\s+не|вместо|замість)\s+(?P<old>\S+?)[.!]?$"),
    re.compile(r"(?i)^(?:вместо|замість)\s+(?P<old>\S+?),?\s+(?:\w+\s+)?(?P<new>\S+?)[.!]?$"),
)
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_BARE_NUMBER = re.compile(
    rf"(?i)(?:(?:нет|ні|там|тут|це|это|надо|треба|должно быть|має бути),? )*({_NUMBER.pattern})[.!]?"
)
_NO_GRADE = re.compile(rf"(?<![0-9,A-LN-Za-wyz]){_NUMBER.pattern}")
# A whole word, and then the fields and the numbers within it.
_PIECES = tuple(map(re.compile, (r"[^\s,;()]+(?<![.:])", r"[^\W\dØ]{1,2}[0-9]+", r"[^\s/,.;()]+", _NUMBER.pattern)))
_ALIKE = str.maketrans("АВЕКМНОРСТХаеорсхук,−–", "ABEKMHOPCTXaeopcxyk.--")
_MOST_TRIED, _LONGEST_CORRECTION = 6, 200


@dataclass(frozen=True)
class Part:
    """One task of the text."""

    message: str
    """What is solved once the user agrees."""
    notation: str = ""
    remark: Text = ""
    goes_on: bool = True
    """False where the message would only be refused, as the remark says."""


@dataclass(frozen=True)
class Proof:
    text: str
    parts: tuple[Part, ...]

    @property
    def messages(self) -> tuple[str, ...]:
        return tuple(one.message for one in self.parts)

    @property
    def notations(self) -> tuple[str, ...]:
        return tuple(one.notation for one in self.parts if one.notation)


def proof(text: str, tasks: Sequence[str], options: Options) -> Proof:
    """`tasks` are its reading, if that is known. Its own words are kept where they agree, for what they ask."""
    own = Proof(text, tuple(_part(turn, options) for turn in understand(text, options)))
    if not tasks or own.notations == tuple(tasks):
        return own
    by_notation = {one.notation: one for one in own.parts}
    first, *others = (by_notation.get(one) or _part(attempt(one, options), options) for one in tasks)
    # Why the words as they stand are not solved.
    causes = (one.remark for one in own.parts if one.notation not in tasks and one.remark != _LACKING)
    return Proof(text, (replace(first, remark=first.remark or next(filter(None, causes), "")), *others))


def as_shown(text: str, messages: Sequence[str], options: Options) -> Proof:
    return Proof(text, tuple(_part(attempt(one, options), options) for one in messages))


def _part(turn: Turn, options: Options) -> Part:
    outcome = turn.outcome
    if isinstance(outcome, Solution | Review):
        return Part(turn.text, outcome.notation if isinstance(outcome, Solution) else outcome.task)
    if not isinstance(outcome, Refusal):
        return Part(turn.text)
    if isinstance(outcome, MissingDatum):  # Its question may tell what is known already.
        return Part(turn.text, remark=_LACKING)
    own = _reading(turn.text, options)
    if isinstance(outcome, Unsure | Unsolved | NotATask) and own:
        return Part(own, own, "" if isinstance(outcome, NotATask) else outcome.reason)
    return Part(turn.text, own) if own else Part(turn.text, "", outcome.reason, goes_on=bool(outcome.suggestions))


def _reading(text: str, options: Options) -> str:
    try:
        found = reading_of(read(text), options)
    except Refusal:
        return ""
    return found.notation if isinstance(found, Reading) else ""


def corrected(said: str, text: str, messages: Sequence[str], doubts: Sequence[str], options: Options) -> Proof | None:
    """None where what is said corrects nothing, or it is not clear what. The text is mended where that can be done."""
    try:
        if len(said) > _LONGEST_CORRECTION or wish_of(read(said)):
            return None
    except Refusal:
        return None
    before, swap = as_shown(text, messages, options), _swap(said)
    if sure := _surely_mended(said, before, doubts):
        found = proof(sure, (), options)
        if len(found.parts) >= len(before.parts) or len(found.notations) > len(before.notations):
            return found
    if _BARE_NUMBER.fullmatch(said.strip()) and _NO_GRADE.findall(" ".join(before.notations))[1:]:
        return None  # It could be any of them.
    changed = [
        Proof("", (*before.parts[:at], new, *before.parts[at + 1 :]))
        for at, one in enumerate(before.parts)
        if (new := _changed(said, one, options)) and (not swap or _has_lost(swap["old"], one.notation, new.notation))
    ]
    plain = swapped(said, text)
    if swap and len(changed) != 1:
        return proof(plain, (), options) if plain else None
    is_stuck = not changed and len(before.notations) < len(before.parts) and _is_piece(said, options)
    if not (changed or is_stuck):
        return None
    for mended in filter(None, (plain, *_mended(said, text, doubts, only_doubts=len(changed) > 1))):
        found = proof(mended, (), options)
        is_meant = found.notations and any(found.notations == one.notations for one in changed)
        if is_meant or (is_stuck and len(found.notations) > len(before.notations)):
            return found
    if len(changed) != 1:
        return None
    return replace(changed[0], text="\n".join(changed[0].messages).replace(".; ", "; "))


def _surely_mended(said: str, before: Proof, doubts: Sequence[str]) -> str:
    """Where one place is plainly meant: the only one with the old value, the doubted one, or one a digit away."""
    text = before.text
    if swap := _swap(said):
        new, found = swap["new"], _occurrences(swap["old"], text)
    elif bare := _BARE_NUMBER.fullmatch(said.strip()):
        new, found = (
            bare[1],
            [one for one in _NUMBER.finditer(text) if one[0].replace(",", ".") != bare[1].replace(",", ".")],
        )
    else:
        return ""
    doubted = [
        one
        for one in found
        if any(one.start() in range(*it.span()) for doubt in doubts for it in _occurrences(doubt, text))
    ]
    spans = [one.span() for one in doubted or found]
    if not swap and len(doubted) != 1:
        is_lacking = len(before.notations) < len(before.parts) and not doubted  # Then it may be the missing datum.
        spans = [one.span() for one in doubted or found if _is_near(one[0], new) and not is_lacking]
    return text[: spans[0][0]] + new + text[spans[0][1] :] if len(spans) == 1 else ""


def _is_near(first: str, second: str) -> bool:
    pairs = zip(first.translate(_ALIKE), second.translate(_ALIKE), strict=False)
    return len(first) == len(second) > 1 and sum(one != other for one, other in pairs) == 1


def _has_lost(old: str, before: str, after: str) -> bool:
    """A task's follow-up puts the new value somewhere, even where there is no such old one."""
    return any(len(_occurrences(one, before)) > len(_occurrences(one, after)) for one in (old, *_NUMBER.findall(old)))


def _is_piece(said: str, options: Options) -> bool:
    return not starts_task(said) and isinstance(understand(said, options)[0].outcome, Refusal)


def _changed(said: str, part: Part, options: Options) -> Part | None:
    old = attempt(part.message, options)
    turn, *more = understand(said, options, old.topic or Topic(part.message))
    if more or not turn.follows or isinstance(turn.outcome, Unsure | NotATask | Review):
        return None
    if isinstance(turn.outcome, Refusal) and isinstance(old.outcome, Refusal) and not part.notation:
        is_further = isinstance(turn.outcome, MissingDatum) and turn.outcome.reason != old.outcome.reason
        return _part(turn, options) if is_further or _reading(turn.text, options) else None
    return _part(turn, options)


def _swap(said: str) -> re.Match[str] | None:
    found = next(filter(None, (one.search(said.strip()) for one in _SWAPS)), None)
    return found if found and _NUMBER.search(found["old"] + found["new"]) else None


def swapped(said: str, text: str) -> str:
    """«Не 63, а 68» needs no reading of the text, and so mends one that has none."""
    swap = _swap(said)
    if not (swap and (found := _occurrences(swap["old"], text))):
        return ""
    for one in reversed(found):
        text = text[: one.start()] + swap["new"] + text[one.end() :]
    return text


def _occurrences(piece: str, text: str) -> list[re.Match[str]]:
    """A number is no piece of a longer one, and is a field's grade only if it stands nowhere else."""
    piece, text = piece.translate(_ALIKE), text.translate(_ALIKE)
    before = r"(?<![0-9])(?<![0-9]\.)" if piece[:1].isdigit() else ""
    found = list(re.finditer(rf"{before}{re.escape(piece)}(?![0-9]|\.[0-9])", text)) if piece else []
    return [one for one in found if not (before and re.match("[A-LN-Za-wyz]", text[: one.start()][-1:]))] or found


def _mended(said: str, text: str, doubts: Sequence[str], *, only_doubts: bool) -> Iterator[str]:
    """The text with the value of «там h6» in the place of each piece that is most like it."""
    figures = [one.strip(".,!").rpartition("=") for one in said.split() if re.search("[0-9]", one)]
    if len(figures) != 1 or figures[0][0] not in text:  # «Nmax=72» is an answer.
        return
    value = figures[0][2]
    ranked = {}
    for piece in (one for pattern in _PIECES for one in pattern.finditer(text)):
        is_doubted = any(piece[0] in one for one in doubts)
        likeness = SequenceMatcher(None, piece[0].translate(_ALIKE), value.translate(_ALIKE)).ratio()
        is_figure = is_doubted or (re.search("[0-9]", piece[0]) and not only_doubts)
        if is_figure and likeness < 1:
            ranked[piece.span()] = likeness + is_doubted / 2 + (len(piece[0]) == len(value)) / 4
    for start, end in sorted(ranked, key=lambda span: -ranked[span])[:_MOST_TRIED]:
        yield text[:start] + value + text[end:]


def remaining(doubts: Sequence[str], old: str, new: str) -> tuple[str, ...]:
    """A doubt goes with the numbers and fields that a correction has replaced.

    >>> remaining(["63", "s6"], "Ø63H7/s6", "Ø68H7/s6")
    ('s6',)
    """

    def figures(text: str) -> set[str]:
        return set(re.findall(r"[A-Za-z]{0,2}[0-9]+(?:\.[0-9]+)?", text.translate(_ALIKE)))

    gone = figures(old) - figures(new)
    return tuple(one for one in doubts if not figures(one) & gone and (figures(one) or one in new or one not in old))
