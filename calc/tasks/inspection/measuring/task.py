"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.tasks.inspection.measuring.kind import ERROR, ZONES
from calc.tasks.inspection.measuring.solving import MeasuringTask
from calc.working.zone import PART_NAMES


def build(given: Given) -> MeasuringTask:
    found = given.required(ZONES)
    if found.part_assumed:
        part = PART_NAMES[found.zones[0].part]
        assumption = Msg("No part is named; taken as: {part}. The numbers are the same for either.", part=part)
        given.note(NoteKind.ASSUMPTION, assumption)
    return MeasuringTask(found.zones, given[ERROR])
