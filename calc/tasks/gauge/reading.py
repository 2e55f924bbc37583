"""Reading which gauges are wanted, and for what."""

from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.text import Msg
from calc.notation.designation import read_designation
from calc.notation.scanner import Scanner
from calc.tasks.gauge.solving import PLUG_WORDS, SNAP_WORDS, GaugeTask

_GAUGE = r"кал[иі]бр\w*|gauge"


def read(scanner: Scanner) -> GaugeTask:
    scanner.words(_GAUGE + r"|исполнительн\w+|виконавч\w+|гладк\w+|контрол\w+|рабоч\w+|робоч\w+")
    named = [part for part, words in ((Part.HOLE, PLUG_WORDS), (Part.SHAFT, SNAP_WORDS)) if scanner.words(words)]
    only = named[0] if len(named) == 1 else None
    designation = read_designation(scanner, only)
    zones = tuple(zone for zone in designation.zones if only in (None, zone.part))
    if designation.part_assumed and zones[0].upper and zones[0].lower:
        raise Refusal(Msg("Say whether it is a plug (for a hole) or a snap (for a shaft)."))
    return GaugeTask(zones, designation.text if len(zones) == 2 else zones[0].designation)


def recognises(scanner: Scanner) -> object:
    return scanner.peek(f"{_GAUGE}|{PLUG_WORDS}|{SNAP_WORDS}")
