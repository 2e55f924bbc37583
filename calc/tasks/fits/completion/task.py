"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.fields.known import SIZE
from calc.model.limits import Part
from calc.standards import iso286
from calc.tasks.fits.completion.facts import lack, require_agreement
from calc.tasks.fits.completion.kind import KNOWN
from calc.tasks.fits.completion.solving import CompletionTask
from calc.working.relations import is_enough, parts_of


def build(given: Given) -> CompletionTask:
    size, edition = given.required(SIZE), given.options.edition
    iso286.step(iso286.TOLERANCES, size)
    known = given.required(KNOWN)
    facts = tuple(one.in_micrometres(size, edition) for one in known.facts)
    require_agreement(facts)
    if not is_enough(facts):
        systems = [given.offer({KNOWN: known._replace(basis=one)}) for one in Part]
        raise lack(facts, parts_of(facts) or tuple(Part), systems)
    return CompletionTask(size, facts, edition, known.zone)
