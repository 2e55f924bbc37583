"""Which ring rotates. Each verb keeps its subject: «корпус неподвижен», «на вращающемся валу»."""

from collections.abc import Sequence

from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import Switch
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.reading.statement import Item, Statement, Term, Tolerance
from calc.standards.bearings import Ring

_TURNING = frozenset({"turns", "circulating"})
_RESTING = frozenset({"rests", "local", "stands"})
_VERBS = _TURNING | _RESTING
_DESCRIBING = _VERBS | {"split", "one_piece", "solid", "hollow", "thin", "massive"}


class Rotating(Switch[Ring]):
    """A verb with no subject, or with both rings for one, stays untaken."""

    def read(self, form: Form, given: Given) -> Ring | None:
        statement = form.statement
        said: dict[Ring, Term] = {}
        for verb in (one for one in statement.terms if one.concepts & (_VERBS | {"speed"}) and one not in form.taken):
            clause = [one for one in statement.items if one.place.clause == verb.place.clause]
            subject = _subject(verb, clause) or _far_subject(statement, verb)
            if subject and (ring := _ring(subject)) and not _both_turn(statement, verb, subject):
                denied = verb.negated or ("not" in clause[-1].concepts and len(clause) < 5)
                denied |= isinstance(subject, Term) and subject.negated
                turns = bool(verb.concepts & (_TURNING | {"speed"})) != denied
                said.setdefault(ring if turns else ring.other, verb)
                form.take(verb, subject)
        if len(said) > 1:
            words = join(one.text for one in said.values())
            raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=words))
        return next(iter(said), None)


def _far_subject(statement: Statement, verb: Term) -> Item | None:
    """«Корпус разъёмный, вращается»."""
    if "turns" not in verb.concepts:
        return None
    earlier = [one for one in statement.terms if one.place.sentence == verb.place.sentence and one.start < verb.start]
    return _strongest(_unprefaced(earlier)[::-1]) or _strongest(earlier[::-1], weak=False)


def _both_turn(statement: Statement, verb: Term, subject: Item) -> bool:
    """«Вал и корпус вращаются», but not «неподвижен вал и корпус вращается»."""
    near = statement.before(subject, 2)
    other = _strongest(near[:1], weak=False) if near and "and" in near[-1].concepts else None
    if other is None or "turns" not in verb.concepts or verb.start < other.start:
        return False
    return _ring(other) is not _ring(subject) and not _describes(statement.before(other, 1))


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
