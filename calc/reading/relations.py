"""Values that are said through others: «длина равна диаметру», «на квалитет точнее», «радиус вала 20».

Each rule finds one, and gives the words to put in its place. The answer shows them.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import takewhile
from typing import NamedTuple

from calc.model import numbers
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Datum, Item, Statement, Term, Tolerance
from calc.reading.vocabulary import keyword

_SIZES = frozenset({"length", "width", "diameter"})
_PARTS = frozenset({"shaft", "hole", "hub"})
_CLASSES = frozenset({"radius", "wall", "same", "more", "less", "finer", "coarser"})


class Paraphrase(NamedTuple):
    start: int
    end: int
    text: str


def paraphrase(statement: Statement) -> Paraphrase | None:
    words = (one for one in statement.terms if one.classes & _CLASSES and not one.negated)
    return next((found for word in words for rule in _RULES for found in rule(statement, word)), None)


def _radius(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """A bearing's radius is its chamfer's."""
    value = _value_after(statement, word)
    if "radius" in word.classes and value and "chamfer" in value.naming.nouns and not _diameter(statement):
        is_of_part = value.naming.context & _PARTS and "bearing" not in statement.concepts
        if is_of_part and not any("chamfer" in one.concepts for one in statement.terms if one is not word):
            between = statement.text[word.end : value.start]
            yield Paraphrase(word.start, value.end, f"диаметр{between}{_mm(2 * _in_mm(value))}")


def _wall(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    value, diameter = _value_after(statement, word), _diameter(statement)
    if (
        "wall" in word.classes
        and value
        and diameter
        and "hub" in value.naming.context
        and "link" not in statement.concepts
    ):
        is_loaded = statement.may_give("torque", "axial_load") or statement.concepts & {"pressing", "press"}
        if is_loaded and not any("outer" in one.naming.tags or one.naming.symbol == "D2" for one in statement.data):
            yield Paraphrase(word.start, value.end, f"D2={_mm(diameter + 2 * _in_mm(value))}")


def _by_diameter(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """«Длина равна диаметру», «наружный диаметр вдвое больше посадочного»."""
    before, diameter = _clause_before(statement, word), _diameter(statement)
    after = [one for one in statement.after(word, 5) if one.place.phrase == word.place.phrase]
    base = next((one for one in after if one.concepts & {"diameter", "nominal"}), None)
    if not (
        diameter and base and word.classes & {"same", "more", "less"} and any(one.concepts & _SIZES for one in before)
    ):
        return
    owners = [*takewhile(lambda one: one.concepts & (_PARTS | {"joint", "diameter"}), statement.after(base, 2))]
    last = (owners or [base])[-1]
    if any(
        isinstance(one, Datum)
        for one in (*after[: after.index(base)], *statement.after(last, 1))
        if one.place == last.place
    ):
        return
    first, factor = _factor(statement, before, word)
    if factor:
        yield Paraphrase(first.start, last.end, _mm(numbers.rounded(diameter * factor, 3)))


def _factor(statement: Statement, before: Sequence[Item], word: Term) -> tuple[Item, Decimal | None]:
    """And its first word."""
    if "same" in word.classes:
        return word, None if any(isinstance(one, Datum) for one in before) else Decimal(1)
    said = re.search(r"(?:[ву] ([0-9,.]+) раз\w*|(вдвое|[ву]двічі)|(втрое|[ву]тричі)) $", statement.text[: word.start])
    if said is None:
        return word, None
    times = numbers.parse(said[1]) if said[1] else Decimal(2 if said[2] else 3)
    return statement.touching(*said.span())[0], (times if "more" in word.classes else 1 / times) if times else None


def _offset(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """«На 45 мкм меньше номинала», «на 5 мкм ниже середины»."""
    near = statement.before(word, 2)
    if len(near) < 2 or not word.classes & {"more", "less"} or "times" not in near[0].concepts:
        return
    value, base = near[1], [one for one in statement.after(word, 2) if one.place == word.place]
    if not (isinstance(value, Amount) and value.unit in (MM, UM) and value.value > 0):
        return
    offset, diameter = _in_mm(value) * (1 if "more" in word.classes else -1), _diameter(statement)
    nominal = next((one for one in base if "nominal" in one.concepts), None)
    middle = next((one for one in base if isinstance(one, Term) and one.classes & {"middle", "it"}), None)
    if nominal and diameter and statement.concepts & {"acceptance", "measured"}:
        yield Paraphrase(near[0].start, nominal.end, _mm(diameter + offset))
    elif middle and statement.may_give("scatter"):
        shift = f"{keyword('setting_shift')} {numbers.signed(offset * 1000).replace('−', '-')} мкм,"
        yield Paraphrase(near[0].start, middle.end, shift)


def _grade(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """«Вал на один квалитет точнее отверстия»."""
    said = re.search(r"\bна (?:(\w+) )?квал\w+ $", statement.text[: word.start])
    if said is None or not word.classes & {"finer", "coarser"}:
        return
    own = statement.touching(*said.span())
    steps = next((int(one.value) for one in own if isinstance(one, Amount)), 1)
    grades = {int(one.value) for one in statement.all(Amount) if "grade" in one.likeliest and one not in own}
    letters = (side.letters for one in statement.all(Tolerance) for side in one.sides)
    grades |= {int(found[0]) for one in letters if (found := re.search("[0-9]+", one))}
    if len(grades) == 1:
        other = takewhile(
            lambda one: one.place == word.place and one.concepts & (_PARTS | {"on", "question"}),
            statement.after(word, 2),
        )
        grade = grades.pop() + (-steps if "finer" in word.classes else steps)
        yield Paraphrase(said.start(), [word, *other][-1].end, f"{keyword('grade')} {grade}")


_RULES: tuple[Callable[[Statement, Term], Iterator[Paraphrase]], ...] = (_radius, _wall, _by_diameter, _offset, _grade)


def _diameter(statement: Statement) -> Decimal | None:
    """The one size that the others may be said through."""
    found = {
        _in_mm(one)
        for one in statement.all(Amount)
        if "diameter" in one.likeliest
        and one.unit != UM
        and (one.unit or MM).dimension == MM.dimension
        and one.value > 0
        if not one.naming.tags & {"outer", "inner", "measured"}
    }
    return found.pop() if len(found) == 1 else None


def _value_after(statement: Statement, word: Term) -> Amount | None:
    found = next((one for one in statement.after(word, 6) if isinstance(one, Datum)), None)
    is_size = isinstance(found, Amount) and found.value > 0 and (found.unit or MM).dimension == MM.dimension
    return found if isinstance(found, Amount) and is_size and found.place.clause == word.place.clause else None


def _clause_before(statement: Statement, word: Term) -> list[Item]:
    return [one for one in statement.before(word, 8) if one.place.clause == word.place.clause]


def _in_mm(amount: Amount) -> Decimal:
    return (amount.unit or MM).convert(amount.value, MM)


def _mm(value: Decimal) -> str:
    return f"{numbers.plain(value)} мм"
