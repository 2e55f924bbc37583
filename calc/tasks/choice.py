"""Choosing a standard fit for the clearance or interference wanted."""

import re
from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Edition, Fit, Part
from calc.model.sheet import Sheet
from calc.model.solution import Alternative, NoteKind, Solution, Table, Value
from calc.model.text import Msg, Text, join
from calc.model.units import MM, UM
from calc.notation.assignments import NUMBER, unit_named
from calc.notation.deviations import evident_unit
from calc.notation.joint import DIAMETER
from calc.notation.scanner import Parameter, Scanner
from calc.standards import fits
from calc.tasks.fit import RANK_NAMES, SYSTEM_NAMES
from calc.tasks.kind import Kind
from calc.working.fit import fit_sketches, work_fit

_ASKS = r"под[бо]е?б?р\w+|підбер\w+|підібр\w+|підбір|выб[еор]\w+|виб[еір]\w+"
_UNIT = r"(?: ?(мкм|мм|mm|[μu]m))?"
_RANGE = rf"(?:(?:от|від) ?)?({NUMBER}){_UNIT} ?(?:\.{{2,3}}|-|до) ?({NUMBER}){_UNIT}"
_GAPS = {"S": r"зазор\w*", "N": r"натяг\w*"}
_SYSTEMS = {
    Part.HOLE: r"(?:систем\w )?(?:отверстия|отвору)|СА|CA",
    Part.SHAFT: r"(?:систем\w )?вал[ау]|СВ|CB",
}
_SYSTEM_PHRASES = {Part.HOLE: "CA", Part.SHAFT: "CB"}
_SHOWN = 5


@dataclass(frozen=True)
class ChoiceTask:
    size: Decimal
    limits: tuple[tuple[str, Decimal], ...]
    """Two of Smin, Smax, Nmin, Nmax, in µm."""
    basis: Part | None
    edition: Edition
    other_system: str
    fit: str | None = None

    def solve(self) -> Solution:
        sheet, basis = Sheet(), self.basis or Part.HOLE
        nominal = sheet.given("D", self.size, MM)
        wanted = [sheet.given(f"[{name}]", value, UM) for name, value in self.limits]
        if self.basis is None:
            sheet.default(SYSTEM_NAMES[basis])
        low, high = self._clearances()
        sheet.section(Msg("Choice of the fit"))
        same_kind = self.limits[0][0][0] == self.limits[1][0][0]
        sheet.derive(
            "[T]",
            wanted[1] - wanted[0] if same_kind else wanted[0] + wanted[1],
            UM,
            source=Msg("TD + Td may not exceed it"),
        )

        def miss(fit: Fit) -> Decimal:
            return max(low - fit.min_clearance, numbers.ZERO) + max(fit.max_clearance - high, numbers.ZERO)

        standard = fits.recommended(self.size, basis, self.edition)
        standard.sort(key=lambda one: (miss(one), not fits.is_preferred(one), -one.tolerance))
        passing = [one for one in standard if not miss(one)]
        names = [one.name for one in passing]
        chosen = fits.named(self.size, self.fit, self.edition) if self.fit else standard[0]
        values: dict[str, Value] = {"fits": names, "system": basis.value}
        verdict: Text
        if passing:
            rows = tuple((one.name, _range(one), RANK_NAMES[fits.rank(one.name)]) for one in passing)
            sheet.write(
                Table(Msg("Standard fits within the limits"), (Msg("Fit"), Msg("Limits, µm"), Msg("Standing")), rows)
            )
            sheet.write(Msg("Preferred fits come first, then the widest tolerance: {fit}.", fit=names[0]))
            accepted = [chosen.name, *names]
            if self.basis is None:
                accepted += [one.name for one in fits.recommended(self.size, Part.SHAFT, self.edition) if not miss(one)]
            sheet.ask(sheet.choose("fit", Msg("fit"), accepted, parameter="fit"))
            verdict = Msg("{fit} suits, {rank}.", fit=chosen.designation, rank=RANK_NAMES[fits.rank(chosen.name)])
        else:
            values |= {"nearest": chosen.name, "miss": miss(chosen)}
            verdict = Msg(
                "No standard fit lies within these limits. The nearest is {fit}; it misses by {miss} µm.",
                fit=chosen.designation,
                miss=miss(chosen),
            )
            sheet.write(verdict)
        steps = work_fit(sheet, chosen, nominal)
        sheet.ask(steps.gaps.first, steps.gaps.second)
        summary: list[Text] = [
            join(one.stated for one in wanted),
            "",
            verdict,
            *steps.hole.summary,
            *steps.shaft.summary,
            steps.gaps.line,
        ]
        if others := [name for name in names if name != chosen.name]:
            summary += [
                "",
                Msg("These also suit: {list}", list=", ".join(others[:_SHOWN]) + ("…" if others[_SHOWN:] else "")),
            ]
        other = Msg("In the shaft-basis system") if basis is Part.HOLE else Msg("In the hole-basis system")
        return sheet.finish(
            "choice",
            basis.value,
            title=Msg("Choosing a fit for Ø{size}", size=self.size),
            summary=summary,
            values={**values, "limits": steps.values},
            conclusion=join((verdict, steps.conclusion), " "),
            scheme=steps.scheme,
            sketches=fit_sketches(chosen),
            alternatives=[Alternative(other, self.other_system)],
        )

    def _clearances(self) -> tuple[Decimal, Decimal]:
        """The limits on one axis, where an interference is a negative clearance."""
        low, high = sorted(value if name.startswith("S") else -value for name, value in self.limits)
        return low, high


def _range(fit: Fit) -> str:
    if fit.min_clearance >= 0:
        return f"S {numbers.plain(fit.min_clearance)} … {numbers.plain(fit.max_clearance)}"
    if fit.min_interference >= 0:
        return f"N {numbers.plain(fit.min_interference)} … {numbers.plain(fit.max_interference)}"
    return f"S ≤ {numbers.plain(fit.max_clearance)}, N ≤ {numbers.plain(fit.max_interference)}"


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


def _read(scanner: Scanner) -> ChoiceTask:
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


def _recognises(scanner: Scanner) -> object:
    if scanner.peek(rf"(?:{'|'.join(_GAPS.values())})[ :=]{{0,3}}{_RANGE}"):
        return True
    lettered = re.search(r"[0-9] ?[^\W\d]{1,2}[0-9]", scanner.free)
    return (
        scanner.peek(_ASKS) and not lettered and (scanner.assignments or any(char.isdigit() for char in scanner.free))
    )


KIND = Kind("choice", Msg("Choosing a fit"), Msg("choose Ø55 interference 20..75"), _recognises, _read)
