"""From the fields' values to a press fit, and to the pieces that its other tasks share."""

from dataclasses import replace
from decimal import Decimal

from calc.fields.given import Given
from calc.fields.joint.assembly import ASSEMBLY, HOLLOW
from calc.fields.joint.materials import EXPANSION, MATERIALS, MODULUS, POISSON, TABLE, YIELD, Property
from calc.fields.joint.roughness import RZ
from calc.fields.joint.temperatures import TEMPERATURE
from calc.fields.joint.values import DIAMETER
from calc.fields.slots import Slot
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg, join
from calc.standards.tables import table
from calc.tasks.design.joint import fit_to_verify, length_of, surfaces_of
from calc.tasks.design.press import kind
from calc.tasks.design.press.materials import EXPANDS_ALIKE, Material
from calc.tasks.design.press.solving import PressTask


def build(given: Given) -> PressTask:
    (bore, outside), (torque, force), friction = sizes_of(given), load_of(given), friction_of(given)
    surfaces = surfaces_of(given, RZ)
    listed = materials_of(given, any_steel=False)
    for field, column in ((MODULUS, "E_MPa"), (POISSON, "poisson")):
        if {*(given[field] or ())} <= {None, *(one.row.number(column) for one in listed)}:
            given[field] = None  # It only restates the table.
    hub, shaft = materials_of(given, MODULUS, POISSON)
    hub, shaft = replace(hub, typed_yield=given[kind.HUB_YIELD]), replace(shaft, typed_yield=given[kind.SHAFT_YIELD])
    if not hub.has_yield or (bore and not shaft.has_yield):
        raise (kind.SHAFT_YIELD if hub.has_yield else kind.HUB_YIELD).missing()
    assembly, fit = given[ASSEMBLY], fit_to_verify(given)
    is_even = assembly in (None, "pressed") and hub.family == shaft.family and not given.checking
    if is_even and given[TEMPERATURE] is not None:
        given.note(NoteKind.REMARK, EXPANDS_ALIKE)
    if shaft.has_yield:
        given.vary(Msg("With corrections"), opening=kind.WITH_CORRECTIONS)
    return PressTask(surfaces, bore, outside, torque, force, hub, shaft, assembly, friction, given.options.edition, fit)


def sizes_of(given: Given) -> tuple[Decimal | None, Decimal]:
    """D1 and D2. The length is asked for next."""
    diameter, bore = given.required(DIAMETER), given[kind.BORE]
    if bore is None and given[HOLLOW] is not None:
        given[kind.BORE] = bore = given.required(kind.BORE) if given[HOLLOW] else numbers.ZERO
    given[HOLLOW] = None
    if bore is not None and bore >= diameter:
        raise Refusal(
            Msg("The bore D1 = {bore} mm must be smaller than D = {diameter} mm.", bore=bore, diameter=diameter)
        )
    if (outside := given.required(kind.OUTSIDE)) <= diameter:
        sizes = {"outside": outside, "diameter": diameter}
        raise Refusal(Msg("The hub's D2 = {outside} mm must be larger than D = {diameter} mm.", **sizes))
    length_of(given)
    return bore, outside


def load_of(given: Given) -> tuple[Decimal | None, Decimal | None]:
    torque, force = given[kind.TORQUE], given[kind.FORCE]
    if not (force or given.required(kind.TORQUE)):
        raise Refusal(Msg("The joint carries no load: T or Fa must be above zero."))
    return torque, force


def friction_of(given: Given, slot: Slot = kind.FRICTION) -> Decimal | None:
    if (given[slot] or 0) >= 1:
        raise Refusal(Msg("The friction factor f must be below 1."))
    return given[slot]


def factor_of(given: Given, slot: Slot) -> Decimal | None:
    if (given[slot] or 0) > 1:
        raise Refusal(Msg("The factor {name} cannot be above 1.", name=slot.symbol))
    return given[slot]


def materials_of(given: Given, *properties: Property, any_steel: bool = True) -> list[Material]:
    """The hub's and the shaft's. `any_steel` admits a grade that the table lacks."""
    materials = []
    for side, part in enumerate(("hub", "shaft")):
        metal = (given[MATERIALS] or {}).get(part)
        material = Material(metal.name, assumed=False) if metal else Material()
        if metal and not (material.is_listed or (any_steel and metal.name)):
            names = join(row["name"] for row in table(TABLE))
            raise Refusal(Msg("Table 7.3 has no «{material}». It lists: {list}.", material=metal.typed, list=names))
        pairs = (given[one] if one in properties else None for one in (YIELD, MODULUS, POISSON, EXPANSION))
        materials.append(Material(material.name, material.assumed, *(one[side] if one else None for one in pairs)))
    return materials
