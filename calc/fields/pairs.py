"""A quantity that the hub and the shaft each have: whose is each value."""

import re
from collections.abc import Iterable, Sequence

from calc.fields.form import Form, Rivals
from calc.fields.slots import Slot
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.statement import Amount, Statement
from calc.reading.vocabulary import Concepts, vocabulary

_HUB = frozenset({"hole", "hub", "bearing", "housing"})
# The handbooks number the shaft 1 and the hub 2. The 2 of σ0,2 is no index.
_INDEX = re.compile(r"[^\W\d](?:(?P<shaft>[1dдB])|[2DДA])$")


def amounts_in(form: Form, slots: Iterable[Slot]) -> list[Amount]:
    return sorted((one for slot in slots for one in form.filled[slot]), key=lambda one: one.start)


def named_part(statement: Statement, amount: Amount) -> Part | None:
    """By its symbol or its own words; not by an owner that is carried over from the value before."""
    naming = amount.naming
    if index := _INDEX.search(naming.symbol):
        return Part.SHAFT if index["shaft"] else Part.HOLE
    if indexed := _part(vocabulary().symbol(naming.symbol)[1]):
        return indexed
    if "shaft" in naming.context and naming.context & _HUB and "and" in naming.context:
        return None
    earlier = [one for one in statement.data if one.start < amount.start][-1:]
    is_own = naming.owner & naming.context or all(one.naming.owner != naming.owner for one in earlier)
    return _part(naming.owner) if is_own else None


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
        owners = [_part(one.naming.owner) for one in amounts]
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


def _part(owner: Concepts) -> Part | None:
    of_shaft, of_hub = "shaft" in owner, bool(owner & _HUB)
    return None if of_shaft == of_hub else Part.SHAFT if of_shaft else Part.HOLE
