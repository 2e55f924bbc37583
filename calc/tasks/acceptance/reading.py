"""Reading a field and the sizes measured against it."""

import re
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM
from calc.notation.assignments import NUMBER
from calc.notation.designation import read_designation
from calc.notation.fields import FIELD
from calc.notation.scanner import Scanner
from calc.tasks.acceptance.solving import AcceptanceTask
from calc.working.zone import PART_NAMES

MAX_SIZES = 12
_ASKS = r"год(?:ен|на|ны|но|ность|ится)|придатн\w+"
_FILLER = r"измер\w+|вим[іи]р\w+|действит\w+|дійсн\w+|фактич\w+|детал\w+"
_MEASURED_NAMES = ("dизм", "dвим", "dд", "dr", "dфакт", "изм", "вим")
_UNSIGNED = re.compile(rf"(?<![\w+±.,-])(?<![+±-] ){NUMBER}(?: ?(?:мм|mm))?(?!\w)")
_FIELD_THEN_SIZE = re.compile(rf"[0-9] ?{FIELD}[,:;]? [0-9]+[.,][0-9]+(?!\w| ?[A-Za-z/])")


def read(scanner: Scanner) -> AcceptanceTask:
    scanner.word(_ASKS)
    scanner.words(_FILLER)
    named = [scanner.pop(one) for one in scanner.named(*_MEASURED_NAMES)]
    if any(one.unit not in (None, MM) for one in named):
        raise Refusal(Msg("Measured sizes are given in mm."))
    measured = [one.value for one in named]
    loose = [found for found in _UNSIGNED.finditer(scanner.free) if _value(found)]
    has_nominal = re.search(rf"Ø ?[0-9]|[0-9]{FIELD}|(?<!\w)[dDФф][0-9]+[ .,]", scanner.free) or scanner.named("D")
    loose = [found for found in loose if not scanner.free[: found.start()].rstrip().endswith("Ø")]
    for found in loose if has_nominal else loose[1:]:
        scanner.take(*found.span())
        measured.append(_value(found))
    designation = read_designation(scanner)
    if designation.fit:
        raise Refusal(
            Msg("A measured size belongs to one part: name the hole's field or the shaft's."),
            [f"{zone.designation} {' '.join(map(numbers.size, measured))}" for zone in designation.zones if zone.name],
        )
    zone = designation.zones[0]
    if designation.part_assumed:
        if zone.upper and zone.lower:
            raise MissingDatum(Msg("Is it a hole or a shaft? The verdict depends on it. Send it in reply."))
        scanner.note(NoteKind.ASSUMPTION, Msg("No part is named; taken as: {part}.", part=PART_NAMES[zone.part]))
    if not measured:
        raise MissingDatum(Msg("I need the measured size in mm. Send it in reply."))
    if len(measured) > MAX_SIZES:
        raise Refusal(Msg("Up to {limit} measured sizes fit in one task.", limit=MAX_SIZES))
    for size in measured:
        if abs(size - zone.size) > max(zone.size / 4, (abs(zone.upper) + abs(zone.lower)) / 500):
            raise Refusal(
                Msg(
                    "{size} mm is too far from the nominal {nominal} mm to be its measurement.",
                    size=size,
                    nominal=zone.size,
                )
            )
    return AcceptanceTask(zone, tuple(measured))


def _value(found: re.Match[str]) -> Decimal:
    return numbers.parse(found[0].rstrip("мm "))


def recognises(scanner: Scanner) -> object:
    asked = scanner.peek(_ASKS) and any(char.isdigit() for char in scanner.free)
    return asked or scanner.named(*_MEASURED_NAMES) or _FIELD_THEN_SIZE.search(scanner.free)
