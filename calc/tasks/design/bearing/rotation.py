"""Which ring rotates. Each verb keeps its subject: «корпус неподвижен», «на вращающемся валу»."""

from collections.abc import Sequence

from calc.fields.form import Form
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.reading.statement import Item, Term, Tolerance
from calc.standards.bearings import Ring

_TURNING = frozenset({"turns", "circulating"})
_RESTING = frozenset({"rests", "local", "stands"})
_VERBS = _TURNING | _RESTING
_DESCRIBING = _VERBS | {"split", "one_piece", "solid", "hollow", "thin", "massive"}


def read_rotating(form: Form) -> Ring | None:
    said: dict[Ring, Term] = {}
    items = form.statement.items
    for verb in (one for one in form.statement.terms if one.concepts & (_VERBS | {"speed"}) and one not in form.taken):
        clause = [one for one in items if one.place.clause == verb.place.clause]
        subject = _subject(verb, clause)
        if subject is None and "turns" in verb.concepts:
            earlier = [one for one in items if one.place.sentence == verb.place.sentence and one.start < verb.start]
            subject = _strongest(_unprefaced(earlier)[::-1]) or _strongest(earlier[::-1], weak=False)
            subject = subject or _strongest(form.statement.after(verb, 1), weak=False)
            form.doubted += [] if subject else [verb]
        ring = subject and _ring(subject)
        joined, other = [*form.statement.before(subject, 2)[::-1], None, None][:2] if subject else (None, None)
        if (
            ring
            and joined
            and other
            and "and" in joined.concepts
            and _strongest([other], weak=False)
            and _ring(other) is not ring
            and verb.start > other.start
            and "turns" in verb.concepts
            and not _describes(form.statement.before(other, 1))
        ):
            form.doubted.append(verb)  # Both rotate.
        if ring:
            denied = verb.negated or ("not" in clause[-1].concepts and clause[-1] is not verb and len(clause) < 5)
            denied ^= isinstance(subject, Term) and subject.negated and not verb.negated
            turns = bool(verb.concepts & (_TURNING | {"speed"})) != denied
            said.setdefault(ring if turns else ring.other, verb)
            form.take(verb)
    if len(said) > 1:
        raise Refusal(
            Msg("These contradict each other: {list}. Keep one.", list=join(one.text for one in said.values()))
        )
    return next(iter(said), None)


def _ring(item: Item) -> Ring | None:
    concepts = item.concepts if isinstance(item, Term) and not item.symbol else frozenset()
    if concepts & {"inner", "shaft"}:
        return Ring.INNER
    carried = concepts & {"outer", "housing", "wheel"} or ("hub" in concepts and "ring" not in concepts)
    return Ring.OUTER if carried else None


def _subject(verb: Term, clause: Sequence[Item]) -> Item | None:
    kept = [one for one in clause if one is verb or not one.concepts & {"ring", "not", "polite"}]
    position = kept.index(verb)
    before, after = kept[:position][::-1], kept[position + 1 :]
    free_before = _unprefaced(before[::-1])[::-1]
    left = before[0] if before and _ring(before[0]) and before[0] in free_before else None
    right = after[0] if after and _ring(after[0]) else None
    if "turns" not in verb.concepts and "speed" in verb.concepts:
        return right if right and _ring(right) is Ring.OUTER and _strongest([right], weak=False) else None
    if "stands" in verb.concepts or len(verb.text) == 1:
        return left if not after or not after[0].concepts & {"on", "bearing"} else None
    together = next((index for index, one in enumerate(after) if "together" in one.concepts), None)
    if together is not None and (partner := _strongest(after[together:], weak=False)):
        return partner
    if left and right and _ring(left) is not _ring(right):
        # In «вал вращается корпус разъёмный» the housing has a word of its own.
        left_busy, right_busy = (_describes(side[1:2]) for side in (before, after))
        return left if right_busy and not left_busy else right if left_busy or not after[1:] else left
    if right:
        return right
    stops = next((index for index, one in enumerate(free_before) if one.concepts & _VERBS), None)
    return (
        _strongest(free_before[:stops])
        or _strongest(_unprefaced(after))
        or (_strongest(before) or _strongest(after) if verb.concepts & {"circulating", "local"} else None)
    )


def _describes(items: Sequence[Item]) -> bool:
    return any(isinstance(one, Tolerance) or one.concepts & _DESCRIBING for one in items)


def _unprefaced(items: Sequence[Item]) -> list[Item]:
    """Less the parts after a preposition: the «оси» of «колесо на оси вращается»."""
    kept: list[Item] = []
    prefaced = False
    for one in items:
        if not (prefaced and _ring(one)):
            kept.append(one)
        prefaced = "on" in one.concepts or (prefaced and bool(_ring(one) or one.concepts & _DESCRIBING))
    return kept


def _strongest(items: Sequence[Item], *, weak: bool = True) -> Item | None:
    """A wheel may sit on the shaft or on the bearing, so it counts only where nothing surer is named."""
    named = [one for one in items if _ring(one)]
    for concepts in ({"inner", "outer"}, {"shaft", "housing"}):
        if found := next((one for one in named if one.concepts & concepts), None):
            return found
    return next(iter(named), None) if weak else None
