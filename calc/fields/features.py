"""Tolerances of form and position: which are wanted, of what surface, and how fine."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import takewhile
from typing import NamedTuple

from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import AnySlot, Need, Option, Slot, Switch, keyword, notation
from calc.fields.zones import NOMINAL
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.statement import Amount, Statement, Tolerance
from calc.standards.surfaces import DEGREES, FEATURES, Feature

DIAMETER = replace(NOMINAL, also=("size",), unless=("length",))
LENGTH = Slot("length", "L", Msg("the surface's length"), MM, also=("extent",), weight=0)
_WIDTH = Slot("width", "B", Msg("the width"), MM, weight=0)
EXPRESSION = Switch(
    "expression",
    Msg("how the tolerance is expressed"),
    (Option(False, "on_diameter", Msg("On the diameter")), Option(True, "on_radius", Msg("On the radius"))),
)
_FEATURE = Switch(
    "feature",
    Msg("the tolerance to find"),
    tuple(Option(one, name, one.label) for name, one in FEATURES.items()),
    Need.REQUIRED,
)
_FACE = Switch(
    "face",
    Msg("what the tolerance is of"),
    (Option(False, "axis", Msg("An axis")), Option(True, "end_face", Msg("An end face"))),
)
_LEVEL_LETTER = re.compile(r"(?:\s[а-яії]{4,}){0,3}\s?[-:]?\s?([ABCАБВС]|[abcабвс](?=\s?(?:[.,;?]|$)))(?!\w)")
_LATIN = str.maketrans("АБВСабвсabc", "ABBCABBCABC")


class Wanted(NamedTuple):
    features: tuple[Feature, ...]
    face: bool | None = None
    """Whether they are of an end face, or of an axis."""


@dataclass(frozen=True, eq=False)
class Features(Field[Wanted]):
    beside: str = ""
    """What the task finds anyway, so that they are optional. The notation names it first."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return () if self.beside else (_FEATURE, _FACE)

    def read(self, form: Form, given: Given) -> Wanted:
        """In homework they end where the answers begin. A bare «биение» is radial, but for a face's."""
        said = [one for one in form.statement.named(*FEATURES, "runout") if not one.negated]
        words = [one for one in said if not (form.checking and one.names_value)] or said[:1]
        form.take(*words, *form.statement.named("end_face", "axis"))
        names, face = [name for one in words for name in one.concepts], _is_of_face(form.statement)
        if vague := next((one for one in words if "runout" in one.concepts), None):
            names.append("face_runout" if face else "radial_runout")
            form.read_as(vague.text, FEATURES[names[-1]].label)
        return Wanted(tuple(one for name, one in FEATURES.items() if name in names), face)

    def write(self, value: Wanted) -> str:
        names = (notation(keyword(one.name), _FACE.write(value.face) * one.by_length) for one in value.features)
        return ", ".join(filter(None, (self.beside, *names)))

    def amended(self, old: Wanted | None, form: Form, given: Given) -> str | None:
        """Those that are named take the others' place, unless they come with «ещё»."""
        old, new = old or Wanted(()), given.required(self)
        denied = [one for one in form.statement.named(*FEATURES) if one.negated]
        if new == Wanted(()) and not denied:
            return None
        form.take(*denied)
        kept = old.features if not new.features or form.word("also") else ()
        features = (one for one in (*kept, *new.features) if all(one.name not in it.concepts for it in denied))
        return self.write(Wanted(tuple(dict.fromkeys(features)), old.face if new.face is None else new.face))


def _is_of_face(statement: Statement) -> bool | None:
    """The first that is no datum decides: «торца к оси», «оси относительно торца». None where neither is named."""
    found = None
    for word in statement.named("end_face", "axis"):
        before = (one for one in reversed(statement.before(word, 2)) if one.place.clause == word.place.clause)
        near = takewhile(lambda one: not one.concepts & {"end_face", "axis"}, before)
        if not (word.negated or any("datum" in one.concepts for one in near)):
            return "end_face" in word.concepts
        found = False if "end_face" in word.concepts else found
    return found


class Extent(NamedTuple):
    diameter: Decimal | None
    length: Decimal | None
    width: Decimal | None


