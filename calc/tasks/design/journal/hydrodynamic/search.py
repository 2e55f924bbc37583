"""The standard fits that keep the oil film, and what to change where there is none."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from calc.model.formula import Quantity
from calc.model.limits import Edition, Fit, Part
from calc.model.sheet import Sheet
from calc.model.text import Msg, Text, join
from calc.model.units import UM
from calc.standards import fits
from calc.tasks.design.journal.hydrodynamic.duty import Running
from calc.tasks.design.journal.hydrodynamic.film import Design, work_design, work_film
from calc.tasks.design.scrap import scrap

_STEPS = ("1", "1.25", "1.6", "2", "2.5", "3.2", "4", "5", "6.3", "8")
_VISCOSITIES = [Decimal(step).scaleb(power) for power in (-3, -2, -1) for step in _STEPS]
"""Round values to advise, in Pa·s."""


@dataclass(frozen=True)
class Search:
    size: Decimal
    edition: Edition
    stable_from: Quantity

    @cached_property
    def _standard(self) -> list[Fit]:
        return fits.recommended(self.size, Part.HOLE, self.edition)

    def work(self, sheet: Sheet, running: Running, design: Design, wear: Quantity) -> tuple[Quantity, list[Fit]]:
        """The largest clearance of a new bearing, and the fits that keep to it, best first."""
        assert design.window
        least, most = design.window.least, sheet.derive("S_allow", design.window.most - wear, UM, places=1)
        within = [one for one in self._standard if least.value <= one.min_clearance and one.max_clearance <= most.value]
        passing = [one for one in within if self._keeps_film(running, one)]
        if edgy := [one.name for one in within if one not in passing]:
            sheet.write(
                Msg(
                    "The allowed clearances are read between the table's columns, so we also check each fit at its "
                    "own limits. These lie on the very edge and fail: {list}.",
                    list=join(edgy),
                )
            )
        passing.sort(key=lambda one: (abs(one.mean_clearance - design.best.value), not fits.is_preferred(one)))
        return most, passing

    def _keeps_film(self, running: Running, fit: Fit) -> bool:
        limits = (Quantity("S", one, UM) for one in (fit.min_clearance, fit.max_clearance))
        films = (work_film(scrap(), running, one, self.stable_from.value) for one in limits)
        return all(one.holds(running.needed) and not one.whirls for one in films)

    def advice(self, running: Running, wear: Quantity) -> Text:
        """Too thick an oil centres the shaft and too thin a one lets it touch, so the way out is tried, not guessed."""
        if not fits.covers(self.size):
            return Msg("Take a thicker oil or a higher speed.")  # No clearance at all keeps the film.
        own = running.viscosity
        for value in sorted(_VISCOSITIES, key=lambda one: max(one / own.value, own.value / one)):
            viscosity = Quantity("μ", value, own.unit)
            if found := self._best(replace(running, viscosity=viscosity), wear):
                if value < own.value:
                    return Msg(
                        "Take a thinner oil or a lower speed: at {viscosity}, {fit} passes.",
                        viscosity=viscosity.stated,
                        fit=found.name,
                    )
                return Msg(
                    "Take a thicker oil or a higher speed: at {viscosity}, {fit} passes.",
                    viscosity=viscosity.stated,
                    fit=found.name,
                )
        return Msg(
            "No other oil gives a standard fit either. Change the bearing's sizes, or make the surfaces smoother."
        )

    def _best(self, running: Running, wear: Quantity) -> Fit | None:
        design = work_design(scrap(), running, self.stable_from)
        return next(iter(self.work(scrap(), running, design, wear)[1]), None) if design.window else None
