"""A last look before a value is called wrong: the right values may show that the reply has been misread.

Then nothing at all is marked, and otherwise the value is wrong, so a guess still cannot be tested without an attempt.
"""

from collections.abc import Sequence

from calc.checking import grading
from calc.checking.claims import Claims
from calc.checking.cues import TAKES_BACK, Says
from calc.checking.matching import Matches
from calc.checking.names import Target
from calc.checking.values import ValueClaim
from calc.checking.voices import Voice

_Pair = tuple[ValueClaim, Target]


def is_likely(claims: Claims, matches: Matches) -> bool:
    pairs = [(claim, target) for claim, target in matches.pairs if target and target.asked]
    wrong = [one for one in pairs if not grading.is_right(one[0].value, one[0].unit, one[1].quantity)]
    if any(_is_mended_later(*one, claims, pairs) for one in wrong):
        return True
    misplaced, speech = [one for one in wrong if _is_misplaced(*one, claims, wrong)], claims.speech
    is_swap_meant = speech.cues(0, None, Says.SWAP, Says.MIXED) and not speech.cues(0, None, Says.WRITING)
    return bool(misplaced) and not (is_swap_meant and misplaced == wrong)


def _is_mended_later(claim: ValueClaim, target: Target, claims: Claims, pairs: Sequence[_Pair]) -> bool:
    """Its right value follows a remark, and is no plain answer to anything else."""
    others = (one for one, _ in pairs if not (one.symbol and one.symbol == claim.symbol))
    named = {one.place for one in others if one.start >= one.place.opens}
    for saying in claims.sayings:
        is_later = saying.place.start > claim.place.end and claims.speech.is_wordy(claim.place.end, saying.place.start)
        if is_later and saying.voice in (Voice.OWN, Voice.UNCLEAR) and saying.place not in named:
            values = (one for one in saying.claims if isinstance(one, ValueClaim) and one.value)
            if any(grading.is_right(one.value, one.unit, target.quantity) for one in values):
                return True
    return False


def _is_misplaced(claim: ValueClaim, target: Target, claims: Claims, wrong: Sequence[_Pair]) -> bool:
    """The bot has moved it there, following the student's words, and it is right for another place."""
    typed = [one for saying in claims.sayings for one in saying.claims if isinstance(one, ValueClaim)]
    is_moved = not any(
        one.value == claim.value and (one.start == claim.start or one.symbol == claim.symbol != "") for one in typed
    )
    others = (other for _, other in wrong if other is not target)
    is_cued = bool(claims.speech.cues(0, None, *TAKES_BACK, Says.SIGN))
    return is_moved and is_cued and any(grading.is_right(claim.value, claim.unit, one.quantity) for one in others)
