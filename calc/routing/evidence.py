"""Which kind of task explains the most of a statement."""

from dataclasses import dataclass
from functools import lru_cache

from calc.fields.form import Form
from calc.fields.given import Clues
from calc.fields.slots import Need
from calc.model.options import Options
from calc.reading.statement import Statement
from calc.tasks import KINDS
from calc.tasks.kind import Kind

_LEAST_EVIDENCE = 2
_ENOUGH_SLOTS = 7
"""With this much weight in its slots, a kind needs no word of its own."""


@dataclass(frozen=True)
class Candidate:
    kind: Kind
    score: float


@lru_cache(maxsize=128)
def candidates(statement: Statement, options: Options) -> list[Candidate]:
    """The kinds that the statement may be, the likeliest first."""
    found, concepts = [], statement.concepts
    for kind in KINDS:
        form = Form(statement, kind.numbers, options)
        own = sum(weight for cue, weight in kind.cues.items() if cue in concepts) + kind.signs(Clues(form))
        if own < _LEAST_EVIDENCE and (own < 0 or kind.weight < _ENOUGH_SLOTS):
            continue
        filled = [slot for slot in kind.numbers if form.filled.get(slot)] if form.slotted else []
        slots = sum(slot.weight for slot in filled if any(one.meanings for one in form.filled[slot]))
        if own >= _LEAST_EVIDENCE or (own >= 0 and slots >= _ENOUGH_SLOTS):
            missing = sum(slot.need is Need.REQUIRED and slot not in filled for slot in kind.numbers)
            found.append(Candidate(kind, own + slots - missing))
    return sorted(found, key=lambda one: -one.score)
