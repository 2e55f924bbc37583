"""The name of a series of normal sizes, and which way to round to it."""

import re
from decimal import Decimal
from typing import TypeVar

from calc.fields.draw import Draw, Unlike, last_place, to_step
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import Slot, Switch
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.standards.tables import table

T = TypeVar("T")

SERIES = ("Ra5", "Ra10", "Ra20", "Ra40")
# Elsewhere this is a roughness, or even a field.
_NAME = re.compile(r"\b[RrРр](?P<rounded>[aа])?\s?-?(?P<number>[0-9]+)(?![0-9]|[.,][0-9]|\s?=)")


class Series(Field[str]):
    def read(self, form: Form, given: Given) -> str | None:
        """Of several, none is singled out: the answer has them all."""
        names = set()
        for one in form.statement.find(_NAME):
            form.take_text(*one.span())
            names.add(f"R{'a' if one['rounded'] else ''}{one['number']}")
        if not names <= set(SERIES):
            raise Refusal(Msg("The series of normal sizes are {list}.", list=join(SERIES)))
        return names.pop() if len(names) == 1 else None

    def write(self, value: str) -> str:
        return value

    def count(self, form: Form) -> int:
        """The r6 of a fit is none."""
        return sum(bool(one["rounded"]) or f"Ra{one['number']}" in SERIES for one in form.statement.find(_NAME))


class Direction(Switch[T]):
    def read(self, form: Form, given: Given) -> T | None:
        """«До ближайшего с избытком» is upwards."""
        directed = [one for one in form.statement.named("round_up", "round_down") if not one.negated]
        if directed:
            form.word("round_nearest")
        elif len(denied := [*form.statement.named("round_up", "round_down")]) == 1 and not given.says("round_nearest"):
            form.take(*denied)  # The nearest may be the very size that is forbidden.
            return next(
                one.value for one in self.options if one.concept in {"round_up", "round_down"} - denied[0].concepts
            )
        return form.choice(self, directed or None)


class Calculated(Slot):
    """A size that is yet to be rounded."""

    def varied(self, value: Decimal, draw: Draw) -> Decimal:
        new = to_step(draw.size(value) * draw.spread(1.05), last_place(value))
        is_normal = any(new == row.number("size_mm") for row in table("standards/normal_sizes"))
        if not new or is_normal or last_place(new) != last_place(value):
            raise Unlike
        return new
