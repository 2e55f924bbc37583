"""The required and the allowed interference of a press fit, and the fit between them."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from calc.fields.joint.assembly import ASSEMBLY_NAMES
from calc.model import numbers
from calc.model.figures import Panel, PressSketch, ZoneScheme
from calc.model.formula import Quantity
from calc.model.limits import Edition
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution
from calc.model.text import Msg, See, Text, join, sentences
from calc.model.units import MM, N_M, N_MM, NEWTON
from calc.standards import sources
from calc.tasks.design.press.choosing import Selection, choose_fit
from calc.tasks.design.press.demands import Demands, Given, Materials, work_demands
from calc.tasks.design.press.materials import Material, work_friction
from calc.tasks.design.press.verdicts import bounds_panel, check_fit, probable_interferences, why_none
from calc.working.drawings import fit_sketches, write_drawings
from calc.working.fit import FitSteps, work_fit
from calc.working.joint import Findings, Surfaces
from calc.working.zone import level, see_panel


@dataclass(frozen=True)
class PressTask:
    surfaces: Surfaces
    bore: Decimal | None
    outside: Decimal
    torque: Decimal | None
    force: Decimal | None
    hub: Material
    shaft: Material
    assembly: str | None
    friction: Decimal | None
    edition: Edition
    fit: str | None = None

    def solve(self) -> Solution:
        sheet = Sheet()
        sheet.cite(sources.GUIDES["mnau"], sources.FITS)
        given = self._state_given(sheet)
        return self._work_fit(sheet, given, work_demands(sheet, given, self._work_materials(sheet)))

    def _work_fit(
        self, sheet: Sheet, given: Given, demands: Demands, assemble: Callable[[FitSteps], Findings] | None = None
    ) -> Solution:
        """`assemble` works what the chosen fit takes to be put together."""
        selection = choose_fit(sheet, demands, self.surfaces.diameter, self.edition, self.fit)
        if selection.chosen is None:
            return self._finish_without_fit(sheet, demands, selection)
        steps = work_fit(sheet, selection.chosen, given.diameter)
        sheet.tabulate(*steps.results)
        verdict = check_fit(sheet, steps, demands)
        assembly = assemble(steps) if assemble and steps.fit.max_interference > 0 else Findings()
        write_drawings(sheet, steps.fit)
        return self._finish(sheet, demands, selection, steps, verdict + assembly)

    @property
    def _subject(self) -> str:
        return f"{self.hub.name} {self.shaft.name} {self.assembly or 'pressed'}"

    @property
    def _title(self) -> Text:
        return Msg("Press fit Ø{size}", size=self.surfaces.diameter)

    @property
    def _problem(self) -> Problem:
        size = self.surfaces.diameter
        return Problem(
            Msg("Choice of an interference fit for Ø{size}", size=size),
            Msg(
                "A hub sits on a shaft of Ø{size} mm{figure} and carries its load by friction alone. Take a standard "
                "fit that is tight enough for the load and does not overstress the hub.",
                size=size,
                figure=See(self._sketch),
            ),
        )

    @property
    def _sketch(self) -> PressSketch:
        caption, surfaces = Msg("Design scheme of the joint"), self.surfaces
        return PressSketch(caption, surfaces.diameter, self.bore or numbers.ZERO, self.outside, surfaces.length)

    def _state_given(self, sheet: Sheet) -> Given:
        surfaces = self.surfaces
        return Given(
            diameter=sheet.given("D", surfaces.diameter, MM),
            bore=sheet.given_or("shaft_bore", "D_1", self.bore, numbers.ZERO, MM),
            outside=sheet.given("D_2", self.outside, MM),
            length=sheet.given("l", surfaces.length, MM),
            torque=sheet.given("T", self.torque, N_M).to(N_MM) if self.torque else None,
            force=sheet.given("F_a", self.force, NEWTON) if self.force else None,
            roughness=surfaces.state_roughness(sheet),
        )

    def _work_materials(self, sheet: Sheet) -> Materials:
        sheet.section(
            Msg("Materials"),
            Msg(
                "We look up the materials ({hub}; {shaft}): friction decides the pressure that is needed, elasticity "
                "the interference, and the yield stress its limit.",
                hub=self.hub.of(Msg("hub")),
                shaft=self.shaft.of(Msg("shaft")),
            ),
        )
        friction = self._work_friction(sheet)
        hub_modulus, hub_poisson, hub_yield = self.hub.work(sheet, "D", Msg("hub"))
        shaft_modulus, shaft_poisson, shaft_yield = self.shaft.work(sheet, "d", Msg("shaft"))
        assert hub_yield
        return Materials(friction, hub_modulus, hub_poisson, hub_yield, shaft_modulus, shaft_poisson, shaft_yield)

    def _work_friction(self, sheet: Sheet) -> Quantity:
        if self.friction is not None:
            return sheet.given("f", self.friction)
        friction = work_friction(sheet, self.hub, self.shaft, self.assembly)
        if self.assembly is None:
            sheet.default(join((ASSEMBLY_NAMES["pressed"], friction.stated)), "assembly", "friction")
        return friction

    def _finish_without_fit(self, sheet: Sheet, demands: Demands, selection: Selection) -> Solution:
        verdict = why_none(demands, selection.candidates)
        window = demands.window
        columns = ((window,),) if window else ((level(demands.required),), (level(demands.ceiling),))
        scheme = ZoneScheme(Msg("Required and allowed interference"), (Panel(self._title, "", columns),))
        figure = see_panel(scheme.caption, scheme.panels[0])
        sheet.write(sentences(Msg("No fit lies within these bounds{figure}.", figure=figure), verdict))
        return sheet.finish(
            "press",
            self._subject,
            title=self._title,
            problem=self._problem,
            summary=(*demands.summary, verdict),
            values=demands.values | selection.values,
            conclusion=sentences(demands.conclusion, verdict),
            scheme=scheme,
            sketches=[self._sketch],
        )

    def _finish(
        self, sheet: Sheet, demands: Demands, selection: Selection, steps: FitSteps, found: Findings
    ) -> Solution:
        least, most = probable_interferences(steps.fit)
        return sheet.finish(
            "press",
            self._subject,
            title=Msg("Press fit {designation}", designation=steps.fit.designation),
            heading=self._title,
            problem=self._problem,
            summary=(*demands.summary, *steps.hole.summary, *steps.shaft.summary, steps.gaps.line, *found.summary),
            values={
                **demands.values,
                **selection.values,
                "limits": steps.values,
                "Npmin": least,
                "Npmax": most,
                **found.values,
            },
            conclusion=sentences(demands.conclusion, steps.conclusion(), found.conclusion),
            scheme=_scheme(steps, demands),
            sketches=[self._sketch, *fit_sketches(steps.fit)],
        )


def _scheme(steps: FitSteps, demands: Demands) -> ZoneScheme:
    panels = filter(None, (steps.panel(), bounds_panel(steps.fit, demands)))
    return ZoneScheme(Msg("The chosen fit against the required and allowed interference"), tuple(panels))
