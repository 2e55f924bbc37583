"""Reading whatever values of a fit a problem gives."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from random import Random

from calc.fields.fine import in_micrometres
from calc.fields.form import Form
from calc.fields.said import part_of
from calc.fields.size import HEAT, OF_A_PART
from calc.fields.slots import Need, Phrase, Slot, notation
from calc.fields.zones import NOMINAL, read_zones, write_zone
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import DEVIATION_SYMBOLS, Edition, FitType, Part, Zone
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Item, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import fits, iso286
from calc.tasks.fits.choice.reading import BASIS, read_basis
from calc.tasks.fits.completion.facts import LIMIT_NAMES, Fact, Origin, is_enough, lack, parts_of, require_agreement
from calc.tasks.fits.completion.relations import EQUAL, follows
from calc.tasks.fits.completion.solving import CompletionTask
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

_GAPS = {
    "least_clearance": "S_min", "most_clearance": "S_max", "least_interference": "N_min", "most_interference": "N_max",
    "mean_clearance": "S_m", "mean_interference": "N_m",
}  # fmt: skip
_OF_A_PART = {
    "upper_deviation": ("ES", "es"), "lower_deviation": ("EI", "ei"), "largest_size": ("ES", "es"),
    "smallest_size": ("EI", "ei"), "mean_deviation": ("E_m", "e_m"), "grade": ("TD", "Td"), "tolerance": ("TD", "Td"),
}  # fmt: skip
_BY_SYMBOL = {
    **dict.fromkeys(("ES", "EI", "TD", "Em", "Ec", "ITD", "TA"), Part.HOLE),
    **dict.fromkeys(("es", "ei", "Td", "em", "ec", "ITd", "TB"), Part.SHAFT),
}
_DEVIATIONS = frozenset({"ES", "EI", "es", "ei"})
_SIZE = replace(NOMINAL, also=("size",))
_VALUES = Slot(
    "tolerance", "T", Msg("the tolerance"), UM, also=(*_GAPS, *_OF_A_PART, "fit_tolerance"), weight=0, many=True
)
_QUESTIONS = (
    Phrase("hole_tolerance", Msg("the hole's tolerance"), Msg("The hole's tolerance TD, µm?"), "TD={}", Need.OFFERED),
    Phrase(
        "shaft_tolerance", Msg("the shaft's tolerance"), Msg("The shaft's tolerance Td, µm?"), "Td={}", Need.OFFERED
    ),
    Phrase(
        "values",
        Msg("the other values"),
        Msg("What else is known? With symbols, in µm: Smin=9, Nmax=72, Sm=30, es=-9…"),
    ),
)


def _concept(amount: Amount) -> str:
    return next((one for one in (*_GAPS, "fit_tolerance", *_OF_A_PART) if one in amount.likeliest), "")


def _name(statement: Statement, amount: Amount) -> str | None:
    """None where nothing tells whose it is."""
    concept, symbol = _concept(amount), amount.naming.symbol
    if concept in _GAPS or concept == "fit_tolerance":
        return _GAPS.get(concept, "T(S,N)")
    by_letter = (
        {"D": Part.HOLE, "d": Part.SHAFT}.get(symbol[:1]) if concept.endswith("size") else _BY_SYMBOL.get(symbol)
    )
    if concept == "tolerance" and not by_letter and _is_of_the_fit(statement, amount):
        return "T(S,N)"
    part = by_letter or part_of(statement, amount)
    return _OF_A_PART[concept][part is Part.SHAFT] if part else None


def _is_of_the_fit(statement: Statement, amount: Amount) -> bool:
    """«Допуск посадки», «допуск натяга»."""
    words = [one for one in statement.named("tolerance") if one.start < amount.start][-1:]
    following = (one for word in words for one in statement.after(word, 1))
    return any(
        one.concepts & {"field", "clearance", "interference", "joint"} and "zone" not in one.concepts
        for one in following
    )


def _amounts(form: Form) -> list[Amount]:
    return sorted(filter(_concept, form.filled[_VALUES]), key=lambda one: one.start)


def _unnamed(form: Form) -> list[Amount]:
    """Deviations that stand as a pair: «отверстие +0,030 0»."""
    amounts = [one for one in form.statement.all(Amount) if one not in form.slotted and not one.naming.symbol]
    return [one for one in amounts if one.signed or not one.value] if any(one.signed for one in amounts) else []


def read(form: Form) -> CompletionTask:
    edition = form.options.edition
    form.word("completion")
    size, basis = form.required(_SIZE), read_basis(form)
    iso286.step(iso286.TOLERANCES, size)
    zone = _read_zone(form)
    facts = (
        [
            Fact(name, value, Origin.ZONE, zone.notation)
            for name, value in zip(DEVIATION_SYMBOLS[zone.part], (zone.upper, zone.lower), strict=True)
        ]
        if zone
        else []
    )
    if basis:
        facts.append(Fact("EI" if basis is Part.HOLE else "es", numbers.ZERO, Origin.SYSTEM))
    if form.word("equal_tolerances", "one_grade") or _are_equated(form):
        facts.append(Fact(EQUAL, numbers.ZERO))
    facts += _read_facts(form, _own_amounts(form, facts), size)
    facts = list(dict.fromkeys(facts))
    require_agreement(facts)
    task, parts = CompletionTask(size, tuple(facts), edition, zone), parts_of(facts) or tuple(Part)
    if not is_enough(facts, parts):
        raise lack(facts, parts, [notation(write(task), BASIS.write(one)) for one in Part])
    return task


def _are_equated(form: Form) -> bool:
    """«TD = Td», with no number."""
    symbols = [one for one in form.statement.terms if one.symbol and one.text in ("TD", "Td")]
    return any(form.statement.text[first.end : second.start].strip() == "=" for first, second in pairwise(symbols))


def _read_zone(form: Form) -> Zone | None:
    statement = form.statement
    own: list[Item] = [*form.before_answers(statement.all(Tolerance))] or [*_unnamed(form)]
    if not own:
        return None
    with form.part((*own, *form.filled[_SIZE], *statement.named("hole", "shaft"))) as part:
        zones = read_zones(part)
    if zones.fit or zones.part_assumed:
        raise Refusal(Msg("Say whose deviations these are: the hole's or the shaft's."))
    return zones.zones[0]


def _own_amounts(form: Form, facts: Sequence[Fact]) -> list[Amount]:
    """In homework, the values after a sufficient set are answers."""
    amounts = _amounts(form)
    if not form.checking:
        return amounts
    known = list(facts)
    for place, amount in enumerate(amounts):
        known += [Fact(name, numbers.ZERO) for name in [_name(form.statement, amount)] if name]
        if is_enough(known, parts_of(known) or tuple(Part)):
            return amounts[: place + 1]
    return amounts


def _read_facts(form: Form, amounts: Sequence[Amount], size: Decimal) -> Iterator[Fact]:
    form.take(*amounts)
    fine = [one for one in amounts if _concept(one) not in ("grade", "largest_size", "smallest_size")]
    values = dict(zip(fine, in_micrometres(form, fine), strict=True))
    for amount in amounts:
        name = _name(form.statement, amount)
        if name is None:
            raise Refusal(
                Msg(
                    "Whose is «{text}»: the hole's or the shaft's? Write it with its symbol, such as TD or Td.",
                    text=form.statement.quote(amount),
                )
            )
        if amount in values:
            keeps_sign = amount.plain < 0 or (name in (*_DEVIATIONS, "E_m", "e_m") and amount.number.sign != "±")
            yield Fact(name, values[amount] if keeps_sign else values[amount].copy_sign(amount.magnitude))
        elif _concept(amount) == "grade":
            grade = str(int(amount.magnitude))
            yield Fact(name, iso286.tolerance(size, grade, form.options.edition), Origin.GRADE, f"IT{grade}")
        else:
            limit = (amount.unit or MM).convert(amount.magnitude, MM)
            yield Fact(name, (limit - size) * 1000, Origin.LIMIT_SIZE, numbers.plain(limit))


def write(task: CompletionTask) -> str:
    zone = task.zone
    own = notation(keyword(zone.part.value), write_zone(zone)) if zone else ""
    return notation(_SIZE.write(task.size), own, *map(_write_fact, task.facts))


def _write_fact(fact: Fact) -> str:
    match fact.origin:
        case Origin.ZONE:
            return ""
        case Origin.SYSTEM:
            return BASIS.write(Part.HOLE if fact.name == "EI" else Part.SHAFT)
        case Origin.LIMIT_SIZE:
            return f"{LIMIT_NAMES[fact.name].replace('_', '')}={fact.given}"
        case Origin.GRADE:
            return f"{keyword('hole' if fact.name == 'TD' else 'shaft')} {fact.given}"
    if fact.name == EQUAL:
        return "TD=Td,"
    return f"{fact.name.replace('_', '').replace('(S,N)', 'SN')}={numbers.plain(fact.value)}мкм"


def signs(form: Form) -> float:
    """It is this kind where a tolerance or a clearance must stand in for a deviation that is not given."""
    statement = form.statement
    if "completion" in statement.concepts:
        return 9
    amounts = _amounts(form) if form.has(_VALUES) else []
    if not (amounts and form.filled[_SIZE]):
        return 0
    sides = sum(len(one.sides) for one in statement.all(Tolerance)) + (len(_unnamed(form)) + 1) // 2
    if sides > 1 or (
        sides and not statement.is_prose and statement.concepts & {"check", "answered"} and len(amounts) < 2
    ):
        return 0
    known = [name for one in statement.all(Tolerance) for name in _deviations_of(statement, one)]
    named = [(name, _concept(one)) for one in amounts if (name := _name(statement, one))]
    direct = [name for name, _ in named if name in _DEVIATIONS]
    if not statement.concepts & {"check", "answered"}:
        known += direct
    standing_in = []
    for name, concept in named:
        if name not in _DEVIATIONS and not follows(name, known):
            standing_in.append(concept)
        known.append(name)
    # Two limits alone ask for a standard fit, and a grade or a tolerance alone is another question.
    if (
        not sides
        and not direct
        and (
            len(standing_in) < 2
            or set(standing_in) == {"grade"}
            or (
                len(standing_in) == 2
                and all(one in _GAPS and "mean" not in one for one in standing_in)
                and not (statement.concepts & {"equal_tolerances"} or _are_equated(form))
            )
        )
    ):
        return 0
    return 9 * bool(set(standing_in) - {"grade"} or (standing_in and direct))


def _deviations_of(statement: Statement, tolerance: Tolerance) -> Sequence[str]:
    letters = tolerance.sides[0].letters
    part = (Part.HOLE if letters[0].isupper() else Part.SHAFT) if letters else part_of(statement, tolerance)
    return DEVIATION_SYMBOLS[part] if part else sorted(_DEVIATIONS)


def exercise(chance: Random) -> str:
    size, basis = Decimal(chance.choice(USUAL_SIZES)), chance.choice(list(Part))
    fit = chance.choice([one for one in fits.recommended(size, basis, Edition.GOST) if fits.is_preferred(one)])
    gap = f"Smin={fit.min_clearance}" if fit.type is FitType.CLEARANCE else f"Nmax={fit.max_interference}"
    return f"{BASIS.write(basis)} D={size} TD={fit.hole.tolerance} Td={fit.shaft.tolerance} {gap} мкм"


KIND = Undeclared(
    "completion",
    Msg("Fit from its values"),
    Msg("hole-basis D=60 TD=30 Td=19 Nmin=23"),
    keyword("completion"),
    (_SIZE, replace(BASIS, need=Need.OFFERED), *_QUESTIONS, _VALUES),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    minds=HEAT,
    solves_as="fit",
    exercise=exercise,
)
