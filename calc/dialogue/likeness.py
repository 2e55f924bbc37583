"""Which of a task's numbers a follow-up means, where it does not name that."""

from collections.abc import Iterator

from calc.model import numbers
from calc.reading.reader import read
from calc.reading.relations import grade_step
from calc.reading.statement import Amount, Statement
from calc.reading.vocabulary import vocabulary

_ALIKE = 3
"""How many times the two may differ."""


def with_number(task: str, new: Amount) -> list[str]:
    """The notation with it in place of each number of its order, the nearest first. An ordinal replaces a count."""
    if new.naming.symbol or new.value <= 0:
        return []
    statement = read(task)
    amounts = [one for one in statement.all(Amount) if not new.naming.nouns or one.likeliest & new.likeliest]
    counts = [one for one in amounts if one.likeliest & vocabulary().counting] if new.incidental else []
    alike = counts or [
        one
        for one in amounts
        if new.value / _ALIKE <= one.number.value <= new.value * _ALIKE
        and (new.unit in (None, one.unit) or not one.unit)
    ]
    return [
        statement.rewritten(
            [(one.start, one.end)], one.text.replace(numbers.plain(one.number.value), numbers.plain(new.value), 1)
        )
        for one in sorted(alike, key=lambda one: abs(one.number.value - new.value))
        if one.number.value != new.value
    ]


def stepped(task: str, statement: Statement) -> Iterator[str]:
    """«На квалитет грубее», where the task has one grade or degree of its own."""
    step, own = grade_step(statement), read(task)
    grades = [one for one in own.all(Amount) if one.likeliest & {"grade", "degree"}]
    if step and len(grades) == 1 and statement.concepts & {"grade", "degree", "stage"}:
        (old,), (_, steps) = grades, step
        yield own.rewritten([(old.start, old.end)], old.text.replace(f"{old.value}", f"{old.value + steps}"))
