"""An answer that a reply gives, which its later words may still change."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import SequenceMatcher

from calc.checking import candidates
from calc.checking.asides import may_be_value
from calc.checking.candidates import Candidates
from calc.checking.choices import WordClaim, choices_for
from calc.checking.cues import CORRECTS, SENTENCE_ENDS, TAKES_BACK, Says, Speech, is_preposition, is_strange
from calc.checking.setting import LIMITS, Setting
from calc.checking.values import Place, ValueClaim
from calc.checking.voices import Claim, Saying, Voice
from calc.model import numbers
from calc.model.units import MM, UM
from calc.reading.mentions import Word, is_sign

NEAR, ALIKE, FAR = 0.2, 0.35, 0.9
"""Of `distance`."""
_TRANSPOSED, _MISTYPED = 0.1, 0.3
_SHARED_DIGITS = 0.6
_MOST_ROUNDED_DIGITS = 4
_SCALES = (0, 3, -3)
_MOST_WORDS_AROUND_WORKING = 3


@dataclass(eq=False)
class Answer:
    claim: Claim
    place: Place
    """Where it was last given."""
    voice: Voice
    keys: frozenset[str] = frozenset()
    """What it may answer, by its name alone. Empty for a number that nothing names."""
    found: Candidates | None = None
    mended: bool = False

    @property
    def is_plain(self) -> bool:
        """It is named beyond doubt."""
        return bool(self.keys) and (isinstance(self.claim, WordClaim) or self.claim.firm)

    @property
    def is_in_full(self) -> bool:
        return self.found is None or self.found.named_in_full

    @property
    def symbol(self) -> str:
        return self.claim.symbol if isinstance(self.claim, ValueClaim) else ""

    def is_asked(self, setting: Setting) -> bool:
        return any(key.split()[0] in setting.solution.asked for key in self.keys)

    def take_value(self, other: Claim) -> None:
        """It keeps its name, and its place in the order."""
        own, self.mended = self.claim, True
        if isinstance(own, ValueClaim) and isinstance(other, ValueClaim):
            typed = f"{own.symbol}={other.number}" if own.symbol else other.typed
            unit = other.unit or (own.unit if _scale(own.value, other.value) == 0 else None)
            other = replace(other, typed=typed, unit=unit, start=own.start, in_prose=False, firm=own.firm or other.firm)
            self.claim = replace(other, symbol=own.symbol, said=own.said, hints=own.hints)
        elif isinstance(own, WordClaim) and isinstance(other, WordClaim):
            self.claim = replace(other, start=own.start, scopes=other.scopes or own.scopes, about=own.about)


def answers_of(sayings: Sequence[Saying], speech: Speech, setting: Setting) -> dict[Saying, list[Answer]]:
    named: dict[Claim, ValueClaim] = {}
    for before, here in zip([None, *sayings], sayings, strict=False):
        start = before.place.end if before else here.place.start
        is_taken_back = speech.cues(sayings[0].place.end, here.place.start, *TAKES_BACK)
        corrects = here.voice is not Voice.OWN or bool(is_taken_back or speech.cues(start, here.place.start, *CORRECTS))
        values = (one for one in here.claims if isinstance(one, ValueClaim) and not one.is_bare)
        named |= {one: replace(one, corrects=corrects) for one in values}
    found = dict(zip(named, candidates.find(list(named.values()), setting), strict=True))
    return {here: [_answer(one, here, found.get(one), speech, setting) for one in here.claims] for here in sayings}


def _answer(claim: Claim, saying: Saying, found: Candidates | None, speech: Speech, setting: Setting) -> Answer:
    if isinstance(claim, WordClaim):
        choices = choices_for(claim, setting.solution)[1]
        keys = [f"{one.key} {claim.about}" if one.each[1:] else one.key for one in choices] or [claim.key]
        return Answer(claim, saying.place, saying.voice, frozenset(keys))
    if found is None or found.is_stray:
        return Answer(claim, saying.place, saying.voice)
    is_operand = not claim.symbol and speech.cues(claim.place.end, speech.around(claim.place.end)[1], Says.ARITHMETIC)
    is_count = claim.place.opens == claim.place.start and claim.value and not may_be_value(claim)  # «Один допуск»
    is_aside = is_count or _is_only_told_of(claim, speech)
    if (
        is_aside
        or (is_operand and len(speech.words(claim.place.end, is_operand[0].start)) < 2)
        or _is_in_passing(found, speech, setting)
    ):
        return Answer(replace(claim, firm=False), saying.place, saying.voice)
    keys = [one.key for one in found.likeliest] or [f"? {claim.symbol or claim.said}"]
    return Answer(found.claim, saying.place, saying.voice, frozenset(keys), found)


def _is_only_told_of(claim: ValueClaim, speech: Speech) -> bool:
    """«D4 не нашёл, нет страниц 90-92»; «вал же от нуля идёт»."""
    opens, start, _ = claim.place
    denials = speech.cues(opens, start, Says.NOT, Says.IDLE)
    is_apart = bool(denials) and speech.is_divided(denials[0].end, start, ",")
    is_apart = is_apart and speech.is_wordy(speech.around(start)[0], start)
    is_reason = bool(speech.cues(speech.around(opens)[0], start, Says.STRESS))
    return is_apart or (is_reason and (claim.spelled or (not claim.symbol and speech.is_divided(opens, start, ","))))


def _is_in_passing(found: Candidates, speech: Speech, setting: Setting) -> bool:
    """A value that nobody has asked for is taken as named only where there can be no doubt of it."""
    claim = found.claim
    before = speech.tokens(claim.place.opens, claim.place.start)
    is_equated = bool(claim.symbol) and any(is_sign(one, "=≈") for one in before[-1:])
    if is_equated or any(one.asked for one in (*found.likeliest, *(found.others if claim.symbol else ()))):
        return False
    words = (one for one in before if isinstance(one, Word) and not setting.meaning(one))
    if any(is_sign(one, ",;/") for one in before) or not all(
        speech.is_copula(one) or is_preposition(one) for one in words
    ):
        return True
    start = speech.around(claim.place.start, SENTENCE_ENDS)[0]
    is_wordy = sum(map(is_strange, speech.tokens(start, claim.place.start))) > _MOST_WORDS_AROUND_WORKING
    is_wordy |= claim.place.opens == claim.place.start and (claim.in_prose or claim.spelled)  # «Полтора диаметра»
    is_wordy |= bool(speech.cues(start, claim.place.start, *TAKES_BACK))
    is_wordy |= bool(speech.cues(speech.around(claim.place.opens)[0], claim.place.opens, Says.ANEW))
    return not claim.symbol and (is_wordy or (claim.in_prose and not (claim.has_noun and found.named_in_full)))


def is_restated(found: Candidates, setting: Setting) -> bool:
    """«Для размера 55 мм…» cites the task."""
    claim = found.claim
    if claim.symbol or abs(claim.value) not in setting.printed or not (claim.value and found.likeliest):
        return False
    same = [one for one in (*found.likeliest, *found.others) if abs(one.quantity.value) == abs(claim.value)]
    if any(one.asked and one in found.likeliest for one in same):
        return not (any(one & LIMITS for one in claim.said) or found.named_in_full)
    if any("limit" in one for one in claim.said) and not claim.names_gap:
        return True  # «В пределах 20…75»
    is_asked = found.named_in_full and any(one.asked for one in found.likeliest)
    is_given = any(one.given and (one in found.likeliest or not is_asked) for one in same)
    return is_given or not (found.named_in_full and claim.firm)


def is_same(first: Claim, second: Claim) -> bool:
    """The same value again, perhaps in another unit or rounded."""
    if isinstance(first, WordClaim) and isinstance(second, WordClaim):
        return (first.value, first.denied) == (second.value, second.denied)
    if isinstance(first, WordClaim) or isinstance(second, WordClaim):
        return False
    if first.unit and second.unit and first.unit.dimension == second.unit.dimension:
        return _is_rounding(first.unit.convert(first.value, second.unit), second.value)
    scales = [3] if first.unit != UM and second.unit != MM else []
    scales += [-3] if first.unit != MM and second.unit != UM else []
    return _is_rounding(first.value, second.value) or any(first.value.scaleb(one) == second.value for one in scales)


def _is_rounding(first: Decimal, second: Decimal) -> bool:
    places = min(max(-int(one.normalize().as_tuple().exponent), 0) for one in (first, second))
    # A limit of size has more digits, and 40 is no rounding of 39,975.
    is_short = all(len(one.normalize().as_tuple().digits) <= _MOST_ROUNDED_DIGITS for one in (first, second))
    is_near = is_short and abs(first - second) * 20 <= abs(first)
    return first == second or (is_near and numbers.rounded(first, places) == numbers.rounded(second, places))


def distance(old: Claim, new: Claim) -> float:
    """From 0 to 1, by the two typed values alone: how unlikely it is that one mends the other."""
    if isinstance(old, WordClaim) or isinstance(new, WordClaim):
        return float(type(old) is not type(new))
    gap = _gap(old.value.scaleb(_scale(old.value, new.value)), new.value)
    first, second = (one.value.normalize().as_tuple().digits for one in (old, new))
    if sorted(first) == sorted(second):
        gap = min(gap, _TRANSPOSED)
    elif SequenceMatcher(None, first, second).ratio() > _SHARED_DIGITS:
        gap = min(gap, _MISTYPED)
    return min(gap + NEAR * (old.value * new.value < 0), 1)


def _scale(old: Decimal, new: Decimal) -> int:
    return min(_SCALES, key=lambda one: _gap(old.scaleb(one), new))


def _gap(old: Decimal, new: Decimal) -> float:
    return float(abs(abs(old) - abs(new)) / max(abs(old), abs(new))) if old or new else 0.0
