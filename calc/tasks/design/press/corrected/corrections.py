"""The required and the allowed interference, each with its corrections."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.formula import Expr, Quantity, compared, power_of_ten, total
from calc.model.sheet import Sheet
from calc.model.solution import Value
from calc.model.symbols import symbol
from calc.model.text import Msg, Text, concat
from calc.model.units import CELSIUS, KG_PER_M3, METRE, MPA, NONE, UM
from calc.tasks.design.press.assembly.steps import (
    CRUSHED_PER_RA,
    CRUSHED_PER_RZ,
    ROOM,
    Compliance,
    work_compliance,
    work_crushing,
)
from calc.tasks.design.press.demands import Demands, Given, Materials, UnknownEnds, least_pressure
from calc.tasks.design.press.materials import EXPANDS_ALIKE
from calc.tasks.design.press.strength import YIELD_FACTOR, borne_pressure
from calc.working.joint import given_or_recalled, work_angular_speed

_STEEL_DENSITY = Decimal(7850)
_DUNAEV_PER_RA = "5.5"


@dataclass(frozen=True)
class Corrections:
    by_dunaev: bool = False
    grip: Decimal | None = None
    crushed: Decimal | None = None
    hub_temperature: Decimal | None = None
    shaft_temperature: Decimal | None = None
    revolutions: Decimal | None = None
    density: Decimal | None = None
    spin: Decimal | None = None
    repeated: Decimal | None = None
    ends: Decimal | None = None
    yield_factor: Decimal | None = None

    @property
    def has_temperatures(self) -> bool:
        return self.hub_temperature is not None or self.shaft_temperature is not None


@dataclass(frozen=True)
class Corrected:
    demands: Demands
    compliance: Quantity
    crushed: Quantity
    limit: Quantity
    """The pressure that the weaker part bears."""


@dataclass(frozen=True)
class Corrector:
    sheet: Sheet
    given: Given
    materials: Materials
    corrections: Corrections
    by_ra: bool
    expansions: tuple[Quantity, Quantity] | None
    """The hub's and the shaft's, where a working temperature is given."""

    def work(self) -> Corrected:
        sheet = self.sheet
        pressure, compliance, least = self._work_least()
        sheet.section(
            Msg("Corrections"),
            Msg(
                "We add what the joint loses in assembly and in service, so that enough interference is left to carry "
                "the load."
            ),
        )
        crushed, thermal, spin, repeated = self._crushing(), self._heat(), self._rotation(), self._repeated()
        loosening, tightening = (thermal, None) if thermal and thermal.value > 0 else (None, thermal)
        losses = filter(None, (crushed, loosening, spin, repeated))
        required = sheet.derive("N_req", total((least, *losses)), UM, places=1, also=("Nmin",))
        limit, shaft_is_weaker = self._work_allowed_pressure()
        allowed, ends = self._work_allowed(limit * compliance.per_megapascal, crushed, tightening)
        answers = (pressure, compliance.hub_factor, compliance.shaft_factor, required, allowed)
        sheet.ask(*answers)
        sheet.tabulate(least, crushed, limit)
        named = {"roughness": crushed, "temperature": thermal, "rotation": spin, "repeated": repeated}
        values: dict[str, Value] = {
            "method": "dunaev" if self.corrections.by_dunaev else "corrections",
            **{one.key: one.value for one in (*answers, limit)},
            "corrections": {name: one.value if one else 0 for name, one in named.items()},
        }
        remedies = (Msg("Lower the speed."), spin), (Msg("Keep the parts' expansions closer."), thermal)
        demands = Demands(
            values,
            pressure,
            least,
            required,
            allowed,
            by_chance=False,
            shaft_is_weaker=shaft_is_weaker,
            unknown_ends=ends,
            remedies=tuple(text for text, loss in remedies if loss and abs(loss.value) > crushed.value),
        )
        return Corrected(demands, compliance.per_megapascal, crushed, limit)

    def _work_least(self) -> tuple[Quantity, Compliance, Quantity]:
        sheet, given, materials = self.sheet, self.given, self.materials
        sheet.section(
            Msg("Required interference"),
            Msg(
                "We find the pressure at which friction just holds the load, and then, by Lamé's thick-walled "
                "cylinders, the interference that makes this pressure."
            ),
        )
        formula = least_pressure(given, materials.friction)
        if self.corrections.grip is not None:
            sheet.write(Msg("The load is multiplied by the grip margin, as friction weakens with time."))
            formula = sheet.given("K", self.corrections.grip) * formula
        units = Msg("T in N·mm") if given.torque else ""
        pressure = sheet.derive("p", formula, MPA, places=2, also=("pmin",), source=units)
        hub, shaft = (materials.hub_modulus, materials.hub_poisson), (materials.shaft_modulus, materials.shaft_poisson)
        compliance = work_compliance(sheet, given, hub, shaft)
        return (
            pressure,
            compliance,
            sheet.derive("δ", pressure * compliance.per_megapascal, UM, places=2, also=("N'min",)),
        )

    def _crushing(self) -> Quantity:
        sheet, corrections = self.sheet, self.corrections
        if corrections.crushed is not None:
            return sheet.given("γ_rough", corrections.crushed, UM)
        if not (self.by_ra and corrections.by_dunaev):
            return work_crushing(sheet, self.given.roughness, CRUSHED_PER_RA if self.by_ra else CRUSHED_PER_RZ)
        crushed = work_crushing(sheet, self.given.roughness, _DUNAEV_PER_RA)
        sheet.recalled(concat(crushed.symbol, f" = {numbers.plain(Decimal(_DUNAEV_PER_RA))}·ΣRa"), "crushing")
        return crushed

    def _heat(self) -> Quantity | None:
        sheet, corrections = self.sheet, self.corrections
        if self.expansions is None:
            sheet.default(Msg("the joint works at 20 °C"), "temperature")
            return None
        hub = sheet.given_or("hub_temperature", "t_2", corrections.hub_temperature, ROOM, CELSIUS)
        shaft = sheet.given_or("shaft_temperature", "t_1", corrections.shaft_temperature, ROOM, CELSIUS)
        growth = self.expansions[0] * (hub - int(ROOM)) - self.expansions[1] * (shaft - int(ROOM))
        thermal = sheet.derive("γ_t", self.given.diameter * growth / power_of_ten(3), UM, places=2)
        sheet.write(_what_heat_does(thermal.value))
        return thermal if thermal.value else None

    def _rotation(self) -> Quantity | None:
        sheet, given, materials, corrections = self.sheet, self.given, self.materials, self.corrections
        if corrections.spin is not None:
            return sheet.given("γ_spin", corrections.spin, UM)
        if corrections.revolutions is None:
            self._neglect(Msg("no loss to rotation"), "revolutions")
            return None
        sheet.write(
            Msg(
                "Centrifugal forces stretch the hub more than the shaft. The shaft is taken as solid, which errs on "
                "the safe side for a hollow one."
            )
        )
        speed = work_angular_speed(sheet, corrections.revolutions)
        density = sheet.given_or("density", "ρ", corrections.density, _STEEL_DENSITY, KG_PER_M3)
        rim = speed * given.outside.to(METRE) / 2
        formula = (
            given.diameter.to(METRE) * density * rim**2 * (3 + materials.hub_poisson) / (4 * materials.hub_modulus)
        )
        return sheet.derive("γ_spin", formula, UM, places=2, source=Msg("diameters in metres"))

    def _repeated(self) -> Quantity | None:
        if self.corrections.repeated is None:
            self._neglect(Msg("the parts are pressed once"), "repressing")
            return None
        return self.sheet.given("γ_press", self.corrections.repeated, UM)

    def _neglect(self, what: Text, slot: str) -> None:
        """Дунаев's method has no such correction, so there it is no assumption."""
        if not self.corrections.by_dunaev:
            self.sheet.default(what, slot)

    def _work_allowed_pressure(self) -> tuple[Quantity, bool]:
        sheet, given, materials, corrections = self.sheet, self.given, self.materials, self.corrections
        sheet.section(
            Msg("Allowed interference"),
            Msg(
                "We find the pressure at which each part begins to yield. The smaller of the two limits the "
                "interference."
            ),
        )
        usual = Decimal("0.5") if corrections.by_dunaev else YIELD_FACTOR
        factor = given_or_recalled(sheet, "yield_factor", "k_σ", corrections.yield_factor, usual)
        assert materials.shaft_yield
        shaft = sheet.derive("p_1", borne_pressure(factor, materials.shaft_yield, given.shaft_ratio), MPA, places=1)
        hub = sheet.derive("p_2", borne_pressure(factor, materials.hub_yield, given.hub_ratio), MPA, places=1)
        shaft_is_weaker, comparison = shaft.value < hub.value, compared(hub, shaft, "≤")
        sheet.write(
            Msg("As {comparison}, the shaft yields first.", comparison=comparison)
            if shaft_is_weaker
            else Msg("As {comparison}, the hub yields first.", comparison=comparison)
        )
        return sheet.derive("p_allow", shaft if shaft_is_weaker else hub, MPA, places=1), shaft_is_weaker

    def _work_allowed(
        self, strain: Expr, crushed: Quantity, tightening: Quantity | None
    ) -> tuple[Quantity, UnknownEnds | None]:
        sheet, ends = self.sheet, None
        elastic = sheet.derive("δ_allow", strain, UM, places=1, also=("N'max",))
        formula: Expr = elastic
        if self.corrections.ends is not None:
            sheet.write(Msg("The pressure peaks at the hub's ends, which lowers the limit."))
            formula *= sheet.given("γ_ends", self.corrections.ends, NONE)
        elif not self.corrections.by_dunaev:
            ends = UnknownEnds(elastic, crushed, tightening)
            text = Msg(
                "{factor} = 1 in the allowed interference, which is thus an upper bound", factor=symbol("γ_ends")
            )
            sheet.default(text, "end_pressure")
        formula += crushed
        formula = formula - abs(tightening) if tightening else formula
        return sheet.derive("N_allow", formula, UM, places=1, also=("Nmax",)), ends


def _what_heat_does(loss: Decimal) -> Text:
    if loss > 0:
        return Msg("At the working temperature the joint loosens, so this is added to the required interference.")
    if loss < 0:
        return Msg(
            "At the working temperature the joint tightens. It must hold at 20 °C too, so this lowers only the "
            "allowed interference."
        )
    return EXPANDS_ALIKE
