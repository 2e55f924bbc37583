"""Which of a reply's values the student stands by. It goes by the words alone, and never by what is right."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from calc.checking import asides, candidates, doubts
from calc.checking.answers import FAR, Answer, distance, is_same
from calc.checking.candidates import Candidates
from calc.checking.choices import WordClaim, choices_for
from calc.checking.cues import DISOWNS, SENTENCE_ENDS, TAKES_BACK, Cue, Says, Speech
from calc.checking.doubts import Doubt
from calc.checking.remarks import Remarks
from calc.checking.setting import LIMITS, Setting
from calc.checking.values import ValueClaim
from calc.checking.voices import Claim, Saying, Voice
from calc.reading.mentions import means

_CORRECTS = (*TAKES_BACK, Says.ANEW, Says.SIGN, Says.UNFIT)
_NEAR = 0.2
_ALIKE = 0.35
_PLAINLY_NEARER = 0.15


@dataclass
class Standing:
    words: list[WordClaim] = field(default_factory=list)
    named: list[Candidates] = field(default_factory=list)
    bare: list[ValueClaim] = field(default_factory=list)
    unread: list[ValueClaim] = field(default_factory=list)
    """Numbers that nothing names, beside others that are named."""
    doubts: list[Doubt] = field(default_factory=list)
    offered: set[str] = field(default_factory=set)
    """The keys that the student names in full and gives values for, marked or not."""


def stand(sayings: Sequence[Saying], speech: Speech, setting: Setting) -> Standing:
    reply = _Reply(sayings, speech, setting)
    for number, saying in enumerate(sayings):
        reply.hear(saying, sayings[number + 1 :])
    remarks = Remarks(speech, setting, sayings, reply.answers, reply.explained)
    held = {**remarks.held(reply.loose), **reply.held}
    answers = _without_overruled(reply.answers)
    standing = Standing()
    named = (one for one in answers if _is_plain(one) and (not one.found or one.found.named_in_full))
    standing.offered = {min(one.keys).split()[0] for one in named if one.voice is not Voice.OTHER}
    rivals = list(_rivals(answers, setting))
    standing.doubts += (doubts.hedged(" ".join(dict.fromkeys(one.claim.typed for one in group))) for group in rivals)
    answers = _once_each([one for one in answers if not any(one in group for group in rivals)])
    unnamed = [one.claim for one in answers if one in held and isinstance(one.claim, ValueClaim) and not one.keys]
    answers = [one for one in answers if one.claim not in unnamed]
    for remark in dict.fromkeys(held[one] for one in answers if one in held):
        own = dict.fromkeys(one.claim.typed for one in answers if held.get(one) == remark)
        standing.doubts.append(doubts.unsettled(remark, own))
    quoted = [held[one] for one in answers if one in held]
    standing.unread = [*unnamed, *(one for one in reply.loose if not any(one.number in remark for remark in quoted))]
    for answer in (one for one in answers if one not in held):
        _add(answer, standing)
    return standing


def _add(answer: Answer, standing: Standing) -> None:
    claim = answer.claim
    if isinstance(claim, ValueClaim) and claim.doubt:
        standing.doubts.append(claim.doubt)
    elif answer.voice is Voice.OTHER:
        standing.doubts.append(doubts.whose(claim.typed))
    elif isinstance(claim, ValueClaim) and answer.keys and not claim.firm:
        standing.doubts.append(doubts.unnamed([claim.typed]))
    elif isinstance(claim, WordClaim):
        standing.words.append(claim)
    elif answer.found and answer.keys:
        standing.named.append(replace(answer.found, claim=claim))
    else:
        standing.bare.append(claim)


class _Reply:
    """The answers so far, with each correction carried out as it comes."""

    def __init__(self, sayings: Sequence[Saying], speech: Speech, setting: Setting) -> None:
        self.speech, self.setting = speech, setting
        self.answers: list[Answer] = []
        self.loose: list[ValueClaim] = []
        """Numbers beside the answers that nothing accounts for."""
        self.explained: list[tuple[int, int]] = []
        """The stretches whose words led to a correction."""
        self.held: dict[Answer, str] = {}
        self._latest: dict[type, list[Answer]] = {}
        self._sort: type = ValueClaim
        self._cited: list[Claim] = []
        """The unnamed values since then that are not the student's answers."""
        self._mended: set[Answer] = set()
        self._opened: int | None = None
        """Where a correction began that may go on to more values."""
        self._read = self._read_all(sayings)
        self._has_names = any(
            one.keys
            for own in self._read.values()
            for one in own
            if one.found and _is_plain(one) and not all(it.given for it in one.found.likeliest)
        )

    def _read_all(self, sayings: Sequence[Saying]) -> dict[Saying, list[Answer]]:
        named: dict[Claim, ValueClaim] = {}
        for before, here in zip([None, *sayings], sayings, strict=False):
            start = before.place.end if before else here.place.start
            corrects = here.voice is not Voice.OWN or bool(
                self.speech.cues(sayings[0].place.end, here.place.start, *TAKES_BACK)
                or self.speech.cues(start, here.place.start, *_CORRECTS)
            )
            values = (one for one in here.claims if isinstance(one, ValueClaim) and not one.is_bare)
            named |= {one: replace(one, corrects=corrects) for one in values}
        found = dict(zip(named, candidates.find(list(named.values()), self.setting), strict=True))
        return {here: [self._answer(one, here, found.get(one)) for one in here.claims] for here in sayings}

    def _answer(self, claim: Claim, saying: Saying, found: Candidates | None) -> Answer:
        keys: Iterable[str] = ()
        if isinstance(claim, WordClaim):
            choices = choices_for(claim, self.setting.solution)[1]
            keys = [f"{one.key} {claim.about}" if one.each[1:] else one.key for one in choices] or [claim.key]
        elif found and not found.is_stray:
            keys = [one.key for one in found.likeliest] or [f"? {claim.symbol or claim.said}"]
        return Answer(found.claim if found else claim, saying.place, saying.voice, frozenset(keys), found)

    def hear(self, saying: Saying, later: Sequence[Saying]) -> None:
        given = self._read[saying]
        self._sort = type(saying.claims[0])
        start = max((one.place.end for one in self._last or self.answers), default=0)
        cues = self.speech.cues(start, saying.place.start)
        cues = [one for one in cues if not any(low <= one.start < high for low, high in self.explained)]
        is_named = all(map(_is_plain, given))
        if saying.voice is not Voice.OWN:
            is_first = not (self._last or any(one.keys for one in given)) and asides.stands_free(
                self.speech, saying.place
            )
            if is_named or is_first:
                self._add(given)
            else:
                self._cited += saying.claims
            return
        cue = self._correcting(saying, cues, later)
        if not is_named and self._mend_unnamed(saying, given, cue, later):
            self.explained.append((start, saying.place.start))
            self._opened = None
        elif all(one.found and (_is_restated(one.found, self.setting) or self._is_source(one)) for one in given):
            self._cited += saying.claims
        elif is_named:
            self._opened = cue.start if cue else self._opened
            self._give_named(saying, given, cues, start, is_cued=cue is not None)
        else:
            self._leave(given, is_cued=cue is not None)

    @property
    def _last(self) -> list[Answer]:
        """A type that a remark names does not part a number from its correction."""
        return self._latest.get(self._sort, [])

    def _is_source(self, answer: Answer) -> bool:
        """«(по таблице z=2,08)»: a symbol that the task lacks, in brackets after an answer."""
        opened = self.speech.around(answer.place.start, "()")[0]
        is_lacking = answer.found is not None and not answer.found.likeliest
        return is_lacking and bool(self.answers) and self.speech.text[opened - 1 : opened] == "("

    def _correcting(self, saying: Saying, cues: Sequence[Cue], later: Sequence[Saying]) -> Cue | None:
        """The cue by which it may take the place of an earlier value: before it, or right after."""
        if not self.answers:
            return None
        if saying.adopted:
            return saying.cue
        own = [one for one in cues if one.says in _CORRECTS]
        if own:
            return own[0]
        end = min(self.speech.around(saying.place.end, ",;.!?\n")[1] + 1, later[0].place.opens if later else 1 << 20)
        after = self.speech.cues(saying.place.end, end, Says.ANEW, Says.CONFESSION)
        is_contrast = later and later[0].voice is Voice.DENIED and not self.speech.is_divided(end, later[0].place.start)
        if after or is_contrast:
            return Cue(Says.ANEW, saying.place.start, saying.place.start)
        # «70 это для h7, у меня 74»
        has_turned = any(one.says in (*DISOWNS, Says.POINTER, Says.NOT) for one in cues[:-1]) or self._cited
        is_remarked = any(one.says is Says.POINTER for one in cues[:1])
        turn = next((one for one in cues if one.says in (Says.OWN, Says.BUT)), None)
        return cues[0] if is_remarked else turn if has_turned else None

    def _add(self, given: Sequence[Answer], last: Sequence[Answer] = ()) -> None:
        self.answers += given
        self._latest[self._sort], self._cited = [*last, *given], []

    def _give_named(
        self, saying: Saying, given: list[Answer], cues: Sequence[Cue], start: int, *, is_cued: bool
    ) -> None:
        mended: dict[Answer, Answer] = {}
        for new in given if self._opened is not None else ():
            earlier = [
                one for one in self.answers if one.place.end <= (self._opened or 0) and one not in mended.values()
            ]
            rivals = [one for one in earlier if one.keys & new.keys and one.voice is Voice.OWN]
            # Of two namesakes, such as Es and Es, a later one is the second unless it is plainly a correction.
            is_plain = len(new.keys) == 1 or any(one.says in TAKES_BACK for one in cues) or self._goes_on(start)
            if rivals and (is_plain or len(rivals) >= len(new.keys)):
                mended[new] = min(
                    reversed(rivals), key=lambda one: (one.keys != new.keys, distance(one.claim, new.claim))
                )
                for twice in (one for one in rivals if one is not mended[new] and len(one.keys | new.keys) == 1):
                    self.answers.remove(twice)
        if not mended and is_cued and self._is_renamed(given, cues):
            self.answers = [one for one in self.answers if one not in self._last]
            self.explained.append((start, saying.place.start))
        for new, old in mended.items():
            self._mend(old, new)
            if len(new.keys) < len(old.keys) or (not _is_plain(old) and new.found):
                old.claim, old.keys, old.found = new.claim, new.keys, new.found
        if mended or any(one.voice is not Voice.OWN and one.keys & it.keys for one in self._last for it in given):
            self.explained.append((start, saying.place.start))
        self._add([one for one in given if one not in mended], list(mended.values()))

    def _goes_on(self, start: int) -> bool:
        return bool(self.explained) and any(one.place.start == self.explained[-1][1] for one in self._last)

    def _is_renamed(self, given: Sequence[Answer], cues: Sequence[Cue]) -> bool:
        """«Smin=74, ой, Smax=74»."""
        is_slip = any(one.says is not Says.SWAP and one.says in (*TAKES_BACK, Says.NOT) for one in cues)
        is_short = all(one.says is Says.ANEW for one in cues) and any(
            self.speech.text[one.start : one.end].lower() in ("то есть", "тобто", "точнее", "точніше") for one in cues
        )
        pairs = zip(self._last, given, strict=False)
        is_alike = len(self._last) == len(given) and all(is_same(old.claim, new.claim) for old, new in pairs)
        return (is_slip or is_short) and is_alike

    def _mend(self, old: Answer, new: Answer) -> None:
        if old.voice is not Voice.OWN:
            # «TN=22, ой, TN не 22, а 40»
            is_cited = (one for one in self.answers if one.keys & old.keys and is_same(one.claim, old.claim))
            for first in [one for one in is_cited if one.voice is Voice.OWN]:
                self.answers.remove(first)
                self.explained.append((first.place.end, old.place.start))
        self._mended.add(old)
        old.take_value(new.claim)
        old.place, old.voice = new.place, Voice.OWN

    def _mend_unnamed(self, saying: Saying, given: list[Answer], cue: Cue | None, later: Sequence[Saying]) -> bool:
        """Gives numbers with no name of their own to the values that they correct."""
        is_answer_to_other = bool(self._last) and self._last[0].voice is not Voice.OWN
        if not (self._last and (cue or is_answer_to_other)):
            return False
        is_cued = any(one.end + 1 == saying.place.start for one in self.speech.cues(0, saying.place.start, Says.ANEW))
        is_like = is_cued and any(distance(one.claim, given[0].claim) < _ALIKE for one in self._last)
        is_whole = asides.ends_phrase(self.speech, saying.place, later[0].place.opens if later else None)
        is_free = asides.stands_free(self.speech, saying.place) and asides.is_led_to(self.speech, saying.place)
        if not (is_like or (is_free and is_whole)):
            return False
        is_last = not self.speech.words(saying.place.end, self.speech.around(saying.place.end)[1])
        if not is_last and len(given) == 1 and any(is_same(one.claim, given[0].claim) for one in self._last):
            return False  # «Нет, 20 это я поделил» only cites the old value.
        start = max(one.place.end for one in self._last)
        if not (
            cue
            or self.speech.cues(start, saying.place.start, Says.BUT, Says.OWN)
            or self._last[0].voice is Voice.DENIED
        ):
            return False
        olds = self._antecedents(given, later)
        if not olds or (cue and not self._is_likely(olds, given, start, saying)):
            return False
        if len(olds) == len(given):
            for old, new in zip(olds, given, strict=True):
                self._mend(old, new)
        else:
            remark = self.speech.text[start : saying.place.end].strip(" ,;.\n")
            self.held |= dict.fromkeys(olds, remark)
        self._latest[self._sort], self._cited = olds, []
        return True

    def _is_likely(self, olds: Sequence[Answer], given: Sequence[Answer], start: int, saying: Saying) -> bool:
        """After «тогда» or «то есть» a number may as well be the next result, or another form of the last."""
        is_size = [asides.is_near_size(one.claim.value, self.setting) for one in (olds[0], given[0])]
        if (
            self.speech.cues(start, saying.place.start, *TAKES_BACK, Says.NOT, Says.INSTEAD)
            or olds[0].voice is not Voice.OWN
        ):
            return True
        return is_size[0] >= is_size[1] and min(distance(one.claim, given[0].claim) for one in olds) < 0.9 * FAR

    def _antecedents(self, given: Sequence[Answer], later: Sequence[Saying]) -> list[Answer]:
        """As many as are given, or else all that may be meant."""
        new, values = given[0], [one for one in self.answers if isinstance(one.claim, ValueClaim)]
        cited = [*self._cited, *(one for it in later[:1] if it.voice is Voice.DENIED for one in it.claims)]
        quoted = [one for one in values if any(is_same(one.claim, it) for it in cited)]
        end = later[0].place.opens if later else None
        tail = Remarks.named_in(self.speech.tokens(new.place.end, end), values, self.setting, by_symbol=True)
        named = [one for one in values if any(one.keys & it.keys for it in given)]
        last = [one for one in self._last if one in values] or [one for one in values if one.place == values[-1].place]
        olds = named or tail or [one for one in last if one in quoted] or quoted or last
        if len(given) > len(olds) and len(given) <= len(values):
            olds = [one for one in values[-len(given) :] if all(it in values[-len(given) :] for it in olds)] or olds
        if len(given) > 1 or not olds:
            return olds
        ranked = sorted(olds, key=lambda one: distance(one.claim, new.claim))
        best = distance(ranked[0].claim, new.claim)
        unsure = [one for one in ranked if distance(one.claim, new.claim) - best < 0.05]
        if olds is last and last[0].voice is Voice.OWN:
            nearer = (one for one in values if distance(one.claim, new.claim) < min(_NEAR, best - _PLAINLY_NEARER))
            unsure += nearer
        return unsure

    def _leave(self, given: list[Answer], *, is_cued: bool) -> None:
        """Numbers that correct nothing, and have no plain name."""
        is_alone = not self._has_names and not any(one.keys for one in given)
        for answer in given:
            claim = answer.claim
            assert isinstance(claim, ValueClaim)
            is_repeat = any(is_same(claim, one.claim) for one in self.answers)
            may_mend = is_cued and not is_repeat and any(distance(one.claim, claim) < _NEAR for one in self.answers)
            is_compared = any(means(one, "than") for one in self.speech.tokens(*self.speech.around(claim.place.start)))
            # After «ой, 0,15» a second number leaves it open which of them is the new value.
            is_second = not is_repeat and asides.stands_free(self.speech, claim.place)
            for old in self._last if is_second else ():
                if old in self._mended and not self.speech.is_divided(old.place.end, claim.place.start, SENTENCE_ENDS):
                    self.held[old] = self.speech.text[old.place.start : claim.place.end]
            is_in_full = answer.found and answer.found.named_in_full and _is_wanted(answer) and answer.keys
            is_new = is_in_full and not is_repeat and not any(one.keys & answer.keys for one in self.answers)
            if answer.keys and (claim.symbol or is_new) and not is_compared:
                self.answers.append(answer)
            elif not may_mend and asides.is_harmless(claim, len(given), self.speech, self.setting, is_alone=is_alone):
                self._cited.append(claim)
            elif is_alone:
                self.answers.append(answer)
            else:
                (self._cited if is_repeat else self.loose).append(claim)
        if added := [one for one in given if one in self.answers]:
            self._latest[self._sort], self._cited = added, []


