"""The mark of each answer that has found its quantity or its choice, or the doubt that keeps it back."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calc.checking import doubts, grading
from calc.checking.choices import WordClaim, choices_for
from calc.checking.claims import Claims
from calc.checking.doubts import Doubt
from calc.checking.matching import Matches
from calc.checking.names import Target
from calc.checking.slips import Slip, name_slip
from calc.checking.values import ValueClaim
from calc.model.formula import Quantity, Style
from calc.model.solution import Choice, Solution
from calc.model.text import Text, concat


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


def mark_words(claims: Sequence[WordClaim], solution: Solution, worked: Solution) -> Iterator[tuple[int, Mark | Doubt]]:
    verdicts = [one for one in claims if one.key == "verdict"]
    for claim in claims:
        value, choices = choices_for(claim, solution if claim.key == "fit" else worked)
        if not choices:
            if claim.key == "verdict" or (claim.key == "type" and not worked.scopes):
                yield claim.start, Mark(claim.typed, claim.typed, right=False, read=claim.typed)
            continue
        choice = next((one for one in choices if value in one.accepted), choices[0])
        accepted = choice.accepted
        if len(choice.each) == len(verdicts) > 1:
            accepted = (choice.each[verdicts.index(claim)],)
        elif len(choice.each) > 1 and len({one.value for one in verdicts}) > 1:
            yield claim.start, doubts.hedged(", ".join(one.typed for one in verdicts))
            continue
        right = value in accepted or (value == "reject" and "good" not in accepted)
        mark = _mark(worked, choice, claim.typed, right != claim.denied, value if claim.key == "fit" else claim.typed)
        # Saying what a thing is not gives no answer, so it is right only as far as it goes.
        yield claim.start, replace(mark, key=f"not {mark.key}") if claim.denied and mark.right else mark


def mark_values(matches: Matches, claims: Claims, worked: Solution) -> Iterator[tuple[int, Mark | Doubt]]:
    mistakes = {
        target.key: grading.nearest_reading(claim.value, claim.unit, target.quantity)
        for claim, target in matches.pairs
        if target and grading.readings(claim.value, claim.unit, target.quantity)
        if not grading.is_right(claim.value, claim.unit, target.quantity)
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
        doubt = _doubt(claim, target, mark, slip, dashes_divide=claims.dashes_divide)
        yield claim.start, doubt or replace(mark, slip=slip, given=target.given)


def _doubt(claim: ValueClaim, target: Target, mark: Mark, slip: Slip | None, *, dashes_divide: bool) -> Doubt | None:
    """Why a value that has found its quantity is still not graded."""
    quantity = target.quantity
    if not grading.readings(claim.value, claim.unit, quantity):
        return doubts.wrong_unit(claim.typed, mark.label, quantity.unit.label)
    has_sign = quantity.style is Style.DEVIATION
    other_way = grading.is_right(-claim.value, claim.unit, quantity)
    may_be_minus = claim.dashed and has_sign and (other_way or (mark.right and not dashes_divide))
    if may_be_minus or (claim.loose_minus and other_way and not has_sign):
        return doubts.dash_or_minus(claim.typed, mark.label, claim.number.lstrip("- "))
    if mark.right:
        return None
    if target.given and not quantity.lookup and quantity.style is not Style.DEVIATION:
        return doubts.differs_from_given(claim.typed, quantity.stated)
    places = None if slip in (Slip.EDITION, Slip.MISPRINT) else grading.missing_place(claim.value, claim.unit, quantity)
    return doubts.too_coarse(claim.typed, places) if places else None
