"""A message while its values are being named."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from calc.model.units import Unit
from calc.reading.clauses import Chunk, Value
from calc.reading.mentions import Mention, Name, Word
from calc.reading.scopes import Scopes
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary

COUNT_REACH = 3
"""How many words may stand between a count and its noun."""


@dataclass
class Bound:
    """One value while its name is being found."""

    chunk: Chunk
    value: Value
    names: list[Name] = field(default_factory=list)
    assigned: bool = False
    nouns: Concepts = NOTHING
    borrowed: Concepts = NOTHING
    traits: Concepts = NOTHING
    owner: Concepts = NOTHING
    own_owner: bool = False
    governed: bool = False
    context: Concepts = NOTHING
    unit: Unit | None = None
    listed: bool = False
    trailed: bool = False
    """Its part is named after it, so the next value has a part of its own."""


class Passage:
    def __init__(self, scopes: Scopes, pieces: Sequence[Chunk]) -> None:
        self.text, self.chunks, self.scopes = scopes.text, pieces, scopes
        words = vocabulary()
        self.nouns, self.traits, self.parts = (words.of_role(one) for one in (Role.QUANTITY, Role.TRAIT, Role.PART))
        self.owners = self.parts | {"bearing"}
        self.of_names = _of_names()
        self.counts = words.counting
        self.denied = {one for scope in scopes.denials.values() for one in scope}
        self.positions = {one: at for at, one in enumerate(scopes.mentions)}
        self.naming: set[Mention] = set()
        """The words and symbols that name some value."""
        self.spent: set[Mention] = set()
        """Those that name the value before them, and so not the next."""
        self.bound: list[Bound] = []
        self.shares: dict[int, Chunk] = {}
        """For a value in a list, by its position, the name that stands in its place in a list of names."""


@cache
def _of_names() -> Concepts:
    """What the words of a quantity's name may mean."""
    return vocabulary().of_role(Role.QUANTITY) | vocabulary().of_role(Role.TRAIT) | {"of"}


def concepts_of(chunk: Chunk) -> Concepts:
    return chunk.mention.concepts if isinstance(chunk.mention, Word) else NOTHING
