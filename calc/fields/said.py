"""What a statement says of one part, and which part that is."""

from dataclasses import dataclass
from itertools import takewhile

from calc.model.limits import Part
from calc.reading.statement import Datum, Item, Side, Statement, Term, Tolerance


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
    # «Отвір у бобишці поршня має…» names one part, and that by its first word.
    clause = [one for one in statement.terms if one.place.sentence == datum.place.sentence][:4]
    shafts = list(statement.named("shaft"))
    is_within = len(clause) > 1 and "hole" in clause[0].concepts and "in" in clause[1].concepts
    if "hole" in owner or (is_within and all(one in clause for one in shafts)):
        return Part.HOLE
    if "shaft" in owner:
        return None if owner & {"hub", "housing"} else Part.SHAFT
    if owner & {"hub", "housing"}:
        return Part.SHAFT if "outer" in datum.naming.tags else Part.HOLE
    return None


def named_apart(statement: Statement, tolerance: Tolerance) -> tuple[Part, Item] | None:
    """The part that is named some words away from its field, but beyond doubt; and the word that tells."""
    before = statement.before(tolerance, 5)
    if before and "field" in before[-1].concepts and not tolerance.size:  # «Отвір 95 з полем js7»
        for size in (one for one in before if isinstance(one, Datum) and one.naming.governed):
            for part in (one for one in Part if size.naming.owner == tolerance.naming.owner == {one.value}):
                return part, before[-1]
    following = [one for one in statement.after(tolerance, 8) if one.place.sentence == tolerance.place.sentence]
    words = list(takewhile(lambda one: isinstance(one, Term), following))
    said = [one for one in words if not (getattr(one, "negated", False) or one.concepts & {"not", "but"})]
    link, word, *_ = (*(one for one in said if one.text.lower() not in ("но", "але")), None, None)
    if not (link and word) or any(one.place.clause == word.place.clause for one in following[len(words) :]):
        return None
    # «Это расточка», «у вала»; but «у валу» is a hole in it.
    if "equals" in link.concepts or (link.text == "у" and link is words[0] and word.text.endswith(("а", "я"))):
        if word.concepts & {"hole", "housing"}:
            return Part.HOLE, word
        if "shaft" in word.concepts:
            return Part.SHAFT, word
    return None
