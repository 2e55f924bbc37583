"""Whether a number is a quantity's value, in any usual unit and with any fair rounding."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from calc.model import numbers
from calc.model.formula import Quantity
from calc.model.units import KN_PER_M, METRE, METRE2, MM, MPA, NONE, PA, PERCENT, UM, UM2, Unit

_N_PER_M = Unit("", KN_PER_M.dimension, Decimal("0.001"))
# Besides its own unit, a bare number may be in one that the manuals use.
_ALSO_IN = {UM: (MM, METRE), UM2: (METRE2,), PERCENT: (NONE,), MPA: (PA,), KN_PER_M: (_N_PER_M,)}
_COARSEST_ROUNDING = Decimal("0.05")


def readings(value: Decimal, unit: Unit | None, quantity: Quantity) -> list[Decimal]:
    """The typed value in the quantity's unit. None where its own unit measures something else."""
    units = [unit] if unit else [quantity.unit, *_ALSO_IN.get(quantity.unit, ())]
    return [one.convert(value, quantity.unit) for one in units if one.dimension == quantity.unit.dimension]


def matcher(value: Decimal, unit: Unit | None, quantity: Quantity) -> Callable[[Decimal], bool]:
    """Tells whether the typed value would be right, were the quantity to have another."""
    return partial(_is_among, readings(value, unit, quantity), quantity)


def _is_among(meant: list[Decimal], quantity: Quantity, right: Decimal) -> bool:
    if not quantity.slack and quantity.places is None:
        return right in meant
    slack = 0 if _needs_no_rounding(right, quantity) else quantity.slack
    if abs(right) * 2 < abs(quantity.value):
        slack = slack * abs(right / quantity.value)  # A thousandth of the value has a thousandth of its slack.
    return any(abs(typed - right) <= slack or _is_fair_rounding(typed, right, quantity) for typed in meant)


def is_right(value: Decimal, unit: Unit | None, quantity: Quantity) -> bool:
    return _is_among(readings(value, unit, quantity), quantity, quantity.value)


def missing_place(value: Decimal, unit: Unit | None, quantity: Quantity) -> int | None:
    """The decimal place that a value needs, where it is right but for being rounded too much: 80,076 for 80,0755."""
    for used in [unit] if unit else [quantity.unit, *_ALSO_IN.get(quantity.unit, ())[:1]]:
        right, places = quantity.unit.convert(quantity.value, used), _places(value)
        if quantity.places is not None and quantity.unit != MM:
            if value and numbers.rounded(right, places) == value:
                return places + 1
        elif used.dimension == UM.dimension:
            typed, exact = used.convert(value, UM), used.convert(right, UM)
            is_rounded = abs(typed - exact) < 1 or (places >= 2 and numbers.rounded(right, places) == value)
            if typed % 1 == 0 and exact % 1 and is_rounded:
                return 4 if used == MM else 1
    return None


def nearest_reading(value: Decimal, unit: Unit | None, quantity: Quantity) -> Decimal:
    return min(readings(value, unit, quantity), key=lambda one: _ratio(one, quantity.value))


def distance(value: Decimal, unit: Unit | None, quantity: Quantity) -> Decimal:
    return min((abs(one - quantity.value) for one in readings(value, unit, quantity)), default=Decimal("Infinity"))


def _needs_no_rounding(value: Decimal, quantity: Quantity) -> bool:
    """A mean of 47,5 µm may be given as 47 or 48, but a mean of 47 only as 47."""
    if quantity.places is not None or quantity.slack >= 1 or quantity.unit not in (UM, MM):
        return False
    micrometres = quantity.unit.convert(value, UM)
    return micrometres == micrometres.to_integral_value()


def _is_fair_rounding(typed: Decimal, value: Decimal, quantity: Quantity) -> bool:
    """17 for 17,1. Exact values and sizes in mm allow none."""
    if quantity.places is None or quantity.unit == MM:
        return False
    is_near = abs(typed - value) <= abs(value) * _COARSEST_ROUNDING
    return is_near and numbers.rounded(value, _places(typed)) == typed


def _places(value: Decimal) -> int:
    return max(-int(value.normalize().as_tuple().exponent), 0)


def _ratio(value: Decimal, right: Decimal) -> Decimal:
    return abs(((abs(value) + 1) / (abs(right) + 1)).ln())
