"""The pressing force or the heating temperature of a fit that is given."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.figures import Panel, PressSketch, ZoneScheme
from calc.model.formula import Expr, Quantity
from calc.model.limits import Fit
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution, Value
from calc.model.text import Msg, See, Text, both, join
from calc.model.units import MM, UM
from calc.standards import sources
from calc.tasks.design.press.assembly.steps import (
    CRUSHED_PER_RA,
    CRUSHED_PER_RZ,
    Heating,
    work_compliance,
    work_crushing,
    work_force,
    work_heating,
)
from calc.tasks.design.press.demands import Sizes
from calc.tasks.design.press.materials import Material, work_friction
from calc.tasks.design.press.strength import check_yield
from calc.working.fit import work_fit
from calc.working.joint import Findings, Surfaces
from calc.working.zone import level, see_panel


@dataclass(frozen=True)
class Pressing:
    bore: Decimal | None
    outside: Decimal
    length: Decimal
    surfaces: Surfaces | None
    friction: Decimal | None
    pressing_friction: Decimal | None
    yield_factor: Decimal | None


@dataclass(frozen=True)
class AssemblyTask:
    diameter: Decimal
    fit: Fit | Decimal
    """Or only its largest interference."""
    hub: Material
    shaft: Material
    pressing: Pressing | None
    heating: Heating | None

    def solve(self) -> Solution:
        sheet = Sheet()
        diameter = sheet.given("D", self.diameter, MM)
        most, scheme, found = self._work_interference(sheet, diameter)
        if self.pressing:
            found += self._work_pressing(sheet, self.pressing, diameter, most)
        elif self.hub.assumed and self.hub.typed_expansion is None:
            sheet.default(Msg("a steel hub"), "hub_material")
        if self.heating:
            expansion = self.hub.state_expansion(sheet, "hub")
            found += work_heating(sheet, diameter, most, self.hub, expansion, self.heating)
        ways = ("force " * bool(self.pressing)) + ("heating " * bool(self.heating))
        title = Msg("Assembly of the joint {joint}", joint=self._joint)
        return sheet.finish(
            "press",
            f"{ways}{self._joint} {self.hub.name} {self.shaft.name}",
            title=title,
            problem=Problem(title, self._statement),
            summary=found.summary,
            values=found.values,
            conclusion=found.conclusion,
            scheme=scheme,
            sketches=[self._sketch(self.pressing)] if self.pressing else [],
        )

    @property
    def _joint(self) -> str:
        return self.fit.designation if isinstance(self.fit, Fit) else f"Ø{numbers.plain(self.diameter)}"

    @property
    def _statement(self) -> Text:
        force, heating = Msg("the pressing force"), Msg("the hub's heating temperature")
        return Msg(
            "A hub is set on a shaft in the joint {joint}{figure}. Find {wanted}.",
            joint=self._joint,
            figure=See(self._sketch(self.pressing)) if self.pressing else "",
            wanted=both(*[force] * bool(self.pressing), *[heating] * bool(self.heating)),
        )

    def _sketch(self, pressing: Pressing) -> PressSketch:
        caption, bore = Msg("Design scheme of the joint"), pressing.bore or numbers.ZERO
        return PressSketch(caption, self.diameter, bore, pressing.outside, pressing.length)

    def _work_interference(self, sheet: Sheet, diameter: Quantity) -> tuple[Quantity, ZoneScheme, Findings]:
        if isinstance(self.fit, Fit):
            steps = work_fit(sheet, self.fit, diameter)
            most = steps.gaps.second
            sheet.ask(most)
            summary = (*steps.hole.summary, *steps.shaft.summary, steps.gaps.line, "")
            values: dict[str, Value] = {"fit": self.fit.name, "Nmax": most.value, "limits": steps.values}
            return most, steps.scheme, Findings(summary, values, steps.conclusion())
        most = sheet.given("N_max", self.fit, UM)
        caption = Msg("The largest interference")
        panel = Panel(self._joint, self._joint, ((level(most),),))
        opening = Msg(
            "Assembly is worked for the tightest joint, so we take the given {most}{figure}.",
            most=most.stated,
            figure=see_panel(caption, panel),
        )
        sheet.section(caption, opening)
        return most, ZoneScheme(caption, (panel,)), Findings((most.stated,), {"fit": None, "Nmax": most.value})

    def _work_pressing(self, sheet: Sheet, pressing: Pressing, diameter: Quantity, most: Quantity) -> Findings:
        bore = sheet.given_or("shaft_bore", "D_1", pressing.bore, numbers.ZERO, MM)
        sizes = Sizes(diameter, bore, sheet.given("D_2", pressing.outside, MM), sheet.given("l", pressing.length, MM))
        parts = {"hub": self.hub.of(Msg("hub")), "shaft": self.shaft.of(Msg("shaft"))}
        sheet.section(
            Msg("Compliance of the parts"),
            Msg(
                "We look up the materials ({parts}) and find, by Lamé's thick-walled cylinders, how much interference "
                "makes one megapascal of pressure.",
                parts=join(parts.values(), "; "),
            ),
        )
        sheet.cite(sources.GUIDES["mnau"])
        for (owner, named), material in zip(parts.items(), (self.hub, self.shaft), strict=True):
            if material.assumed:
                sheet.default(named, f"{owner}_material")
        friction = pressing.pressing_friction or self._work_friction(sheet, pressing)
        hub, shaft = self.hub.work_elasticity(sheet, "D"), self.shaft.work_elasticity(sheet, "d")
        compliance = work_compliance(sheet, sizes, hub, shaft)
        effective: Expr = most
        if surfaces := pressing.surfaces:
            factor = CRUSHED_PER_RA if surfaces.by_ra else CRUSHED_PER_RZ
            effective -= work_crushing(sheet, surfaces.state_roughness(sheet), factor)
        else:
            sheet.default(Msg("no allowance for roughness, so the force errs on the high side"), "roughness")
        factors = Findings(values={one.key: one.value for one in (compliance.hub_factor, compliance.shaft_factor)})
        pressure, found = work_force(sheet, sizes, effective, compliance.per_megapascal, friction)
        if pressure:
            found += check_yield(sheet, sizes, pressure, self.hub, self.shaft, pressing.yield_factor)
        return found + factors

    def _work_friction(self, sheet: Sheet, pressing: Pressing) -> Quantity:
        if pressing.friction is not None:
            return sheet.given("f", pressing.friction)
        friction = work_friction(sheet, self.hub, self.shaft, "pressed")
        sheet.default(friction.stated, "friction")
        return friction
