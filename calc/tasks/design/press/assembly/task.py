"""From the fields' values to the task."""

from dataclasses import replace
from decimal import Decimal

from calc.fields.given import Given
from calc.fields.joint.assembly import WANTED, friction_is_of_pressing
from calc.fields.joint.materials import EXPANSION, MATERIALS, MODULUS, POISSON, YIELD
from calc.fields.joint.roughness import ANY_ROUGHNESS
from calc.fields.joint.values import DIAMETER, FIT
from calc.model.errors import Refusal
from calc.model.limits import Fit
from calc.model.text import Msg
from calc.standards import fits
from calc.tasks.design.joint import length_of, surfaces_of
from calc.tasks.design.press.assembly.kind import MOST, OF_HEATING, PRESSING_FRICTION, YIELD_FACTOR
from calc.tasks.design.press.assembly.solving import AssemblyTask, Pressing
from calc.tasks.design.press.assembly.steps import Heating
from calc.tasks.design.press.kind import FRICTION
from calc.tasks.design.press.materials import Material
from calc.tasks.design.press.task import factor_of, friction_of, materials_of, sizes_of

_MOST_PER_MM = 30
"""Micrometres of interference: three per cent of the size is beyond any fit."""


def build(given: Given) -> AssemblyTask:
    wanted, diameter = given[WANTED] or ("heating",), given.required(DIAMETER)
    fit, metal = _fit(given, diameter), (given[MATERIALS] or {}).get("hub")
    pressing = heating = None
    if "pressing" in wanted:
        pressing, (hub, shaft) = _pressing(given), materials_of(given, YIELD, MODULUS, POISSON)
    else:
        # Heating takes nothing of a metal but its expansion, so one that the table lacks will do.
        hub, shaft = Material(metal.name, assumed=False) if metal and metal.name else Material(), Material()
    if "heating" in wanted:
        expansion, _ = given[EXPANSION] or (None, None)
        if expansion is None and metal and metal.family != "steel":
            raise EXPANSION.missing()
        given[EXPANSION] = (expansion, None) if expansion else None
        hub, heating = replace(hub, typed_expansion=expansion), Heating(*(given[one] for one in OF_HEATING))
    return AssemblyTask(diameter, fit, hub, shaft, pressing, heating)


def _fit(given: Given, diameter: Decimal) -> Fit | Decimal:
    if (name := given[FIT]) is None:
        if (most := given.required(MOST)) > diameter * _MOST_PER_MM:
            raise Refusal(Msg("The value of {name} is out of all proportion: check it and its unit.", name=MOST.symbol))
        return most
    fit = fits.named(diameter, name, given.options.edition)
    if fit.max_interference <= 0:
        raise Refusal(Msg("{fit} is a clearance fit: it needs neither a press nor heating.", fit=fit.designation))
    return fit


def _pressing(given: Given) -> Pressing:
    bore, outside = sizes_of(given)
    surfaces = surfaces_of(given, ANY_ROUGHNESS) if given[ANY_ROUGHNESS] else None
    if given[PRESSING_FRICTION] is None and given.show(friction_is_of_pressing):
        given[PRESSING_FRICTION], given[FRICTION] = given[FRICTION], None
    own = friction_of(given, PRESSING_FRICTION)
    friction = None if own else friction_of(given)
    return Pressing(bore, outside, length_of(given), surfaces, friction, own, factor_of(given, YIELD_FACTOR))
