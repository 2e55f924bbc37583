"""Marking a student's answers: first how each is read, and only then whether it is right."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from calc.checking import doubts, grading
from calc.checking.choices import WordClaim, choices_for
from calc.checking.claims import Claims, read_claims
from calc.checking.doubts import Doubt
from calc.checking.matching import Matches, match
from calc.checking.names import Target
from calc.checking.progress import Progress
from calc.checking.setting import Setting
from calc.checking.slips import Slip, name_slip
from calc.checking.values import ValueClaim
from calc.model.errors import Refusal
from calc.model.formula import Quantity, Style
from calc.model.options import Options
from calc.model.solution import Choice, Solution, Value
from calc.model.text import Msg, Text, concat

MAX_ANSWERS = 60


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


@dataclass(frozen=True)
class Review:
    kind: ClassVar[str] = "check"
    task: str
    """The task's own text, without the answers."""
    options: Options
    answers: str
    solution: Solution
    marks: tuple[Mark, ...]
    unread: tuple[str, ...]
    """Numbers that nothing names."""
    worked: Solution
    """The solution for the student's own valid choice of fit, which the marks follow."""
    doubts: tuple[Doubt, ...] = ()
    """All that is asked about instead of being marked, `unread` included."""
    by_order: bool = False
    """Bare numbers were taken in the order of the form."""
    fits: Mapping[str, str] = field(default_factory=dict)
    """The valid fits that the student has chosen, now or earlier, by key."""
    foreign: bool = False
    """The answers name another task, so nothing is marked."""

    @property
    def correct(self) -> bool:
        return all(mark.right for mark in self.marks) and not self.doubts

    @property
    def graded(self) -> list[Mark]:
        """The answers that are right or wrong: neither the task's own data nor a symbol that it lacks."""
        return [mark for mark in self.marks if mark.key and not (mark.given and mark.right)]

    @property
    def mistakes(self) -> list[Mark]:
        """The wrong answers that have a right one; a symbol that the task lacks has none."""
        return [mark for mark in self.marks if mark.key and not mark.right]

    @property
    def values(self) -> dict[str, Value]:
        return {
            "correct": self.correct,
            "wrong": [mark.symbol for mark in self.marks if not mark.right],
            "unknown": [mark.symbol for mark in self.marks if not mark.key],
            "unread": self.unread,
            "unclear": [one.typed for one in self.doubts],
            "slips": {mark.symbol: mark.slip.name.lower() for mark in self.marks if mark.slip},
            "task": self.solution.kind,
        }


Rework = Callable[[dict[str, str]], Solution]
"""Solves the task again with the student's own valid choices."""


def review(
    task: str, options: Options, text: str, solution: Solution, rework: Rework, before: Progress, asking: str
) -> Review:
    """`asking` is the key of the one value that the bot has asked for, if any."""
    setting = Setting(task, solution)
    claims = read_claims(text, setting)
    if len(claims.values) + len(claims.words) > MAX_ANSWERS:
        raise Refusal(Msg("Up to {limit} values fit in one check.", limit=MAX_ANSWERS))
    if claims.foreign:
        doubt = doubts.other_task(claims.foreign[0], solution.heading)
        return Review(task, options, text, solution, (), (), solution, (doubt,), fits=before.fits, foreign=True)
    earlier = [WordClaim("fit", one.replace(" ", ""), one) for one in before.fits.values()]
    chosen = _valid_fits(earlier, solution) | _valid_fits(claims.words, solution)
    own = {
        one.parameter: fit
        for one in solution.choices
        if (fit := chosen.get(one.key, one.accepted[0])) != one.accepted[0]
    }
    worked = rework(own) if own else solution
    matches = match(claims, Setting(task, worked) if own else setting, before.right, asking)
    found = [*_mark_words(claims.words, solution, worked), *_mark_values(matches, claims, worked)]
    outcomes = list(dict.fromkeys(one for _, one in sorted(found, key=lambda pair: pair[0])))
    open_points = [*claims.doubts, *matches.doubts, *(one for one in outcomes if isinstance(one, Doubt))]
    if matches.unread:
        open_points.append(doubts.unnamed(matches.unread))
    marks = _once_each([one for one in outcomes if isinstance(one, Mark)])
    return Review(
        task,
        options,
        text,
        solution,
        marks,
        tuple(matches.unread),
        worked,
        tuple(dict.fromkeys(open_points)),
        matches.by_order,
        chosen,
    )


def _once_each(marks: Sequence[Mark]) -> tuple[Mark, ...]:
    """A closing «Ответ: …» repeats what the working has found."""
    first: dict[object, Mark] = {}
    for mark in marks:
        first.setdefault(mark.key if mark.right and mark.symbol != "fit" else (mark.key, mark.read), mark)
    return tuple(first.values())


def _valid_fits(claims: Sequence[WordClaim], solution: Solution) -> dict[str, str]:
    """Of several, the first."""
    named = (choices_for(one, solution) for one in reversed(claims) if one.key == "fit")
    return {choice.key: value for value, choices in named for choice in choices if value in choice.accepted}


def _mark(solution: Solution, answer: Quantity | Choice, typed: str, right: bool, read: Text) -> Mark:
    scope, label = solution.label_of(answer)
    expected = answer.stated if isinstance(answer, Quantity) else answer.shown
    return Mark(typed, answer.key.rpartition(".")[2], right, answer.key, label, scope, expected, read=read)


def _mark_words(
    claims: Sequence[WordClaim], solution: Solution, worked: Solution
) -> Iterator[tuple[int, Mark | Doubt]]:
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


def _mark_values(matches: Matches, claims: Claims, worked: Solution) -> Iterator[tuple[int, Mark | Doubt]]:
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
