"""A follow-up changes the task in hand, or asks another about the same object. Either way it gives a whole task."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from calc.dialogue.answering import set_task
from calc.dialogue.presenting import work
from calc.fields.form import Form
from calc.fields.slots import Switch
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.reading.reader import read
from calc.reading.statement import Amount, Item, Statement
from calc.routing import evidence
from calc.routing.coverage import cover
from calc.routing.reading import Reading, given_by, marked, named_edition, reading_of
from calc.tasks import KINDS
from calc.tasks.kind import Kind

_MOST_WORDS = 40
_ALIKE = 3
"""How many times a bare number may differ from the one that it replaces."""


@dataclass(frozen=True)
class Change:
    text: str
    """The task as it now stands."""
    unread: tuple[Item, ...] = ()
    """What the follow-up says besides."""


@lru_cache(maxsize=64)
def change_of(text: str, task: str, options: Options) -> Change | None:
    """None where the message changes nothing and asks nothing of this task."""
    try:
        statement, in_hand = read(text), set_task(task, options)
    except Refusal:
        return None
    if len(statement.items) > _MOST_WORDS:
        return None
    doubtful = None
    for found in _changes(statement, in_hand):
        if not found.unread:
            return found
        doubtful = min(doubtful or found, found, key=lambda one: len(one.unread))
    return doubtful


def _changes(statement: Statement, in_hand: Reading) -> Iterator[Change]:
    options = in_hand.form.options
    for old, new in statement.corrections[:1]:
        corrected = read(f"{in_hand.notation}; не {old}, а {new}")
        if len(corrected.data) == len(read(in_hand.notation).data) and len(statement.data) <= len(read(new).data):
            yield Change(corrected.source.rstrip("; "))
    if own := _amended(in_hand.kind, in_hand.notation, statement, in_hand):
        yield own
    objects = _objects(in_hand)
    for kind in _other_kinds(statement, in_hand, objects[0]):
        for about in objects:
            if other := _amended(kind, about, statement, in_hand):
                yield other
    yield from _by_likeness(statement, in_hand)
    with suppress(Refusal):
        joined = reading_of(read(f"{in_hand.notation}; {statement.source}"), options)
        if isinstance(joined, Reading) and joined.is_clear and joined.notation != in_hand.notation:
            yield Change(joined.notation)


def _amended(kind: Kind, task: str, statement: Statement, in_hand: Reading) -> Change | None:
    options = in_hand.form.options
    old, new = (Form(one, kind.numbers, options) for one in (read(task), statement))
    try:
        given = given_by(kind, new)
        text = marked(given_by(kind, old).amended(given), named_edition(statement) or in_hand.named_edition)
        found = reading_of(read(text), options)
    except Refusal:
        return None
    left = cover(new, kind, given)
    is_own = kind is in_hand.kind
    if not is_own and not (found.kind is kind if isinstance(found, Reading) else _is_named(kind, statement, found)):
        return None
    is_changed = not isinstance(found, Reading) or found.notation != in_hand.notation
    if not is_changed and (left.unplaced or (not left.answered and not new.taken)):
        return Change(text, (*left.unread, *left.unplaced)) if left.unread and "suppose" in statement.classes else None
    if not is_own and not (new.taken or left.answered):
        return None
    missed = (one for question in left.unanswered for one in question.subjects)
    return Change(text, (*left.unread, *left.unplaced, *left.spare, *missed))


def _is_named(kind: Kind, statement: Statement, refusal: Refusal) -> bool:
    """A task that cannot be worked yet is taken up only if the follow-up names it."""
    return not statement.concepts.isdisjoint(kind.cues)


def _objects(in_hand: Reading) -> list[str]:
    """What «она» may be: the fit that the task has found, or else what it was given."""
    given = in_hand.given.notation(opening="")
    try:
        solution = work(in_hand)
    except Refusal:
        return [given]
    several = solution.values.get("fits")
    fit = solution.values.get("fit") or (several[0] if isinstance(several, list | tuple) and several else None)
    size = solution.quantities().get("D")
    if not isinstance(fit, str) or fit in given or size is None:
        return [given]
    return [f"{given}; {fit}", f"Ø{numbers.plain(size.value)}{fit}", given]


def _other_kinds(statement: Statement, in_hand: Reading, about: str) -> list[Kind]:
    """Those that the two messages together point to, and those that have an option that the follow-up names."""
    try:
        together = evidence.candidates(read(f"{about}; {statement.source}"), in_hand.form.options)
    except Refusal:
        return []
    named = [kind for kind in KINDS if not statement.concepts.isdisjoint(kind.cues)]
    switched = [
        kind
        for kind in KINDS
        for slot in kind.slots
        if isinstance(slot, Switch) and any(one.concept in statement.concepts for one in slot.options)
    ]
    found = dict.fromkeys((*(one.kind for one in together), *named, *switched, KINDS[0]))
    return [kind for kind in found if kind is not in_hand.kind]


def _by_likeness(statement: Statement, in_hand: Reading) -> Iterator[Change]:
    """«А если 900?» replaces the only number of the task that is of that order."""
    new = statement.data[0] if len(statement.data) == 1 else None
    if not isinstance(new, Amount) or new.naming.symbol or new.naming.nouns or new.value <= 0:
        return
    task = read(in_hand.notation)
    alike = [
        one
        for one in task.all(Amount)
        if new.value / _ALIKE <= one.number.value <= new.value * _ALIKE and new.unit in (None, one.unit)
    ]
    if alike and "suppose" in statement.classes:
        old = min(alike, key=lambda one: abs(one.number.value - new.value))
        text = old.text.replace(numbers.plain(old.number.value), numbers.plain(new.value), 1)
        yield Change(task.rewritten([(old.start, old.end)], text), (new,) * (len(alike) > 1))
