"""The roughness of the hole and of the shaft, both by Rz or both by Ra."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.joint.pairs import amounts_in, read_pair
from calc.fields.slots import Need, Slot, notation
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import UM
from calc.reading.statement import Amount

_RZ = (
    Slot("hole_roughness", "RzD", Msg("the roughness of the hole"), UM, Need.REQUIRED, usual=("1,6", "3,2", "6,3")),
    Slot("shaft_roughness", "Rzd", Msg("the roughness of the shaft"), UM, Need.REQUIRED, usual=("0,8", "1,6", "3,2")),
)
_RA = tuple(
    Slot(f"{part}_mean_roughness", symbol, meaning, UM, Need.REQUIRED, (f"{part}_roughness",), many=True, usual=usual)
    for part, symbol, meaning, usual in (
        ("hole", "RaD", Msg("the hole's roughness Ra; write Rz as RzD="), ("0,63", "1,25", "1,6")),
        ("shaft", "Rad", Msg("the shaft's roughness Ra; write Rz as Rzd="), ("0,32", "0,63", "0,8")),
    )
)
_EITHER = Slot("roughness", "Ra", Msg("the roughness of both parts"), UM, weight=2, many=True, usual=("0,8", "1,6"))
_EITHER_RA = replace(_EITHER, also=("mean_roughness",))


class Heights(NamedTuple):
    hole: Decimal | None
    shaft: Decimal | None
    by_ra: bool

    @property
    def slots(self) -> tuple[Slot, ...]:
        return _RA if self.by_ra else _RZ


@dataclass(frozen=True, eq=False)
class Roughness(Field[Heights]):
    asked_by: tuple[Slot, ...]

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.asked_by

    def count(self, form: Form) -> int:
        return sum(map(form.has, self.slots))

    def deciding_ra(self, form: Form) -> list[Amount]:
        """Beside the Rz of both parts, an Ra is said in passing."""
        amounts = amounts_in(form, self.slots)
        by_ra = [one for one in amounts if "mean_roughness" in one.meanings]
        return by_ra if sum(bool(one.naming.symbol) for one in amounts if one not in by_ra) < 2 else []

    def read(self, form: Form, given: Given) -> Heights | None:
        for slot in (one for one in self.slots if not one.many):
            form.amount(slot)
        by_ra = self.deciding_ra(form)
        amounts = [one for one in amounts_in(form, self.slots) if one in by_ra or "mean_roughness" not in one.meanings]
        if not amounts:
            return None
        if by_ra and any(one.naming.symbol for one in amounts if one not in by_ra):
            raise Refusal(Msg("Give the roughness of both parts by Ra, or of both by Rz."))
        if len(amounts) == 1:
            # In «Ra вала 0,8, втулки 1,6» the second has only its owner.
            near = form.statement.after(amounts[0], 3)
            owned = (one for one in form.free(Amount) if one in near and one.naming.owner and not one.naming.symbol)
            amounts += [one for one in owned if one.unit in (None, UM)][:1]
        # The methods only add the two, so where their owners are not named the order does not matter.
        found, slots = read_pair(form, amounts, "Ra" if by_ra else "Rz", in_any_order=True), _RA if by_ra else _RZ
        hole, shaft = (form.in_unit(one, slot) if one else None for one, slot in zip(found, slots, strict=True))
        return Heights(hole, shaft, bool(by_ra))

    def write(self, value: Heights) -> str:
        return notation(value.slots[0].write(value.hole), value.slots[1].write(value.shaft))

    def amended(self, old: Heights | None, form: Form, given: Given) -> str | None:
        """Either part's may change alone, unless it changes from Rz to Ra or back."""
        if (new := given[self]) is None or old is None:
            return super().amended(old, form, given)
        if new.by_ra == old.by_ra or not any(one.naming.symbol for one in amounts_in(form, self.slots)):
            new = Heights(new.hole or old.hole, new.shaft or old.shaft, old.by_ra)
        return self.write(new)


RZ = Roughness((*_RZ, _EITHER))
RA_OR_RZ = Roughness((*_RA, _EITHER_RA))
ANY_ROUGHNESS = Roughness((*(replace(one, need=Need.OPTIONAL) for one in _RA), _EITHER_RA))
"""For a task that can do without it."""
