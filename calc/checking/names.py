"""Which of a solution's quantities a typed symbol or a word may stand for."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from calc.model.formula import Quantity
from calc.model.limits import Field
from calc.model.solution import Solution
from calc.model.symbols import spellings
from calc.reading.notation.spelling import fold, fold_case
from calc.reading.quantities import Description, describe
from calc.reading.vocabulary import NOTHING, Concepts

_SUFFIX = re.compile(r"(?i)(max|min)$")
_LIMIT_WORDS = re.compile(r"(?i)(макс|мах)|м[иі]н")
# Older textbooks write a tolerance as δ.
_LATIN = str.maketrans("Ддδ", "DdT")
# Without a Latin keyboard, people type the letter that sounds the same.
_SOUND_ALIKES = str.maketrans("НСИІПЛЭ", "NSIIPLE")


@dataclass(frozen=True, eq=False, slots=True)
class Target:
    """A quantity, with the words that may be said of it."""

    key: str
    quantity: Quantity
    description: Description
    scope_words: Concepts
    words: Concepts
    asked: bool
    given: bool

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
        self.targets: list[Target] = []
        """The asked ones first, in the order of the form."""
        self._exact: dict[str, list[Target]] = defaultdict(list)
        self._any_case: dict[str, list[Target]] = defaultdict(list)
        for key, one in sorted(
            solution.quantities().items(), key=lambda pair: (order.get(pair[0], len(order)), bool(pair[1].scope))
        ):
            scope_words = scopes.get(one.scope, NOTHING)
            called = _called(solution.kind, one.name, one.also, scope_words)
            target = Target(key, one, called.description, scope_words, called.words, key in order, key in given)
            self.targets.append(target)
            for symbol in called.exact:
                self._exact[symbol].append(target)
            for symbol in called.any_case:
                self._any_case[symbol].append(target)
        self.words = NOTHING.union(*(one.words for one in self.targets))
        self.largest = max((abs(one.quantity.value) for one in self.targets), default=0)

    def exact(self, typed: str) -> list[Target]:
        found = _by_brackets(typed, self._exact.get(_exact_key(typed), []))
        # An asked δ is itself, rather than the older way to write a tolerance.
        return [one for one in found if one.asked and one.quantity.name == typed == "δ"] or found

    def is_asked_size(self, letter: str, digits: str) -> bool:
        """A key's «b10 h8» are its width and height, but its h9 is a field."""
        is_asked = any(one.asked and one.quantity.name == letter for one in self.exact(letter))
        return is_asked and letter in "bh" and f"{letter}{digits}" not in {str(one.field) for one in self.targets}

    def any_case(self, typed: str) -> list[Target]:
        found = self._any_case.get(_any_case_key(typed))
        return _by_brackets(typed, found or self._any_case.get(_sound_key(typed), []))


class _Called(NamedTuple):
    """All that a quantity may be called, which is the same in every task of its kind."""

    description: Description
    words: Concepts
    exact: frozenset[str]
    any_case: frozenset[str]


@lru_cache(maxsize=1024)
def _called(kind: str, name: str, also: tuple[str, ...], scope_words: Concepts) -> _Called:
    description = describe(kind, name)
    symbols = (name, *also, *description.spellings, *_with_scope(name, scope_words))
    spelled = [one for symbol in symbols for one in spellings(symbol if "_" in symbol else _SUFFIX.sub(r"_\1", symbol))]
    words = NOTHING.union(description.suits, scope_words, *description.recipes)
    return _Called(description, words, frozenset(map(_exact_key, spelled)), frozenset(map(_any_case_key, spelled)))


def _with_scope(name: str, scope_words: Concepts) -> Iterator[str]:
    base, _, index = name.partition("_")
    if not index:
        yield from (name + one[1:] for one in scope_words if one.startswith("#"))  # The a2 of the second size.
    for letter in (one[1:] for one in scope_words if one.startswith("=") and index):
        yield from (f"{base}{letter}_{index}", f"{base}{index}{letter}")  # A spline's SDmax, or Smax(D).


def _by_brackets(typed: str, found: list[Target]) -> list[Target]:
    """A required limit, [Smin], is meant only with its brackets where the task also works an Smin out."""
    if len(found) < 2:
        return found
    return [one for one in found if one.quantity.name.startswith("[") == typed.startswith("[")] or found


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
