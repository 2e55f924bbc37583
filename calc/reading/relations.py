"""Values that are said through others: «длина равна диаметру», «на квалитет точнее», «радиус вала 20».

Each rule finds one, and gives the words to put in its place. The answer shows them.
"""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import takewhile
from typing import NamedTuple

from calc.model import numbers
from calc.model.units import MM, UM
from calc.reading.numerals import read_numeral
from calc.reading.statement import Amount, Datum, Item, Statement, Term, Tolerance
from calc.reading.vocabulary import keyword
from calc.reading.wordforms import fold_word

_SIZES = frozenset({"length", "width", "diameter"})
_PARTS = frozenset({"shaft", "hole", "hub"})
_CLASSES = frozenset({"radius", "wall", "same", "more", "less", "finer", "coarser", "force", "basic"})
_SHARES = {"половин": 2, "треть": 3, "третин": 3, "четверть": 4, "чверт": 4}
_FRACTION = re.compile(
    r"\b(?:(?P<above>[0-9]{1,2}(?=/)|[а-яії']{3,8}(?= ))[ /])?"
    r"(?P<below>(?<=/)[0-9]{1,2}|(?!част)[а-яії']{3,11}[аеиіїйухья])"
    r"(?: част\w+)?(?: от| від)?(?: поля)? (?:(?P<tolerance>допуск[ау])|д[иі]аметр[ау])\b"
)
_TIMES = re.compile(
    r"\b(?:[ву] (?P<times>\S+) раз\w*|(?P<twice>вдвое|[ву]двічі)|(?P<thrice>втрое|[ву]тричі)) "
    r"(?:(?P<more>больше|більш\w+)|меньше|менш\w+)"
)


class Paraphrase(NamedTuple):
    start: int
    end: int
    text: str


def paraphrase(statement: Statement) -> Paraphrase | None:
    words = (one for one in statement.terms if one.classes & _CLASSES and not one.negated)
    by_words = (found for word in words for rule in _RULES for found in rule(statement, word))
    return next(by_words, None) or next(_times_diameter(statement), None) or next(_fraction(statement), None)


def grade_step(statement: Statement) -> tuple[Term, Decimal] | None:
    """The one «точнее» or «грубее» of a follow-up, and what it adds to a grade."""
    words = [one for one in statement.terms if one.classes & {"finer", "coarser"} and not one.negated]
    if len(words) != 1:
        return None
    steps = next((one.value for one in statement.all(Amount)), Decimal(1))
    return words[0], -steps if "finer" in words[0].classes else steps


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


