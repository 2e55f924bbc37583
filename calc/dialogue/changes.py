"""A follow-up changes the task in hand, or asks another about the same object. Either way it gives a whole task."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from calc.dialogue.answering import set_task
from calc.dialogue.likeness import with_number
from calc.dialogue.presenting import work
from calc.fields.form import Form
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.options import Options
from calc.reading.reader import read
from calc.reading.statement import Amount, Item, Statement, Tolerance
from calc.reading.vocabulary import Role, vocabulary
from calc.routing import evidence
from calc.routing.coverage import Coverage, cover, is_chatter
from calc.routing.questions import questions, unanswered
from calc.routing.reading import Reading, given_by, marked, named_edition, reading_of
from calc.routing.scenery import is_stranger
from calc.tasks import KINDS
from calc.tasks.kind import Kind

_MOST_WORDS = 40
_OF_A_LIST = frozenset({"link", "last_link", "list_addition", "list_removal", "list_swap", "list_instead"})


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
    others: list[Change] = []
    for found in filter(None, _changes(statement, in_hand) if len(statement.items) <= _MOST_WORDS else ()):
        if not found.unread and _stands(reading_of(read(found.text), options)):
            return found
        others.append(found)
    return min(others, key=lambda one: (len(one.unread), one.text == in_hand.notation), default=None)


def _stands(found: Reading | Refusal) -> bool:
    """One that is refused for a cause is meant all the same. One that lacks a datum may yield to another."""
    return found.is_clear if isinstance(found, Reading) else not isinstance(found, MissingDatum)


def _changes(statement: Statement, in_hand: Reading) -> Iterator[Change | None]:
    """The likeliest first."""
    options, task = in_hand.form.options, in_hand.notation
    for old, new in statement.corrections[:1]:
        corrected = read(f"{task}; не {old}, а {new}")
        if len(corrected.data) == len(read(task).data) and len(statement.data) <= len(read(new).data):
            yield Change(corrected.source.rstrip("; "))
    own = reading_of(statement, options)
    if isinstance(own, Reading) and own.is_whole:  # A new object for the task in hand, and nothing else.
        yield _amended(in_hand.kind, task, statement, in_hand)
        return
    objects = _objects(in_hand)
    named = [one.kind for one in evidence.candidates(statement, options)[:1] if not one.kind.is_designation]
    named = [kind for kind in named if kind is not in_hand.kind and not statement.all(Tolerance)]
    asks = statement.asks or any(
        "field" not in one.subjects[0].concepts for one in questions(statement) if one.subjects
    )
    if statement.data and not asks and all(statement.concepts.isdisjoint(kind.cues) for kind in named):
        yield _amended(in_hand.kind, task, statement, in_hand)
    yield from (_amended(kind, about, statement, in_hand) for kind in named for about in objects)
    pointed = next(filter(None, (_pointed_to(statement, in_hand, one) for one in objects)), list[Kind]())
    yield from (_joined(about, statement, in_hand) for about in objects if pointed)
    yield from (_amended(kind, about, statement, in_hand) for kind in pointed for about in objects)
    yield _amended(in_hand.kind, task, statement, in_hand)
    yield _by_likeness(statement, in_hand)
    yield _joined(task, statement, in_hand)
    yield from (_amended(kind, about, statement, in_hand) for kind in _following(statement) for about in objects)


def _joined(task: str, statement: Statement, in_hand: Reading) -> Change | None:
    """The two read as one message. Another kind may leave the old task's data out, but none of the follow-up's."""
    try:
        both = read(f"{task}; {statement.source}")
    except Refusal:
        return None
    found = reading_of(both, in_hand.form.options)
    if not isinstance(found, Reading) or found.form.checking or found.notation == in_hand.notation:
        return None
    begins = len(read(task).text)
    left = [one for one in _left(found.coverage) if one.start >= begins or found.kind is in_hand.kind]
    return None if left or (found.kind.is_designation and not found.coverage.answered) else Change(found.notation)


def _left(coverage: Coverage) -> tuple[Item, ...]:
    missed = (one for question in coverage.unanswered for one in question.subjects)
    return (*coverage.unread, *coverage.unplaced, *coverage.spare, *missed)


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
    if not is_own and not (found.kind is kind if isinstance(found, Reading) else _is_named(kind, statement, options)):
        return None
    # A spoken number that no field took must not vanish: «модуль тройка».
    unread = (
        *_left(left),
        *(one for one in statement.all(Amount) if one.incidental and not (one.echo or one in new.taken)),
    )
    if isinstance(found, Reading) and found.notation == in_hand.notation:
        is_question = bool(left.answered) and bool(statement.asks or "?" in statement.text)
        is_meant = "suppose" in statement.classes if unread else is_question or bool(new.taken and statement.data)
        return Change(text, unread) if is_meant and not statement.data[: bool(unread)] else None
    return Change(text, unread) if is_own or new.taken or left.answered else None


def _is_named(kind: Kind, statement: Statement, options: Options) -> bool:
    """A task that cannot be worked yet is taken up only if the follow-up names it."""
    is_likeliest = any(one.kind is kind for one in evidence.candidates(statement, options)[:1])
    return not kind.is_designation and (is_likeliest or not statement.concepts.isdisjoint(kind.cues))


def _objects(in_hand: Reading) -> list[str]:
    """What «она» may be: the fit that the task has found, or else what it was given."""
    given = in_hand.given.notation(opening="")
    sizes = [read(given).text[one.size.start : one.end] for one in read(given).all(Tolerance) if one.size]
    own = list(dict.fromkeys([given, *sizes[: len(sizes) == 1]]))
    try:
        solution = work(in_hand)
    except Refusal:
        return own
    several = solution.values.get("fits")
    fit = solution.values.get("fit") or (several[0] if isinstance(several, list | tuple) and several else None)
    size = solution.quantities().get("D")
    if not isinstance(fit, str) or fit in given or size is None:
        return own
    return [f"{given}; {fit}", f"Ø{numbers.plain(size.value)}{fit}", given]


def _pointed_to(statement: Statement, in_hand: Reading, about: str) -> list[Kind]:
    """The kind that the object and the follow-up point to together, if the object alone does not."""
    options = in_hand.form.options
    try:
        alone, together = (
            evidence.candidates(read(one), options)[:1] for one in (about, f"{about}; {statement.source}")
        )
    except Refusal:
        return []
    return [one.kind for one in together if one.kind not in (in_hand.kind, *(it.kind for it in alone))]


def _following(statement: Statement) -> list[Kind]:
    """Those that follow a condition that it names or answer what it asks. The plainest goes first."""
    conditions = statement.concepts & vocabulary().of_role(Role.CONDITION)
    asked = questions(statement)
    return [
        kind
        for kind in KINDS
        if conditions & (kind.options | kind.answers)
        or (kind.is_designation and asked and not unanswered(asked, kind.subjects))
    ]


def _by_likeness(statement: Statement, in_hand: Reading) -> Change | None:
    """«А если 900?» replaces the only number of that order, and «а по десятому?» the only grade, degree or count."""
    amounts = statement.all(Amount)
    if len(amounts) != 1 or statement.data[1:] or amounts[0].naming.nouns or not goes_on(statement):
        return None
    found = with_number(in_hand.notation, amounts[0])
    is_sure = len(found) == 1 and not any(map(is_stranger, statement.terms))
    return Change(found[0], () if is_sure else tuple(amounts)) if found else None


def goes_on(statement: Statement) -> bool:
    """It opens with «а» or «и», or supposes or corrects something."""
    opens = any(one.concepts & {"but", "and"} for one in statement.items[:2])
    return opens or not statement.classes.isdisjoint(("suppose", "oops", "mine"))


def points_back(statement: Statement) -> bool:
    """It goes on, or names a place in the task in hand: «второе звено 45h9», «убери 50h11»."""
    counts = any(one.number.ordinal and one.incidental and one.value < 10 for one in statement.all(Amount)[:1])
    is_linked = any(one.likeliest & {"link", "closing"} and one.naming.symbol for one in statement.all(Amount))
    is_placed = (counts or is_linked or statement.concepts & _OF_A_LIST) and not statement.asks
    return goes_on(statement) or bool(is_placed or statement.corrections)


def is_about_task(statement: Statement) -> bool:
    """Rather than chat, it seems to say something of the task in hand."""
    names_course = statement.concepts & vocabulary().of_course
    return bool(names_course or (statement.data and goes_on(statement))) and not is_chatter(statement)


def repeats(statement: Statement, earlier: Statement) -> bool:
    """It says in other words what the earlier follow-up did."""

    def gist(one: Statement) -> set[object]:
        values = (it.number.value if isinstance(it, Amount) else it.text for it in one.data)
        return {*values, *(one.concepts & vocabulary().of_course)}

    return not gist(statement).isdisjoint(gist(earlier))
