"""Remarks that change values and give no number: a swap, a sign, a unit. Each is carried out only if it is plain."""

from collections.abc import Sequence
from dataclasses import replace

from calc.checking.answers import Answer
from calc.checking.cues import SENTENCE_ENDS, TAKES_BACK, Says
from calc.checking.reply import Reply
from calc.checking.setting import LIMITS
from calc.checking.values import ValueClaim
from calc.checking.voices import Voice
from calc.model import numbers
from calc.model.formula import Style
from calc.reading.mentions import Measure, means


def swap(reply: Reply, start: int, end: int) -> bool:
    """«Smax и Smin наоборот». With no names, it must be plain which two are meant."""
    speech = reply.speech
    cue = next(iter(speech.cues(start, end, Says.SWAP) or speech.cues(start, end, Says.MIXED)), None)
    if cue is None or speech.cues(start, end, Says.WITHDRAWN) or speech.cues(cue.end, end, Says.KEEPS, Says.SLIP):
        return False
    sentence = speech.around(cue.start, SENTENCE_ENDS)
    if speech.text.startswith("?", sentence[1]):
        return False
    before = [one for one in reply.before(start) if one.voice is Voice.OWN]
    stretches = [(max(low, start), min(high, end)) for low, high in (speech.around(cue.start), sentence, (start, end))]
    named = next(filter(None, (reply.named(*one, before) for one in stretches)), [])
    if cue.says is Says.MIXED and not any(means(one, "and", "onto") for one in speech.tokens(*stretches[0])):
        return False  # «Перепутал строки»
    is_about_other = any(reply.setting.tells(one) for one in speech.words(*stretches[0]) if not speech.is_cue(one))
    is_obvious = cue.says is Says.SWAP and not is_about_other and (len(before) == 2 or _are_opposite(before[-2:]))
    pair = reply.placed(*stretches[1], before) or named or (before[-2:] if is_obvious else [])
    if len(pair) != 2 or type(pair[0].claim) is not type(pair[1].claim):
        return False
    mentioned = (reply.keys_named([one]) for one in speech.tokens(*stretches[0]))
    if any(keys and keys.isdisjoint(pair[0].keys | pair[1].keys) for keys in mentioned):
        return False
    first, second = (one.claim for one in pair)
    pair[0].take_value(second)
    pair[1].take_value(first)
    return True


def _are_opposite(pair: Sequence[Answer]) -> bool:
    """As a largest and a least value are, or the largest clearance and the largest interference."""
    sides = [LIMITS & one.found.likeliest[0].words for one in pair if one.found and one.found.likeliest]
    return len(sides) == 2 and all(sides)


def change_sign(reply: Reply, start: int, end: int) -> bool:
    """«У вала с минусом», «минус забыл»."""
    speech, words = reply.speech, reply.speech.words(start, end)
    signs, before = speech.cues(start, end, Says.SIGN), reply.before(start)
    if len(signs) != 1 or speech.cues(start, end, Says.WITHDRAWN, Says.POINTER):
        return False
    low, high = speech.around(signs[0].start)
    if any(speech.is_unread(one) or means(one, "not", "rest") for one in speech.words(max(low, start), min(high, end))):
        return False
    meant = reply.named(start, end, before) or reply.placed(start, end, before)
    signed = [
        one for one in before if one.found and any(it.quantity.style is Style.DEVIATION for it in one.found.likeliest)
    ]
    meant = meant or (
        (signed if len(signed) == 2 else before[-2:])
        if any(means(one, "both") for one in words)
        else reply.latest(start)
    )
    claims = [one.claim for one in meant if isinstance(one.claim, ValueClaim)]
    is_minus = speech.text[signs[0].start].lower() == "м"
    if all(is_minus == (one.value < 0) or not one.value for one in claims):
        return not speech.cues(start, end, *TAKES_BACK, Says.ANEW)  # It only says so in words.
    if len({one.place for one in meant}) < len(meant) or len(claims) < len(meant):
        return False  # Which of «20 41» is the upper changes with the sign.
    for answer, claim in zip(meant, claims, strict=True):
        value = -abs(claim.value) if is_minus else abs(claim.value)
        number = ("" if not value else "-" if is_minus else "+") + claim.number.lstrip("+- ")
        answer.take_value(replace(claim, value=value, number=number, dashed=False, loose_minus=False))
    return True


def change_unit(reply: Reply, start: int, end: int) -> bool:
    """«74 мм, ой, микрометров». Values that the remark may be about, but not plainly, are held back."""
    speech = reply.speech
    lone = [one for one in speech.tokens(start, end) if isinstance(one, Measure) and one.unit]
    meant = [one for one in lone if not speech.cues(one.start - len("не "), one.start, Says.NOT)]
    is_heading = end < len(speech.text) and not (
        speech.cues(start, end) or speech.is_divided(lone[-1].end if lone else end, end + 1)
    )
    if not lone or is_heading or speech.text[: lone[-1].start].endswith(") "):  # «(+0,57; 0) мм»
        return False
    measure = (meant or lone)[-1]
    claims = {one: one.claim for one in reply.before(start) if isinstance(one.claim, ValueClaim)}
    assert measure.unit
    alike = [one for one, claim in claims.items() if claim.unit and claim.unit.dimension == measure.unit.dimension]
    other = [one for one in alike if claims[one].unit != measure.unit or not meant]
    is_for_all = speech.cues(start, end, Says.ALL) or any(means(one, "both") for one in speech.words(start, end))
    is_cued = speech.cues(start, end, *TAKES_BACK, Says.ANEW, Says.RATHER, Says.NOT)
    if not (other and meant and is_cued and (len(other) == 1 or is_for_all)):
        reply.hold(other, start, end)
        return False
    for answer in other:
        number = f"{numbers.plain(claims[answer].value)} {measure.text}"
        answer.claim = replace(claims[answer], unit=measure.unit, number=number)
    return True
