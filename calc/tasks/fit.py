"""A single field or a fit, by letters or by numbers (НХТИ §1; МНАУ works 1–6)."""

from dataclasses import dataclass

from calc.model import numbers
from calc.model.figures import Panel, ZoneScheme
from calc.model.limits import Fit, FitType, Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Alternative, NoteKind, Solution
from calc.model.text import Msg, Text, join
from calc.model.units import MM
from calc.notation.designation import LOOKS_LIKE, read_designation
from calc.notation.scanner import Scanner
from calc.standards import fits
from calc.tasks.kind import Kind, Task
from calc.working.fit import TYPE_NAMES, ZONE_SCHEME, designation_title, fit_sketches, work_pair
from calc.working.zone import PART_NAMES, band, heading, work_middle, work_zone

SYSTEM_NAMES = {
    "hole": Msg("hole-basis system"),
    "shaft": Msg("shaft-basis system"),
    "both": Msg("both hole-basis and shaft-basis"),
    "neither": Msg("outside both systems"),
}
RANK_NAMES = {
    "preferred": Msg("preferred"),
    "recommended": Msg("recommended"),
    None: Msg("not among the recommended"),
}


@dataclass(frozen=True)
class FieldTask:
    zone: Zone
    alternatives: tuple[Alternative, ...] = ()

    def solve(self) -> Solution:
        zone, sheet = self.zone, Sheet()
        nominal = sheet.given("D" if zone.part is Part.HOLE else "d", zone.size, MM)
        sheet.section(heading(zone))
        steps = work_zone(sheet, zone, nominal, lone=True)
        middle = work_middle(sheet, steps)
        sheet.ask(steps.upper, steps.lower, steps.tolerance, steps.largest, steps.smallest)
        panel = Panel(zone.designation, f"Ø{numbers.plain(zone.size)}", ((band(zone),), (steps.tolerance_span,)))
        return sheet.finish(
            "field",
            zone.designation,
            title=heading(zone),
            summary=(*steps.summary, Msg("Tolerance {value} µm", value=steps.tolerance.number)),
            values={**steps.values, "mean": middle.value, "part": zone.part.value},
            conclusion=Msg("The sizes of {zone} lie within {sizes}.", zone=zone.designation, sizes=steps.sizes),
            scheme=ZoneScheme(ZONE_SCHEME, (panel,)),
            alternatives=self.alternatives,
        )


@dataclass(frozen=True)
class FitTask:
    fit: Fit
    alternatives: tuple[Alternative, ...] = ()

    def solve(self) -> Solution:
        fit, sheet = self.fit, Sheet()
        nominal = sheet.given("D", fit.size, MM)
        zones, middles = [], []
        for zone in (fit.hole, fit.shaft):
            sheet.section(heading(zone))
            zones.append(work_zone(sheet, zone, nominal))
            middles.append(work_middle(sheet, zones[-1]))
        steps = work_pair(sheet, zones[0], zones[1])
        if curve := steps.curve:
            sheet.write(curve)
        basis = system(fit)
        sheet.choose(
            "system", Msg("system"), ("both", "hole", "shaft") if basis == "both" else (basis,), SYSTEM_NAMES[basis]
        )
        sheet.ask(*steps.answers, steps.tolerance)
        gaps = steps.gaps
        transition = fit.type is FitType.TRANSITION
        summary: list[Text] = [describe(fit), "", *steps.hole.summary, *steps.shaft.summary, ""]
        summary += (
            [gaps.line, gaps.mean.stated]
            if transition
            else [Msg("{gaps}, mean {mean}", gaps=gaps.line, mean=gaps.mean.number)]
        )
        summary.append(Msg("Fit tolerance {value} µm", value=steps.tolerance.number))
        if steps.chances:
            summary.append(steps.chances.line)
        return sheet.finish(
            "fit",
            fit.designation,
            title=designation_title(fit.designation, TYPE_NAMES[fit.type]),
            heading=fit.designation,
            summary=summary,
            values={
                **steps.values,
                "Em": middles[0].value,
                "em": middles[1].value,
                "system": basis,
                "rank": fits.rank(fit.name) if fits.covers(fit.size) else None,
            },
            conclusion=join((steps.conclusion, Msg("Its place in the standard: {place}.", place=describe(fit))), " "),
            scheme=steps.scheme,
            sketches=fit_sketches(fit),
            alternatives=self.alternatives,
        )


def system(fit: Fit) -> str:
    """By the letters where there are any: K7 has ES = 0 up to 3 mm, and k8 has ei = 0, yet neither is basic."""
    basic_hole = fit.hole.field.letter == "H" if fit.hole.field else fit.hole.lower == 0
    basic_shaft = fit.shaft.field.letter == "h" if fit.shaft.field else fit.shaft.upper == 0
    if basic_hole == basic_shaft:
        return "both" if basic_hole else "neither"
    return "hole" if basic_hole else "shaft"


def describe(fit: Fit) -> Text:
    ranked = fit.hole.field and fit.shaft.field and fits.covers(fit.size)
    return join((SYSTEM_NAMES[system(fit)], RANK_NAMES[fits.rank(fit.name)] if ranked else ""))


def _read(scanner: Scanner) -> Task:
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


def _recognises(scanner: Scanner) -> object:
    return LOOKS_LIKE.search(scanner.free) or (
        scanner.named("ES", "EI") and (scanner.named("D") or any(char.isdigit() for char in scanner.free))
    )


KIND = Kind("fit", Msg("Fit or field"), Msg("Ø55H7/s6"), _recognises, _read)
