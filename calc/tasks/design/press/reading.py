"""Reading a press fit's sizes, load and materials."""

import re
from dataclasses import replace
from decimal import Decimal

from calc.fields.form import Form
from calc.fields.heat import NORMAL, is_temperature
from calc.fields.joint import (
    DIAMETER,
    LENGTH,
    LENGTH_RATIO,
    ROUGHNESS,
    read_given_fit,
    read_length,
    read_surfaces,
    write_roughness,
)
from calc.fields.slots import Need, Option, Phrase, Slot, Switch, notation
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg, join
from calc.model.units import MM, MPA, N_M, NEWTON
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Designation, Item, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards.tables import table
from calc.tasks.design.press.materials import ASSEMBLY_NAMES, EXPANDS_ALIKE, MATERIALS, Material
from calc.tasks.design.press.solving import PressTask
from calc.tasks.undeclared import Undeclared

PAIR = Slot("diameter_pair", "D/D1", Msg("the diameter of the joint"), MM, weight=5, many=True)
OUTSIDE = Slot("hub_diameter", "D2", Msg("the outside diameter of the hub"), MM, Need.REQUIRED, weight=2)
BORE = Slot("shaft_bore", "D1", Msg("the bore of the shaft"), MM, Need.OFFERED, may_be_zero=True)
TORQUE = Slot("torque", "T", Msg("the torque"), N_M, Need.OFFERED, weight=2, may_be_zero=True)
FORCE = Slot("axial_load", "Fa", Msg("the axial force"), NEWTON, Need.OFFERED, also=("load",), may_be_zero=True)
FRICTION = Slot("friction", "f", Msg("the friction factor"), weight=2)
_HUB_YIELD = Slot("hub_yield", "σT", Msg("the yield stress of the hub"), MPA, also=("yield",))
_SHAFT_YIELD = Slot("shaft_yield", "σTd", Msg("the yield stress of the shaft"), MPA)
_ELASTIC = Slot("modulus", "E", Msg("the modulus of elasticity"), MPA, weight=0, many=True)
_POISSON = Slot("poisson", "μ", Msg("Poisson's ratio"), weight=0, many=True)
ASSEMBLY = Switch(
    "assembly", Msg("the way of assembly"), tuple(Option(name, name, label) for name, label in ASSEMBLY_NAMES.items())
)
_GRADES = (f"{keyword('steel')} 45", "40Х", "БрАЖ9-4", "СЧ")
MATERIAL_OF = {
    "hub": Phrase(
        "hub_material",
        Msg("the material of the hub"),
        Msg("What is the hub made of?"),
        keyword("hub") + " {}",
        Need.OPTIONAL,
        _GRADES,
    ),
    "shaft": Phrase(
        "shaft_material",
        Msg("the material of the shaft"),
        Msg("What is the shaft made of?"),
        keyword("shaft") + " {}",
        Need.OPTIONAL,
        _GRADES[:2],
    ),
}
_LINEAR_SPEED = "feed"
_CYRILLIC = str.maketrans("XHMЗ", "ХНМ3")


def read(form: Form) -> PressTask:
    form.word("interference", "press")
    diameter, bore, outside, length = read_sizes(form)
    (torque, force), friction = read_load(form), read_friction(form)
    surfaces = read_surfaces(form, diameter, length)
    hub, shaft = _with_yields(form, *read_materials(form))
    assembly, fit = read_assembly(form), read_given_fit(form, diameter)
    if bore and not shaft.has_yield:
        raise _SHAFT_YIELD.missing()
    if assembly in (None, "pressed"):
        _take_even_heat(form, hub, shaft)
    doubt_service(form)
    return PressTask(surfaces, bore, outside, torque, force, hub, shaft, assembly, friction, form.options.edition, fit)


def _take_even_heat(form: Form, hub: Material, shaft: Material) -> None:
    """Any other temperature calls for the method with corrections, or is not understood."""
    heat = [one for one in form.free(Amount) if is_temperature(one) and one.naming.assigned]
    if len({one.value for one in heat}) == 1 and hub.family == shaft.family and not form.checking:
        form.take(*heat)
        form.note(NoteKind.REMARK, EXPANDS_ALIKE)
    form.doubt("temperature")


def doubt_service(form: Form) -> None:
    """Heat and speed loosen a joint, so neither is passed over, unless it is said to be the heating for assembly."""
    for one in () if form.checking else (one for one in form.statement.all(Amount) if one not in form.taken):
        is_hot = is_temperature(one) and one.value != NORMAL and "heating" not in one.naming.context
        if is_hot or (one.unit and one.unit.dimension == _LINEAR_SPEED):
            form.doubted.append(one)


