"""Whose each value is: the student's own, or one that they deny, once had, or have from somebody else."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from calc.checking.asides import stands_free
from calc.checking.choices import WordClaim
from calc.checking.cues import CLAUSE_ENDS, DISOWNS, SENTENCE_ENDS, Cue, Says, Speech
from calc.checking.tokens import BREAK
from calc.checking.values import Place, ValueClaim
from calc.reading.mentions import Word, is_sign, means
from calc.reading.scopes import is_lead

Claim = ValueClaim | WordClaim
_CONJUNCTIONS = ("что", "що", "шо", "будто", "якобы", "ніби", "там", "мол", "типа")


class Voice(Enum):
    OWN = auto()
    YIELDING = auto()
    """«Сначала 70», «в методичке 70»: it is the answer only if there is no other."""
    OTHER = auto()
    """A classmate's, or only asked about."""
    UNCLEAR = auto()
    """«Староста сказал складывать, так что 274»: it may be the student's own, or not."""
    DENIED = auto()


_VOICES = {Says.OTHER: Voice.OTHER, Says.SUPPOSED: Voice.OTHER, Says.FORMER: Voice.YIELDING, Says.BOOK: Voice.YIELDING}


@dataclass(eq=False)
class Saying:
    """The claims that one run of numbers makes, or one answer in words."""

    place: Place
    claims: list[Claim]
    voice: Voice = Voice.OWN
    cue: Cue | None = None
    """What gives it another voice."""
    adopted: bool = False
    """«Оля говорит 74, и она права»."""

    @property
    def name(self) -> object:
        first = self.claims[0]
        return first.key if isinstance(first, WordClaim) else first.symbol or first.said


def sayings_of(claims: Sequence[Claim], speech: Speech) -> list[Saying]:
    by_place: dict[Place, Saying] = {}
    for claim in claims:
        by_place.setdefault(claim.place, Saying(claim.place, [])).claims.append(claim)
    sayings = sorted(by_place.values(), key=lambda one: one.place.start)
    carried: Cue | None = None
    start, is_passing = 0, False
    for number, here in enumerate(sayings):
        start = start if is_passing else sayings[number - 1].place.end if number else 0
        is_passing = not (here.name or stands_free(speech, here.place))  # «В примере для 25 мм»
        end = sayings[number + 1].place.start if sayings[number + 1 :] else None
        here.cue = _disowning(speech, start, here.place.start, carried)
        here.voice = _VOICES[here.cue.says] if here.cue else Voice.OWN
        # A remark on a value that has been given is over once it has named its own.
        is_remark = not here.name or any(one.name == here.name for one in sayings[:number] if one.voice is Voice.OWN)
        is_listed = here.name and not speech.is_divided(here.place.end, end or 0)
        carried = carried if is_passing else here.cue if is_listed or not is_remark else None
        # «Для IT7 нужно было бы 16»
        if not here.cue and number and speech.text[: here.place.opens].endswith("для "):
            here.cue = next(iter(speech.cues(here.place.end, speech.around(here.place.end)[1], Says.SUPPOSED)), None)
            here.voice = Voice.OTHER if here.cue else here.voice
        if not here.cue and (was := _was(speech, here, end)):
            here.voice, here.cue = Voice.YIELDING, was
        if here.cue and _is_unclear(speech, here.cue, start, here):
            here.voice = Voice.UNCLEAR
        if doubted := _doubted(speech, here, start):
            here.voice, here.cue = Voice.UNCLEAR, doubted
        if denial := _denial(speech, here, start, end, sayings[:number]):
            here.voice, here.cue = Voice.DENIED, denial
        elif here.cue and speech.cues(here.place.end, end, Says.AGREES):
            here.voice, here.adopted = Voice.OWN, True
        elif question := _question(speech, here):
            here.voice, here.cue = Voice.OTHER, question
    return sayings


def _disowning(speech: Speech, start: int, end: int, carried: Cue | None) -> Cue | None:
    """The cue that still holds at the end of this stretch. One that is carried has had a value already."""
    cues = {one.start: one for one in speech.cues(start, end)}
    tokens, found = speech.tokens(start, end), carried
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        cue = cues.get(token.start) if isinstance(token, Word) else None
        if cue and cue.says in DISOWNS:
            is_weaker = found and _VOICES[found.says] is Voice.OTHER
            is_likened = any(one.says is Says.ALIKE and one.end + 1 == cue.start for one in cues.values())
            found = found if is_weaker or is_likened else cue
        elif not found:
            continue
        elif cue:
            is_there = following is not None and following.text == "там"
            found = None if _is_turn(cue, found, has_value=found is carried) and not is_there else found
        elif is_sign(token, CLAUSE_ENDS) and not _goes_on(speech, token.start, found, has_value=found is carried):
            is_reported = token.text == "," and following is not None and following.text.lower() in _CONJUNCTIONS
            found = found if is_reported else None
    return found


