"""Typed spans of the tidy text."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from calc.model.units import Unit
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary


@dataclass(frozen=True, eq=False)
class Mention:
    start: int
    end: int
    text: str


@dataclass(frozen=True, eq=False)
class Word(Mention):
    """A word or a phrase. One that the vocabulary lacks has no concepts."""

    concepts: Concepts = NOTHING
    mended: str = ""
    """The vocabulary's word that a typo is taken for."""
    abbreviated: bool = False


@dataclass(frozen=True, eq=False)
class Name(Mention):
    """A symbol, such as Nmax or А2."""

    concepts: Concepts = NOTHING
    index: Concepts = NOTHING
    """What its subscript says."""
    assigned: bool = False
    """An equals sign follows."""


@dataclass(frozen=True, eq=False)
class Number(Mention):
    value: Decimal = Decimal(0)
    """Without its sign."""
    sign: str = ""
    loose: bool = False
    """A space follows the sign, and no equals sign stands before it, so a minus may be a dash."""
    unit: Unit | None = None
    implies: Concepts = NOTHING
    """What its own spelling says: Ø55 is a diameter."""
    spelled: bool = False
    ordinal: bool = False
    base: "Number | None" = None
    """The one that it is worked out from, as in `l = 1,2d`."""
    times: str = ""
    """The symbol that it is a factor of, where the message gives that no value."""
    joined: bool = False
    """It touches the word or the number before it, so a minus may be a hyphen: «диаметр-50», «20-75»."""

    @property
    def whole(self) -> bool:
        """Such as could count or label something."""
        return not (self.unit or self.implies or self.sign in ("+", "±")) and self.value == int(self.value)


@dataclass(frozen=True, eq=False)
class Letters(Mention):
    """A field, such as H7, or its letter alone."""


@dataclass(frozen=True, eq=False)
class Measure(Mention):
    """A unit with no number, as in a heading."""

    unit: Unit | None = None


class Sort(Enum):
    THREAD = auto()
    THREAD_FIELD = auto()
    PRODUCT = auto()
    """Sizes joined by ×: a spline, a key, a bearing."""
    INVOLUTE = auto()
    MATERIAL = auto()
    EQUATION = auto()
    OST = auto()


@dataclass(frozen=True, eq=False)
class Code(Mention):
    """A designation that has a grammar of its own."""

    sort: Sort = Sort.PRODUCT


@dataclass(frozen=True, eq=False)
class Label(Mention):
    """A reference, which is never data: `Задача 3`, `рис. 4`, `ГОСТ 25347-82`, a date, an item's `б)`."""

    concepts: Concepts = NOTHING
    number: str = ""


@dataclass(frozen=True, eq=False)
class Sign(Mention):
    """Punctuation."""


MARK: Concepts = frozenset({"mark"})
"""The label that opens an item of a list."""
_MEANINGFUL = (Word, Name, Label)


def means(mention: object, *concepts: str) -> bool:
    return isinstance(mention, _MEANINGFUL) and not mention.concepts.isdisjoint(concepts)


def has_role(mention: object, role: Role, besides: Concepts = NOTHING) -> bool:
    """Whether it means any concept of the role, other than these."""
    return isinstance(mention, _MEANINGFUL) and bool((mention.concepts - besides) & vocabulary().of_role(role))


def is_sign(mention: object, signs: str) -> bool:
    return isinstance(mention, Sign) and mention.text in signs
