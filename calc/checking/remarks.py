"""The words between and after the answers. One that may speak of a value, and is not understood, holds it back."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calc.checking.answers import Answer, distance, is_same
from calc.checking.cues import CLAUSE_ENDS, DISOWNS, SENTENCE_ENDS, TAKES_BACK, Cue, Says, Speech
from calc.checking.setting import LIMITS, WEAK, Setting
from calc.checking.values import ValueClaim
from calc.checking.voices import Saying, Voice
from calc.model import numbers
from calc.model.units import MM, UM
from calc.reading import grammar
from calc.reading.grammar import Shape
from calc.reading.mentions import Measure, Mention, Name, Number, Word, means
from calc.reading.vocabulary import NOTHING

_LAST_TWO = re.compile("(?:последни|останні)|дв[аеі] (?:последн|останн)")
_FIRST_TWO = re.compile("(?:первые|перші) дв|дв[аеі] (?:перв|перш)")
_ORDINAL = re.compile(r"\b(?:пер[вш]|втор|друг|трет|четверт|предпоследн|передостанн)")
_ALIKE = 0.35
_PARTS = frozenset({"hole", "shaft"})
_MOST_WORDS_OF_A_RETRACTION = 4
_Hold = tuple[Sequence[Answer], int, int]
"""The answers, and the stretch that holds them back."""


class Remarks:
    def __init__(
        self,
        speech: Speech,
        setting: Setting,
        sayings: Sequence[Saying],
        answers: Sequence[Answer],
        explained: Sequence[tuple[int, int]],
    ) -> None:
        self.speech, self.setting, self.sayings = speech, setting, sayings
        self.answers, self.explained = answers, list(explained)

    @staticmethod
    def named_in(
        tokens: Sequence[Mention], answers: Sequence[Answer], setting: Setting, *, by_symbol: bool = False
    ) -> list[Answer]:
        """Those whose symbols or words stand here."""
        names = setting.names
        symbols = (one.text for one in tokens if isinstance(one, Name))
        keys = {it.key for one in symbols for it in names.exact(one) or names.any_case(one)}
        said = [] if by_symbol else [setting.meaning(one) - WEAK for one in tokens if isinstance(one, Word)]
        traits, nouns = [one for one in said if one & LIMITS], [one for one in said if one and not one & LIMITS]
        suited = [one for one in names.targets if any(said) and (not traits or any(it & one.words for it in traits))]
        called = {
            one: NOTHING.union(one.scope_words, one.words & _PARTS, *one.description.recipes[:1]) for one in suited
        }
        wholly = [one for one in suited if all(it & called[one] for it in nouns)]
        keys |= {one.key for one in wholly or suited if not nouns or any(it & called[one] for it in nouns)}
        return [one for one in answers if one.keys & keys]

    def held(self, loose: Sequence[ValueClaim]) -> dict[Answer, str]:
        """Each answer that is held back, with the words that do so. Swaps and signs are carried out."""
        holds = list(self._by_units())
        holds += (hold for cue in self.speech.cues(0, None) if (hold := self._by_cue(cue)))
        holds += (hold for claim in loose if (hold := self._by_number(claim)))
        holds += (*self._by_unread_words(), *self._by_denials())
        text = self.speech.text
        return {one: text[start:end].strip(" ,;\n") for answers, start, end in reversed(holds) for one in answers}

    def _before(self, place: int) -> list[Answer]:
        return [one for one in self.answers if one.place.end <= place and one.voice is not Voice.DENIED]

    def _latest(self, place: int) -> list[Answer]:
        before = self._before(place)
        end = max((one.place.end for one in before), default=0)
        return [one for one in before if one.place.end == end]

    def _gap(self, place: int) -> tuple[int, int]:
        """From the value before this place to the name of the next."""
        start = max((one.place.end for one in self.sayings if one.place.end <= place), default=0)
        later = (one.place for one in self.sayings if one.place.start > place)
        return start, next((one.opens if one.opens > place else one.start for one in later), len(self.speech.text))

    def _named(self, place: int, signs: str = CLAUSE_ENDS) -> list[Answer]:
        (start, end), (low, high) = self._gap(place), self.speech.around(place, signs)
        return self.named_in(self.speech.tokens(max(start, low), min(end, high)), self._before(place), self.setting)

    def _is_explained(self, place: int) -> bool:
        return any(start <= place < end for start, end in self.explained)

    def _by_cue(self, cue: Cue) -> _Hold | None:
        speech, before = self.speech, self._before(cue.start)
        start, end = self._gap(cue.start)
        if not before or any(one.place.start <= cue.start < one.place.end or one.cue is cue for one in self.sayings):
            return None
        named = self._named(cue.start) or self._named(cue.start, SENTENCE_ENDS)
        if self._is_explained(cue.start):
            if cue.says is Says.WITHDRAWN:
                return (
                    before if speech.cues(*speech.around(cue.start), Says.ALL) else self._named(cue.start),
                    start,
                    end,
                )
            again = [one for one in self.answers if one.place.start > cue.start]
            twice = [one for one in before if any(is_same(one.claim, it.claim) for it in again)]
            return (twice, start, end) if cue.says in (Says.SWAP, Says.MIXED) else None
        if cue.says in DISOWNS:
            return self._by_attribution(cue, start, end)
        if cue.says in (Says.NOT, Says.INSTEAD):
            follows = speech.tokens(cue.end)[:1]
            is_value = any(isinstance(one, Number | Name) for one in follows)
            return (named or self._latest(cue.start), start, end + 1) if is_value else None
        if cue.says not in (*TAKES_BACK, Says.SIGN) or self._tells_of_past(cue, start, end):
            return None
        if self._swap(cue, named, start, end) or self._resign(cue, named, start, end):
            self.explained.append((start, end))
            return None
        if any(one.says in (Says.SWAP, Says.MIXED, Says.SIGN) for one in speech.cues(cue.end, end)):
            return None  # That one says what this does.
        is_attached = cue.says is Says.WITHDRAWN and not speech.is_divided(start, cue.start)
        is_attached |= cue.says is Says.SIGN and any(
            isinstance(one.claim, ValueClaim) and one.claim.value > 0 for one in before[-1:]
        )
        is_attached &= not speech.cues(start, end, Says.ALL)
        # What follows in words may be the new value, misread.
        following = [
            one for one in self.answers if one.place.opens <= end + 1 and one.place.start > cue.start and _is_vague(one)
        ]
        return [*(named or (self._latest(cue.start) if is_attached else before)), *following], start, end

    def _by_attribution(self, cue: Cue, start: int, end: int) -> _Hold | None:
        """«Smax=70 это у Пети»."""
        low, high = self.speech.around(cue.start)
        if cue.says is Says.BOOK or self.speech.cues(max(low, start), min(high, end), Says.ALIKE, Says.KEEPS):
            return None
        points = self.speech.cues(max(low, start), cue.start, Says.POINTER, Says.PLACED)
        if points or (low < start and not self.speech.words(start, cue.start) and cue.says is not Says.FORMER):
            return self._before(cue.start), start, end
        return None

    def _tells_of_past(self, cue: Cue, start: int, end: int) -> bool:
        """It speaks of a value that is not the answer, of a slip that is mended, or is itself taken back."""
        speech = self.speech
        if speech.cues(cue.end, end, Says.KEEPS) and not speech.cues(cue.end, end, Says.ALL):
            return cue.says is not Says.SWAP or bool(speech.cues(cue.end, end, Says.SLIP))
        previous = next((one for one in reversed(self.sayings) if one.place.end <= cue.start), None)
        following = next((one for one in self.sayings if one.place.start > cue.start), None)
        if (
            previous
            and previous.voice is not Voice.OWN
            and cue.says in (Says.CONFESSION, Says.WITHDRAWN, Says.MIXED, Says.SIGN)
        ):
            return not any(one.place == previous.place and one.voice is Voice.YIELDING for one in self.answers) or any(
                one.voice is Voice.OWN and one.keys & it.keys for one in self.answers for it in self._latest(cue.start)
            )
        if cue.says not in (Says.CONFESSION, Says.MIXED, Says.SIGN):
            return False
        low = max(speech.around(cue.start, SENTENCE_ENDS)[0], start)
        is_mended = previous is not None and any(one == previous.place.start for _, one in self.explained)
        is_cited = following is not None and following.voice is not Voice.OWN and cue.says is not Says.SIGN
        is_cited = (
            is_cited and following is not None and not speech.is_divided(cue.end, following.place.start, SENTENCE_ENDS)
        )
        return is_mended or is_cited or bool(speech.cues(low, cue.start, Says.FORMER))

    def _swap(self, cue: Cue, named: Sequence[Answer], start: int, end: int) -> bool:
        """«Smax и Smin наоборот». With no names, it must be plain which two are meant."""
        if cue.says not in (Says.SWAP, Says.MIXED) or self.speech.cues(max(start, cue.start - 4), cue.start, Says.NOT):
            return False
        if self.speech.text.startswith("?", self.speech.around(cue.start, SENTENCE_ENDS)[1]):
            return False
        if cue.says is Says.MIXED and (self.speech.cues(start, end, Says.SWAP) or not self._names_two(cue)):
            return False
        before = [one for one in self._before(cue.start) if one.voice is Voice.OWN]
        last_two = before[-2:] if len(before) == 2 or _are_opposite(before[-2:]) else []
        words = " ".join(one.text.lower() for one in self.speech.words(start, end))
        placed = before[-2:] if _LAST_TWO.search(words) else before[:2] if _FIRST_TWO.search(words) else []
        pair = named or placed or ([] if _ORDINAL.search(words) else last_two)
        if len(pair) != 2:
            return False
        first, second = (one.claim for one in pair)
        pair[0].take_value(second)
        pair[1].take_value(first)
        return True

    def _names_two(self, cue: Cue) -> bool:
        return any(means(one, "and", "onto") for one in self.speech.tokens(*self.speech.around(cue.start))) and bool(
            self._named(cue.start)
        )

    def _resign(self, cue: Cue, named: Sequence[Answer], start: int, end: int) -> bool:
        """«У вала с минусом», «минус забыл», of values that have none."""
        meant, words = named or self._latest(cue.start), self.speech.words(start, end)
        claims = [one.claim for one in meant if isinstance(one.claim, ValueClaim)]
        is_minus = self.speech.text[cue.start].lower() == "м"
        is_plain = not any(self.speech.is_unread(one) or means(one, "not", "rest") for one in words)
        is_plain &= (
            not self.speech.cues(start, end, Says.WITHDRAWN) and len(self.speech.cues(start, end, Says.SIGN)) == 1
        )
        is_plain &= bool(named) or (len(meant) == 1 and not self.speech.cues(start, end, Says.POINTER, Says.PLACED))
        if cue.says is not Says.SIGN or not is_plain or len(claims) != len(meant):
            return False
        if all(is_minus == (one.value < 0) or not one.value for one in claims):
            return not self.speech.cues(start, end, *TAKES_BACK, Says.ANEW)  # It only says so in words.
        if len({one.place for one in meant}) < len(meant):
            return False  # Which of «20 41» is the upper changes with the sign.
        for answer, claim in zip(meant, claims, strict=True):
            value = -abs(claim.value) if is_minus else abs(claim.value)
            number = ("" if not value else "-" if is_minus else "+") + claim.number.lstrip("+- ")
            answer.take_value(replace(claim, value=value, number=number, dashed=False, loose_minus=False, symbol=""))
        return True

    def _by_units(self) -> Iterator[_Hold]:
        """«74 мм, ой, микрометров». Where that is all that the remark says, it is carried out."""
        lone = [one for one in self.speech.tokens() if isinstance(one, Measure) and one.unit in (MM, UM)]
        for measure in {self._gap(one.start): one for one in lone}.values():
            start, end = self._gap(measure.start)
            other = [
                one
                for one in self._before(measure.start)
                if getattr(one.claim, "unit", None) in {MM, UM} - {measure.unit}
            ]
            is_denied = self.speech.cues(start, measure.start, Says.NOT)
            if (
                not other
                or self._is_explained(measure.start)
                or (
                    self.speech.tokens(measure.end, end + 1)[:1]
                    and not self.speech.is_divided(measure.end, end + 1)
                    and end < len(self.speech.text)
                    and not self.speech.cues(start, end)
                )
            ):
                continue
            is_plain = (
                len(other) == 1
                or self.speech.cues(start, end, Says.ALL)
                or any(means(one, "both") for one in self.speech.words(start, end))
            )
            if is_denied or not (is_plain and self.speech.cues(start, end, *TAKES_BACK, Says.ANEW)):
                yield other, start, end
                continue
            self.explained.append((start, end))
            for answer in other:
                assert isinstance(answer.claim, ValueClaim)
                number = f"{numbers.plain(answer.claim.value)} {measure.text}"
                answer.claim = replace(answer.claim, unit=measure.unit, number=number)

    def _by_denials(self) -> Iterator[_Hold]:
        """«Smax=70 … нет, не Smax=70», with nothing in its place."""
        for denied in (one for one in self.answers if one.voice is Voice.DENIED):
            same = [
                one
                for one in self._before(denied.place.start)
                if one.keys & denied.keys and is_same(one.claim, denied.claim)
            ]
            yield same, self._gap(denied.place.start)[0], denied.place.end

    def _by_number(self, claim: ValueClaim) -> _Hold | None:
        """A number that nothing names may be a new value for the one before it, or for one like it."""
        is_cued = self.speech.cues(self._gap(claim.place.start)[0], claim.place.start, *TAKES_BACK, Says.ANEW)
        is_result = self.speech.text[: claim.start].rstrip().endswith("=")
        if self._is_explained(claim.place.start) or is_result or (claim.said and not is_cued):
            return None
        before = [one for one in self.answers if one.place.start <= claim.place.start and one.voice is Voice.OWN]
        end = max((one.place.end for one in before), default=0)
        is_beside = not self.speech.words(end, claim.place.start)
        held = [one for one in before if distance(one.claim, claim) < _ALIKE or (is_beside and one.place.end == end)]
        return held, min(self._gap(claim.place.start)[0], claim.start), claim.place.end

    def _by_unread_words(self) -> Iterator[_Hold]:
        """A clause with a word that is not known: if nothing else is known, or it points back, names or orders."""
        speech = self.speech
        for word in filter(speech.is_unread, speech.tokens()):
            (start, end), (low, high) = self._gap(word.start), speech.around(word.start)
            low, high = max(start, low), min(end, high)
            if self._is_explained(word.start) or any(
                one.place.opens <= word.start < one.place.end for one in self.sayings
            ):
                continue
            previous = next((one for one in reversed(self.sayings) if one.place.end <= word.start), None)
            if (
                previous is None
                or previous.voice is not Voice.OWN
                or not any(one.place == previous.place for one in self.answers)
            ):
                continue
            words = speech.words(low, high)
            leads_on = start < low and high == end < len(speech.text)
            if leads_on or len(words) > _MOST_WORDS_OF_A_RETRACTION or not any(one.keys for one in self._latest(low)):
                continue
            is_opaque = all(map(speech.is_unread, speech.words(start, end)))
            is_order = grammar.shape(word.text) is Shape.ORDER and word.text.lower().endswith(("те", "й"))
            named = self._named(word.start)
            has_symbol = any(isinstance(one, Name) for one in speech.tokens(low, high))
            if named and (has_symbol or is_order or (len(words) < 3 and not any(means(one, *_PARTS) for one in words))):
                yield named, low, high
            elif is_opaque or is_order or speech.cues(low, words[0].end, Says.POINTER, Says.PLACED):
                yield self._latest(word.start), low, high


def _is_vague(answer: Answer) -> bool:
    found = answer.found
    return (
        found is not None
        and not found.claim.symbol
        and (found.claim.in_prose or not any(one.asked for one in found.likeliest))
    )


def _are_opposite(pair: Sequence[Answer]) -> bool:
    """As a largest and a least value are."""
    sides = [LIMITS & one.found.likeliest[0].words for one in pair if one.found and one.found.likeliest]
    rests = {one.found.likeliest[0].words - LIMITS for one in pair if one.found and one.found.likeliest}
    return len(sides) == 2 and all(sides) and (len(rests) == 1 or sides[0] == sides[1] or sides[0].isdisjoint(sides[1]))