def _as_diameter(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """«Длина равна диаметру»."""
    before = _clause_before(statement, word)
    if "same" in word.classes and not any(isinstance(one, Datum) for one in before):
        yield from _by_diameter(statement, word, word, Decimal(1))


def _times_diameter(statement: Statement) -> Iterator[Paraphrase]:
    """«Наружный диаметр вдвое больше посадочного»."""
    for said in statement.find(_TIMES) if "ьш" in statement.text or "енш" in statement.text else ():
        times = _count(said["times"] or ("2" if said["twice"] else "3"))
        own = statement.touching(*said.span())
        if times:
            yield from _by_diameter(statement, own[0], own[-1], times if said["more"] else 1 / times)


def _fraction(statement: Statement) -> Iterator[Paraphrase]:
    """«Четверть допуска», «три четверти диаметра», «1/6 допуска»."""
    for said in statement.find(_FRACTION):
        above, below = (_count(said[one] or "1") for one in ("above", "below"))
        is_share = said["below"].isdigit() or said["below"].startswith(tuple(_SHARES)) or _is_ordinal(said["below"])
        if not (is_share and below and below > 1):
            continue
        start, share = said.start("above" if said["above"] and above else "below"), (above or 1) / below
        if said["tolerance"]:
            yield Paraphrase(start, said.end(), f"{numbers.plain(numbers.rounded(share, 6))} допуска")
        elif diameter := _diameter(statement):
            yield Paraphrase(start, said.end(), _mm(numbers.rounded(diameter * share, 3)))


def _is_ordinal(word: str) -> bool:
    return (numeral := read_numeral([fold_word(word)])) is not None and numeral.form == "ordinal"


def _count(word: str) -> Decimal | None:
    if re.fullmatch("[0-9]+(?:[.,][0-9]+)?", word):
        return numbers.parse(word)
    numeral = read_numeral([fold_word(word)])
    named = next((Decimal(count) for stem, count in _SHARES.items() if word.startswith(stem)), None)
    return named or (numeral.value if numeral and numeral.form in ("cardinal", "ordinal") else None)


def _by_diameter(statement: Statement, first: Item, last: Item, factor: Decimal) -> Iterator[Paraphrase]:
    """`first` and `last` bound the words that say the factor."""
    before, diameter = _clause_before(statement, first), _diameter(statement)
    after = [one for one in statement.after(last, 5) if one.place.phrase == last.place.phrase]
    base = next((one for one in after if one.concepts & {"diameter", "nominal"}), None)
    if not (diameter and base and any(one.concepts & (_SIZES | {"hole"}) for one in before)):
        return
    owners = [*takewhile(lambda one: one.concepts & (_PARTS | {"joint", "diameter"}), statement.after(base, 2))]
    end = (owners or [base])[-1]
    near = (*after[: after.index(base)], *statement.after(end, 1))
    if not any(isinstance(one, Datum) for one in near if one.place == end.place):
        yield Paraphrase(first.start, end.end, _mm(numbers.rounded(diameter * factor, 3)))


def _basis(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """«Основной деталью должно быть не отверстие, а вал»."""
    if "basic" in word.classes:
        after = (one for one in statement.after(word, 7) if one.place.sentence == word.place.sentence)
        parts = (one for one in after if isinstance(one, Term) and one.concepts & {"hole", "shaft"} and not one.negated)
        if part := next(parts, None):
            yield Paraphrase(word.start, part.end, keyword("hole_basis" if "hole" in part.concepts else "shaft_basis"))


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


def _second_bound(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """In «не меньше 36 и больше 110» the «не» holds for both."""
    near = statement.before(word, 3)
    if (
        len(near) == 3
        and word.classes & {"more", "less"}
        and "exceeding" in word.concepts
        and "and" in near[2].concepts
    ):
        bound = "min" if "more" in word.classes else "max"
        if bound in near[0].concepts and near[0].text.lower().startswith("не ") and isinstance(near[1], Amount):
            yield Paraphrase(word.start, word.end, f"не {word.text}")


def _pressing(statement: Statement, word: Term) -> Iterator[Paraphrase]:
    """«Какое усилие потребуется для запрессовки»."""
    is_wanted = "force" in word.classes and word.concepts == {"load"} and not word.names_value
    verbs = (
        one
        for one in statement.named("pressed", "to_press")
        if one.place.clause == word.place.clause and one.start > word.start
    )
    if (
        is_wanted
        and (verb := next(verbs, None))
        and not any(isinstance(one, Datum) for one in statement.touching(word.start, verb.end))
    ):
        yield Paraphrase(word.start, verb.end, keyword("pressing"))


_RULES: tuple[Callable[[Statement, Term], Iterator[Paraphrase]], ...] = (
    _radius,
    _wall,
    _as_diameter,
    _basis,
    _offset,
    _grade,
    _second_bound,
    _pressing,
)


def _diameter(statement: Statement) -> Decimal | None:
    """The one size that the others may be said through."""
    found = {
        _in_mm(one)
        for one in statement.all(Amount)
        if ("diameter" in one.likeliest or one.naming.symbol in ("D", "d"))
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


def _clause_before(statement: Statement, word: Item) -> list[Item]:
    return [one for one in statement.before(word, 8) if one.place.clause == word.place.clause]


def _in_mm(amount: Amount) -> Decimal:
    return (amount.unit or MM).convert(amount.value, MM)


def _mm(value: Decimal) -> str:
    return f"{numbers.plain(value)} мм"