def _is_plain(answer: Answer) -> bool:
    """It is named beyond doubt."""
    return bool(answer.keys) and (isinstance(answer.claim, WordClaim) or answer.claim.firm)


def _is_restated(found: Candidates, setting: Setting) -> bool:
    """«Для размера 55 мм…» cites the task."""
    claim = found.claim
    if claim.symbol or abs(claim.value) not in setting.printed or not (claim.value and found.likeliest):
        return False
    same = [one for one in (*found.likeliest, *found.others) if abs(one.quantity.value) == abs(claim.value)]
    if any(one.asked and one in found.likeliest for one in same):
        return not (any(one & LIMITS for one in claim.said) or found.named_in_full)
    is_asked = found.named_in_full and any(one.asked for one in found.likeliest)
    return any(one.given and (one in found.likeliest or not is_asked) for one in same) or not (
        found.named_in_full and claim.firm
    )


def _without_overruled(answers: Sequence[Answer]) -> list[Answer]:
    own = {key for one in answers if one.voice is Voice.OWN and _is_plain(one) for key in one.keys}
    has_own = any(one.voice is Voice.OWN for one in answers)
    return [
        one
        for one in answers
        if one.voice is Voice.OWN
        or (one.voice is not Voice.DENIED and not one.keys & own and (_is_wanted(one) or not has_own))
    ]


