"""Reading repeated readings, and how they are to be treated."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.slots import Option, Phrase, Switch, notation
from calc.fields.worded import DEVIATIONS, LIMITS
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, Text
from calc.model.units import MM, PERCENT
from calc.reading.meanings import BY_UNIT
from calc.reading.statement import Amount, Item, Reference, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.tasks.inspection.sample import listing
from calc.tasks.inspection.sample.outliers import GRUBBS_LEVELS, ROMANOVSKY_LEVELS, Criterion
from calc.tasks.inspection.sample.settings import (
    CONFIDENCE,
    LEVEL,
    RATIO_LEVEL,
    SYSTEMATIC,
    TAIL_LEVEL,
    is_probability,
    read_level,
    read_probability,
    read_systematic,
    systematic_terms,
)
from calc.tasks.inspection.sample.solving import SampleTask
from calc.tasks.inspection.sample.spread import alike
from calc.tasks.inspection.sample.units import name_of
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

FEWEST, MOST, MOST_FOR_ROMANOVSKY = 4, 100, 20
_LARGEST = Decimal("1e9")
_BOUNDS = DEVIATIONS | LIMITS

_READINGS = Phrase(
    "readings",
    Msg("the readings"),
    Msg("I need the readings themselves, from 4 to 100, such as 20,4 20,2 20,0 20,5. Send them in reply."),
)
_CRITERION = Switch(
    "criterion",
    Msg("the criterion for outliers"),
    (
        Option(False, "grubbs", Msg("by Grubbs")),
        Option(True, "romanovsky", Msg("by Romanovsky")),
    ),
)
_SUSPECT = Switch(
    "suspect",
    Msg("the suspect reading"),
    (
        Option(False, "suspect_in", Msg("with the suspect")),
        Option(True, "suspect_out", Msg("without the suspect")),
    ),
)
_METHODS = frozenset({"statistics", "confidence", "grubbs", "romanovsky"})
_BY_LIST = 12
"""Outweighs what other kinds make of a list of numbers."""
_HINTS = frozenset({"readings", "measured", "scatter", "instrument_error"})


def read(form: Form) -> SampleTask:
    form.word("statistics", "readings") if not form.checking else form.take(*_before_data(form.statement))
    counts, chances = _stated_counts(form.statement), _worded_probabilities(form)
    found = listing.read_list(form.statement, (*_named(form), *counts, *chances))
    form.release(*(one for one in found.items if isinstance(one, Amount)))
    # A small share with no name is no probability.
    form.release(
        *(one for one in form.filled[CONFIDENCE] if one.meanings[CONFIDENCE.name] == BY_UNIT and one.value < 50)
    )
    form.take(*found.items, *counts)
    criterion = _criterion(form)
    _require_count(found.values, counts, criterion)
    if not form.checking:
        _place_strays(form, found.values)
    return SampleTask(
        found.values,
        found.unit,
        read_probability(form, form.amount(CONFIDENCE) or next(iter(chances), None)),
        read_systematic(form, found.unit),
        criterion,
        read_level(form, LEVEL, GRUBBS_LEVELS if criterion is Criterion.GRUBBS else ROMANOVSKY_LEVELS),
        read_level(form, RATIO_LEVEL, (2, 10)),
        read_level(form, TAIL_LEVEL, (1, 2, 5)),
    )


def _place_strays(form: Form, readings: tuple[Decimal, ...]) -> None:
    """Outside the list, a number like its own is a doubt, unless the question only quotes the suspect reading."""
    low, high = min(readings), max(readings)
    asks_of_one = any(one.asked for one in form.statement.named("statistics"))
    for one in form.free(Amount):
        if one.unit == PERCENT and one.naming.context & {"error", "instrument_error", SYSTEMATIC.name}:
            raise Refusal(Msg("Give «{text}» and the readings in one unit.", text=form.statement.quote(one)))
        if asks_of_one and one.value in (low, high) and not one.naming.symbol:
            form.take(one)
        elif 2 * low - high <= one.value <= 2 * high - low and not (
            one.incidental or one.naming.symbol or one.naming.nouns
        ):
            form.doubted.append(one)


def _before_data(statement: Statement) -> list[Item]:
    """After the readings, «доверительный интервал» opens an answer."""
    begins = min((one.start for one in statement.data), default=len(statement.text))
    return [one for one in statement.named("statistics", "readings") if one.start < begins]


def _named(form: Form) -> list[Amount]:
    """The settings. Only systematic errors come in lists: what follows «P=0,95;» is a reading."""
    slotted = (one for slot, amounts in form.filled.items() if slot is not SYSTEMATIC for one in amounts)
    settings = [one for one in slotted if max(one.meanings.values()) > BY_UNIT and not one.naming.listed]
    return [*settings, *systematic_terms(form)]


def _worded_probabilities(form: Form) -> list[Amount]:
    """«С вероятностью 0,95»."""
    statement = form.statement
    return [
        one
        for one in statement.all(Amount)
        if is_probability(one)
        or (not one.naming.symbol and any("probable" in near.concepts for near in statement.before(one, 1)))
    ]


def _stated_counts(statement: Statement) -> dict[Item, Decimal]:
    """«n=5», «пять измерений», «измерили 5 раз»."""
    found: dict[Item, Decimal] = {
        one: one.value
        for one in statement.all(Amount)
        if one.naming.symbol in ("n", "N") and one.number.whole and not one.naming.listed
        if not any(
            near.naming.symbol == one.naming.symbol for near in statement.after(one, 1) if isinstance(near, Amount)
        )
    }
    counted: dict[Item, Decimal] = {one: numbers.parse(one.number) for one in statement.references("tally")}
    counted |= {one: one.value for one in statement.all(Amount) if one.number.whole and one.naming.before_word}
    for one, count in counted.items():
        is_apart = not any(
            isinstance(near, Amount) and near.place.phrase == one.place.phrase for near in statement.before(one, 1)
        )
        nouns = {"measured", "repeats"} if isinstance(one, Reference) else {"readings", "repeats"}
        if is_apart and any(near.concepts & nouns for near in statement.after(one, 1)):
            found[one] = count
    return found


def _criterion(form: Form) -> Criterion:
    romanovsky, is_left_out = form.choice(_CRITERION), form.choice(_SUSPECT)
    form.doubted += form.statement.named("three_sigma")
    if not romanovsky:
        form.doubted += form.statement.named("suspect_out")
        return Criterion.GRUBBS
    return Criterion.ROMANOVSKY_WITHOUT_SUSPECT if is_left_out else Criterion.ROMANOVSKY


def _require_count(values: tuple[Decimal, ...], stated: dict[Item, Decimal], criterion: Criterion) -> None:
    count = len(values)
    if count < 2:
        raise _READINGS.missing()
    if not FEWEST <= count <= MOST:
        raise Refusal(
            Msg(
                "I treat from {fewest} to {most} readings, and here are {count}.",
                fewest=FEWEST,
                most=MOST,
                count=count,
            )
        )
    if other := next((one for one in stated.values() if one != count), None):
        raise Refusal(
            Msg("The task speaks of {stated} readings, but I see {count}. Check the list.", stated=other, count=count)
        )
    if criterion is not Criterion.GRUBBS and count > MOST_FOR_ROMANOVSKY:
        raise Refusal(
            Msg(
                "Romanovsky's criterion serves up to {most} readings. Leave it out, and I use Grubbs's.",
                most=MOST_FOR_ROMANOVSKY,
            )
        )
    if any(abs(one) >= _LARGEST or one != numbers.rounded(one, 9) for one in values):
        raise Refusal(Msg("A reading may have up to nine digits on either side of the comma. Take another unit."))


def write(task: SampleTask) -> str:
    readings = "; ".join(alike(task.readings))
    criterion = "" if task.criterion is Criterion.GRUBBS else _CRITERION.write(True)
    return notation(
        KIND.opening,
        readings,
        name_of(task.unit),
        CONFIDENCE.write(task.probability),
        *(f"Θ{number}={numbers.plain(one)}" for number, one in enumerate(task.systematic, 1)),
        LEVEL.write(task.level, "%"),
        RATIO_LEVEL.write(task.ratio_level, "%"),
        TAIL_LEVEL.write(task.tail_level, "%"),
        criterion,
        _SUSPECT.write(True) if task.criterion is Criterion.ROMANOVSKY_WITHOUT_SUSPECT else "",
    )


def signs(form: Form) -> float:
    statement = form.statement
    concepts = statement.concepts
    if concepts.isdisjoint(_METHODS) and concepts.isdisjoint(_HINTS):
        return 0
    has_field = any(side.letters for one in statement.all(Tolerance) for side in one.sides)
    try:
        run = listing.longest_run(statement, _named(form))
    except Refusal:
        return _BY_LIST  # Only a numbered list is refused here, and `read` gives the cause.
    count = len(run)
    if concepts & _METHODS:
        if count >= FEWEST - 1:
            return _BY_LIST
        return 3 if not has_field and (not statement.is_prose or (statement.data and statement.asks)) else 0
    # Sizes that are measured against a zone are to be accepted or rejected.
    sized = any(one.size and not (run and run[0].start <= one.start <= run[-1].end) for one in statement.all(Tolerance))
    if has_field or sized or "acceptance" in concepts or any(one.likeliest & _BOUNDS for one in statement.all(Amount)):
        return 0
    if "readings" in concepts:
        return _BY_LIST if count >= FEWEST else 3 * (not statement.is_prose or count > 1)
    wanted = concepts & {"scatter", "mean", "error", "instrument_error"} or form.filled.get(CONFIDENCE)
    return _BY_LIST if wanted and count >= FEWEST else 0


def exercise(chance: Random) -> str:
    size = chance.choice(USUAL_SIZES)
    readings = tuple(size + Decimal(round(chance.gauss(0, 4))) / 100 for _ in range(chance.randint(5, 8)))
    return write(SampleTask(readings, MM, Decimal(chance.choice(("0.95", "0.99")))))


def variations(task: SampleTask) -> list[tuple[Text, SampleTask]]:
    if task.criterion is Criterion.GRUBBS:
        return []
    is_left_out = task.criterion is Criterion.ROMANOVSKY_WITHOUT_SUSPECT
    other = Criterion.ROMANOVSKY if is_left_out else Criterion.ROMANOVSKY_WITHOUT_SUSPECT
    return [(_SUSPECT.options[not is_left_out].label, replace(task, criterion=other))]


KIND = Undeclared(
    "sample",
    Msg("Repeated readings"),
    Msg("readings 20,4 20,2 20,0 20,5 P=0,95"),
    keyword("readings"),
    (_READINGS, CONFIDENCE, LEVEL, RATIO_LEVEL, TAIL_LEVEL, SYSTEMATIC, _CRITERION, _SUSPECT),
    {"statistics": 0},
    read,
    write,
    signs,
    minds=frozenset({"resolution"}),
    covers=frozenset({"measuring", "strength", "weight", "permitted_error"}),
    insists=frozenset({"grubbs", "romanovsky", "statistics"}),
    variations=variations,
    exercise=exercise,
)