def _doubted(speech: Speech, here: Saying, start: int) -> Cue | None:
    """«Зачеркните Smax=70», «Smax не 70». After a value, such words speak of that one."""
    low = speech.around(here.place.opens)[0]
    withdrawals = speech.cues(low, here.place.opens, Says.WITHDRAWN) if low >= start else []
    withdrawals = [
        one for one in withdrawals if not speech.cues(one.end, here.place.start, Says.BUT, Says.ANEW, Says.OWN)
    ]
    withdrawals = [one for one in withdrawals if BREAK not in speech.text[one.end : here.place.start]]
    denials = [
        one
        for one in speech.cues(here.place.opens, here.place.start, Says.NOT)
        if not speech.tokens(one.end, here.place.start)
    ]
    return next(iter((*withdrawals, *denials)), None) if isinstance(here.claims[0], ValueClaim) else None


def _was(speech: Speech, here: Saying, end: int | None) -> Cue | None:
    """«Smax 70 было в черновике, …», unlike «Smax 74 было 70»."""
    clause_end = speech.around(here.place.end)[1]
    cues = speech.cues(here.place.end, here.place.end + 2, Says.FORMER)
    return cues[0] if cues and end is not None and clause_end < end else None


def _is_unclear(speech: Speech, cue: Cue, start: int, here: Saying) -> bool:
    last = speech.cues(start, here.place.opens, *DISOWNS, Says.ANEW, Says.RATHER, Says.CHANGE, Says.CONFESSION)[-1:]
    return cue.says is Says.OTHER and bool(last) and last[0].says not in DISOWNS


def _is_turn(cue: Cue, disowning: Cue, *, has_value: bool) -> bool:
    """«Сначала у меня вышло 70» has not turned yet."""
    if has_value:
        return cue.says in (
            Says.BUT,
            Says.OWN,
            Says.ANEW,
            Says.RATHER,
            Says.SLIP,
            Says.CONFESSION,
            Says.CHANGE,
            Says.WITHDRAWN,
        )
    return cue.says in (Says.BUT, Says.SLIP, Says.AGREES) or (cue.says, disowning.says) == (Says.OWN, Says.OTHER)


def _goes_on(speech: Speech, place: int, disowning: Cue, *, has_value: bool) -> bool:
    """Past a sign: through a list, and through the lines under «у Пети:»."""
    sign = speech.tokens(place)[0].text
    if sign == BREAK:
        return speech.text[disowning.start :].partition(BREAK)[0].endswith(":")
    return sign == ":" or (has_value and sign in ",;(")


def _denial(speech: Speech, here: Saying, start: int, end: int | None, earlier: Sequence[Saying]) -> Cue | None:
    """«Не 70, а 74», «74, а не 70», «вместо 70»; and after it, «H7/p6 не подходит»."""
    first = here.claims[0]
    if isinstance(first, WordClaim) and first.key != "fit":
        return None if first.denied else next(iter(_leading(speech, start, here, Says.INSTEAD)), None)
    if isinstance(first, WordClaim) and (unfit := speech.cues(here.place.end, end, Says.UNFIT)):
        return unfit[0]
    for cue in _leading(speech, start, here, Says.NOT, Says.INSTEAD):
        is_contrast = any(not speech.tokens(one.end, cue.start) for one in speech.cues(start, cue.start, Says.BUT))
        is_contrast |= speech.text[: cue.start].endswith("(")
        turns = end is not None and speech.cues(here.place.end, end, Says.BUT, Says.OWN)
        is_cited = any(it.value == first.value for one in earlier for it in one.claims)
        if cue.says is Says.INSTEAD or is_contrast or turns or is_cited:
            return cue
    return None


def _leading(speech: Speech, start: int, here: Saying, *says: Says) -> list[Cue]:
    """The cues with nothing but its name between them and the value."""
    return [
        cue
        for cue in speech.cues(start, here.place.start, *says)
        if all(
            is_lead(one) or is_sign(one, "=") or means(one, "from", "max", "min", "upper", "lower")
            for one in speech.tokens(cue.end, here.place.start)
        )
    ]


def _question(speech: Speech, here: Saying) -> Cue | None:
    """«Разве Smax не 70?» and «Smax 70, почему?» answer nothing, but «Smax=70, верно?» does."""
    start, end = speech.around(here.place.start, SENTENCE_ENDS)
    if speech.text.startswith("?", end):
        before = speech.cues(max(start, speech.around(here.place.opens, "(")[0]), here.place.start, Says.ASKS, Says.WHY)
    else:
        before = speech.cues(speech.around(here.place.opens)[0], here.place.start, Says.WHY)
    before = [one for one in before if not speech.cues(one.end, here.place.start, Says.BUT, Says.SLIP)]
    after = speech.cues(here.place.end, end, Says.WHY)
    is_all = after and not speech.words(after[0].end, end)[1:] and not speech.words(here.place.end, after[0].start)[1:]
    return before[0] if before else after[0] if is_all else None
