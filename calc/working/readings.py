"""Writing a series of readings."""

from collections.abc import Sequence
from decimal import Decimal

from calc.model import numbers


def last_place(readings: Sequence[Decimal]) -> int:
    """The most decimal places that any of them needs."""
    return max(0, *(-int(one.normalize().as_tuple().exponent) for one in readings))


def alike(readings: Sequence[Decimal]) -> list[str]:
    """Written to the same place, as an instrument gives them."""
    places = last_place(readings)
    return [numbers.plain(one, places) for one in readings]
