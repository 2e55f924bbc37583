"""Which of a reply's values the student stands by. It goes by the words alone, and never by what is right."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from calc.checking import doubts
from calc.checking.answers import NEAR, Answer, distance, is_same
from calc.checking.candidates import Candidates
from calc.checking.choices import WordClaim
from calc.checking.cues import TAKES_BACK, Speech
from calc.checking.doubts import Doubt
from calc.checking.mending import mend
from calc.checking.remarks import account_for_remarks
from calc.checking.reply import Reply
from calc.checking.setting import Setting
from calc.checking.values import ValueClaim
from calc.checking.voices import Saying, Voice


@dataclass
class Standing:
    words: list[WordClaim] = field(default_factory=list)
    named: list[Candidates] = field(default_factory=list)
    bare: list[ValueClaim] = field(default_factory=list)
    """They may be the form's values in its order."""
    unread: list[ValueClaim] = field(default_factory=list)
    """Numbers that nothing names, and no order can."""
    doubts: list[Doubt] = field(default_factory=list)
    offered: set[str] = field(default_factory=set)
    """The keys that the student names in full and gives values for, marked or not."""

    def add(self, answer: Answer) -> None:
        claim = answer.claim
        if isinstance(claim, ValueClaim) and claim.doubt:
            self.doubts.append(claim.doubt)
        elif answer.voice is not Voice.OWN:
            self.doubts.append(doubts.whose(claim.typed))
        elif isinstance(claim, WordClaim):
            self.words.append(claim)
        elif answer.found is None:
            self.bare.append(claim)
        elif claim.firm:
            self.named.append(replace(answer.found, claim=claim))
        else:
            self.doubts.append(doubts.unnamed([claim.typed]))


def stand(sayings: Sequence[Saying], speech: Speech, setting: Setting) -> Standing:
    reply = mend(sayings, speech, setting)
    account_for_remarks(reply)
    answers = _without_overruled(reply)
    _hold_working(answers, reply)
    offered = (one for one in answers if one.is_plain and one.is_in_full and one.voice is not Voice.OTHER)
    standing = Standing(offered={min(one.keys).split()[0] for one in offered})
    for group in list(_rivals(answers, speech, setting)):
        standing.doubts.append(doubts.hedged(" ".join(dict.fromkeys(one.claim.typed for one in group))))
        answers = [one for one in answers if one not in group]
        first, last = group[0].place, group[-1].place
        if group[0].symbol == group[-1].symbol != "" and any(
            first.end < one.place.start < last.start for one in answers
        ):
            # The reply begins again, perhaps for another task.
            reply.hold((one for one in answers if one.place.start > last.start), last.opens, last.end)
    _hold_what_follows(answers, reply)
    held: dict[str, list[str]] = {}
    for answer in _once_each(answers):
        if answer not in reply.held:
            standing.add(answer)
        elif isinstance(answer.claim, ValueClaim) and not answer.keys:
            standing.unread.append(answer.claim)
        else:
            held.setdefault(reply.held[answer], []).append(answer.claim.typed)
    standing.doubts += (doubts.unsettled(remark, dict.fromkeys(typed)) for remark, typed in held.items())
    standing.unread += (one for one in reply.loose if not any(one.number in remark for remark in held))
    return standing


def _without_overruled(reply: Reply) -> list[Answer]:
    """Another's value, or a former one, is of no concern beside the student's own."""
    own = [one for one in reply.answers if one.voice is Voice.OWN]
    keys = {key for one in own if one.is_plain for key in one.keys}
    kept = [
        one
        for one in reply.answers
        if one.voice in (Voice.OWN, Voice.UNCLEAR)
        or (one.voice is not Voice.DENIED and not one.keys & keys and (one.is_asked(reply.setting) or not own))
    ]
    for saying in (one for one in reply.sayings if one.cue and one.voice is Voice.YIELDING):
        # «Сначала нашёл ES=30» stands, unless anything has come of it since.
        is_left = (
            saying.cue
            and reply.speech.is_harmless(saying.cue)
            and not reply.speech.cues(saying.place.end, None, *TAKES_BACK)
        )
        for answer in (one for one in kept if one.place == saying.place and is_left):
            answer.voice = Voice.OWN
    return kept


def _hold_working(answers: Sequence[Answer], reply: Reply) -> None:
    """What nobody has asked for may be outdated by any correction after it."""
    for corrected in (one.place for one in answers if one.mended and one.is_asked(reply.setting)):
        earlier = (one for one in answers if one.keys and not one.mended and one.place.start < corrected.start)
        working = (one for one in earlier if isinstance(one.claim, ValueClaim) and not one.is_asked(reply.setting))
        reply.hold(working, corrected.opens, corrected.end)


def _hold_what_follows(answers: Sequence[Answer], reply: Reply) -> None:
    """Past a remark that was not understood, only a value under its full symbol is surely what it seems."""
    unsettled = [one for one in reply.held if one.is_asked(reply.setting)]
    if first := min(unsettled, key=lambda one: one.place.start, default=None):
        later = (one for one in answers if one.place.start > first.place.start and isinstance(one.claim, ValueClaim))
        rough = [one for one in later if one.mended or not (one.symbol and one.is_in_full)]
        reply.held |= {one: reply.held[first] for one in rough if one not in reply.held}


def _rivals(answers: Sequence[Answer], speech: Speech, setting: Setting) -> Iterator[list[Answer]]:
    """Groups with more values than there are things for them to answer."""
    several = {one.key for one in setting.solution.choices if one.each[1:]}
    # «Паз 10 +0,036» names a value of the working too roughly to contradict another.
    named = [one for one in answers if one.keys and (one.symbol or one.is_in_full or one.is_asked(setting))]
    named = [
        one for one in named if not getattr(one.claim, "denied", False) and min(one.keys).split()[0] not in several
    ]
    for keys in sorted({one.keys for one in named}, key=lambda one: (-len(one), sorted(one))):
        group = [one for one in named if one.keys <= keys]
        # «Smax=70, зазор 74»
        vague = [one for one in group if one.found and not one.is_in_full and one.found.claim.names_gap]
        is_retold = any(0 < distance(one.claim, it.claim) < NEAR for one in vague for it in group if it.keys < one.keys)
        distinct = [
            one for number, one in enumerate(group) if not any(is_same(one.claim, it.claim) for it in group[:number])
        ]
        # A symbol that has namesakes may be given twice in a list, but a remark between the two may correct it.
        pairs = [(one, it) for one, it in pairwise(distinct) if one.keys == it.keys and one.symbol == it.symbol != ""]
        is_retold |= any(speech.is_remark(one.place.end, it.place.opens) for one, it in pairs)
        if is_retold or len(distinct) > len(keys):
            named = [one for one in named if one not in group]
            yield group


def _once_each(answers: Sequence[Answer]) -> list[Answer]:
    """A closing «Ответ: …» repeats what the working has found. Of a value and its rounding, only one is marked."""
    kept: list[Answer] = []
    for answer in answers:
        alike = (one for one in kept if answer.found and len(answer.keys) == 1 and one.keys == answer.keys)
        first = next((one for one in alike if is_same(one.claim, answer.claim)), None)
        if first is None:
            kept.append(answer)
        elif not first.is_plain or getattr(first.claim, "doubt", None):
            kept[kept.index(first)] = answer
    return kept
