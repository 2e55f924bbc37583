"""Whatever a problem gives of a fit in place of its fields: one part's zone, the system, tolerances and clearances."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from calc.fields.draw import Draw, Unlike
from calc.fields.field import Field
from calc.fields.fine import in_micrometres
from calc.fields.form import Form
from calc.fields.gaps import BASIS
from calc.fields.given import Given
from calc.fields.like_zones import level_of, like_zones
from calc.fields.said import part_of
from calc.fields.slots import AnySlot, Need, Phrase, Slot, keyword, notation
from calc.fields.zone_changes import WHOSE, changed
from calc.fields.zones import NOMINAL, read_zones, write_zone
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import DEVIATION_SYMBOLS, Edition, Part, Zone
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Item, Statement, Tolerance
from calc.working.relations import EQUAL, FACTORS, LIMIT_NAMES, Fact, Origin, follows, is_enough, parts_of, value_of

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
SIZE = replace(NOMINAL, also=("size",))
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


class Known(NamedTuple):
    zone: Zone | None
    basis: Part | None
    values: tuple[Fact, ...]
    """Those given by a grade or a limit size are not in µm yet, as that takes the nominal size."""

    @property
    def facts(self) -> Iterator[Fact]:
        if zone := self.zone:
            for name, value in zip(DEVIATION_SYMBOLS[zone.part], (zone.upper, zone.lower), strict=True):
                yield Fact(name, value, Origin.ZONE, zone.notation)
        if self.basis:
            yield Fact("EI" if self.basis is Part.HOLE else "es", numbers.ZERO, Origin.SYSTEM)
        yield from self.values


class KnownValues(Field[Known]):
    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return replace(BASIS, need=Need.OFFERED), *_QUESTIONS, _VALUES

    def read(self, form: Form, given: Given) -> Known:
        basis, zone = given[BASIS], None
        if items := _zone_items(form):
            with form.part((*items, *form.filled[SIZE])) as own:
                zones = read_zones(own)
            if zones.fit or zones.part_assumed:
                raise Refusal(WHOSE)
            (zone,) = zones.zones
        return Known(zone, basis, _read_values(form, list(Known(zone, basis, ()).facts)))

    def write(self, value: Known) -> str:
        zone = notation(keyword(value.zone.part.value), write_zone(value.zone)) if value.zone else ""
        return notation(zone, BASIS.write(value.basis), *map(_write_fact, value.values))

    def count(self, form: Form) -> int:
        """One, where a tolerance or a clearance must stand in for a deviation that is not given."""
        statement, amounts = form.statement, _amounts(form) if form.has(_VALUES) else []
        if not (amounts and form.has(SIZE)):
            return 0
        checks = statement.concepts & {"check", "answered"}
        sides = sum(len(one.sides) for one in statement.all(Tolerance)) + (len(_unnamed(form)) + 1) // 2
        if sides > 1 or (sides and checks and not statement.is_prose and len(amounts) < 2):
            return 0
        named = [(name, _concept(one)) for one in amounts if (name := _name(statement, one))]
        direct = [name for name, _ in named if name in LIMIT_NAMES]
        known = [name for one in statement.all(Tolerance) for name in _deviations_of(statement, one)]
        known += [] if checks else direct
        standing_in = []
        for name, concept in named:
            if name not in LIMIT_NAMES and not follows(name, known):
                standing_in.append(concept)
            known.append(name)
        # Two limits alone ask for a standard fit, and a grade or a tolerance alone is another question.
        are_limits = len(standing_in) == 2 and all(one.startswith(("least", "most")) for one in standing_in)
        is_choice = are_limits and not ("equal_tolerances" in statement.concepts or _are_equated(form))
        if not (sides or direct) and (len(standing_in) < 2 or is_choice):
            return 0
        return bool(set(standing_in) - {"grade"} or (standing_in and direct))

    def amended(self, old: Known | None, form: Form, given: Given) -> str | None:
        if old is None:
            return super().amended(old, form, given)
        with form.part(_zone_items(form)) as own:
            _, zones = changed([old.zone] if old.zone else [], own)
        basis, new = given[BASIS], _read_values(form, [])
        if not (zones or basis or new):
            return None
        kept = (one for one in old.values if not any(_gives_way(one, other, old.values) for other in new))
        value = Known(None if zones else old.zone, basis or old.basis, (*kept, *new))
        return notation(*(f"{keyword(part.value)} {text}" for part, text in zones.items()), self.write(value))

    def varied(self, value: Known, draw: Draw) -> Known:
        """The same values of a standard fit like the one that these give."""
        old, size = draw.lead
        zones = like_zones(_zones(value, old, draw.edition), size, draw)
        drawn = {new.part: new for _, new in draw.zones}
        ends = [end for part in Part for end in ((drawn[part].upper, drawn[part].lower) if part in drawn else (0, 0))]
        found = {
            name: sum(
                (Decimal(end) * one.numerator / one.denominator for one, end in zip(factors, ends, strict=True)),
                numbers.ZERO,
            )
            for name, factors in FACTORS.items()
        }
        if any(found[one.name] for one in value.facts if one.name == EQUAL or one.origin is Origin.SYSTEM):
            raise Unlike
        facts = []
        for one in value.values:
            if one.origin is Origin.GRADE:
                grade = level_of(size, found[one.name], draw.edition)
                facts.append(replace(one, given=f"IT{grade}"))
            elif one.origin is Origin.LIMIT_SIZE:
                limit = size + found[one.name] / 1000
                facts.append(replace(one, value=limit, given=numbers.plain(limit)))
            else:
                facts.append(replace(one, value=found[one.name]))
        zone = next((one for one in zones if value.zone and one.part is value.zone.part), None)
        return Known(zone, value.basis, tuple(facts))


def _gives_way(was: Fact, new: Fact, old: Sequence[Fact]) -> bool:
    """To the same value or its opposite, as Smin to Nmax; and the only clearance or interference to any other."""
    gaps = [one for one in old if one.name in _GAPS.values()]
    is_opposite = FACTORS[was.name] == tuple(-one for one in FACTORS[new.name])
    return was.name == new.name or is_opposite or (gaps == [was] and new.name in _GAPS.values())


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


def _are_equated(form: Form) -> bool:
    """«TD = Td», with no number."""
    symbols = [one for one in form.statement.terms if one.symbol and one.text in ("TD", "Td")]
    return any(form.statement.text[first.end : second.start].strip() == "=" for first, second in pairwise(symbols))


def _deviations_of(statement: Statement, tolerance: Tolerance) -> Sequence[str]:
    letters = tolerance.sides[0].letters
    part = (Part.HOLE if letters[0].isupper() else Part.SHAFT) if letters else part_of(statement, tolerance)
    return DEVIATION_SYMBOLS[part] if part else list(LIMIT_NAMES)


def _zone_items(form: Form) -> list[Item]:
    own: list[Item] = [*form.before_answers(form.statement.all(Tolerance))] or [*_unnamed(form)]
    return own and [*own, *form.statement.named("hole", "shaft")]


def _read_values(form: Form, known: list[Fact]) -> tuple[Fact, ...]:
    """In homework, those after a sufficient set are answers."""
    found = [Fact(EQUAL, numbers.ZERO)] if form.word("equal_tolerances", "one_grade") or _are_equated(form) else []
    names: dict[Amount, str] = {}
    for amount in _amounts(form):
        if (
            form.checking
            and names
            and is_enough([*known, *found, *(Fact(one, numbers.ZERO) for one in names.values())])
        ):
            break
        if (name := _name(form.statement, amount)) is None:
            raise Refusal(
                Msg(
                    "Whose is «{text}»: the hole's or the shaft's? Write it with its symbol, such as TD or Td.",
                    text=form.statement.quote(amount),
                )
            )
        names[amount] = name
    form.take(*names)
    fine = [one for one in names if _concept(one) not in ("grade", "largest_size", "smallest_size")]
    values = dict(zip(fine, in_micrometres(form, fine), strict=True))
    for amount, name in names.items():
        if amount in values:
            keeps_sign = amount.plain < 0 or (name in (*LIMIT_NAMES, "E_m", "e_m") and amount.number.sign != "±")
            found.append(Fact(name, values[amount] if keeps_sign else values[amount].copy_sign(amount.magnitude)))
        elif _concept(amount) == "grade":
            found.append(Fact(name, numbers.ZERO, Origin.GRADE, f"IT{int(amount.magnitude)}"))
        else:
            limit = (amount.unit or MM).convert(amount.magnitude, MM)
            found.append(Fact(name, limit, Origin.LIMIT_SIZE, numbers.plain(limit)))
    return tuple(dict.fromkeys(found))


def _write_fact(fact: Fact) -> str:
    if fact.origin is Origin.LIMIT_SIZE:
        return f"{LIMIT_NAMES[fact.name].replace('_', '')}={fact.given}"
    if fact.origin is Origin.GRADE:
        return f"{keyword('hole' if fact.name == 'TD' else 'shaft')} {fact.given}"
    if fact.name == EQUAL:
        return "TD=Td,"
    return f"{fact.name.replace('_', '').replace('(S,N)', 'SN')}={numbers.plain(fact.value)}мкм"


@lru_cache(maxsize=4)
def _zones(known: Known, size: Decimal, edition: Edition) -> list[Zone]:
    """Those that the values give."""
    facts = [one.in_micrometres(size, edition) for one in known.facts]
    zones = []
    for part in parts_of(facts):
        upper, lower = (found[0] for name in DEVIATION_SYMBOLS[part] if (found := value_of(name, facts)))
        zones.append(known.zone if known.zone and known.zone.part is part else Zone(size, part, upper, lower))
    return zones
