"""Reading a size to round, and the series that is asked for."""

import re
from dataclasses import replace
from random import Random

from calc.fields.form import Form
from calc.fields.slots import Option, Switch, notation
from calc.fields.zones import NOMINAL
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.reading.statement import Tolerance
from calc.reading.vocabulary import keyword
from calc.tasks.sizes.series.solving import ROUNDING_NAMES, SERIES, Rounding, SeriesTask
from calc.tasks.undeclared import Undeclared

_SIZE = replace(NOMINAL, also=(*NOMINAL.also, "measured_size", "largest_size"), wording="{} мм")
# Elsewhere this is a roughness, or even a field.
_SERIES = re.compile(r"\b[RrРр](?P<rounded>[aа])?\s?-?(?P<number>[0-9]+)(?![0-9]|[.,][0-9]|\s?=)")
_ROUNDING = Switch(
    "rounding", Msg("the rounding"), tuple(Option(one, f"round_{one}", ROUNDING_NAMES[one]) for one in Rounding)
)


def read(form: Form) -> SeriesTask:
    form.word("normal_size")
    named = form.statement.find(_SERIES)
    for one in named:
        form.take_text(*one.span())
    series = {f"R{'a' if one['rounded'] else ''}{one['number']}" for one in named}
    if not series <= set(SERIES):
        raise Refusal(Msg("The series of normal sizes are {list}.", list=join(SERIES)))
    return SeriesTask(form.required(_SIZE), form.choice(_ROUNDING), series.pop() if len(series) == 1 else None)


def write(task: SeriesTask) -> str:
    return notation(keyword("normal_size"), _SIZE.write(task.size), task.series or "", _ROUNDING.write(task.rounding))


def signs(form: Form) -> float:
    statement = form.statement
    if statement.concepts.isdisjoint(("normal_size", "rounding")):
        return 0
    series = statement.find(_SERIES)
    own = {item for one in series for item in statement.touching(*one.span())}
    is_named = any(one["rounded"] for one in series) or "normal_size" in statement.concepts
    return 7 * (
        is_named and own.issuperset(statement.all(Tolerance)) and bool(statement.data or not statement.is_prose)
    )


def exercise(chance: Random) -> str:
    return f"нормальный размер {chance.randint(11, 240)},{chance.randint(1, 9)}"


KIND = Undeclared(
    "series",
    Msg("Normal size"),
    Msg("normal size 10,2"),
    keyword("normal_size"),
    (_SIZE, _ROUNDING),
    {},
    read,
    write,
    signs,
    covers=frozenset({"strength", "bending"}),
    exercise=exercise,
)
