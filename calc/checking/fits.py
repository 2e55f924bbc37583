"""Where a method allows several fits, the other values follow the one that the student chooses."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

from calc.checking.choices import WordClaim, choices_for
from calc.checking.progress import Progress
from calc.model.formula import Quantity
from calc.model.solution import Solution

Rework = Callable[[dict[str, str]], Solution]
"""Solves the task again with these choices, by their parameters."""
_MOST_TRIED = 40
_ROLES = (("Smax", "Nmin"), ("Smin", "Nmax"), ("Sm", "Nm"), ("TS", "TN", "T(S,N)"))
"""A clearance is an interference with a minus, so each of these is one value under the name that the type gives it."""


class ChosenFits:
    def __init__(self, solution: Solution, rework: Rework, before: Progress, claims: Sequence[WordClaim]) -> None:
        self._solution, self._rework, self._before = solution, rework, before
        self._earlier = self._valid([WordClaim("fit", one.replace(" ", ""), one) for one in before.fits.values()])
        self.by_key = self._earlier | self._valid(claims)
        self.worked = self._worked(self.by_key)

    def _valid(self, claims: Sequence[WordClaim]) -> dict[str, str]:
        """Of several, the first."""
        named = (choices_for(one, self._solution) for one in reversed(claims) if one.key == "fit")
        return {choice.key: value for value, choices in named for choice in choices if value in choice.accepted}

    def _worked(self, fits: Mapping[str, str]) -> Solution:
        chosen = ((one, fits[one.key]) for one in self._solution.choices if one.key in fits)
        own = {choice.parameter: fit for choice, fit in chosen if fit != choice.accepted[0]}
        return self._rework(own) if own else self._solution

    @property
    def outdated(self) -> tuple[str, ...]:
        """The keys that were right for the fit before, and have other values with this one."""
        if self.by_key == self._earlier or not self._before.right:
            return ()
        old, new = _values(self._worked(self._earlier)), _values(self.worked)
        return tuple(key for key in self._before.right if key in old and new.get(key) != old[key])

    def with_another(self, key: str) -> Iterator[Quantity]:
        """The quantity as each valid fit gives it, while the student has named none."""
        return (one[key] for one in self._others if key in one)

    @cached_property
    def _others(self) -> list[dict[str, Quantity]]:
        open_choices = (one for one in self._solution.choices if one.parameter and one.key not in self.by_key)
        ways = [{**self.by_key, one.key: fit} for one in open_choices for fit in one.accepted[1:]]
        return [self._worked(way).quantities() for way in ways[:_MOST_TRIED]]


def _values(solution: Solution) -> dict[str, object]:
    """Of all that follows from the fit."""
    words = {one.key: one.accepted for one in solution.choices if not one.is_fit}
    return {**{key: one.value for key, one in solution.quantities().items()}, **words}


def carried_over(form: Sequence[str], solution: Solution) -> list[str]:
    """The form for a fit of another type, where Smax stands for Nmin and TS for TN."""
    own = solution.quantities()

    def carried(key: str) -> str:
        scope, dot, name = key.rpartition(".")
        alike = (scope + dot + one for role in _ROLES if name in role for one in role)
        return next((one for one in alike if one in own), key)

    return [carried(key) for key in form]
