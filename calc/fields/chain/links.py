"""`+100H11 -40(0 -0,1) -59* A0=1(+0,6 0)`, or a chain's links by name and in words."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from calc.fields.chain.directions import read_directions
from calc.fields.chain.edits import edited
from calc.fields.chain.entries import MAX_LINKS, Entries, Entry, name_in, require_few
from calc.fields.chain.likeness import like_chain
from calc.fields.chain.tolerances import read_closing, read_zone, share_loose_fields
from calc.fields.chain.written import Chained
from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import AnySlot
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Item, Term, Tolerance
from calc.working.chain import Link

ONE_ADJUSTING = Msg("One link is the adjusting one, and it is written without a tolerance.")
_PARTS = frozenset({"hub", "ring", "housing", "enclosing", "shaft"})
_TOO_FEW = Msg(
    "I need two links or more, each with its sign: plus for an increasing link, minus for a decreasing one, as in "
    "`+100H11 -40h11`."
)


@dataclass(frozen=True, eq=False)
class Links(Field[Chained]):
    """It is never None: what it lacks is asked for."""

    asked_by: tuple[AnySlot, ...]

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return self.asked_by

    def read(self, form: Form, given: Given) -> Chained:
        numbered, entries = _adjusting_number(form), Entries(form)
        read_directions(form, entries)
        unknown = [one for one in entries.links if one.increasing is None and one.size]
        if unknown and len(entries.links) > 1:
            reason = Msg("The link {size} has no sign: plus is increasing, minus decreasing.", size=unknown[0].value)
            given[self] = None
            offers = (given.offer({self: one}) for one in self._guesses(entries, unknown, numbered))
            raise MissingDatum(reason, suggestions=offers)
        return self._chain(entries, numbered)

    def write(self, value: Chained) -> str:
        return value.notation

    def amended(self, old: Chained | None, form: Form, given: Given) -> str | None:
        return edited(old, form) if old else None

    def _guesses(self, entries: Entries, unknown: list[Entry], numbered: set[int]) -> Iterator[Chained]:
        """One link may go either way. Of several, the largest encloses the others, or they all add up."""
        largest = max(entries.links, key=lambda one: one.value if one.size else 0)
        for rising in ([one for one in unknown if one is largest and unknown[1:]], unknown):
            for entry in unknown:
                entry.increasing = entry in rising
            with suppress(Refusal):
                if (guess := self._chain(entries, numbered)).required or not guess.free:
                    yield guess

    def _chain(self, entries: Entries, numbered: set[int]) -> Chained:
        form, listed = entries.form, entries.listed
        share_loose_fields(form, entries)
        require_few(listed)
        if name := next((one.name for one in listed if one.size is None), None):
            raise MissingDatum(Msg("I need the size of {name}. Send it in reply.", name=name), name + "={}")
        if len(listed) < 2:
            raise MissingDatum(_TOO_FEW)
        links = tuple(Link(one.value, bool(one.increasing), read_zone(form, one)) for one in listed)
        chain, text = Chained(links, read_closing(form, entries.closing, links)), form.statement.text
        starred = (one for one in listed if any(re.match(r"[ )]*\*", text[item.end :]) for item in one.items))
        marked = self._marked(entries, chain, numbered | {listed.index(one) for one in starred})
        if len(marked) > 1 or max(marked, default=0) >= len(links):
            raise Refusal(ONE_ADJUSTING)
        form.usual["adjusting"] = tuple(str(index + 1) for index in chain.free[:-1])
        return self._completed(entries, replace(chain, marked=min(marked, default=None)))

    def _marked(self, entries: Entries, chain: Chained, starred: set[int]) -> set[int]:
        return starred | called_adjusting(entries)

    def _completed(self, entries: Entries, chain: Chained) -> Chained:
        return chain

    def varied(self, value: Chained, draw: Draw) -> Chained:
        return like_chain(value, draw)


def _adjusting_number(form: Form) -> set[int]:
    """«Увязочное 2» gives the link's place."""
    for word in () if form.statement.is_prose else form.statement.named("adjusting"):
        for one in (one for one in form.statement.after(word, 2) if isinstance(one, Amount)):
            is_bare = one.number.whole and not (one.number.sign or one.naming.symbol)
            if is_bare and 0 < one.value <= MAX_LINKS and one.place.clause == word.place.clause:
                form.take(word, one)
                return {int(one.value) - 1}
    return set()


def called_adjusting(entries: Entries) -> set[int]:
    """A word that points to no link stays untaken."""
    called = set()
    for word in entries.statement.named("adjusting"):
        if word not in entries.form.taken and not word.negated and (found := _spoken_near(entries, word)):
            entries.form.take(word)
            called.add(entries.listed.index(found[0]))
    return called


def _spoken_near(entries: Entries, word: Term) -> list[Entry]:
    """A link in its own clause, or that of a part which it names, or else the one that the sentence was about."""

    def links(items: list[Item]) -> list[Entry]:
        own = (one for one in items if not one.concepts & {"increasing", "decreasing"})
        return [link for one in own for link in entries.spoken.get(one, ())]

    statement = entries.statement
    before = [one for one in statement.before(word, 12)[::-1] if one.place.sentence == word.place.sentence]
    after = [one for one in statement.after(word, 6) if one.place.clause == word.place.clause]
    own_line = [one for one in after if one.place.line == word.place.line or not links(before)]
    near = [one for one in before if one.place.clause == word.place.clause]
    named = [one for one in own_line if isinstance(one, Term) or not links(near)]
    return links(named) or links(near) or _by_part(entries, [*near[:4], *after[:5]]) or links(before)


def _by_part(entries: Entries, near: list[Item]) -> list[Entry]:
    """«Приняв втулку за корректирующее звено»."""
    stems = {one.text[:4].lower() for one in near if len(one.text) > 3 and one.concepts <= _PARTS}
    bare = (one for one in entries.links if not one.toleranced)
    found = [one for one in bare if any(word.text[:4].lower() in stems for word in one.words)]
    return found if len(found) == 1 else []


def likeness(form: Form) -> int:
    """How much the message looks like a chain."""
    statement, concepts = form.statement, form.statement.concepts
    # A decreasing link has a minus, but so has a deviation: unless a chain is named, a link needs a field after it.
    fielded = {one.size for one in statement.all(Tolerance)}
    sizes = [one for one in statement.all(Amount) if abs(one.value) >= 1 and not one.incidental]
    sizes = [one for one in sizes if one.value > 0 or one in fielded or "chain" in concepts]
    if len(sizes) < 2:
        return -2 * bool(sizes and statement.is_prose)  # «Палец цепи Ø18h8» is no chain.
    names = {name_in(one.naming.symbol) for one in statement.all(Amount) if one.likeliest & {"link", "closing"}} - {""}
    words = concepts & {"increasing", "decreasing", "link", "adjusting"}
    if len(names) > 1 or len(words) > 1 or concepts & {"chain", "closing", "worst_case"}:
        return 12
    outcomes = statement.named("clearance", "remainder", "stack", "total", "extent", "length")
    is_sum = (
        (concepts & {"length", "width", "extent"} or (len(fielded) > 2 and statement.wants("clearance")))
        and any(not one.names_value for one in outcomes)
        and len({abs(one.value) for one in fielded if one}) > 1
        and all(len(one.sides) == 1 for one in statement.all(Tolerance))
    )
    return 12 * bool(is_sum or statement.designations(Sort.EQUATION))
