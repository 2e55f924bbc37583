"""Which of a solution's quantities a typed symbol or a word may stand for."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from calc.checking.glossary import Description, describe
from calc.model.formula import Quantity
from calc.model.limits import Field
from calc.model.solution import Solution
from calc.model.symbols import spellings
from calc.notation.spelling import fold, fold_case
from calc.reading.vocabulary import NOTHING, Concepts

_SUFFIX = re.compile(r"(?i)(max|min)$")
_LIMIT_WORDS = re.compile(r"(?i)(макс|мах)|м[иі]н")
# Older textbooks write a tolerance as δ.
_LATIN = str.maketrans("Ддδ", "DdT")
# Without a Latin keyboard, people type the letter that sounds the same.
_SOUND_ALIKES = str.maketrans("НСИІПЛЭ", "NSIIPLE")


@dataclass(frozen=True, eq=False)
class Target:
    """A quantity, with the words that may be said of it."""

    quantity: Quantity
    description: Description
    scope_words: Concepts
    asked: bool
    given: bool

    @property
    def key(self) -> str:
        return self.quantity.key

    @cached_property
    def words(self) -> Concepts:
        return NOTHING.union(self.description.suits, self.scope_words, *self.description.recipes)

    @property
    def field(self) -> Field | None:
        return self.quantity.lookup.zone.field if self.quantity.lookup else None

    def is_twin(self, other: "Target") -> bool:
        """ES and es: the case alone tells the hole's from the shaft's."""
        return self.key != other.key and self.key.lower() == other.key.lower()


def has_twins(targets: Sequence[Target]) -> bool:
    return any(one.is_twin(other) for one in targets for other in targets)


class Names:
    def __init__(self, solution: Solution) -> None:
        scopes = {one.key: frozenset(one.words.split()) for one in solution.scopes}
        given = {*solution.printed, *(one.key for one in solution.given)}
        order = {key: place for place, key in enumerate(solution.form)}
        self.targets = [
            Target(one, describe(solution.kind, one.name), scopes.get(one.scope, NOTHING), key in order, key in given)
            for key, one in sorted(solution.quantities().items(), key=lambda pair: order.get(pair[0], len(order)))
        ]
        """The asked ones first, in the order of the form."""
        self.words = NOTHING.union(*(one.words for one in self.targets))
        self._exact: dict[str, list[Target]] = defaultdict(list)
        self._any_case: dict[str, list[Target]] = defaultdict(list)
        for target in self.targets:
            exact, any_case = _keys(tuple(_symbols(target)))
            for key in exact:
                self._exact[key].append(target)
            for key in any_case:
                self._any_case[key].append(target)

    def exact(self, typed: str) -> list[Target]:
        return _by_brackets(typed, self._exact.get(_exact_key(typed), []))

    def is_asked_size(self, letter: str, digits: str) -> bool:
        """A key's «b10 h8» are its width and height, but its h9 is a field."""
        is_asked = any(one.asked and one.quantity.name == letter for one in self.exact(letter))
        return is_asked and letter in "bh" and f"{letter}{digits}" not in {str(one.field) for one in self.targets}

    def any_case(self, typed: str) -> list[Target]:
        found = self._any_case.get(_any_case_key(typed))
        return _by_brackets(typed, found or self._any_case.get(_sound_key(typed), []))


def _symbols(target: Target) -> Iterator[str]:
    name = target.quantity.name
    yield from (name, *target.quantity.also, *target.description.spellings)
    base, _, index = name.partition("_")
    for letter in (one[1:] for one in target.scope_words if one.startswith("=") and index):
        yield from (f"{base}{letter}_{index}", f"{base}{index}{letter}")  # A spline's SDmax, or Smax(D).


def _by_brackets(typed: str, found: list[Target]) -> list[Target]:
    """A required limit, [Smin], is meant only with its brackets where the task also works an Smin out."""
    return [one for one in found if one.quantity.name.startswith("[") == typed.startswith("[")] or found


@lru_cache(maxsize=1024)
def _keys(names: tuple[str, ...]) -> tuple[frozenset[str], frozenset[str]]:
    spelled = [one for name in names for one in spellings(name if "_" in name else _SUFFIX.sub(r"_\1", name))]
    return frozenset(map(_exact_key, spelled)), frozenset(map(_any_case_key, spelled))


def _latin_limit(name: str) -> str:
    return _LIMIT_WORDS.sub(lambda found: "max" if found[1] else "min", name.translate(_LATIN))


@lru_cache(maxsize=4096)
def _exact_key(name: str) -> str:
    return _SUFFIX.sub(lambda found: found[0].lower(), fold(_latin_limit(name)))


@lru_cache(maxsize=4096)
def _any_case_key(name: str) -> str:
    return fold_case(_latin_limit(name))


@lru_cache(maxsize=4096)
def _sound_key(name: str) -> str:
    """«Нмакс», «Смин», «ЕС», «Тн». A subscript, such as the «ср» of «Нср», keeps its letters."""
    name = _latin_limit(name).upper()
    sounded = 2 if name[:1] in "ЕЭEТT" else 1
    return fold_case(name[:sounded].translate(_SOUND_ALIKES) + name[sounded:])