def read_sizes(form: Form, diameter: Decimal | None = None) -> tuple[Decimal, Decimal | None, Decimal, Decimal]:
    """D, D1, D2 and l. `diameter` is a fit's own, where it is read already."""
    diameter, bore = _read_diameters(form, diameter)
    outside = form.required(OUTSIDE)
    if outside <= diameter:
        raise Refusal(
            Msg(
                "The hub's D2 = {outside} mm must be larger than D = {diameter} mm.", outside=outside, diameter=diameter
            )
        )
    return diameter, bore, outside, read_length(form, diameter)


def read_load(form: Form) -> tuple[Decimal | None, Decimal | None]:
    torque, force = form.number(TORQUE), form.number(FORCE)
    if not force and torque is None:
        raise TORQUE.missing()
    if not (force or torque):
        raise Refusal(Msg("The joint carries no load: T or Fa must be above zero."))
    return torque, force


def read_friction(form: Form, slot: Slot = FRICTION) -> Decimal | None:
    friction = form.number(slot)
    if friction is not None and friction >= 1:
        raise Refusal(Msg("The friction factor f must be below 1."))
    return friction


def _read_diameters(form: Form, diameter: Decimal | None) -> tuple[Decimal, Decimal | None]:
    """The joint's and the bore's."""
    bore: Decimal | None
    if pair := form.filled[PAIR]:
        if len(pair) != 2:
            raise Refusal(Msg("D/D1 takes two numbers, such as D/D1=55/35."))
        form.take(*pair)
        diameter, bore = form.in_unit(pair[0], DIAMETER), form.in_unit(pair[1], BORE)
    else:
        diameter, bore = diameter or form.required(DIAMETER), form.number(BORE)
    if form.word("solid") and bore is None:
        bore = numbers.ZERO
    if form.word("hollow") and bore is None:
        raise BORE.missing()
    if bore is not None and bore >= diameter:
        raise Refusal(
            Msg("The bore D1 = {bore} mm must be smaller than D = {diameter} mm.", bore=bore, diameter=diameter)
        )
    return diameter, bore


def read_assembly(form: Form) -> str | None:
    """«Напрессовано с нагревом» is assembly by heating."""
    thermal = list(form.statement.named("heated", "cooled", "hydraulic"))
    return form.choice(
        ASSEMBLY, thermal if any(not one.negated for one in thermal) else form.statement.named("pressed")
    )


def read_materials(form: Form, *, any_steel: bool = False) -> tuple[Material, Material]:
    """The hub's and the shaft's. `any_steel` admits a grade that the table lacks."""
    named: dict[str, str] = {}
    for item, name in _materials(form.statement, any_steel):
        owners = _owners(form.statement, item)
        if not owners:
            owners = (
                ["hub", "shaft"]
                if form.statement.is_prose and not named
                else ["hub" if "hub" not in named else "shaft"]
            )
            if len(owners) == 1:
                form.read_as(item.text, MATERIAL_OF[owners[0]].label)
        if any(named.setdefault(owner, name) != name for owner in owners):
            raise Refusal(Msg("Say which part each material is for, as in «hub steel 45, shaft steel 40Х»."))
        form.take(item)
    hub, shaft = (Material(named[owner], assumed=False) if owner in named else Material() for owner in MATERIAL_OF)
    return hub, shaft


def _with_yields(form: Form, hub: Material, shaft: Material) -> tuple[Material, Material]:
    hub_yield, shaft_yield = form.number(_HUB_YIELD), form.number(_SHAFT_YIELD)
    if hub_yield is None and not hub.row["yield_MPa"]:
        raise _HUB_YIELD.missing()
    _take_restated(form, hub, shaft)
    return replace(hub, typed_yield=hub_yield), replace(shaft, typed_yield=shaft_yield)


def _materials(statement: Statement, any_steel: bool) -> list[tuple[Item, str]]:
    known = {row["name"].upper(): row["name"] for row in table(MATERIALS)}
    found: list[tuple[Item, str]] = [(one, "СЧ") for one in statement.named("iron")]
    graded = statement.designations(Sort.MATERIAL)
    for one in graded:
        grade = re.sub(r"^(?:СТ[А-ЯІ]*\W*(?:МАРК\w+)?\W*(?=[0-9]{2}))|[\s.]", "", one.text.upper()).translate(_CYRILLIC)
        unlisted = grade.replace("СТ", "Ст") if any_steel and re.match("(?:СТ)?[0-9]", grade) else ""
        found.append((one, "СЧ" if grade.startswith("СЧ") else known.get(grade, unlisted)))
    bronze = any(name.startswith("Бр") for _, name in found)
    found += [(one, "") for one in statement.named("other_metal") if not bronze]
    for item, name in found:
        if not name:
            raise Refusal(
                Msg("Table 7.3 has no «{material}». It lists: {list}.", material=item.text, list=join(known.values()))
            )
    return sorted(found, key=lambda pair: pair[0].start)


