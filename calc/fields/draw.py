"""One try at a task like a given one. Its first size leads, and the other data keep their proportions to it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from functools import lru_cache
from math import log
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Zone
from calc.model.text import Msg
from calc.standards.tables import table

if TYPE_CHECKING:
    from calc.fields.field import Field
    from calc.fields.given import Given

T = TypeVar("T")
_LARGEST_USUAL, _LARGEST = 500, 3150
"""The standards have other rules and other tables between these sizes."""
_WHOLE_FROM = 3


class Reach(NamedTuple):
    """How far a variant may stray from its source."""

    times: float
    """By which the leading size may be larger or smaller."""
    steps: int
    """By which a grade, or a place in any short list, may differ."""
    prefers: bool = False
    """A preferred fit or field gives way only to another."""
    is_last: bool = False
    """Any whole size will do, and a fit of either system."""


REACHES = (
    Reach(1.7, 1, prefers=True),
    Reach(2.6, 1, prefers=True),
    Reach(2.6, 1),
    Reach(4, 2),
    Reach(200, 5),
    Reach(200, 5, is_last=True),
)


class Unlike(Refusal):
    """This try has come to nothing, though another may not."""

    def __init__(self) -> None:
        super().__init__(Msg("The standards' tables have nothing else like this task."))


class Draw:
    def __init__(self, given: Given, chance: Random, reach: Reach, *, mixes_fits: bool = False) -> None:
        self.mixes_fits = mixes_fits
        """Fits may be of any type and system."""
        self.source, self.chance, self.reach, self.edition = given.values, chance, reach, given.options.edition
        self.sizes: dict[Decimal, Decimal] = {}
        """The new one for each old one, so that equal sizes stay equal. The first leads."""
        self.zones: list[tuple[Zone, Zone]] = []
        """Old and new. What is measured in µm follows the first."""
        self._given = given
        self._drawn: dict[Hashable, Any] = {}

    def notation(self) -> str:
        return self._given.notation({one: self[one] for one in self._given.fields})

    def __getitem__(self, field: Field[T]) -> T | None:
        old = self.source.get(field)
        return None if old is None else self.once(field, lambda: field.varied(old, self))

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """For what several fields share."""
        if key not in self._drawn:
            self._drawn[key] = make()
        made: T = self._drawn[key]
        return made

    @property
    def lead(self) -> tuple[Decimal, Decimal]:
        """The leading size, old and new."""
        return next(iter(self.sizes.items()), (Decimal(1), Decimal(1)))

    @property
    def scale(self) -> Decimal:
        old, new = self.lead
        return new / old

    @property
    def coarsening(self) -> Decimal:
        """How many times wider the tolerance has become."""
        return next((new.tolerance / old.tolerance for old, new in self.zones), Decimal(1))

    def pick(self, options: Sequence[T]) -> T:
        if not options:
            raise Unlike
        return self.chance.choice(options)

    def neighbour(self, value: T, options: Sequence[T]) -> T:
        """One that is near it in the list. A value that the list lacks stays."""
        if value not in options:
            return value
        place = options.index(value)
        return self.pick(options[max(place - self.reach.steps, 0) : place + self.reach.steps + 1])

    def row(self, old: Decimal, rows: Sequence[T], size_of: Callable[[T], Decimal]) -> T:
        """A row of a standard's table whose size is within reach of the old one."""
        times = Decimal(self.reach.times)
        found = self.pick([one for one in rows if old / times <= size_of(one) <= old * times])
        self.sizes.setdefault(old, size_of(found))
        return found

    def free_size(self, old: Decimal) -> Decimal:
        """A normal size that owes nothing to the others."""
        if old not in self.sizes:
            new = self.row(old, _normal_sizes(old > _LARGEST_USUAL, old < _WHOLE_FROM), lambda one: one)
            if self.reach.is_last and new > _WHOLE_FROM:
                self.sizes[old] = numbers.rounded(new * self.spread(1.03) / Decimal("1.03"), 0)
        return self.sizes[old]

    def size(self, old: Decimal) -> Decimal:
        """The leading size, or one in about the same proportion to it."""
        if not self.sizes:
            return self.free_size(old)
        # One that is close to the lead, such as a thin hub's outside, must keep its distance.
        times = 1 + min(0.12, 0.3 * abs(float(old / self.lead[0]) - 1))
        return self.sizes.setdefault(old, normal_size(old * self.scale * self.spread(times)))

    def number(self, old: Decimal, factor: Decimal = Decimal(1)) -> Decimal:
        """A round number near `old` times `factor`."""
        return round_number(old * factor * self.spread(1 + 0.25 * self.reach.steps))

    def fine(self, old: Decimal) -> Decimal:
        """A scatter or an error in µm, in about the same proportion to the tolerance."""
        new = self.number(old, self.coarsening)
        return to_step(new, 1 if new > 3 else Decimal("0.5")) if new >= 1 else to_step(new, Decimal("0.1")) or new

    def deviation(self, stated: Decimal, old: Zone, new: Zone) -> Decimal:
        """In whole µm, at about the place in the new zone that the stated one has in the old."""
        share = (stated - old.lower) / old.tolerance - Decimal("0.5")
        return to_step(new.lower + new.tolerance * (share * self.spread(1.5) + Decimal("0.5")), 1)

    def spread(self, times: float) -> Decimal:
        """A factor between its inverse and it."""
        return Decimal(f"{times ** self.chance.uniform(-1, 1):.4f}")


def normal_size(size: Decimal) -> Decimal:
    """The nearest of the series Ra40; a whole one, unless it is very small.

    >>> [str(normal_size(Decimal(one))) for one in ("1.24", "6.2", "83", "1230")]
    ['1.2', '6', '85', '1250']
    """
    sizes = _normal_sizes(size > _LARGEST_USUAL, size < _WHOLE_FROM)
    return min(sizes, key=lambda one: abs(log(one / size)))


def round_number(value: Decimal) -> Decimal:
    """To two digits, of which the second is 0 or 5 if the first is large.

    >>> [f"{round_number(Decimal(one)):f}" for one in ("0.0234", "6.2", "874", "12400")]
    ['0.023', '6.0', '850', '12000']
    """
    step = Decimal(1).scaleb(value.adjusted() - 1)
    return to_step(value, step * 5 if abs(value) >= 40 * step else step)


def to_step(value: Decimal, step: Decimal | int) -> Decimal:
    return numbers.rounded(value / step, 0) * step


def last_place(*values: Decimal) -> Decimal:
    """The unit of the last digit that any of them has, or 1."""
    return Decimal(1).scaleb(min(0, *(int(one.normalize().as_tuple().exponent) for one in values)))


@lru_cache(maxsize=4)
def _normal_sizes(large: bool, small: bool) -> list[Decimal]:
    listed = [row.number("size_mm") for row in table("standards/normal_sizes")]
    if large:
        return sorted(
            {
                numbers.rounded(one, 0)
                for size in listed
                for one in (size, size * 10)
                if _LARGEST_USUAL < one <= _LARGEST
            }
        )
    usual = (one for one in listed if one <= _LARGEST_USUAL)
    return [one for one in usual if (one >= _WHOLE_FROM and one == int(one)) or (small and one < _WHOLE_FROM)]
