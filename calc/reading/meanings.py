"""Which concepts a number may be, by its noun, its traits, its owner, its symbol and its unit."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple

from calc.model.units import UM, Unit
from calc.reading.mentions import Number
from calc.reading.vocabulary import Concepts, Role, vocabulary

_PER_WORD = 2.0
_BY_SYMBOL = 1.5
BY_UNIT = 0.5
_LARGEST_DEVIATION_MM = 10
_UNTELLING = ("size", "fine", "ratio", "any")


class Shape(NamedTuple):
    """All that matters about a number when a name is tried on it."""

    measures: frozenset[str]
    whole: int | None
    dimension: str


def shape(number: Number, unit: Unit | None) -> Shape:
    signed = number.sign in ("+", "±") or (number.sign == "-" and not number.loose and number.value < 1)
    count = int(number.value) if unit is None and number.whole and number.value < 100 else None
    if number.ordinal:
        return Shape(frozenset({"fine"} if not number.value else ()), count, "")
    if unit is None:
        return Shape(frozenset({"fine", "any", "angle"} if signed else {"*"}), count, "")
    measures = {"percent"} if unit.label == "%" else {unit.dimension}
    if unit.dimension == "length":
        measures = {"any"} | ({"size"} if unit != UM and not signed else set())
        if unit.convert(number.value, UM) < Decimal(1000) * _LARGEST_DEVIATION_MM:
            measures.add("fine")
    return Shape(frozenset(measures), None, unit.dimension)


@lru_cache(maxsize=4096)
def suiting(concepts: Concepts, number: Shape) -> Concepts:
    """Those of the concepts that are quantities of this number's sort."""

    def suits(name: str) -> bool:
        concept = vocabulary().concepts.get(name)
        if concept is None or concept.role is not Role.QUANTITY or concept.measure == "field":
            return False
        if concept.counts:
            return number.whole in concept.counts
        # «Погрешность» is of an angle as well as of a pitch.
        either = name in ("error", "deviation") and number.dimension == "angle"
        return either or "*" in number.measures or concept.measure in number.measures

    return frozenset(filter(suits, concepts))


@lru_cache(maxsize=4096)
def meanings(nouns: Concepts, tags: Concepts, symbols: Concepts, number: Shape) -> Mapping[str, float]:
    """Each word that a concept is made of counts, provided that the number's own noun is among them."""
    weights: dict[str, float] = dict.fromkeys(nouns, _PER_WORD)
    words = nouns | tags
    for name, recipe in (one for word in nouns or tags for one in _recipes().get(word, ())):
        if recipe <= words and suiting(frozenset({name}), number):
            weights[name] = max(weights.get(name, 0), _PER_WORD * len(recipe))
    # A symbol whose unit is wrong still names the value, so that the task can say what is wrong with it.
    for name in suiting(symbols, number) or symbols:
        shares_noun = any(nouns & recipe for recipe in vocabulary().concepts[name].recipes)
        weights[name] = (
            max(weights.get(name, 0), _PER_WORD * shares_noun)
            + _BY_SYMBOL
            + _PER_WORD * ((not nouns or len(symbols) == 1) and name not in weights)
        )
    if number.dimension and not (nouns or symbols):
        for name in (one for measure in number.measures for one in _by_measure().get(measure, ())):
            weights.setdefault(name, BY_UNIT)
    return weights


@cache
def _recipes() -> dict[str, list[tuple[str, Concepts]]]:
    """By each word that they take."""
    recipes = defaultdict(list)
    for concept in vocabulary().concepts.values():
        for recipe in concept.recipes if concept.role is Role.QUANTITY else ():
            for word in recipe:
                recipes[word].append((concept.name, recipe))
    return recipes


@cache
def _by_measure() -> dict[str, list[str]]:
    """A number of newtons is a force, whatever else is said."""
    names = defaultdict(list)
    for concept in vocabulary().concepts.values():
        if concept.role is Role.QUANTITY and concept.measure not in _UNTELLING:
            names[concept.measure].append(concept.name)
    return names