def _owners(statement: Statement, material: Item) -> list[str]:
    """The parts that are named just before it, or just after an adjective such as «чугунная»."""
    terms = [one for one in statement.terms if one.place.sentence == material.place.sentence]
    earlier = [
        one
        for one in statement.data
        if one.end <= material.start and (isinstance(one, Designation) or one.place.clause < material.place.clause - 1)
    ]
    before = [one for one in terms if max((other.end for other in earlier), default=0) <= one.start < material.start]
    after = [one for one in terms if one.start >= material.end and one.place.clause == material.place.clause]
    adjective = not isinstance(material, Designation) and after and after[0].concepts & {"hub", "shaft"}
    parts = [
        one
        for one in (after[:1] if adjective else before)
        if one.concepts & {"hub", "hole", "housing", "shaft", "both"}
    ]
    parts = parts or [
        one for one in after[:4] if one.concepts & {"hub", "hole", "housing", "shaft", "both"} and not one.names_value
    ]
    if not parts:
        return []
    if len(parts) > 1 and "both" in parts[-1].concepts and parts[-2].end + 1 == parts[-1].start:
        parts.pop()  # «Охватывающей детали» is one part.
    last = parts[-1]
    joined = len(parts) > 1 and any("and" in one.concepts and parts[-2].start < one.start < last.start for one in terms)
    found = {"shaft" if "shaft" in one.concepts else "hub" for one in (parts[-2:] if joined else [last])}
    return ["hub", "shaft"] if "both" in last.concepts else sorted(found)


def _take_restated(form: Form, *materials: Material) -> None:
    """The tables' own E and μ may be given; other values cannot be used, so they stay unplaced."""

    def is_tabulated(amount: Amount, column: str) -> bool:
        value = (
            amount.unit.convert(amount.value, MPA)
            if amount.unit and amount.unit.dimension == "pressure"
            else amount.value
        )
        return any(value == one.row.number(column) for one in materials)

    for slot, column in ((_ELASTIC, "E_MPa"), (_POISSON, "poisson")):
        form.take(*(one for one in form.filled[slot] if is_tabulated(one, column) and not form.checking))


def write_materials(hub: Material, shaft: Material) -> str:
    return notation(
        *(
            phrase.write(f"{keyword('steel')} {one.name}" if one.name.isdigit() else one.name)
            for phrase, one in zip(MATERIAL_OF.values(), (hub, shaft), strict=True)
            if not one.assumed
        )
    )


def write_joint(task: PressTask) -> str:
    return notation(
        DIAMETER.write(task.surfaces.diameter),
        BORE.write(task.bore),
        OUTSIDE.write(task.outside),
        LENGTH.write(task.surfaces.length),
        TORQUE.write(task.torque),
        FORCE.write(task.force, "Н"),
        write_roughness(task.surfaces),
        FRICTION.write(task.friction),
    )


def write(task: PressTask) -> str:
    return notation(
        keyword("interference"),
        write_joint(task),
        _HUB_YIELD.write(task.hub.typed_yield),
        _SHAFT_YIELD.write(task.shaft.typed_yield),
        write_materials(task.hub, task.shaft),
        ASSEMBLY.write(task.assembly),
        task.fit or "",
    )


def signs(form: Form) -> float:
    statement = form.statement
    named = bool(statement.concepts & {"interference", "press"})
    loaded = bool(form.filled[TORQUE] or form.filled[FORCE])
    sized = sum(bool(form.filled[slot]) for slot in (OUTSIDE, BORE, LENGTH, *ROUGHNESS))
    if loaded and sized > 1 and (named or form.filled[OUTSIDE]):
        return 5
    if statement.is_prose or (statement.all(Tolerance) and not form.filled[LENGTH]):
        return 4 * (named and loaded)
    return 5 * bool(named and (sized or ("press" in statement.concepts and not statement.data)))


KIND = Undeclared(
    "press",
    Msg("Press-fit design"),
    Msg("press D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"),
    f"{keyword('press')} {keyword('interference')}",
    (
        DIAMETER,
        OUTSIDE,
        BORE,
        LENGTH,
        LENGTH_RATIO,
        TORQUE,
        FORCE,
        *ROUGHNESS,
        FRICTION,
        _HUB_YIELD,
        _SHAFT_YIELD,
        _ELASTIC,
        _POISSON,
        PAIR,
        ASSEMBLY,
        *MATERIAL_OF.values(),
    ),
    {},
    read,
    write,
    signs,
    covers=frozenset({"surface", "strength", "capacity", "weight"}),
)
