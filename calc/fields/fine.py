"""Tolerances, deviations and clearances, which people give in µm or in mm, often with no unit."""

from collections.abc import Sequence
from decimal import Decimal

from calc.fields.form import Form
from calc.fields.slots import Slot
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM, Unit
from calc.reading.notation.deviations import evident_unit
from calc.reading.statement import Amount

_LARGEST_UM = 1_000_000


def in_micrometres(form: Form, amounts: Sequence[Amount]) -> list[Decimal]:
    """Takes them. One that has no unit shares the others', where its size agrees with that."""
    form.take(*amounts)
    bare = [one for one in amounts if one.unit is None and one.value]
    shared = _shared_unit(form, bare, {one.unit for one in amounts if one.unit}) if bare else UM
    values = []
    for one in amounts:
        unit = one.unit or shared
        if unit.dimension != UM.dimension or abs(unit.convert(one.value, UM)) > _LARGEST_UM:
            raise Refusal(Msg("«{text}» is no tolerance or deviation: check its unit.", text=form.statement.quote(one)))
        values.append(unit.convert(one.value, UM))
    return values


def _shared_unit(form: Form, bare: Sequence[Amount], named: set[Unit]) -> Unit:
    values = [one.value for one in bare]
    unit = evident_unit(values)
    if unit is None and len(named) == 1 and max(map(abs, values)) < 10:
        return next(iter(named))
    if unit is None and all(one == int(one) for one in values):
        unit = UM
    if unit is None:
        offers = [
            form.corrected(bare, " ".join(f"{form.statement.quote(one)} {name}" for one in bare))
            for name in ("мкм", "мм")
        ]
        raise Refusal(Msg("Are the values in mm or in µm? Add the unit."), offers if len(bare) == 1 else ())
    if named != {unit}:
        form.note(NoteKind.READING, Msg("Values with no unit are read as {unit}.", unit=unit.label))
    return unit


def one_in_micrometres(form: Form, found: Amount, slot: Slot, *, either_sign: bool = False) -> Decimal:
    """An error or a scatter, which may have a ±. It is never millimetres large, so a bare 1,5 is in µm."""
    either_sign |= found.number.sign == "±"
    value = form.in_unit(found, slot, MM if found.number.value < 1 else UM, either_sign=either_sign)
    if value and found.unit is None:
        form.read_as(form.statement.quote(found), UM.amount(value))
    return value
