"""Reading the limits that a fit must keep."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.heat import doubt_heat
from calc.fields.joint import DIAMETER
from calc.fields.ranges import is_negative
from calc.fields.size import OF_A_PART
from calc.fields.slots import Need, Option, Phrase, Slot, Switch, notation
from calc.fields.worded import DEVIATIONS
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Edition, FitType, Part
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text
from calc.model.units import MM, UM
from calc.reading.notation.deviations import evident_unit
from calc.reading.statement import Amount, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import fits
from calc.tasks.fits.choice.solving import ChoiceTask
from calc.tasks.kind import USUAL_SIZES, Task
from calc.tasks.undeclared import Undeclared

_SIZE = replace(DIAMETER, may_be_bare=True)
_LIMITS = tuple(
    Slot(concept, symbol, meaning, UM, Need.OFFERED, may_be_zero=True)
    for concept, symbol, meaning in (
        ("least_clearance", "Smin", Msg("the least clearance")),
        ("most_clearance", "Smax", Msg("the largest clearance")),
        ("least_interference", "Nmin", Msg("the least interference")),
        ("most_interference", "Nmax", Msg("the largest interference")),
    )
)
_TWO_LIMITS = Phrase(
    "limits",
    Msg("a limit of the fit"),
    Msg("I need two limits in µm: `clearance 9..50`, `interference 20..75` or `Smax=20 Nmax=15`. Send them in reply."),
)
BASIS = Switch(
    "basis",
    Msg("the system"),
    (
        Option(Part.HOLE, "hole_basis", Msg("In the hole-basis system")),
        Option(Part.SHAFT, "shaft_basis", Msg("In the shaft-basis system")),
    ),
)
_PAIRS = (["Smin", "Smax"], ["Nmin", "Nmax"], ["Smax", "Nmax"])


def read(form: Form) -> ChoiceTask:
    form.word("choose")
    limits, size = _read_limits(form), form.required(_SIZE)
    if list(limits) not in _PAIRS:
        raise _TWO_LIMITS.missing()
    low, high = limits.values()
    if (-low if list(limits) == ["Smax", "Nmax"] else low) >= high:
        raise Refusal(Msg("The limits {low} and {high} µm leave no range: give the smaller first.", low=low, high=high))
    if min(low, high) < 0:
        typed, limits = _listed(limits), _without_minus(limits)
        form.read_as(typed, _listed(limits))
    doubt_heat(form)
    return ChoiceTask(size, tuple(limits.items()), read_basis(form), form.options.edition)


def _without_minus(limits: dict[str, Decimal]) -> dict[str, Decimal]:
    """A negative clearance is an interference, and the other way round."""
    least, most = sorted(value if name.startswith("S") else -value for name, value in limits.items())
    if least >= 0:
        return {"Smin": abs(least), "Smax": most}
    return {"Nmin": abs(most), "Nmax": -least} if most <= 0 else {"Smax": most, "Nmax": -least}


def _listed(limits: dict[str, Decimal]) -> str:
    return ", ".join(f"{name} = {numbers.plain(value)}" for name, value in limits.items())


def _read_limits(form: Form) -> dict[str, Decimal]:
    typed = {
        slot.symbol: one
        for slot in _LIMITS
        if form.before_answers(form.filled[slot][:1]) and (one := form.amount(slot))
    }
    if len(typed) > 2 and form.checking:
        answers = sorted(typed.items(), key=lambda pair: pair[1].start)[2:]
        form.taken.difference_update(one for _, one in answers)
        typed = {name: one for name, one in typed.items() if name not in dict(answers)}
    unit = next((one.unit for one in typed.values() if one.unit), None)
    values = [one.number.value for one in typed.values()]
    if unit is None:
        unit = MM if evident_unit(values) == MM and max(values, default=0) < 3 else UM
        if unit == MM and any(values):
            form.note(NoteKind.READING, Msg("The limits have no unit; they are read as mm."))
    slots = {slot.symbol: slot for slot in _LIMITS}
    sizes = {name: form.in_unit(one, slots[name], unit, either_sign=one.value < 0) for name, one in typed.items()}
    return {name: -size if is_negative(form.statement, typed[name]) else size for name, size in sizes.items()}


def read_basis(form: Form) -> Part | None:
    """«Система: вала» names it as well as «в системе вала»."""
    if basis := form.choice(BASIS):
        return basis
    statement = form.statement
    for word in statement.named("system", "basic"):
        for one in statement.after(word, 3):
            if one.concepts & {"hole", "shaft"} and not word.negated and one.place.sentence == word.place.sentence:
                return Part.HOLE if "hole" in one.concepts else Part.SHAFT
    return None


def write(task: ChoiceTask) -> str:
    (first, low), (second, high) = task.limits
    gap = keyword("clearance" if first == "Smin" else "interference")
    limits = f"{gap} {numbers.plain(low)}..{numbers.plain(high)}"
    if first == "Smax":
        limits = f"{first}={numbers.plain(low)} {second}={numbers.plain(high)}"
    return notation(keyword("choose"), f"Ø{numbers.plain(task.size)}", limits, "мкм", BASIS.write(task.basis))


def variations(task: ChoiceTask) -> list[tuple[Text, Task]]:
    other = BASIS.options[task.basis is not Part.SHAFT]
    return [(other.label, replace(task, basis=other.value))]


def signs(form: Form) -> float:
    """After a fit, Smax= is an answer."""
    statement = form.statement
    limits = [one for slot in _LIMITS for one in form.filled[slot]]
    zones = [*statement.all(Tolerance), *(one for one in statement.all(Amount) if one.likeliest & DEVIATIONS)]
    asks = "choose" in statement.concepts
    if zones:
        worded = [one for one in limits if not one.naming.symbol or one.naming.nouns]
        first = min(one.start for one in zones)
        given = [one for one in limits if one.start < first and (asks or one in worded)]
        return 5 if len(given) > 1 else -9
    if len(limits) > 1 and (asks or form.filled[_SIZE] or not limits[0].naming.symbol):
        return 5
    return 3 * bool(asks and (limits or (form.filled[_SIZE] and not statement.is_prose)))


def exercise(chance: Random) -> str:
    size = chance.choice(USUAL_SIZES)
    standard = fits.recommended(Decimal(size), Part.HOLE, Edition.GOST)
    fit = chance.choice([one for one in standard if fits.is_preferred(one) and one.type is not FitType.TRANSITION])
    low, high = sorted((abs(int(fit.min_clearance)), abs(int(fit.max_clearance))))
    word = "зазор" if fit.type is FitType.CLEARANCE else "натяг"
    return f"подбери Ø{size} {word} {low // 5 * 5}..{(high // 5 + 1) * 5}"


KIND = Undeclared(
    "choice",
    Msg("Choosing a fit"),
    Msg("choose Ø55 interference 20..75"),
    keyword("choose"),
    (_SIZE, *_LIMITS, BASIS),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    variations=variations,
    exercise=exercise,
)
