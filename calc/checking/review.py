"""Marking a student's answers: first how each is read, and only then whether it is right."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from calc.checking import doubts
from calc.checking.choices import WordClaim, choices_for
from calc.checking.claims import read_claims
from calc.checking.doubts import Doubt
from calc.checking.marks import Mark, mark_values, mark_words
from calc.checking.matching import match
from calc.checking.progress import Progress
from calc.checking.setting import Setting
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.model.solution import Solution, Value
from calc.model.text import Msg

MAX_ANSWERS = 60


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
    found = [*mark_words(claims.words, solution, worked), *mark_values(matches, claims, worked)]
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
