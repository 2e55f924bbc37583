"""The fields of a chain that has a compensator: which link it is, how it works, and whether it is an inner size."""

from dataclasses import dataclass, replace
from typing import Any

from calc.fields.chain.entries import Entries, Entry
from calc.fields.chain.links import Links, called_adjusting
from calc.fields.chain.written import Chained
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import Switch
from calc.model.limits import Part
from calc.reading.statement import Term


class CompensatedLinks(Links):
    def _marked(self, entries: Entries, chain: Chained, starred: set[int]) -> set[int]:
        """The link that has a star, or else the one with no tolerance, or else the one that is called so."""
        marked = starred or set(chain.free[-1:]) or called_adjusting(entries)
        entries.form.word("compensator")
        return marked

    def _completed(self, entries: Entries, chain: Chained) -> Chained:
        return chain if chain.marked is None else replace(chain, said=_about(entries, entries.listed[chain.marked]))


def _about(entries: Entries, own: Entry) -> tuple[Term, ...]:
    """The words of the clauses that speak of it and of no other link, and of those that follow the whole chain."""
    statement = entries.statement
    spoken = {one: links for one, links in entries.spoken.items() if not one.concepts & {"increasing", "decreasing"}}
    others = [one for one, links in spoken.items() if links != [own]]
    clauses = {one.place.clause for one in (*spoken, *statement.named("compensator", "adjusting", "fitting"))}
    clauses -= {one.place.clause for one in others}
    end = max(item.end for link in entries.links for item in link.items)
    last = {one.place.clause for one in others if one.start >= end}
    return tuple(
        one
        for one in statement.terms
        if (own.size and one in own.words and one.place.clause == own.size.place.clause)
        or one.place.clause in clauses
        or (one.start >= end and one.place.clause not in last and not one.names_value)
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class InnerSize(Switch[bool]):
    """An inner size grows as metal is cut away. A word tells it, else its field, else what it is a size of."""

    links: Links

    def read(self, form: Form, given: Given) -> bool | None:
        chain = given.required(self.links)
        if (said := form.choice(self, chain.said)) is not None or chain.marked is None:
            return said
        zone = chain.links[chain.marked].zone
        if zone and zone.field and zone.upper != -zone.lower:
            return zone.field.part is Part.HOLE
        if any(one.concepts & {"hole", "recess"} for one in chain.said):
            return True
        # Deviations go into the metal.
        return zone.upper > 0 if zone and not zone.upper * zone.lower else None

    def amended(self, old: bool | None, form: Form, given: Given) -> str | None:
        return self.write(form.choice(self)) or None


@dataclass(frozen=True, eq=False, kw_only=True)
class Closure(Switch[str]):
    """Selective assembly is the method of groups."""

    details: tuple[Field[Any], ...]
    """What belongs to one method only."""

    def read(self, form: Form, given: Given) -> str | None:
        method = form.choice(self)
        return "grouping" if method in (None, "grouping") and form.word("selective") else method

    def replaces(self, other: Field[Any]) -> bool:
        return other in self.details

    def amended(self, old: str | None, form: Form, given: Given) -> str | None:
        return None if given[self] == old else super().amended(old, form, given)
