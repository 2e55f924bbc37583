"""What a statement says of one part, and which part that is."""

from dataclasses import dataclass

from calc.model.limits import Part
from calc.reading.statement import Datum, Item, Side, Statement


@dataclass(frozen=True)
class Said:
    """What the statement says of one part."""

    side: Side
    part: Part | None
    firm: bool
    """The part is named beyond doubt, so the case of the letters yields to it."""
    items: tuple[Item, ...]

    @property
    def by_case(self) -> Part | None:
        letters = self.side.letters
        return None if not letters[:1].isalpha() else Part.HOLE if letters[0].isupper() else Part.SHAFT

    @property
    def likely_part(self) -> Part | None:
        return self.part if self.firm else self.by_case or self.part


def part_of(statement: Statement, datum: Datum) -> Part | None:
    """By its owner, or else by the last part that was named before it."""
    owner = datum.naming.owner - {"bearing"}
    if not owner:
        earlier = (one for one in reversed(statement.terms) if one.start < datum.start and not one.symbol)
        owner = next((one.concepts for one in earlier if one.concepts & {"hole", "hub", "shaft", "housing"}), owner)
    if not (owner or statement.is_prose):
        owner = statement.concepts & {"hole", "shaft"} if not statement.concepts >= {"hole", "shaft"} else owner
    if "hole" in owner:
        return Part.HOLE
    if "shaft" in owner:
        return None if owner & {"hub", "housing"} else Part.SHAFT
    if owner & {"hub", "housing"}:
        return Part.SHAFT if "outer" in datum.naming.tags else Part.HOLE
    return None
