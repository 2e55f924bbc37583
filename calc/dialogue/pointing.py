"""Words that pick one of a page's tasks or a table's variants: «вариант 12», «реши 2.11», «третью»."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from calc.model.errors import Refusal
from calc.reading.reader import read
from calc.reading.statement import Amount, Reference, Statement
from calc.reading.vocabulary import vocabulary
from calc.routing import requests

Sort: TypeAlias = Literal["variant", "task", "any", "bare"]
"""A `bare` number has no word that calls it a task's, so it may be a datum as well."""

_OF_A_TASK = re.compile(r"(?i)зад|завд|при[мк]|упр|вправ|б[иі]лет|карт")
_OF_ANY_TASK = {"given", "field", "tolerance"}
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")


@dataclass(frozen=True)
class Pointer:
    named: tuple[tuple[Sort, str], ...] = ()
    rest: str = ""
    """The other words, where they hold data or may change the task."""

    @property
    def is_bare(self) -> bool:
        return any(sort == "bare" for sort, _ in self.named)

    def among(self, variants: Mapping[int, str], tasks: Mapping[int, str]) -> dict[str, list[int]]:
        """For each number that is meant for these labels, the places of those that it names.

        «Задача 2» is no row of a table, and beside it «вариант 12» is no task of a page.
        """
        for own, labels in (("variant", variants), ("task", tasks)):
            if labels and (found := {number: _places(number, labels) for sort, number in self.named if sort == own}):
                return found
        return {
            number: _places(number, variants) or _places(number, tasks) for sort, number in self.named if sort != "task"
        }


def pointer(text: str) -> Pointer:
    """
    >>> pointer("мой вариант 12, стр. 3, Fr=2кН").named
    (('variant', '12'),)
    """
    try:
        statement = read(text)
    except Refusal:
        return Pointer(rest=text)
    if requests.names_manual(statement):
        return Pointer()
    sorted_ = [(sort, one) for one in statement.all(Reference) if one.number and (sort := _sort(one))]
    named = tuple((sort, number) for sort, one in sorted_ for number in _numbers(one))
    if not named and (lone := _lone_number(statement)):
        is_ordered = lone.number.ordinal or "show" in statement.concepts
        number = str(lone.value) if lone.number.ordinal else lone.text
        return Pointer((("any" if is_ordered else "bare", number),))
    rest = statement.rewritten([one.span for _, one in sorted_], "").strip(" ,.;:")
    matters = statement.data or statement.concepts & vocabulary().of_course - _OF_ANY_TASK
    return Pointer(named, rest if matters else "")


def _sort(reference: Reference) -> Sort | None:
    if reference.concepts & {"variant", "record_book"}:
        return "variant"
    if _OF_A_TASK.search(reference.text):
        return "task"
    return "any" if reference.concepts & {"number", "tally"} else None


def _numbers(reference: Reference) -> list[str]:
    """«Задачи 1 и 3» is one reference."""
    several = _NUMBER.findall(reference.text)
    return several if several[1:] else [reference.number]


def _lone_number(statement: Statement) -> Amount | None:
    amounts = statement.all(Amount)
    if len(amounts) != 1 or len(statement.data) > 1 or statement.concepts & vocabulary().of_course:
        return None
    (lone,) = amounts
    return lone if (lone.number.ordinal or _NUMBER.fullmatch(lone.text)) and not lone.naming.symbol else None


def _places(number: str, labels: Mapping[int, str]) -> list[int]:
    """Where no label is the number itself, it may be the last part of some: 11 of 2.11."""
    wanted, keys = _key(number), {place: _key(one) for place, one in labels.items()}
    exact = [place for place, key in keys.items() if key == wanted]
    return exact or [place for place, key in keys.items() if wanted and key[-len(wanted) :] == wanted]


def _key(label: str) -> list[str]:
    """A name may follow the number."""
    number = label.lstrip("№ ").partition(" ")[0]
    return [one.lstrip("0") for one in re.findall(r"[0-9]+|[^\W\d]+", number.lower())]
