"""Reading two fits, each with its own size or with one for both."""

from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import Phrase, notation
from calc.fields.zones import SIZE, read_zones, write_zones
from calc.model.limits import Edition, Fit, Part
from calc.model.text import Msg
from calc.reading.statement import Amount, Datum, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import fits
from calc.tasks.fits.comparison.solving import ComparisonTask
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

_FIRST = Phrase("first", Msg("the first fit"), Msg("The first fit, such as H7/g6?"), usual=("H7/g6", "H7/k6", "H7/s6"))
_SECOND = Phrase(
    "fields",
    Msg("the second fit"),
    Msg("I need the second fit, such as H8/f7. Send it in reply."),
    usual=("H8/f7", "H7/n6", "H7/p6"),
)
_WORDS = ("compare", "accuracy", "tighter", "one_scheme")


def _fits(form: Form) -> list[Tolerance]:
    """Each once, though the text or the answers may name it again."""
    found: dict[object, Tolerance] = {}
    for one in form.before_answers(form.statement.all(Tolerance)):
        if len(one.sides) > 1 and (one.size or all(one.sides != other.sides for other in found.values())):
            found.setdefault((one.sides, one.size and one.size.value), one)
    return list(found.values())


def read(form: Form) -> ComparisonTask:
    form.word(*_WORDS)
    named = _fits(form)
    if len(named) < 2:
        raise _SECOND.missing()
    own_sizes = [one.size for one in named if one.size]
    shared = [one for one in form.before_answers(form.statement.all(Amount)) if one not in own_sizes]
    first, second = (_read_fit(form, one, [one.size] if one.size else [*own_sizes, *shared]) for one in named)
    return ComparisonTask((first, second))


def _read_fit(form: Form, named: Tolerance, sizes: list[Amount]) -> Fit:
    with form.part((named, *sizes)) as own:
        fit = read_zones(own).fit
    assert fit
    return fit


def write(task: ComparisonTask) -> str:
    return notation(keyword("compare"), "; ".join(write_zones((one.hole, one.shaft)) for one in task.fits))


def asks_of_each(statement: Statement) -> bool:
    """«Для обеих найти зазоры» sets a task for each."""
    return any(
        "both" in one.concepts
        for word in statement.named("for")
        for one in statement.after(word, 1)
        if not any(isinstance(it, Datum) for it in statement.after(one, 2))
    )


def signs(form: Form) -> float:
    statement = form.statement
    if statement.concepts.isdisjoint(_WORDS):
        return 0
    # A problem that asks for each fit's own numbers gets each fit's whole answer.
    wants_numbers = asks_of_each(statement) or (statement.asks and statement.wants("clearance", "interference"))
    if wants_numbers and statement.concepts.isdisjoint(("one_scheme", "tighter", "accuracy")):
        return 0
    count = len(_fits(form))
    return (
        7
        if count == 2
        else 5 * (count == 1 and "compare" in statement.concepts and not statement.is_prose and len(statement.data) < 3)
    )


def exercise(chance: Random) -> str:
    standard = fits.recommended(Decimal(chance.choice(USUAL_SIZES)), Part.HOLE, Edition.GOST)
    first, second = chance.sample([one for one in standard if fits.is_preferred(one)], 2)
    return write(ComparisonTask((first, second)))


KIND = Undeclared(
    "comparison",
    Msg("Two fits compared"),
    Msg("compare Ø50H7/g6 and H8/f7"),
    keyword("compare"),
    (SIZE, _FIRST, _SECOND),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    minds=HEAT,
    exercise=exercise,
)
