"""A press fit designed with corrections, and what its assembly takes."""

from dataclasses import dataclass, field
from decimal import Decimal

from calc.model.formula import Quantity
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution
from calc.model.text import Msg, Text, join, sentences
from calc.model.units import PER_DEGREE
from calc.standards import sources
from calc.tasks.design.press.assembly.steps import Heating, work_force, work_heating
from calc.tasks.design.press.corrected.corrections import Corrections, Corrector
from calc.tasks.design.press.solving import PressTask
from calc.tasks.design.press.strength import report_yield
from calc.working.fit import FitSteps
from calc.working.joint import Findings, given_or_recalled

_DUNAEV_EXPANSION = 12


@dataclass(frozen=True)
class CorrectedTask(PressTask):
    corrections: Corrections = field(default_factory=Corrections)
    heating: Heating = field(default_factory=Heating)
    pressing_friction: Decimal | None = None

    def solve(self) -> Solution:
        sheet = Sheet()
        sheet.cite(sources.GUIDES["mnau"], sources.FITS)
        given, materials = self._state_given(sheet), self._work_materials(sheet)
        expansions = None
        if self.corrections.has_temperatures:
            expansions = self._state_expansion(sheet, "hub"), self._state_expansion(sheet, "shaft")
        found = Corrector(sheet, given, materials, self.corrections, self.surfaces.by_ra, expansions).work()

        def assemble(steps: FitSteps) -> Findings:
            most, findings = steps.gaps.second, Findings()
            if self.is_pressed:
                friction = self.pressing_friction or materials.friction
                pressure, findings = work_force(sheet, given, most - found.crushed, found.compliance, friction)
                if pressure and pressure.value > found.limit.value:
                    findings += report_yield(sheet, pressure, found.limit, of_shaft=found.demands.shaft_is_weaker)
            if self.is_heated:
                expansion = expansions[0] if expansions else self._state_expansion(sheet, "hub")
                findings += work_heating(sheet, given.diameter, most, self.hub, expansion, self.heating)
            return findings

        return self._work_fit(sheet, given, found.demands, assemble)

    @property
    def is_pressed(self) -> bool:
        """Where the way of assembly is left open, both are worked."""
        return self.assembly in (None, "pressed")

    @property
    def is_heated(self) -> bool:
        return self.assembly in (None, "heated") and self.hub.has_expansion

    @property
    def method(self) -> Text:
        if self.corrections.by_dunaev:
            return Msg("by Dunaev and Lelikov")
        return Msg("with corrections")

    @property
    def _subject(self) -> str:
        return f"{'dunaev' if self.corrections.by_dunaev else 'corrected'} {super()._subject}"

    @property
    def _title(self) -> Text:
        return join((super()._title, self.method), " · ")

    @property
    def _problem(self) -> Problem:
        problem = super()._problem
        method = Msg("The interference is worked {method}.", method=self.method)
        return Problem(problem.topic, sentences(problem.statement, method))

    def _state_expansion(self, sheet: Sheet, owner: str) -> Quantity:
        material, name = (self.hub, "α_2") if owner == "hub" else (self.shaft, "α_1")
        if self.corrections.by_dunaev:
            typed = material.typed_expansion
            return given_or_recalled(sheet, f"{owner}_expansion", name, typed, _DUNAEV_EXPANSION, PER_DEGREE)
        return material.state_expansion(sheet, owner)
