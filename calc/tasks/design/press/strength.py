"""The pressure that each part bears, by the methods that check both."""

from decimal import Decimal
from math import ceil

from calc.model.formula import Expr, Quantity, compared
from calc.model.sheet import Sheet
from calc.model.text import Msg, Text, sentences
from calc.model.units import MPA
from calc.tasks.design.press.demands import Sizes
from calc.tasks.design.press.materials import Material
from calc.working.joint import Findings, given_or_recalled

YIELD_FACTOR = Decimal("0.58")


def borne_pressure(factor: Quantity, stress: Quantity, ratio: Expr) -> Expr:
    return factor * stress * (1 - ratio)


def check_yield(
    sheet: Sheet, sizes: Sizes, pressure: Quantity, hub: Material, shaft: Material, typed_factor: Decimal | None
) -> Findings:
    """Of a joint whose fit is given. A part of unknown strength gets the yield stress that it needs."""
    sheet.section(
        Msg("Strength of the parts"),
        Msg(
            "We compare that pressure with what each part bears, as Lamé's equations hold only while both are elastic."
        ),
    )
    factor = given_or_recalled(sheet, "yield_factor", "k_σ", typed_factor, YIELD_FACTOR)
    parts = (hub, "D", "p_2", sizes.hub_ratio), (shaft, "d", "p_1", sizes.shaft_ratio)
    limits: dict[str, Quantity] = {}
    found = Findings()
    for material, index, name, ratio in parts:
        if stress := material.work_yield(sheet, index):
            limits[index] = sheet.derive(name, borne_pressure(factor, stress, ratio), MPA, places=1)
            sheet.write(Msg("Here {comparisons}.", comparisons=compared(pressure, limits[index], "≤")))
            continue
        formula = pressure / (factor * (1 - ratio))
        least = sheet.derive(
            f"σ_T{index}", formula, MPA, value=Decimal(ceil(formula.evaluate())), source=Msg("rounded up")
        )
        found += _said(
            sheet,
            Msg("The hub holds only if its yield stress is at least {least}.", least=least.amount)
            if index == "D"
            else Msg("The shaft holds only if its yield stress is at least {least}.", least=least.amount),
        )
    weaker = min(limits, key=lambda index: limits[index].value, default="")
    if weaker and pressure.value > limits[weaker].value:
        found += report_yield(sheet, pressure, limits[weaker], of_shaft=weaker == "d")
        return found + Findings(values={"pallow": limits[weaker].value, "yields": True})
    if len(limits) < len(parts):
        return found + Findings(values={"pallow": None, "yields": None})
    sheet.write(Msg("Both parts stay elastic."))
    return Findings(values={"pallow": limits[weaker].value, "yields": False})


def report_yield(sheet: Sheet, pressure: Quantity, limit: Quantity, *, of_shaft: bool) -> Findings:
    named = {"pressure": pressure.amount, "limit": limit.amount}
    yields = (
        Msg("The shaft yields: it bears {limit}, and this fit gives {pressure}.", **named)
        if of_shaft
        else Msg("The hub yields: it bears {limit}, and this fit gives {pressure}.", **named)
    )
    return _said(sheet, sentences(yields, Msg("So the force is only an upper bound.")))


def _said(sheet: Sheet, verdict: Text) -> Findings:
    sheet.write(verdict)
    return Findings((verdict,), {}, verdict)