@dataclass(frozen=True, eq=False)
class Extents(Field[Extent]):
    """The sizes of the surface."""

    of: Features

    @property
    def slots(self) -> tuple[Slot, ...]:
        return DIAMETER, LENGTH, _WIDTH

    def read(self, form: Form, given: Given) -> Extent:
        wanted, _ = given.required(self.of), given[DEGREE]  # The degree's number is no size.
        diameter, length, width = map(form.number, self.slots)
        if not length and _is_unnamed(form) and all(one.by_length for one in wanted.features):
            diameter, length = None, diameter
        if not (diameter or length):
            length, width = width, None
        # A shaft's length is not its face's.
        owners = (one.naming.owner for one in (*form.filled[LENGTH], *form.filled[_WIDTH]))
        if wanted.face and not diameter and any(one & {"shaft", "hub", "hole"} for one in owners):
            raise DIAMETER.missing()
        return Extent(diameter, length, width)

    def write(self, value: Extent) -> str:
        return notation(*map(Slot.write, self.slots, value)) + ","

    def count(self, form: Form) -> int:
        return sum(map(form.has, self.slots))

    def amended(self, old: Extent | None, form: Form, given: Given) -> str | None:
        given[DEGREE]
        old, new = old or Extent(None, None, None), Extent(*map(form.number, self.slots))
        if not (old.diameter or new.length) and _is_unnamed(form):
            new = Extent(None, new.diameter, new.width)
        return self.write(Extent(*(one or was for one, was in zip(new, old, strict=True)))) if any(new) else None

    def varied(self, value: Extent, draw: Draw) -> Extent:
        return Extent(*(one and draw.size(one) for one in value))


def _is_unnamed(form: Form) -> bool:
    """Whether the size that stands for the diameter is not called one."""
    return any("diameter" not in one.naming.nouns for one in form.filled[DIAMETER][:1])


class Degree(Slot):
    def read(self, form: Form, given: Given) -> Decimal | None:
        degree = form.number(self) if form.filled[self] else _read_stage(form)
        if degree is not None and degree not in DEGREES:
            raise Refusal(Msg("The degrees of accuracy run from 1 to 16."))
        return degree

    def missing(self) -> MissingDatum:
        return MissingDatum(Msg("I need the degree of accuracy, from 1 to 16. Send it in reply."), DEGREE.template)

    def varied(self, value: Decimal, draw: Draw) -> Decimal:
        return Decimal(draw.neighbour(int(value), DEGREES))


DEGREE = Degree(
    "degree",
    "n",
    Msg("the degree of accuracy"),
    need=Need.REQUIRED,
    weight=0,
    may_be_zero=True,
    wording=keyword("degree") + " {}",
    usual=("5", "6", "7", "8", "9"),
)


def _read_stage(form: Form) -> Decimal | None:
    """A bare «ступінь» is a shaft's step in other tasks, so the reader does not bind it."""
    statement = form.statement
    for word in statement.named("stage"):
        for one in (*statement.after(word, 1), *statement.before(word, 1)):
            if isinstance(one, Amount) and one.number.whole and not one.naming.symbol and one.value <= 20:
                form.take(word)
                form.take_text(one.start, one.end)
                return one.value
    return None


class Level(Switch[str]):
    @property
    def words(self) -> frozenset[str]:
        return frozenset({"level"})

    def read(self, form: Form, given: Given) -> str | None:
        """Its capital letter may stand some words away, in either alphabet: «рівень точності В»."""
        if named := form.choice(self):
            return named
        for word in form.statement.named("level"):
            if not word.negated and (found := _LEVEL_LETTER.match(form.statement.text, word.end)):
                form.take(word, *form.statement.touching(*found.span(1)))
                return found[1].translate(_LATIN)
        return None


def asks_for_ra(form: Form) -> bool:
    """By a bare «Ra»."""
    symbols = (one for one in form.statement.terms if one.symbol and one.concepts & {"roughness", "mean_roughness"})
    return any(one.asked or not form.statement.is_prose for one in symbols)


def gives_width(form: Form) -> bool:
    return any("width" in one.likeliest for one in form.free(Amount))


def degree_leads(form: Form) -> bool:
    """Whether a degree stands before the first field."""
    first = min((one.start for one in form.statement.all(Tolerance)), default=0)
    return any("degree" in one.meanings and one.start <= first for one in form.statement.all(Amount))
