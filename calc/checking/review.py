"""A student's answers, marked. It imports none of the marking, which a start that only solves need not pay for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from calc.checking.progress import Progress
from calc.model.options import Options
from calc.model.solution import Solution, Value

if TYPE_CHECKING:
    from calc.checking.doubts import Doubt
    from calc.checking.marks import Mark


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
    unasked: tuple[str, ...] = ()
    """What was typed of values outside the form, where those get no verdict."""
    outdated: tuple[str, ...] = ()
    """Keys that were right only for the fit that the student has now left."""
    offered: frozenset[str] = frozenset()
    """The asked keys that it gives values for, whether they are marked or asked about."""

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

    def added_to(self, before: Progress) -> Progress:
        # Several guesses at one value earn nothing unless all of them are right.
        wrong = {mark.key for mark in self.marks if not mark.right}
        right = (set(before.right) - set(self.outdated) | {mark.key for mark in self.marks}) - wrong
        return Progress(self.worked.asked, tuple(sorted(right)), self.fits, before.form)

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
