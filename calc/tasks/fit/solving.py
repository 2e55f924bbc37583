"""The limits of a field; the clearances, type and system of a fit."""

from dataclasses import dataclass

from calc.model import numbers
from calc.model.figures import Panel, ZoneScheme
from calc.model.formula import Quantity
from calc.model.limits import Fit, FitType, Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Solution
from calc.model.text import Msg, Text, join
from calc.model.units import MM
from calc.standards import fits, sources
from calc.working.fit import TYPE_NAMES, ZONE_SCHEME, FitSteps, designation_title, fit_sketches, work_pair
from calc.working.zone import ZoneSteps, heading, work_middle, work_zone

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

    def solve(self) -> Solution:
        zone, sheet = self.zone, Sheet()
        nominal = sheet.given("D" if zone.part is Part.HOLE else "d", zone.size, MM)
        steps, middle = _work_limits(sheet, zone, nominal, lone=True)
        sheet.ask(steps.upper, steps.lower, steps.tolerance, steps.largest, steps.smallest)
        return self._finish(sheet, steps, middle)

    def _finish(self, sheet: Sheet, steps: ZoneSteps, middle: Quantity) -> Solution:
        zone = self.zone
        panel = Panel(zone.designation, f"Ø{numbers.plain(zone.size)}", ((steps.band(),), (steps.tolerance_span,)))
        return sheet.finish(
            "field",
            zone.designation,
            title=heading(zone),
            summary=(*steps.summary, Msg("Tolerance {value} µm", value=steps.tolerance.number)),
            values={**steps.values, "mean": middle.value, "part": zone.part.value},
            conclusion=Msg("The sizes of {zone} lie within {sizes}.", zone=zone.designation, sizes=steps.sizes),
            scheme=ZoneScheme(ZONE_SCHEME, (panel,)),
        )


@dataclass(frozen=True)
class FitTask:
    fit: Fit

    def solve(self) -> Solution:
        fit, sheet = self.fit, Sheet()
        nominal = sheet.given("D", fit.size, MM)
        hole, hole_middle = _work_limits(sheet, fit.hole, nominal)
        shaft, shaft_middle = _work_limits(sheet, fit.shaft, nominal)
        steps = _work_character(sheet, hole, shaft)
        basis = _work_system(sheet, fit)
        return self._finish(sheet, steps, (hole_middle, shaft_middle), basis)

    def _finish(self, sheet: Sheet, steps: FitSteps, middles: tuple[Quantity, Quantity], basis: str) -> Solution:
        fit = self.fit
        return sheet.finish(
            "fit",
            fit.designation,
            title=designation_title(fit.designation, TYPE_NAMES[fit.type]),
            heading=fit.designation,
            summary=self._summary(steps),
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
        )

    def _summary(self, steps: FitSteps) -> list[Text]:
        gaps = steps.gaps
        summary: list[Text] = [describe(self.fit), "", *steps.hole.summary, *steps.shaft.summary, ""]
        if self.fit.type is FitType.TRANSITION:
            # This mean may be a clearance or an interference, so it needs its symbol.
            summary += [gaps.line, gaps.mean.stated]
        else:
            summary.append(Msg("{gaps}, mean {mean}", gaps=gaps.line, mean=gaps.mean.number))
        summary.append(Msg("Fit tolerance {value} µm", value=steps.tolerance.number))
        if steps.chances:
            summary.append(steps.chances.line)
        return summary


def _work_limits(sheet: Sheet, zone: Zone, nominal: Quantity, *, lone: bool = False) -> tuple[ZoneSteps, Quantity]:
    """A part's limit deviations and sizes, and its mean deviation."""
    sheet.section(heading(zone))
    source: Text = ""
    if zone.title:  # A bearing's ring, such as L0.
        sheet.cite(sources.RINGS_TITLE)
        source = Msg("{standard}, class {precision}", standard=sources.RINGS, precision=zone.title[1:])
    steps = work_zone(sheet, zone, nominal, source=source, lone=lone)
    return steps, work_middle(sheet, steps)


def _work_character(sheet: Sheet, hole: ZoneSteps, shaft: ZoneSteps) -> FitSteps:
    """The type of the fit, its clearances or interferences, and its tolerance."""
    steps = work_pair(sheet, hole, shaft)
    if curve := steps.curve:
        sheet.write(curve)
    sheet.ask(*steps.answers, steps.tolerance)
    return steps


def _work_system(sheet: Sheet, fit: Fit) -> str:
    basis = system(fit)
    # H/h belongs to both systems, so either name is a right answer.
    accepted = ("both", "hole", "shaft") if basis == "both" else (basis,)
    sheet.choose("system", Msg("system"), accepted, SYSTEM_NAMES[basis])
    return basis


def system(fit: Fit) -> str:
    """By the letters where there are any: K7 has ES = 0 up to 3 mm, and k8 has ei = 0, yet neither is basic."""
    basic_hole = fit.hole.field.letter == "H" if fit.hole.field else bool(fit.hole.title) or fit.hole.lower == 0
    basic_shaft = fit.shaft.field.letter == "h" if fit.shaft.field else fit.shaft.upper == 0
    if basic_hole == basic_shaft:
        return "both" if basic_hole else "neither"
    return "hole" if basic_hole else "shaft"


def describe(fit: Fit) -> Text:
    ranked = fit.hole.field and fit.shaft.field and fits.covers(fit.size)
    return join((SYSTEM_NAMES[system(fit)], RANK_NAMES[fits.rank(fit.name)] if ranked else ""))
