"""The plain fields, a number and a choice, and the phrases that `/new` asks for on behalf of the others."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from calc.fields.field import Field
from calc.model import numbers
from calc.model.errors import MissingDatum
from calc.model.text import Msg, Text, join
from calc.model.units import MM, NONE, UM, Unit
from calc.reading.vocabulary import conditions_among, keyword

if TYPE_CHECKING:
    from calc.fields.draw import Draw
    from calc.fields.form import Form
    from calc.fields.given import Given

__all__ = ["AnySlot", "Need", "Option", "Phrase", "Slot", "Switch", "conditions_among", "keyword", "notation"]

T = TypeVar("T")
_LOAD_POWERS = {"line load": 0, "force": 2, "torque": 3}
"""Of the size, by which a load must grow to stress the part as much."""


class Need(Enum):
    REQUIRED = auto()
    OFFERED = auto()
    """`/new` asks for it, and it may be skipped."""
    OPTIONAL = auto()


@dataclass(frozen=True, eq=False)
class Slot(Field[Decimal]):
    """A number that a task takes."""

    name: str
    """Its concept in the vocabulary."""
    symbol: str
    meaning: Msg
    unit: Unit = NONE
    need: Need = Need.OPTIONAL
    also: tuple[str, ...] = ()
    """Other concepts that fill it."""
    weight: float = 1
    """How much it tells that the task is of this kind."""
    may_be_zero: bool = False
    may_be_bare: bool = False
    """A number with no name may fill it."""
    many: bool = False
    wording: str = ""
    """How the notation writes it, where that is not `symbol={}`."""
    usual: tuple[str, ...] = ()
    """Values to offer as buttons."""
    unless: tuple[str, ...] = ()
    """Slots that do instead of it, so that `/new` need not ask for both and a follow-up does not keep both."""
    bare_unit: Callable[[Decimal], Unit] | None = None
    """The unit of a value that has none, where that goes by its size. The answer shows the choice."""
    suffix: str = ""
    """The unit as the notation writes it."""
    is_answer: bool = False
    """In homework it is what the student has found, and no datum."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (self,)

    @property
    def words(self) -> frozenset[str]:
        return frozenset({self.name})

    def read(self, form: Form, given: Given) -> Decimal | None:
        return None if self.is_answer and form.checking else form.number(self)

    def count(self, form: Form) -> int:
        return len(form.filled[self]) if form.has(self) else 0

    def replaces(self, other: Field[Any]) -> bool:
        return isinstance(other, Slot) and (other.name in self.unless or self.name in other.unless)

    @property
    def template(self) -> str:
        return self.wording or self.symbol + "={}"

    @property
    def label(self) -> Text:
        return self.meaning

    @property
    def question(self) -> Msg:
        return Msg(
            "I need {name} ({what}). Send it in reply.", name=self.symbol, what=join((self.meaning, self.unit.label))
        )

    @property
    def offers(self) -> tuple[tuple[Text, str], ...]:
        return tuple((one, self.template.format(one)) for one in self.usual)

    def missing(self) -> MissingDatum:
        return MissingDatum(self.question, self.template)

    def write(self, value: Decimal | int | None, unit: str = "") -> str:
        return "" if value is None else self.template.format(numbers.plain(value) + (unit or self.suffix))

    def varied(self, value: Decimal, draw: Draw) -> Decimal | None:
        """Sizes and loads follow the leading size. An optional factor or property is a condition, and stays."""
        if not value:
            return value
        if self.unit == MM and not self.usual:
            return draw.size(value)
        if self.unit.dimension in _LOAD_POWERS:
            return draw.number(value, draw.scale ** _LOAD_POWERS[self.unit.dimension])
        if self.usual:
            is_datum = self.need is Need.REQUIRED
            return draw.neighbour(value, [numbers.parse(one) for one in self.usual]) if is_datum else value
        if self.need is Need.OPTIONAL:
            return value
        return draw.fine(value) if self.unit == UM else draw.number(value)


@dataclass(frozen=True)
class Option(Generic[T]):
    value: T
    concept: str
    label: Text
    wording: str = ""
    """How the notation writes it, where that is not the concept's keyword."""

    @property
    def text(self) -> str:
        return self.wording or keyword(self.concept)


@dataclass(frozen=True, eq=False)
class Switch(Field[T]):
    """A choice that words make. The first option is the default."""

    name: str
    label: Msg
    options: tuple[Option[T], ...]
    need: Need = Need.OPTIONAL
    template = None

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (self,)

    def read(self, form: Form, given: Given) -> T | None:
        return form.choice(self)

    def count(self, form: Form) -> int:
        return sum(one.concept in form.statement.concepts for one in self.options)

    def missing(self) -> MissingDatum:
        return MissingDatum(self.question)

    @property
    def question(self) -> Msg:
        return Msg("Choose: {what}.", what=self.label)

    @property
    def offers(self) -> tuple[tuple[Text, str], ...]:
        return tuple((one.label, one.text) for one in self.options)

    def write(self, value: T | None) -> str:
        return next((one.text for one in self.options if one.value == value and value is not None), "")


@dataclass(frozen=True, eq=False)
class Phrase:
    """A question for a designation or a list, or for a piece of one. Its field reads the reply."""

    name: str
    label: Msg
    question: Msg
    template: str = "{}"
    need: Need = Need.REQUIRED
    usual: tuple[str, ...] = ()

    @property
    def offers(self) -> tuple[tuple[Text, str], ...]:
        return tuple((one, self.template.format(one)) for one in self.usual)

    def missing(self) -> MissingDatum:
        return MissingDatum(self.question, self.template)

    def write(self, value: str | None) -> str:
        return self.template.format(value) if value else ""


AnySlot = Slot | Switch[Any] | Phrase


def notation(*pieces: str) -> str:
    return " ".join(filter(None, pieces))
