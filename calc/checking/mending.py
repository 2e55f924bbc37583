"""Going through a reply's values in order, and putting each new one in the place of the one that it corrects."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from calc.checking import asides
from calc.checking.answers import ALIKE, FAR, NEAR, Answer, answers_of, distance, is_restated, is_same
from calc.checking.cues import (
    CORRECTS,
    DISOWNS,
    SENTENCE_ENDS,
    TAKES_BACK,
    Cue,
    Says,
    Speech,
    is_preposition,
    is_strange,
)
from calc.checking.names import has_twins
from calc.checking.reply import Reply
from calc.checking.setting import Setting
from calc.checking.values import ValueClaim
from calc.checking.voices import Claim, Saying, Voice
from calc.reading.mentions import Name, means

_TIE, _PLAINLY_NEARER, _AFTER_A_CUE = 0.05, 0.15, 0.55
"""Of `distance`."""
_MOST_WORDS_OF_A_SLIP = 3


def mend(sayings: Sequence[Saying], speech: Speech, setting: Setting) -> Reply:
    mender = _Mender(Reply(speech, setting), answers_of(sayings, speech, setting))
    for here, following in zip(sayings, [*sayings[1:], None], strict=False):
        mender.hear(here, following)
    return mender.reply


class _Mender:
    here: Saying
    following: Saying | None
    start: int
    """Of the remark that leads to the saying in hand."""
    cues: list[Cue]
    """That remark's."""

    def __init__(self, reply: Reply, given: dict[Saying, list[Answer]]) -> None:
        self.reply, self.speech, self.answers, self.given = reply, reply.speech, reply.answers, given
        self._latest: dict[type, list[Answer]] = defaultdict(list)
        self._cited: list[Claim] = []
        """The numbers of the remark that are no answers."""
        self._opened: int | None = None
        """Where a correction began that may go on to more values."""
        named = (one.found for own in given.values() for one in own if one.found and one.is_plain)
        has_sum = any("sum" in one.keys for own in given.values() for one in own)
        self._has_names = has_sum or any(not all(it.given for it in one.likeliest) for one in named)

    @property
    def _last(self) -> list[Answer]:
        """A type that a remark names does not part a number from its correction."""
        return self._latest[type(self.here.claims[0])]

    def _settle(self, last: Sequence[Answer], *, explained: bool = False) -> None:
        self.answers += [one for one in last if one not in self.answers]
        self._last[:], self._cited = last, []
        self.reply.sayings.append(self.here)
        self.reply.explained += [(self.start, self.here.place.start)] if explained else []

    def _says(self, *says: Says) -> bool:
        return any(one.says in says for one in self.cues)

    def hear(self, here: Saying, following: Saying | None) -> None:
        self.here, self.following, given = here, following, self.given[here]
        self.start = max((one.place.end for one in self._last or self.answers), default=0)
        self.cues = [
            one for one in self.speech.cues(self.start, here.place.start) if not self.reply.is_explained(one.start)
        ]
        is_named = all(one.is_plain for one in given)
        if here.voice is not Voice.OWN:
            self._hear_another(given, is_named=is_named)
            return
        cue = self._correcting()
        if not is_named and self._may_mend(given, cue) and (olds := self._antecedents(given, cue)):
            self._mend_unnamed(olds, given)
        elif all(self._is_cited(one) for one in given):
            self._cited += here.claims
        elif is_named:
            self._opened = self._opened if cue is None else cue
            self._give_named(given)
        else:
            self._leave(given, is_cued=cue is not None)

    def _hear_another(self, given: list[Answer], *, is_named: bool) -> None:
        is_first = not (self._last or any(one.keys for one in given)) and asides.stands_free(
            self.speech, self.here.place
        )
        is_aside = bool(self._last) and not any(one.is_asked(self.reply.setting) or one.symbol for one in given)
        if (is_named and not is_aside) or is_first:
            self._settle(given)
        elif self.here.voice is Voice.UNCLEAR:
            self._leave(given, is_cued=True)
        else:
            self._cited += self.here.claims
            self.reply.sayings.append(self.here)

    def _is_cited(self, answer: Answer) -> bool:
        """The task's own datum, or in «(по таблице z=2,08)» a symbol that the task lacks."""
        if answer.found is None:
            return False
        opened = self.speech.around(answer.place.start, "()")[0]
        is_source = bool(self.answers) and not answer.found.likeliest and self.speech.text[opened - 1 : opened] == "("
        return is_source or is_restated(answer.found, self.reply.setting)

    def _correcting(self) -> int | None:
        """The place of the cue by which it may replace an earlier value: before it, or right after."""
        here, following = self.here, self.following
        if not self.answers:
            return None
        if own := [one for one in self.cues if one.says in CORRECTS]:
            return own[-1].start
        end = self.speech.around(here.place.end, ",;.!?\n")[1] + 1
        end = min(end, following.place.opens) if following else end
        is_contrast = (
            following and following.voice is Voice.DENIED and not self.speech.is_divided(end, following.place.start)
        )
        is_remarked = any(one.says is Says.POINTER for one in self.cues[:1])  # «70 это для h7, у меня 74»
        has_turned = self._says(Says.OWN, Says.BUT) and (self._cited or self._says(*DISOWNS, Says.POINTER, Says.NOT))
        is_cued = self.speech.cues(here.place.end, end, Says.ANEW, Says.CONFESSION)
        return here.place.start if here.adopted or is_cued or is_contrast or is_remarked or has_turned else None

    def _give_named(self, given: list[Answer]) -> None:
        mended: dict[Answer, Answer] = {}
        for new in given:
            if old := self._rival(new, [one for one in self.answers if one not in mended.values()]):
                mended[new] = old
        is_renamed = not mended and self._is_renamed(given)
        for old in self._last if is_renamed else ():
            self.answers.remove(old)
        overrules = any(one.voice is not Voice.OWN and one.keys & it.keys for one in self._last for it in given)
        for new, old in mended.items():
            self._replace(old, new)
            if len(new.keys) < len(old.keys) or not old.is_plain:
                old.claim, old.keys, old.found = new.claim, new.keys, new.found
        self._settle([mended.get(one, one) for one in given], explained=bool(mended) or is_renamed or overrules)

    def _rival(self, new: Answer, answers: Sequence[Answer]) -> Answer | None:
        """The earlier value that a named one replaces, while a correction is open."""
        earlier = [one for one in answers if one.place.end <= (self._opened or 0) and one.voice is Voice.OWN]
        rivals = [one for one in earlier if one.keys & new.keys]
        if len(new.keys) == 1:
            for again in [one for one in rivals if one.keys == new.keys][:-1]:
                self.answers.remove(again)
                rivals.remove(again)
        elif len(rivals) < len(new.keys):
            # Of two namesakes, such as Es and Es, a later one is the second unless it is plainly a correction.
            is_twin = new.found is not None and has_twins(new.found.likeliest)
            is_alike = any(one.symbol == new.symbol or not new.symbol for one in rivals)
            goes_on = any(one.mended for one in self._last)
            if not (self._says(*TAKES_BACK) or goes_on or (is_alike and not is_twin and self._says(*CORRECTS))):
                return None
        clause = self.speech.tokens(max(self.speech.around(new.place.opens)[0], self.start), new.place.start)
        subjects = (one for before, one in pairwise([None, *clause]) if one and not is_preposition(before))
        if (
            rivals
            and not self.here.adopted
            and any(map(self.speech.is_unread, subjects))
            and not self._says(*TAKES_BACK, Says.OWN)
        ):
            return None  # The unknown word may say whose value it is.
        alike = [one for one in rivals if one.keys == new.keys] or rivals
        nearest = min(reversed(alike), key=lambda one: distance(one.claim, new.claim), default=None)
        if nearest and nearest is not alike[-1] and distance(nearest.claim, new.claim) > NEAR / 4 and new.symbol:
            self.reply.hold(alike, self._opened or 0, new.place.end)
        return nearest

    def _is_renamed(self, given: Sequence[Answer]) -> bool:
        """«Smin=74, ой, Smax=74»."""
        is_slip = self._says(Says.SLIP, Says.CONFESSION, Says.RATHER, Says.MIXED, Says.WITHDRAWN) and not self._says(
            Says.SWAP
        )
        pairs = zip(self._last, given, strict=False)
        return is_slip and len(self._last) == len(given) and all(is_same(old.claim, new.claim) for old, new in pairs)

    def _replace(self, old: Answer, new: Answer) -> None:
        if old.voice is not Voice.OWN:
            # «TN=22, ой, TN не 22, а 40»
            cited = (one for one in self.answers if one.keys & old.keys and is_same(one.claim, old.claim))
            for first in [one for one in cited if one.voice is Voice.OWN]:
                self.answers.remove(first)
                self.reply.explained.append((first.place.end, old.place.start))
        old.take_value(new.claim)
        old.place, old.voice = new.place, Voice.OWN

    def _may_mend(self, given: Sequence[Answer], cue: int | None) -> bool:
        """Whether numbers with no plain name stand as a new value does."""
        speech, place, new = self.speech, self.here.place, given[0].claim
        if not self._last or asides.counts_parts(speech, place) or self._is_mended_next():
            return False
        voice = self._last[0].voice
        turns = voice in (Voice.DENIED, Voice.YIELDING) or (voice is not Voice.OWN and self._says(Says.BUT, Says.OWN))
        if cue is None and not turns:
            return False
        is_last = not speech.words(place.end, speech.around(place.end)[1])
        is_known = new.value in self.reply.setting.sizes or any(
            is_same(one.claim, new) and not getattr(one.claim, "doubt", None) for one in self._last
        )
        is_known |= isinstance(new, ValueClaim) and not asides.may_be_value(new)
        if len(given) == 1 and is_known and not is_last:
            return False  # «Нет, 20 это я поделил» only cites the old value.
        is_led = any(one.end + 1 == place.start and one.says in (Says.ANEW, Says.RATHER) for one in self.cues)
        if is_led and any(distance(one.claim, new) < ALIKE for one in self._last):
            return True
        is_free = asides.stands_free(speech, place) and asides.is_led_to(speech, place)
        is_whole = asides.ends_phrase(speech, place, self.following.place.opens if self.following else None)
        return is_whole and (is_free or (all(one.keys for one in given) and self._says(Says.SLIP)))

    def _is_mended_next(self) -> bool:
        """In «забыл дельту, +15. ES=-93» the correction is what follows."""
        following = self.following
        if following is None or following.voice is not Voice.OWN:
            return False
        named = [one for one in self.given[following] if one.is_plain]
        is_rival = any(one.keys & it.keys and not is_same(one.claim, it.claim) for one in self.answers for it in named)
        return is_rival and not self.speech.cues(self.here.place.end, following.place.start, Says.SLIP)

    def _antecedents(self, given: Sequence[Answer], cue: int | None) -> list[Answer]:
        """As many as are given, or else all that may be meant."""
        new, values = given[0].claim, [one for one in self.answers if isinstance(one.claim, ValueClaim)]
        pointed, last = self._pointed(given, values), [one for one in self._last if one in values]
        olds = pointed or last
        if len(olds) < len(given) <= len(values) and set(olds) <= set(values[-len(given) :]):
            olds = values[-len(given) :]
        if len(olds) == len(given) > 1 and not pointed and len({one.place for one in olds}) > 1:
            # «Нет, 74 и 54» are for the last two only if no others are more like them.
            pairs = zip(olds, given, strict=True)
            if len(values) > len(olds) and not all(
                old in _nearest(new.claim, values) for old, new in pairs if isinstance(new.claim, ValueClaim)
            ):
                self.reply.hold(values, self.start, self.here.place.end)
        if len(given) == 1 and isinstance(new, ValueClaim):
            is_others = all(one.voice is not Voice.OWN for one in last)
            mentioned = self.reply.named(self.start, self.here.place.start, values)
            olds = _nearest(new, olds) if pointed or is_others else _nearest(new, [*last, *mentioned], values)
        is_weak = cue is not None and not self._says(*TAKES_BACK, Says.NOT, Says.INSTEAD)
        if olds and olds[0].voice is Voice.OWN and is_weak and not self._is_likely(olds, new):
            return []
        is_tangled = self._says(Says.OTHER) and not self._says(Says.OWN, Says.SLIP)
        # «У меня будет 61 и я от вас отстану»: the clause goes on, so it may be about something else.
        end = self.here.place.end
        is_tangled |= is_weak and any(map(is_strange, self.speech.tokens(end, self.speech.around(end)[1])))
        if is_tangled or any(one.start > self.start and asides.may_be_value(one) for one in self.reply.loose):
            self.reply.hold(olds, self.start, self.here.place.end)
        return olds

    def _pointed(self, given: Sequence[Answer], values: Sequence[Answer]) -> list[Answer]:
        """Those that the words say it is for: by a rough name, a symbol after it, their place or their old value."""
        following, place = self.following, self.here.place
        end = following.place.opens if following else None
        symbols = [one for one in self.speech.tokens(place.end, end) if isinstance(one, Name)]
        keys = {key for one in given for key in one.keys} or self.reply.keys_named(symbols)
        cited = self._cited or (following.claims if following and following.voice is Voice.DENIED else [])
        quoted = [one for one in values if any(is_same(one.claim, it) for it in cited)]
        return (
            [one for one in values if one.keys & keys]
            or [one for one in self._last if one in quoted]
            or quoted
            or self.reply.placed(self.start, end, values)
        )

    def _is_likely(self, olds: Sequence[Answer], new: Claim) -> bool:
        """After «тогда» or «то есть» a number may as well be the next result, or another form of the last."""
        was_size, is_size = (asides.is_near_size(one.value, self.reply.setting) for one in (olds[0].claim, new))
        is_short = len(self.speech.words(self.start, self.here.place.start)) <= _MOST_WORDS_OF_A_SLIP
        return was_size >= is_size and min(distance(one.claim, new) for one in olds) < (
            FAR if is_short else _AFTER_A_CUE
        )

    def _mend_unnamed(self, olds: list[Answer], given: Sequence[Answer]) -> None:
        if len(olds) == len(given):
            for old, new in zip(olds, given, strict=True):
                self._replace(old, new)
        else:
            self.reply.hold(olds, self.start, self.here.place.end)
        self._opened = None
        self._settle(olds, explained=True)

    def _leave(self, given: list[Answer], *, is_cued: bool) -> None:
        """Numbers that correct nothing, and have no plain name."""
        is_alone = not self._has_names and not any(one.keys for one in given)
        kept = []
        for answer in given:
            claim = answer.claim
            assert isinstance(claim, ValueClaim)
            is_repeat = any(is_same(claim, one.claim) for one in self.answers)
            if self._is_roughly_named(answer, is_repeat=is_repeat):
                kept.append(answer)
            elif self._is_harmless(claim, is_alone=is_alone, is_cued=is_cued, is_repeat=is_repeat):
                self._cited.append(claim)
            elif is_alone:
                kept.append(answer)
            else:
                self.reply.loose.append(claim)
                # After «ой, 0,15» a second number leaves it open which of them is the new value.
                if not self.speech.is_divided(self.start, claim.place.start, SENTENCE_ENDS):
                    self.reply.hold((one for one in self._last if one.mended), self.start, claim.place.end)
        if kept:
            self._settle(kept)

    def _is_roughly_named(self, answer: Answer, *, is_repeat: bool) -> bool:
        """It is asked about under its name, unless it is only compared: «меньше dmin на 10»."""
        is_new = not (is_repeat or any(one.keys & answer.keys for one in self.answers))
        is_wanted = is_new and answer.is_in_full and answer.is_asked(self.reply.setting)
        is_compared = any(means(one, "than") for one in self.speech.tokens(*self.speech.around(answer.place.start)))
        is_remarked = self.speech.cues(*answer.place[:2], *TAKES_BACK, Says.ANEW)
        return bool(answer.keys) and (bool(answer.symbol) or is_wanted) and not (is_compared or is_remarked)

    def _is_harmless(self, claim: ValueClaim, *, is_alone: bool, is_cued: bool, is_repeat: bool) -> bool:
        """Its form may say so, but not where it is much like a value that is being corrected."""
        speech, setting = self.speech, self.reply.setting
        if is_repeat and not is_alone:
            return True
        gap = min((distance(one.claim, claim) for one in self.answers), default=1)
        is_concluded = speech.cues(speech.around(claim.place.start)[0], claim.place.start, *TAKES_BACK, Says.ANEW)
        is_doubtful = is_cued or asides.is_only_governed(speech, claim.place)
        may_mend = (is_doubtful and gap < NEAR) or (
            is_concluded and gap < _AFTER_A_CUE and not asides.counts(speech, claim.place)
        )
        if may_mend and not is_repeat and abs(claim.value) not in setting.printed and asides.may_be_value(claim):
            return False
        return asides.is_harmless(claim, len(self.here.claims), speech, setting, is_alone=is_alone)


def _nearest(new: ValueClaim, olds: Sequence[Answer], others: Sequence[Answer] = ()) -> list[Answer]:
    """Several where it could as well be for either, or for one of the `others`."""
    turned = [one for one in others or olds if new.number[0] in "+-" and one.claim.value == -new.value]
    if len(turned) == 1 or not olds:
        return turned  # «Минус 20»
    gaps = {one: distance(one.claim, new) for one in (*olds, *others)}
    best = min(gaps[one] for one in olds)
    nearer = [one for one in others if gaps[one] < min(NEAR, best - _PLAINLY_NEARER)]
    if best > _AFTER_A_CUE:
        nearer += (one for one in others if gaps[one] < ALIKE)
    return list(dict.fromkeys((*(one for one in olds if gaps[one] - best < _TIE), *nearer)))