def _is_wanted(answer: Answer) -> bool:
    return any(one.asked for one in answer.found.likeliest) if answer.found else bool(answer.keys)


def _is_passing(answer: Answer) -> bool:
    """A value of the working that its words name only roughly, as «паз 10 +0,036» does."""
    found = answer.found
    return found is not None and not (found.claim.symbol or found.named_in_full or _is_wanted(answer))


def _rivals(answers: Sequence[Answer], setting: Setting) -> Iterator[list[Answer]]:
    """Groups with more values than there are things for them to answer."""
    several = {one.key for one in setting.solution.choices if one.each[1:]}
    named = [one for one in answers if one.keys and not getattr(one.claim, "denied", False) and not _is_passing(one)]
    taken: set[Answer] = set()
    for keys in sorted({one.keys for one in named}, key=lambda one: (-len(one), sorted(one))):
        group = [one for one in named if one.keys <= keys and one not in taken]
        # «Smax=70, зазор 74»
        vague = [one for one in group if one.found and not one.found.named_in_full and len(one.keys) > 1]
        is_retold = any(0 < distance(one.claim, it.claim) < _NEAR for one in vague for it in group if len(it.keys) == 1)
        if (is_retold or len(_once_each(group, any_keys=True)) > len(keys)) and min(keys).split()[0] not in several:
            taken.update(group)
            yield group


def _once_each(answers: Sequence[Answer], *, any_keys: bool = False) -> list[Answer]:
    """A closing «Ответ: …» repeats what the working has found. Of a value and its rounding, only one is marked."""
    kept: list[Answer] = []
    for answer in answers:
        alike = (one for one in kept if any_keys or (len(answer.keys) == 1 and one.keys == answer.keys))
        first = next((one for one in alike if is_same(one.claim, answer.claim)), None)
        if first is None or (isinstance(answer.claim, WordClaim) and not any_keys):
            kept.append(answer)
        elif not _is_plain(first) or (isinstance(first.claim, ValueClaim) and first.claim.doubt):
            kept[kept.index(first)] = answer
    return kept
