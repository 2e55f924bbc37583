"""Whether measured sizes are good, can be reworked, or are scrap."""

import re
from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.figures import Band, Panel, ZoneScheme
from calc.model.formula import Style, power_of_ten
from calc.model.limits import Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import NoteKind, Solution
from calc.model.text import Msg, Text, concat
from calc.model.units import MM, UM
from calc.notation.assignments import NUMBER
from calc.notation.designation import read_designation
from calc.notation.fields import FIELD
from calc.notation.scanner import Scanner
from calc.tasks.kind import Kind
from calc.working.zone import PART_NAMES, band, heading, work_zone

MAX_SIZES = 12
VERDICTS = {"good": Msg("good"), "rework": Msg("can be reworked"), "scrap": Msg("scrap")}
_ASKS = r"год(?:ен|на|ны|но|ность|ится)|придатн\w+"
_FILLER = r"измер\w+|вим[іи]р\w+|действит\w+|дійсн\w+|фактич\w+|детал\w+"
_MEASURED_NAMES = ("dизм", "dвим", "dд", "dr", "dфакт", "изм", "вим")
_UNSIGNED = re.compile(rf"(?<![\w+±.,-])(?<![+±-] ){NUMBER}(?: ?(?:мм|mm))?(?!\w)")
_FIELD_THEN_SIZE = re.compile(rf"[0-9] ?{FIELD}[,:;]? [0-9]+[.,][0-9]+(?!\w| ?[A-Za-z/])")


@dataclass(frozen=True)
class AcceptanceTask:
    zone: Zone
    measured: tuple[Decimal, ...]

    def solve(self) -> Solution:
        zone, sheet = self.zone, Sheet()
        letter = "D" if zone.part is Part.HOLE else "d"
        nominal = sheet.given(letter, zone.size, MM)
        sheet.section(heading(zone))
        steps = work_zone(sheet, zone, nominal, lone=True)
        sheet.ask(steps.largest, steps.smallest)
        sheet.section(Msg("Measured sizes"))
        verdicts, lines, marks = [], [], []
        for number, value in enumerate(self.measured, 1):
            size = sheet.given(f"{letter}_{number}", value, MM)
            name = f"{'E' if zone.part is Part.HOLE else 'e'}_{number}"
            deviation = sheet.derive(name, (size - nominal) * power_of_ten(3), UM, style=Style.DEVIATION)
            verdict, why = self._judge(deviation.value)
            sheet.write(concat(numbers.size(value), " ", MM.label, ". ", why))
            verdicts.append(verdict)
            lines.append(Msg("{size} mm: {verdict}", size=numbers.size(value), verdict=VERDICTS[verdict]))
            marks.append(Band(lines[-1], deviation.value, deviation.value))
        worst = max(verdicts, key=list(VERDICTS).index)
        sheet.ask(sheet.choose("verdict", Msg("verdict"), [worst], VERDICTS[worst]))
        levels = tuple({mark.upper: mark for mark in marks}.values())
        panel = Panel(
            zone.designation, f"Ø{numbers.plain(zone.size)}", ((steps.tolerance_span,), (band(zone),), levels)
        )
        return sheet.finish(
            "field",
            zone.designation,
            title=Msg("Acceptance: {zone}", zone=heading(zone)),
            summary=(*steps.summary, "", *lines),
            values={**steps.values, "verdict": worst, "verdicts": verdicts, "measured": self.measured},
            conclusion=Msg(
                "Good: {good} of {count}; to rework: {rework}; scrap: {scrap}.",
                count=len(verdicts),
                **{name: verdicts.count(name) for name in VERDICTS},
            ),
            scheme=ZoneScheme(Msg("The tolerance zone and the measured sizes"), (panel,)),
        )

    def _judge(self, deviation: Decimal) -> tuple[str, Text]:
        zone = self.zone
        if zone.lower <= deviation <= zone.upper:
            return "good", Msg("The size is within the limits: the part is good.")
        above = deviation > zone.upper
        miss = deviation - zone.upper if above else zone.lower - deviation
        if above == (zone.part is Part.SHAFT):
            return "rework", Msg(
                "The limit is missed by {miss} µm, with metal to spare: it can be reworked.", miss=miss
            )
        return "scrap", Msg("The limit is missed by {miss} µm, with too much metal removed: it is scrap.", miss=miss)


def _read(scanner: Scanner) -> AcceptanceTask:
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


def _recognises(scanner: Scanner) -> object:
    asked = scanner.peek(_ASKS) and any(char.isdigit() for char in scanner.free)
    return asked or scanner.named(*_MEASURED_NAMES) or _FIELD_THEN_SIZE.search(scanner.free)


KIND = Kind("acceptance", Msg("Acceptance of a part"), Msg("is it good Ø40h7 39,98"), _recognises, _read)
