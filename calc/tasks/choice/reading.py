"""Reading a size and the limits that its fit must keep."""

import re
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.notation.assignments import NUMBER, unit_named
from calc.notation.deviations import evident_unit
from calc.notation.joint import DIAMETER
from calc.notation.scanner import Parameter, Scanner
from calc.tasks.choice.solving import ChoiceTask

_ASKS = r"под[бо]е?б?р\w+|підбер\w+|підібр\w+|підбір|выб[еор]\w+|виб[еір]\w+"
_UNIT = r"(?: ?(мкм|мм|mm|[μu]m))?"
_RANGE = rf"(?:(?:от|від) ?)?({NUMBER}){_UNIT} ?(?:\.{{2,3}}|-|до) ?({NUMBER}){_UNIT}"
_GAPS = {"S": r"зазор\w*", "N": r"натяг\w*"}
_SYSTEMS = {
    Part.HOLE: r"(?:систем\w )?(?:отверстия|отвору)|СА|CA",
    Part.SHAFT: r"(?:систем\w )?вал[ау]|СВ|CB",
}
_SYSTEM_PHRASES = {Part.HOLE: "CA", Part.SHAFT: "CB"}


def _read_limits(scanner: Scanner) -> dict[str, Decimal]:
    typed: dict[str, Decimal] = {}
    unit = None
    for letter, word in _GAPS.items():
        if found := scanner.word(rf"(?:{word}|{letter})[ :=]{{0,3}}{_RANGE}"):
            typed |= {f"{letter}min": numbers.parse(found[1]), f"{letter}max": numbers.parse(found[3])}
            unit = found[4] or found[2] or unit
        elif found := scanner.word(rf"(?:{word}) (?:до|не бол\w+|не біль\w+) ?({NUMBER}){_UNIT}"):
            typed[f"{letter}max"] = numbers.parse(found[1])
            unit = found[2] or unit
    named = not typed
    for name in ("Smin", "Smax", "Nmin", "Nmax") if named else ():
        parameter = Parameter((name,), UM, Msg("a limit of the fit"), may_be_zero=True)
        if one := scanner.assignment(parameter):
            typed[name] = scanner.in_unit(one, parameter) if one.unit else one.value
            unit = "мкм" if one.unit else unit
    if unit:
        factor = unit_named(unit).factor
    else:
        factor = (MM if evident_unit(list(typed.values())) == MM and max(typed.values(), default=0) < 3 else UM).factor
        if factor != 1 and any(typed.values()):
            scanner.note(NoteKind.READING, Msg("The limits have no unit; they are read as mm."))
    return {name: value * factor for name, value in typed.items()}


def read(scanner: Scanner) -> ChoiceTask:
    scanner.word(_ASKS)
    limits = _read_limits(scanner)
    size = scanner.number(DIAMETER)
    if size is None and (bare := re.search(rf"(?<![\w.,])[dDФф]?({NUMBER})(?!\w{{1,2}}[0-9])", scanner.free)):
        scanner.take(*bare.span())
        size = numbers.parse(bare[1])
    size = scanner.require(DIAMETER, size)
    if list(limits) not in (["Smin", "Smax"], ["Nmin", "Nmax"], ["Smax", "Nmax"]):
        raise MissingDatum(
            Msg(
                "I need two limits in µm: `clearance 9..50`, `interference 20..75` or `Smax=20 Nmax=15`. "
                "Send them in reply."
            )
        )
    low, high = limits.values()
    if min(low, high) < 0 or (low >= high and list(limits) != ["Smax", "Nmax"]) or not (low or high):
        raise Refusal(Msg("The limits {low} and {high} µm leave no range: give the smaller first.", low=low, high=high))
    without_system = scanner.rewritten("")
    basis = scanner.option(_SYSTEMS)
    other = f"{without_system} {_SYSTEM_PHRASES[Part.HOLE if basis is Part.SHAFT else Part.SHAFT]}"
    return ChoiceTask(size, tuple(limits.items()), basis, scanner.options.edition, other)


def recognises(scanner: Scanner) -> object:
    if scanner.peek(rf"(?:{'|'.join(_GAPS.values())})[ :=]{{0,3}}{_RANGE}"):
        return True
    lettered = re.search(r"[0-9] ?[^\W\d]{1,2}[0-9]", scanner.free)
    return (
        scanner.peek(_ASKS) and not lettered and (scanner.assignments or any(char.isdigit() for char in scanner.free))
    )
