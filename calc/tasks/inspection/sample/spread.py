"""The mean and the standard deviation of some readings, and how errors are rounded."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.formula import CENTRE, MARGIN, Expr, Quantity, sqrt
from calc.model.sheet import Sheet
from calc.model.text import Text, concat
from calc.model.units import NONE, Unit

_WORKING_DIGITS = 3
"""Of an error, until the result is rounded (ГОСТ Р 8.736, Е.4)."""


@dataclass(frozen=True)
class Spread:
    readings: tuple[Decimal, ...]
    count: Quantity
    mean: Quantity
    squares: Quantity
    deviation: Quantity

    @property
    def residuals(self) -> list[Decimal]:
        return [one - self.mean.value for one in self.readings]


def mean_of(readings: Sequence[Decimal]) -> Decimal:
    return sum(readings, numbers.ZERO) / len(readings)


def squares_of(readings: Sequence[Decimal]) -> Decimal:
    mean = mean_of(readings)
    return sum(((one - mean) ** 2 for one in readings), numbers.ZERO)


def deviation_of(readings: Sequence[Decimal]) -> Decimal:
    return (squares_of(readings) / (len(readings) - 1)).sqrt()


def places_for(value: Decimal, digits: int = _WORKING_DIGITS) -> int:
    """The decimal places that show so many significant digits."""
    return max(digits - 1 - value.adjusted(), 0) if value else 0


def result_places(error: Decimal) -> int:
    """An error keeps two digits if its first is up to 3, and else one (Е.2).

    >>> [result_places(Decimal(one)) for one in ("0.353", "0.47", "2.39", "68")]
    [2, 1, 1, -1]
    """
    return (error.as_tuple().digits[0] <= 3) - error.adjusted()


def derive_error(
    sheet: Sheet, name: str, formula: Expr, unit: Unit, *, final: bool = False, also: tuple[str, ...] = ()
) -> Quantity:
    """A student may round it to two digits, and a `final` one as the result is rounded."""
    value = formula.evaluate()
    slack = max(value / 100, Decimal(5).scaleb(value.adjusted() - 2)) if value else numbers.ZERO
    if final and value:
        slack = max(slack, abs(value - numbers.rounded(value, result_places(value))))
    also += (MARGIN,) if final else ()
    return sheet.derive(name, formula, unit, places=places_for(value), slack=slack, also=also)


def work_spread(sheet: Sheet, readings: Sequence[Decimal], unit: Unit, rounded: Decimal | None = None) -> Spread:
    """`rounded` is the mean as the result writes it, which a student may give in its place."""
    scatter = deviation_of(readings)
    places = places_for(scatter / Decimal(len(readings)).sqrt()) if scatter else None
    count = sheet.known("n", len(readings))
    total = sheet.known("Σx", sum(readings, numbers.ZERO), unit)
    slack = max(scatter / 20, abs(mean_of(readings) - rounded) if rounded is not None else numbers.ZERO)
    also = () if rounded is None else (CENTRE,)
    mean = sheet.derive("x_m", total / count, unit, places=places, slack=slack, also=also)
    squares = state(sheet, "Σv²", squares_of(readings), _squared(unit), mean)
    deviation = derive_error(sheet, "S", sqrt(squares / (count - 1)), unit)
    return Spread(tuple(readings), count, mean, squares, deviation)


def state(sheet: Sheet, name: str, value: Decimal, unit: Unit, beside: Quantity) -> Quantity:
    """A sum that is too long to be written out, in the scope of `beside`."""
    places = places_for(value, _WORKING_DIGITS + 1)
    quantity = Quantity(name, value, unit, scope=beside.scope, places=places, slack=value / 100)
    sheet.write(quantity)
    return quantity


def _squared(unit: Unit) -> Unit:
    if not unit.label:
        return NONE
    is_compound = isinstance(unit.label, str) and not unit.label.isalpha()
    label: Text = concat("(", unit.label, ")²") if is_compound else concat(unit.label, "²")
    return Unit(label, f"{unit.dimension} squared")
