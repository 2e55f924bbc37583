"""Reading several sizes, each with its field, deviations, grade or tolerance."""

from collections.abc import Sequence
from decimal import Decimal
from random import Random

from calc.fields.fine import in_micrometres
from calc.fields.form import Form
from calc.fields.slots import Phrase, Slot, notation
from calc.fields.zones import read_zones, write_zones
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Datum, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import iso286
from calc.tasks.fits.comparison.reading import asks_of_each
from calc.tasks.sizes.accuracy.solving import MAX_SIZES, AccuracyTask, Sized
from calc.tasks.sizes.tolerance.reading import grade_of
from calc.tasks.undeclared import Undeclared

_FIRST = Phrase("first", Msg("the first size"), Msg("The first size, such as 20h7, 20 ±0,1 or 20 tolerance 21 µm?"))
_SECOND = Phrase("fields", Msg("the second size"), Msg("The second size, with its field, deviations or tolerance?"))
_NUMBERS = Slot(
    "tolerance", "T", Msg("the tolerance"), UM, also=("torque", "diameter", "size", "length"), weight=0, many=True
)
_WIDTHS = frozenset({"tolerance", "torque"})


def _is_width(statement: Statement, one: Amount) -> bool:
    """Says how wide a zone is. In «22 мкм; 20 допуск 21 мкм» the 20 only seems to go on with a list of tolerances."""
    if (
        one.number.unit != UM
        and not one.naming.symbol
        and any("tolerance" in it.concepts for it in statement.after(one, 1))
        and not any("tolerance" in it.concepts for it in statement.before(one, 1))
    ):
        return False
    return one.unit == UM or bool(one.likeliest & (_WIDTHS | {"grade"}))


def _task_data(form: Form) -> list[Datum]:
    """In homework they end at the first answer."""
    data = form.statement.data
    is_answer = [
        form.checking and isinstance(one, Amount) and one.naming.assigned and one not in form.slotted for one in data
    ]
    return data[: is_answer.index(True)] if any(is_answer) else data


def read(form: Form) -> AccuracyTask:
    form.word("accuracy", "compare", "tolerance_unit")
    data = _task_data(form)
    amounts = [
        one for one in data if isinstance(one, Amount) and not one.signed and (one.unit or MM).dimension == "length"
    ]
    sizes = [one for one in amounts if not _is_width(form.statement, one)]
    widths = [one for one in data if isinstance(one, Tolerance) or (one in amounts and one not in sizes)]
    if len(widths) > MAX_SIZES:
        raise Refusal(Msg("Up to {limit} sizes can be compared.", limit=MAX_SIZES))
    pairs = _pairs(sizes, widths)
    plain = [one for one in widths if isinstance(one, Amount) and "grade" not in one.likeliest]
    tolerances = dict(zip(plain, in_micrometres(form, plain), strict=True))
    return AccuracyTask(tuple(_sized(form, size, width, tolerances) for size, width in pairs), form.options.edition)


def _pairs(sizes: Sequence[Amount], widths: Sequence[Datum]) -> list[tuple[Amount, Datum]]:
    """In order; or one size with several tolerances, or one tolerance on several sizes."""
    if len(sizes) == len(widths) > 1:
        return list(zip(sizes, widths, strict=True))
    if min(len(sizes), len(widths)) == 1 < max(len(sizes), len(widths)) <= MAX_SIZES and not any(
        isinstance(one, Tolerance) and one.size for one in widths if len(sizes) > 1
    ):
        return [(size, width) for size in sizes for width in widths]
    if len(widths) > 1 and not sizes:
        raise MissingDatum(Msg("I need the nominal size in mm. Send it in reply."), "Ø{}")
    raise MissingDatum(
        Msg("I need two sizes, each with its field, deviations or tolerance, such as `20h7 or 200 tolerance 46 µm`.")
    )


def _sized(form: Form, size: Amount, width: Datum, tolerances: dict[Amount, Decimal]) -> Sized:
    form.take(size, width)
    value = (size.number.unit or MM).convert(size.magnitude, MM)
    if not isinstance(width, Amount):
        with form.part((size, width)) as own:
            zone, *others = read_zones(own).zones
        if others:
            raise Refusal(Msg("A fit has two sizes. Give the sizes one by one, or ask to compare two fits."))
        return Sized(zone.size, zone.tolerance, zone)
    if width in tolerances:
        return Sized(value, tolerances[width])
    return Sized(value, iso286.tolerance(value, grade_of(width), form.options.edition), grade=grade_of(width))


def write(task: AccuracyTask) -> str:
    def written(one: Sized) -> str:
        if one.zone:
            return write_zones([one.zone])
        return f"Ø{numbers.plain(one.size)} " + (
            f"IT{one.grade}" if one.grade else f"допуск {numbers.plain(one.tolerance)} мкм"
        )

    return notation(keyword("accuracy") + ":", "; ".join(map(written, task.sizes)))


def is_asked(statement: Statement) -> bool:
    """«Какой точнее», or «сравнить точность»."""
    concepts = statement.concepts
    return "accuracy" in concepts or ("compare" in concepts and bool(concepts & {"class", "grade"}))


def signs(form: Form) -> float:
    statement = form.statement
    if (
        not is_asked(statement)
        or asks_of_each(statement)
        or any(len(one.sides) > 1 for one in statement.all(Tolerance))
    ):
        return 0
    widths = len(statement.all(Tolerance)) + sum(_is_width(statement, one) for one in statement.all(Amount))
    return 10 if widths > 1 or (widths and len(statement.data) > 2) else 5 * (not statement.is_prose)


def exercise(chance: Random) -> str:
    sizes = chance.choice((8, 12, 20, 25, 40)), chance.choice((100, 160, 200, 280, 360))
    pairs = zip(sizes, chance.sample(range(6, 11), 2), strict=True)
    return "что точнее: " + "; ".join(
        f"Ø{size} допуск {iso286.tolerance(Decimal(size), str(grade))} мкм" for size, grade in pairs
    )


KIND = Undeclared(
    "accuracy",
    Msg("Which size is more accurate"),
    Msg("more accurate: 20 ±0,01 or 200 +0,029"),
    keyword("accuracy"),
    (_FIRST, _SECOND, _NUMBERS),
    {},
    read,
    write,
    signs,
    covers=frozenset({"tolerance_unit"}),
    insists=frozenset({"accuracy"}),
    exercise=exercise,
)
