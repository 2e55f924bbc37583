"""Marking a student's answers: first how each is read, and only then whether it is right."""

import re
from collections.abc import Sequence
from dataclasses import replace

from calc.checking import doubts, grading, misreadings
from calc.checking.claims import Claims, read_claims
from calc.checking.doubts import Doubt
from calc.checking.fits import ChosenFits, Rework
from calc.checking.marks import Mark, mark_values, mark_words
from calc.checking.matching import Matches, match
from calc.checking.names import Target
from calc.checking.progress import Progress, Secrecy
from calc.checking.review import Review
from calc.checking.setting import Setting
from calc.checking.standing import Standing, stand
from calc.checking.values import ValueClaim
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.model.solution import Solution
from calc.model.text import Msg
from calc.model.units import MM

MAX_ANSWERS = 60
_CHOICE_WORDS = {"system": "система", "type": "тип"}
_DRAWN_SIZE = re.compile(r"[0-9][0-9.,]* ?\(?[+±−-][0-9][0-9.,+−;/) -]*(?:мм)?")


def review(setting: Setting, options: Options, text: str, rework: Rework, before: Progress, asking: str) -> Review:
    """`asking` is the key of the one value that the bot has asked for, if any."""
    task, solution = setting.task, setting.solution
    claims = read_claims(_named(text, asking, solution), setting, frozenset(asking.split(".")[:-1]))
    if sum(len(one.claims) for one in claims.sayings) > MAX_ANSWERS:
        raise Refusal(Msg("Up to {limit} values fit in one check.", limit=MAX_ANSWERS))
    if claims.foreign:
        doubt = doubts.other_task(claims.foreign[0], solution.heading)
        return Review(task, options, text, solution, (), (), solution, (doubt,), fits=before.fits, foreign=True)
    fits, setting, standing = _stand(claims, setting, rework, before)
    worked, outdated, words = fits.worked, fits.outdated, standing.words
    is_blind = before.secrecy is Secrecy.BLIND
    matches = match(standing, claims, setting, set(before.right) - set(outdated), asking, is_blind=is_blind)
    unasked = _set_unasked_aside(matches, claims, before.secrecy)
    found = [
        *mark_words(words, solution, worked, is_blind=is_blind),
        *mark_values(matches, claims, fits, is_blind=is_blind),
    ]
    outcomes = [one for _, one in sorted(found, key=lambda pair: pair[0])]
    if before.secrecy:
        aside = [
            one
            for one in outcomes
            if isinstance(one, Mark) and one.key and not one.given and one.key.split()[-1] not in worked.asked
        ]
        outcomes, unasked = [one for one in outcomes if one not in aside], [*unasked, *(one.typed for one in aside)]
    if not is_blind and misreadings.is_likely(claims, matches):
        outcomes = [doubts.tangled(text)]
    open_points = [*standing.doubts, *matches.doubts, *(one for one in outcomes if isinstance(one, Doubt))]
    open_points += [doubts.unnamed(matches.unread)] if matches.unread else []
    marks = _once_each([one for one in outcomes if isinstance(one, Mark)])
    return Review(
        *(task, options, text, solution),
        marks=marks,
        unread=tuple(matches.unread),
        worked=worked,
        doubts=tuple(dict.fromkeys(open_points)),
        by_order=matches.by_order,
        fits=fits.by_key,
        outdated=outdated,
        unasked=tuple(dict.fromkeys(unasked)),
        offered=frozenset(worked.asked) & {*standing.offered, *(one.key for one in marks if matches.by_order)},
    )


def _set_unasked_aside(matches: Matches, claims: Claims, secrecy: Secrecy) -> list[str]:
    """After a remark, what looks like a wrong value that nobody asked for is likelier a part of the remark."""

    def is_aside(claim: ValueClaim, target: Target | None) -> bool:
        if target is None or target.asked or target.given:
            return False
        is_remarked = claims.speech.is_wordy(
            min(claims.sayings[0].place.end, claim.place.opens), claim.place.start if claim.symbol else None
        )
        return bool(secrecy) or (is_remarked and not grading.is_right(claim.value, claim.unit, target.quantity))

    aside = [pair for pair in matches.pairs if is_aside(*pair)]
    matches.pairs = [pair for pair in matches.pairs if pair not in aside]
    return [claim.typed for claim, _ in aside]


def _stand(claims: Claims, setting: Setting, rework: Rework, before: Progress) -> tuple[ChosenFits, Setting, Standing]:
    """Which values the task has may depend on the fit that the student stands by, so they are read again with it."""
    standing = stand(claims.sayings, claims.speech, setting)
    fits = ChosenFits(setting.solution, rework, before, standing.words)
    if fits.worked is setting.solution:
        return fits, setting, standing
    own = Setting(setting.task, fits.worked)
    return fits, own, replace(stand(claims.sayings, claims.speech, own), words=standing.words)


def _named(text: str, asking: str, solution: Solution) -> str:
    """A size that was asked for may come as on a drawing, «80,0755-0,005», which reads only under its symbol."""
    if (word := _CHOICE_WORDS.get(asking.rpartition(".")[2])) and len(text.split()) == 1:
        return f"{word} {text}"  # So does a lone «вала» or «натяг».
    asked = solution.quantities().get(asking)
    is_drawn = asked is not None and asked.unit == MM and _DRAWN_SIZE.fullmatch(text.strip())
    return f"{asked.name}={text}" if asked and is_drawn else text


def _once_each(marks: Sequence[Mark]) -> tuple[Mark, ...]:
    """A closing «Ответ: …» repeats what the working has found."""
    first: dict[object, Mark] = {}
    for mark in marks:
        first.setdefault(
            mark.key if mark.right and mark.symbol not in ("fit", "verdict") else (mark.key, mark.read), mark
        )
    return tuple(first.values())
