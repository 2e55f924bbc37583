"""Reading a field or a fit."""

from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.notation.designation import LOOKS_LIKE, read_designation
from calc.notation.scanner import Scanner
from calc.tasks.fit.solving import FieldTask, FitTask
from calc.tasks.kind import Task
from calc.working.zone import PART_NAMES


def read(scanner: Scanner) -> Task:
    designation = read_designation(scanner)
    if designation.fit:
        return FitTask(designation.fit, designation.alternatives)
    zone = designation.zones[0]
    if designation.part_assumed:
        assumption = Msg(
            "No part is named; taken as: {part}. The numbers are the same for either.", part=PART_NAMES[zone.part]
        )
        scanner.note(NoteKind.ASSUMPTION, assumption)
    return FieldTask(zone, designation.alternatives)


def recognises(scanner: Scanner) -> object:
    return LOOKS_LIKE.search(scanner.free) or (
        scanner.named("ES", "EI") and (scanner.named("D") or any(char.isdigit() for char in scanner.free))
    )
