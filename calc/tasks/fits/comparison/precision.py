"""Which of two fits is the more precise. At different sizes micrometres do not tell, and grades do."""

from decimal import Decimal

from calc.model.formula import Quantity
from calc.model.limits import Fit
from calc.model.sheet import Sheet
from calc.model.solution import Scope
from calc.model.text import Msg, Text, both
from calc.standards import grades, iso286
from calc.working.fit import FitSteps
from calc.working.grade import work_count, work_unit


def lesser(first: Decimal | int, second: Decimal | int) -> int | None:
    return None if first == second else 1 if first < second else 2


def scope(number: int) -> Scope:
    return Scope(str(number), Msg("fit {number}", number=number), f"field #{number} ={number}")


def work_precision(sheet: Sheet, worked: tuple[FitSteps, FitSteps]) -> tuple[int | None, Text]:
    """The number of the more precise, and the verdict."""
    first, second = (one.fit for one in worked)
    if first.size == second.size:
        return _by_tolerance(worked)
    sheet.remark(Msg("The sizes differ, so the accuracy is compared by grades, and the tightness in micrometres."))
    own, other = _grades(first), _grades(second)
    if own and other:
        ranks = (sorted(map(iso286.GRADES.index, one)) for one in (own, other))
        winners = set(map(lesser, *ranks)) - {None}
        if len(winners) < 2:
            return _by_grades(next(iter(winners), None), (first, second))
    return _by_units(sheet, worked)


def _grades(fit: Fit) -> list[str]:
    """The hole's and the shaft's; empty unless both tolerances are standard."""
    found = [
        grade
        for zone in (fit.hole, fit.shaft)
        for grade, tolerance in grades.tolerances(zone.size, zone.edition).items()
        if (grade == zone.field.grade if zone.field else tolerance == zone.tolerance)
    ]
    return found if len(found) == 2 else []


def _by_tolerance(worked: tuple[FitSteps, FitSteps]) -> tuple[int | None, Text]:
    number = lesser(*(one.fit.tolerance for one in worked))
    if number is None:
        return None, Msg("Their tolerances are equal: {tolerance}.", tolerance=worked[0].tolerance.amount)
    own, other = worked[number - 1], worked[2 - number]
    return number, Msg(
        "The more precise is {fit}: its tolerance is {own} against {other}.",
        fit=own.fit.name,
        own=own.tolerance.amount,
        other=other.tolerance.amount,
    )


def _by_grades(number: int | None, fits: tuple[Fit, Fit]) -> tuple[int | None, Text]:
    named = [both(*_grades(one)) for one in fits]
    if number is None:
        return None, Msg("They are equally precise: both have the grades {grades}.", grades=named[0])
    return number, Msg(
        "The more precise is {fit}: its grades are {own} against {other}.",
        fit=fits[number - 1].designation,
        own=named[number - 1],
        other=named[2 - number],
    )


def _by_units(sheet: Sheet, worked: tuple[FitSteps, FitSteps]) -> tuple[int | None, Text]:
    sheet.write(Msg("The grades alone do not settle it, so we count the tolerance units in each fit's tolerance."))
    counts = [_work_count(sheet, number, one) for number, one in enumerate(worked, 1)]
    number = lesser(*(one.value for one in counts))
    if number is None:
        return None, Msg("They are equally precise: both have {count} tolerance units.", count=counts[0].number)
    return number, Msg(
        "The more precise is {fit}: it has {own} tolerance units against {other}.",
        fit=worked[number - 1].fit.designation,
        own=counts[number - 1].number,
        other=counts[2 - number].number,
    )


def _work_count(sheet: Sheet, number: int, steps: FitSteps) -> Quantity:
    """Standard tolerances are rounded, so a grade's own number of units goes before T/i."""
    fit, named = steps.fit, _grades(steps.fit)
    sheet.write(Msg("For the fit {fit}:", fit=fit.designation))
    with sheet.within(scope(number)):
        if named and all(one in grades.GRADE_UNITS for one in named):
            units = [grades.GRADE_UNITS[one] for one in named]
            return sheet.known("a", sum(units), source=f"IT{named[0]} + IT{named[1]}: {units[0]} + {units[1]}")
        return work_count(sheet, steps.tolerance, work_unit(sheet, fit.size, fit.hole.edition))
