"""From the fields' values to the task."""

from decimal import Decimal

from calc.fields.given import Given
from calc.fields.readings.series import FEWEST
from calc.fields.readings.settings import Bound
from calc.fields.slots import Slot
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.model.units import Unit
from calc.tasks.inspection.sample import kind
from calc.tasks.inspection.sample.outliers import GRUBBS_LEVELS, ROMANOVSKY_LEVELS, Criterion
from calc.tasks.inspection.sample.solving import SampleTask

_MOST, _MOST_FOR_ROMANOVSKY, _MOST_TERMS = 100, 20, 6
_LARGEST = Decimal("1e9")
_LEAST_SURE, _SUREST = Decimal("0.8"), Decimal("0.999")
_CONVERTIBLE = ("length", "force", "pressure", "torque", "angle")


def build(given: Given) -> SampleTask:
    readings, criterion = given.required(kind.READINGS), _criterion(given)
    _check(readings.values, criterion)
    probability = given[kind.CONFIDENCE]
    if probability and not _LEAST_SURE <= probability <= _SUREST:
        raise Refusal(
            Msg(
                "The confidence level must be from {low} to {high}; the usual one is 0,95.",
                low=_LEAST_SURE,
                high=_SUREST,
            )
        )
    return SampleTask(
        readings.values,
        readings.unit,
        probability,
        _systematic(given, readings.unit),
        criterion,
        _level(given, kind.LEVEL, GRUBBS_LEVELS if criterion is Criterion.GRUBBS else ROMANOVSKY_LEVELS),
        _level(given, kind.RATIO_LEVEL, (2, 10)),
        _level(given, kind.TAIL_LEVEL, (1, 2, 5)),
    )


def _criterion(given: Given) -> Criterion:
    if not given[kind.BY_ROMANOVSKY]:
        given[kind.BY_ROMANOVSKY] = None
        return Criterion.GRUBBS
    suspect = kind.WITHOUT_SUSPECT
    given[suspect] = is_left_out = given[suspect] or None
    given.vary(suspect.options[not is_left_out].label, {suspect: None if is_left_out else True})
    return Criterion.ROMANOVSKY_WITHOUT_SUSPECT if is_left_out else Criterion.ROMANOVSKY


def _check(values: tuple[Decimal, ...], criterion: Criterion) -> None:
    count = len(values)
    if not FEWEST <= count <= _MOST:
        raise Refusal(
            Msg(
                "I treat from {fewest} to {most} readings, and here are {count}.",
                fewest=FEWEST,
                most=_MOST,
                count=count,
            )
        )
    if criterion is not Criterion.GRUBBS and count > _MOST_FOR_ROMANOVSKY:
        raise Refusal(
            Msg(
                "Romanovsky's criterion serves up to {most} readings. Leave it out, and I use Grubbs's.",
                most=_MOST_FOR_ROMANOVSKY,
            )
        )
    if any(abs(one) >= _LARGEST or one != numbers.rounded(one, 9) for one in values):
        raise Refusal(Msg("A reading may have up to nine digits on either side of the comma. Take another unit."))


def _systematic(given: Given, unit: Unit) -> tuple[Decimal, ...]:
    """In the readings' unit."""
    bounds = given[kind.SYSTEMATIC] or ()
    if len(bounds) > _MOST_TERMS:
        raise Refusal(Msg("Up to {limit} systematic errors fit in one task.", limit=_MOST_TERMS))
    for one in bounds:
        if one.unit and one.unit != unit and not one.unit.dimension == unit.dimension in _CONVERTIBLE:
            raise Refusal(Msg("Give «{text}» and the readings in one unit.", text=one.typed))
    values = tuple((one.unit or unit).convert(one.value, unit) for one in bounds)
    given[kind.SYSTEMATIC] = tuple(map(Bound, values)) or None
    return values


def _level(given: Given, slot: Slot, allowed: tuple[int, ...]) -> Decimal | None:
    value = given[slot]
    if value and value not in allowed:
        raise Refusal(
            Msg("The table has these values of {name}: {list} %.", name=slot.symbol, list=join(map(str, allowed)))
        )
    return value
