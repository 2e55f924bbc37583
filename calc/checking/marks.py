"""The mark of each answer that has found its quantity or its choice, or the doubt that keeps it back."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calc.checking import doubts, grading, sums
from calc.checking.choices import WordClaim, choices_for
from calc.checking.claims import Claims
from calc.checking.doubts import Doubt
from calc.checking.fits import ChosenFits
from calc.checking.matching import Matches
from calc.checking.names import Target
from calc.checking.slips import Slip, name_slip
from calc.checking.values import ValueClaim
from calc.model import numbers
from calc.model.formula import Quantity, Style
from calc.model.solution import Choice, Solution
from calc.model.text import Text, concat
from calc.model.units import MM


@dataclass(frozen=True)
class Mark:
    typed: str
    symbol: str
    right: bool
    key: str = ""
    """Empty for a symbol that the task lacks."""
    label: Text = ""
    """The quantity as the working writes it, with its part of the task."""
    scope: Text = ""
    expected: Text = ""
    slip: Slip | None = None
    read: Text = ""
    """How it was read: `Nmax=72`."""
    given: bool = False
    """The task prints it, so it earns nothing."""


def _mark(solution: Solution, answer: Quantity | Choice, typed: str, right: bool, read: Text) -> Mark:
    scope, label = solution.label_of(answer)
    expected = answer.stated if isinstance(answer, Quantity) else answer.shown
    return Mark(typed, answer.key.rpartition(".")[2], right, answer.key, label, scope, expected, read=read)


def mark_words(
    claims: Sequence[WordClaim], solution: Solution, worked: Solution, *, is_blind: bool
) -> Iterator[tuple[int, Mark | Doubt]]:
    several = next((one for one in worked.choices if len(one.each) > 1), None)
    verdicts = [one for one in claims if one.key == "verdict" and not one.hedged]
    if several and verdicts and (len(verdicts) > 1 or verdicts[0].about in dict(several.each)):
        yield from _mark_each(verdicts, several, worked)
        claims = [one for one in claims if one not in verdicts]
    for claim in claims:
        value, choices = choices_for(claim, solution if claim.key == "fit" else worked)
        if claim.hedged:
            yield claim.start, doubts.hedged(claim.hedged)
        elif claim.key == "sum" and not is_blind and (longer := sums.too_long(claim, choices[0])):
            yield claim.start, longer
        elif choices:
            choice = next((one for one in choices if value in one.accepted and not is_blind), choices[0])
            right = _is_among(value, choice.accepted) != claim.denied
            mark = _mark(worked, choice, claim.typed, right, value if claim.key in ("fit", "sum") else claim.typed)
            # Saying what a thing is not gives no answer, so it is right only as far as it goes.
            yield claim.start, replace(mark, key=f"not {mark.key}") if claim.denied and right else mark
        elif claim.key == "type" and not worked.scopes:
            yield claim.start, Mark(claim.typed, claim.typed, right=False, read=claim.typed)


def _is_among(value: str, accepted: Sequence[str]) -> bool:
    return value in accepted or (value == "reject" and "good" not in accepted)


def _mark_each(claims: Sequence[WordClaim], choice: Choice, worked: Solution) -> Iterator[tuple[int, Mark | Doubt]]:
    """Verdicts on several measured sizes, beside each or in their order. Only all of them make the answer."""
    verdicts, sizes = dict(choice.each), [claim.about for claim in claims]
    if not all(size in verdicts for size in sizes):
        sizes = [size for size, _ in choice.each]
    if len(sizes) != len(claims):
        yield claims[0].start, doubts.which_size(", ".join(one.typed for one in claims))
        return
    for claim, size in zip(claims, sizes, strict=True):
        assert size is not None
        right = _is_among(claim.value, [verdicts[size]]) != claim.denied
        mark = _mark(worked, choice, claim.typed, right, f"{numbers.plain(size)} {claim.typed}")
        yield claim.start, replace(mark, key=f"some {mark.key}") if right and set(sizes) != set(verdicts) else mark


def mark_values(
    matches: Matches, claims: Claims, fits: ChosenFits, *, is_blind: bool
) -> Iterator[tuple[int, Mark | Doubt]]:
    worked = fits.worked
    mistakes = {
        target.key: grading.nearest_reading(claim.value, claim.unit, target.quantity)
        for claim, target in matches.pairs
        if target and not grading.is_right(claim.value, claim.unit, target.quantity)
        if grading.readings(claim.value, claim.unit, target.quantity)
    }
    for claim, target in matches.pairs:
        if target is None:
            yield claim.start, Mark(claim.typed, claim.symbol or claim.typed, right=False, read=claim.typed)
            continue
        quantity = target.quantity
        is_typed = grading.matcher(claim.value, claim.unit, quantity)
        right = is_typed(quantity.value)
        slip = None if right or target.key not in mistakes else name_slip(worked, quantity, is_typed, mistakes)
        mark = _mark(worked, quantity, claim.typed, right, concat(quantity.symbol, "=", claim.number))
        suits_another = not right and any(
            grading.is_right(claim.value, claim.unit, one) for one in fits.with_another(target.key)
        )
        if is_blind:
            # It is asked for again if the student then names a fit that it does not suit.
            # More places cannot be asked for, so a computed size may be rounded.
            is_rounded = (
                quantity.unit == MM
                and quantity.places is not None
                and grading.missing_place(claim.value, claim.unit, quantity)
            )
            mark, doubt = (
                replace(mark, right=right or suits_another or bool(is_rounded)),
                _blind_doubt(claim, target, mark, claims),
            )
        else:
            doubt = _doubt(claim, target, mark, slip, dashes_divide=claims.dashes_divide)
            doubt = doubt or (doubts.which_fit(claim.typed) if suits_another else None)
        yield claim.start, doubt or replace(mark, slip=slip, given=target.given)


def _blind_doubt(claim: ValueClaim, target: Target, mark: Mark, claims: Claims) -> Doubt | None:
    if not grading.readings(claim.value, claim.unit, target.quantity):
        return doubts.wrong_unit(claim.typed, mark.label, target.quantity.unit.label)
    has_sign = target.quantity.style is Style.DEVIATION
    is_open = claim.dashed and not claims.dashes_divide if has_sign else claim.loose_minus
    return doubts.dash_or_minus(claim.typed, mark.label, claim.number.lstrip("- ")) if is_open and claim.value else None


def _doubt(claim: ValueClaim, target: Target, mark: Mark, slip: Slip | None, *, dashes_divide: bool) -> Doubt | None:
    """Why a value that has found its quantity is still not graded."""
    quantity = target.quantity
    if not grading.readings(claim.value, claim.unit, quantity):
        return doubts.wrong_unit(claim.typed, mark.label, quantity.unit.label)
    has_sign = quantity.style is Style.DEVIATION
    other_way = (claim.dashed or claim.loose_minus) and grading.is_right(-claim.value, claim.unit, quantity)
    may_be_minus = claim.dashed and has_sign and (other_way or (mark.right and not dashes_divide))
    if may_be_minus or (claim.loose_minus and other_way and not has_sign):
        return doubts.dash_or_minus(claim.typed, mark.label, claim.number.lstrip("- "))
    if mark.right:
        return None
    if target.given and not quantity.lookup and quantity.style is not Style.DEVIATION:
        return doubts.differs_from_given(claim.typed, quantity.stated)
    places = None if slip in (Slip.EDITION, Slip.MISPRINT) else grading.missing_place(claim.value, claim.unit, quantity)
    return doubts.too_coarse(claim.typed, places) if places else None
