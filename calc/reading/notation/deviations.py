"""Typed deviations, and the unit that they are in."""

from collections.abc import Sequence
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Zone
from calc.model.text import Msg
from calc.model.units import MM, UM, Unit


def evident_unit(values: Sequence[Decimal]) -> Unit | None:
    """Fractions of one are millimetres and tens are micrometres. None for ±2, or for a mixture."""
    sizes = [abs(value) for value in values if value]
    small, large = any(one < 1 for one in sizes), any(one >= 10 for one in sizes)
    if small == large:
        return None if sizes else MM
    return MM if small else UM


def expand(typed: Sequence[str]) -> list[Decimal]:
    """`±5` stands for two deviations."""
    values: list[Decimal] = []
    for one in typed:
        value = numbers.parse(one.lstrip("±"))
        values += [value, -value] if one.startswith("±") else [value]
    return values


def limits(values: Sequence[Decimal]) -> tuple[Decimal, Decimal]:
    """Upper and lower. A drawing leaves a zero deviation out."""
    if len(values) > 2:
        raise Refusal(Msg("A size has two deviations at most, and I see {count}.", count=len(values)))
    if len(values) == 1:
        return max(values[0], numbers.ZERO), min(values[0], numbers.ZERO)
    return values[0], values[1]


def disorder(upper: Decimal, lower: Decimal) -> Msg | None:
    """Why these two, in µm, bound no zone."""
    if upper == lower:
        return Msg("Both deviations are {value} mm, so the tolerance is zero.", value=numbers.signed_mm(upper))
    if upper < lower:
        return Msg(
            "The upper deviation {upper} is below the lower one {lower}.",
            upper=numbers.signed_mm(upper),
            lower=numbers.signed_mm(lower),
        )
    return None


def require_positive_sizes(zone: Zone) -> None:
    if zone.size * 1000 + zone.lower <= 0:
        raise Refusal(Msg("With these deviations the smallest size is not above zero."))
