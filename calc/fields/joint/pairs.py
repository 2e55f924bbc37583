"""A quantity that the hub and the shaft each have: whose is each value."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from calc.fields.field import Field
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.slots import Slot, notation
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.statement import Amount, Statement
from calc.reading.vocabulary import Concepts, vocabulary

_HUB = frozenset({"hole", "hub", "bearing", "housing"})
# The handbooks number the shaft 1 and the hub 2. The 2 of σ0,2 is no index.
_INDEX = re.compile(r"[^\W\d](?:(?P<shaft>[1dдB])|[2DДA])$")

Pair = tuple[Decimal | None, Decimal | None]
"""The hub's and the shaft's."""


@dataclass(frozen=True, eq=False)
class Paired(Field[Pair]):
    symbol: str
    """With no index."""
    hub: Slot
    shaft: Slot

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.hub, self.shaft

    def amounts(self, form: Form) -> list[Amount]:
        return amounts_in(form, self.slots)

    def is_alike(self, given: Given) -> bool:
        """Whether a lone value with no owner is both parts'."""
        return True

    def value_of(self, form: Form, found: Amount, slot: Slot) -> Decimal:
        return form.in_unit(found, slot)

    def read(self, form: Form, given: Given) -> Pair | None:
        if not (amounts := self.amounts(form)):
            return None
        found = zip(
            read_pair(form, amounts, self.symbol, alike=self.is_alike(given)), (self.hub, self.shaft), strict=True
        )
        hub, shaft = (self.value_of(form, one, slot) if one else None for one, slot in found)
        return hub, shaft

    def write(self, value: Pair) -> str:
        return notation(self.hub.write(value[0]), self.shaft.write(value[1]))

    def amended(self, old: Pair | None, form: Form, given: Given) -> str | None:
        """Either part's may change alone."""
        if (new := given[self]) is None or old is None:
            return super().amended(old, form, given)
        return self.write((old[0] if new[0] is None else new[0], old[1] if new[1] is None else new[1]))


def amounts_in(form: Form, slots: Iterable[Slot]) -> list[Amount]:
    return sorted((one for slot in slots for one in form.filled[slot]), key=lambda one: one.start)


def named_part(statement: Statement, amount: Amount) -> Part | None:
    """By its symbol or its own words; not by an owner that is carried over from the value before."""
    naming = amount.naming
    if index := _INDEX.search(naming.symbol):
        return Part.SHAFT if index["shaft"] else Part.HOLE
    if indexed := part_of(vocabulary().symbol(naming.symbol)[1]):
        return indexed
    if "shaft" in naming.context and naming.context & _HUB and "and" in naming.context:
        return None
    earlier = [one for one in statement.data if one.start < amount.start][-1:]
    is_own = naming.owner & naming.context or all(one.naming.owner != naming.owner for one in earlier)
    return part_of(naming.owner) if is_own else None


def read_pair(
    form: Form, amounts: Sequence[Amount], name: str, *, alike: bool = True, in_any_order: bool = False
) -> tuple[Amount | None, Amount | None]:
    """The hub's and the shaft's. A lone value with no owner is both parts' if they are `alike`."""
    form.take(*amounts)
    owners = [named_part(form.statement, one) for one in amounts]
    if owners == [None] and alike:
        form.read_as(form.statement.quote(amounts[0]), Msg("the same for both parts"))
        return amounts[0], amounts[0]
    if not any(owners):
        owners = [part_of(one.naming.owner) for one in amounts]
    if owners == [None]:
        form.read_as(form.statement.quote(amounts[0]), Msg("the hub's"))
        return amounts[0], None
    if len(amounts) == 2 and len(set(owners)) == 1 and (in_any_order or amounts[0].value == amounts[1].value):
        is_settled = all(named_part(form.statement, one) for one in amounts) and amounts[0].naming.symbol != "rzd"
        owners = owners if is_settled else [Part.HOLE, Part.SHAFT]
    if len(amounts) > 2 or len(set(owners)) < len(owners):
        reason = Msg("Say which part each {name} is for: the shaft (index 1) or the hub (index 2).", name=name)
        raise Rivals(reason, ([one] for one in amounts))
    found = dict(zip(owners, amounts, strict=True))
    return found.get(Part.HOLE, found.get(None)), found.get(Part.SHAFT, found.get(None))


def part_of(owner: Concepts) -> Part | None:
    of_shaft, of_hub = "shaft" in owner, bool(owner & _HUB)
    return None if of_shaft == of_hub else Part.SHAFT if of_shaft else Part.HOLE
