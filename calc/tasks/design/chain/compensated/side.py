"""Whether a compensator is an inner size, which grows as metal is cut away, or an outer one, which shrinks."""

from calc.fields.form import Form
from calc.fields.slots import Option, Switch
from calc.model.limits import Part, Zone
from calc.model.text import Msg
from calc.reading.statement import Term
from calc.tasks.design.chain.entries import Entries, Entry

SIDE = Switch(
    "compensator_side",
    Msg("the compensator's size"),
    (
        Option(False, "outer", Msg("An outer size")),
        Option(True, "inner", Msg("An inner size")),
    ),
)
_OF_COMPENSATOR = frozenset({"compensator", "adjusting", "fitting"})


def read_side(form: Form, entries: Entries, own: Entry, zone: Zone | None) -> bool | None:
    """True for an inner size: by a word that says so, else by its field, else by what it is a size of."""
    words = _words_about(form, entries, own)
    if (said := form.choice(SIDE, words)) is not None:
        return said
    if zone and zone.field and zone.upper != -zone.lower:
        return zone.field.part is Part.HOLE
    if any(one.concepts & {"hole", "recess"} for one in words):
        return True
    # Deviations go into the metal.
    return zone.upper > 0 if zone and not zone.upper * zone.lower else None


def _words_about(form: Form, entries: Entries, own: Entry) -> list[Term]:
    """Those of the clauses that speak of it and of no other link, and of those that follow the whole chain."""
    statement = form.statement
    spoken = [
        (item, links) for item, links in entries.spoken.items() if not item.concepts & {"increasing", "decreasing"}
    ]
    others = [item for item, links in spoken if links != [own]]
    clauses = {item.place.clause for item, links in spoken if links == [own]}
    clauses |= {one.place.clause for one in statement.named(*_OF_COMPENSATOR)}
    clauses -= {one.place.clause for one in others}
    end = max(item.end for link in entries.links for item in link.items)
    last = {one.place.clause for one in others if one.start >= end}
    near = {one for one in own.words if own.size and one.place.clause == own.size.place.clause}
    return [
        one
        for one in statement.terms
        if one in near
        or one.place.clause in clauses
        or (one.start >= end and one.place.clause not in last and not one.names_value)
    ]
