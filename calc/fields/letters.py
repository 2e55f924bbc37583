"""A field typed by its letters, among others that are no hole and shaft of one fit."""

from collections.abc import Sequence

from calc.fields.form import Form
from calc.model.errors import Refusal
from calc.model.limits import Field, Part
from calc.reading.notation import fields
from calc.reading.statement import Item


def field_of(form: Form, name: str, part: Part | None, typed: Sequence[Item]) -> Field:
    """Shows a repair, and asks where there are two."""
    readings = fields.readings(name, part)
    if fields.is_doubtful(name, part):
        offers = (form.corrected([one], one.text.replace(name, str(other))) for one in typed for other in readings)
        raise Refusal(fields.ambiguity(name), offers)
    if fields.is_repair(name, readings[0]):
        form.read_as(name, str(readings[0]))
    return readings[0]
