"""A value that a student claims, with all that names it."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from calc.checking.doubts import Doubt
from calc.model.units import Unit
from calc.reading.vocabulary import Concepts, Role, answer_vocabulary


class Hint(NamedTuple):
    """A word said earlier, which holds until a later one says otherwise."""

    concepts: Concepts
    heads: bool = False
    """It stood before a colon, as «корпус:» does."""
    implied: bool = False
    """A symbol said it, as Nmax says «натяг»."""


class Place(NamedTuple):
    """Of a run of numbers, or of an answer in words."""

    opens: int
    """Where its name begins."""
    start: int
    end: int


_NOWHERE = Place(0, 0, 0)


@dataclass(frozen=True, eq=False)
class ValueClaim:
    value: Decimal
    """A dash is left out of it."""
    unit: Unit | None = None
    typed: str = ""
    number: str = ""
    """As typed, with its unit."""
    start: int = 0
    symbol: str = ""
    said: tuple[Concepts, ...] = ()
    """The meanings of each word that names it."""
    hints: tuple[Hint, ...] = ()
    """The latest first."""
    dashed: bool = False
    """A dash stands before it, which may be a minus."""
    loose_minus: bool = False
    """«Nmax -72»: a minus, which may be a dash."""
    spelled: bool = False
    in_prose: bool = False
    """Its clause has words that are not of the course."""
    firm: bool = True
    """It is plainly given as the value of what is named. No other is marked, whether right or wrong."""
    place: Place = _NOWHERE
    doubt: Doubt | None = None
    """Why it cannot be marked as it is typed."""
    corrects: bool = False
    """It is a correction or another's value, so its symbol may well have stood before."""

    @property
    def is_bare(self) -> bool:
        return not (self.symbol or self.said)

    @property
    def has_noun(self) -> bool:
        """Its words name some quantity, and not only a part or a limit."""
        return any(one & answer_vocabulary().of_role(Role.QUANTITY) for one in self.said)

    @property
    def names_gap(self) -> bool:
        return any(one & {"clearance", "interference"} for one in self.said)

    @property
    def digits(self) -> object:
        """Equal for 30 and 0,030."""
        return self.value.normalize().as_tuple()[:2]

    def stripped(self) -> "ValueClaim":
        return replace(self, typed=self.number, symbol="", said=(), hints=())

    def called(self, *words: Concepts) -> "ValueClaim":
        return replace(self, said=(*self.said, *words))
