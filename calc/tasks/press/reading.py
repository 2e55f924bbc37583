"""Reading the sizes, load and materials of a press fit."""

import re
from dataclasses import replace

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.model.units import MM, MPA, N_M, NEWTON, NONE
from calc.notation.assignments import NUMBER
from calc.notation.joint import DIAMETER, LENGTH, read_given_fit, read_roughness, require_roughness
from calc.notation.scanner import Parameter, Scanner
from calc.standards.tables import Row, table
from calc.tasks.press.materials import MATERIALS, Material
from calc.tasks.press.solving import PressTask
from calc.working.joint import Surfaces

_BORE = Parameter(("D1",), MM, Msg("the bore of the shaft"), may_be_zero=True)
_OUTSIDE = Parameter(("D2",), MM, Msg("the outside diameter of the hub"))
_TORQUE = Parameter(("T", "M", "Mкр", "Tкр", "Mk", "Mк"), N_M, Msg("the torque"), r"момент\w?", may_be_zero=True)
_FORCE = Parameter(
    ("Fa", "Fос", "Pос", "F"), NEWTON, Msg("the axial force"), r"ос[еь]\w+ сил\w", may_be_zero=True, strict_case=True
)
_FRICTION = Parameter(("f",), NONE, Msg("the friction factor"), strict_case=True)
_HUB_YIELD = Parameter(
    ("σT", "σTD", "σт", "σтD", "sT", "sTD"), MPA, Msg("the yield stress of the hub"), strict_case=True
)
_SHAFT_YIELD = Parameter(("σTd", "σтd", "sTd"), MPA, Msg("the yield stress of the shaft"), strict_case=True)
_ASSEMBLY_WORDS = {
    "hydraulic": r"г[иі]дро\w+",
    "pressed": r"(?:за)?пресс?(?:овк|овани|уванн|овуванн)\w+",
    "heated": r"нагр[еі]в\w*",
    "cooled": r"охлажд\w+|охолодж\w+",
}
_OWNER = r"(?:(?P<hub>втулк\w|ступиц\w|маточин\w)|(?P<shaft>вал[ау]?)) ?[:=-]? ?(?:(?:из|з|із) )?"


def read(scanner: Scanner) -> PressTask:
    scanner.words(r"натяг\w*|прессов(?:ая|ое|ую|ой)|пресов[аеу]")
    diameter, bore = None, None
    for pair in scanner.named("D/D1"):
        second = scanner.word(rf"(?<=¦) ?/ ?({NUMBER})(?: ?(?:мм|mm))?")
        if second is None:
            raise Refusal(Msg("D/D1 takes two numbers, such as D/D1=55/35."))
        diameter, bore = scanner.in_unit(scanner.pop(pair), DIAMETER), numbers.parse(second[1])
    bore = scanner.number(_BORE) if bore is None else bore
    if scanner.word(r"сплошн\w+|суцільн\w+") and bore is None:
        bore = numbers.ZERO
    outside, length = scanner.number(_OUTSIDE), scanner.number(LENGTH)
    diameter = diameter or scanner.number(DIAMETER)
    torque, force, friction = scanner.number(_TORQUE), scanner.number(_FORCE), scanner.number(_FRICTION)
    hub_yield, shaft_yield = scanner.number(_HUB_YIELD), scanner.number(_SHAFT_YIELD)
    roughness = read_roughness(scanner)
    assembly = scanner.option(_ASSEMBLY_WORDS)
    hub, shaft = _read_materials(scanner)
    diameter = scanner.require(DIAMETER, diameter)
    outside = scanner.require(_OUTSIDE, outside)
    if bore is not None and bore >= diameter:
        raise Refusal(
            Msg("The bore D1 = {bore} mm must be smaller than D = {diameter} mm.", bore=bore, diameter=diameter)
        )
    if outside <= diameter:
        raise Refusal(
            Msg(
                "The hub's D2 = {outside} mm must be larger than D = {diameter} mm.", outside=outside, diameter=diameter
            )
        )
    length = scanner.require(LENGTH, length)
    if not force and not scanner.require(_TORQUE, torque):
        raise Refusal(Msg("The joint carries no load: T or Fa must be above zero."))
    if friction is not None and friction >= 1:
        raise Refusal(Msg("The friction factor f must be below 1."))
    surfaces = Surfaces(diameter, length, *require_roughness(scanner, roughness))
    hub, shaft = replace(hub, typed_yield=hub_yield), replace(shaft, typed_yield=shaft_yield)
    if hub_yield is None and not hub.row["yield_MPa"]:
        scanner.require(_HUB_YIELD, None)
    fit = read_given_fit(scanner, diameter)
    return PressTask(
        surfaces, bore, outside, torque, force, hub, shaft, assembly, friction, scanner.options.edition, fit
    )


def recognises(scanner: Scanner) -> object:
    sized = scanner.named("D2", "D/D1", "D1", "l", "RzD", "Mкр")
    return (scanner.peek(r"натяг\w*|пресс?ов\w+") and sized) or (
        scanner.named("D2") and scanner.named("l") and scanner.named("T", "Fa")
    )


def _read_materials(scanner: Scanner) -> tuple[Material, Material]:
    """The hub's and the shaft's."""
    owners: dict[str, Material] = {}
    for row in sorted(table(MATERIALS), key=lambda one: -len(one["name"])):
        while found := scanner.word(rf"(?:{_OWNER})?(?:{_pattern(row)})(?![0-9-])"):
            owner = "shaft" if found["shaft"] else "hub"
            if owner in owners:
                raise Refusal(Msg("Say which part each material is for, as in «hub steel 45, shaft steel 40Х»."))
            if not (found["hub"] or found["shaft"]):
                scanner.read_as(found[0], Msg("the material of the hub"))
            owners[owner] = Material(row["name"], assumed=False)
    if unknown := scanner.peek(r"бронз\w*|латун\w*|алюм\w+|Бр[А-Я]\w*|стал[ьиі] ?[0-9]\w*"):
        known = join(row["name"] for row in table(MATERIALS))
        raise Refusal(Msg("Table 7.3 has no «{material}». It lists: {list}.", material=unknown[0], list=known))
    scanner.words(rf"(?:{_OWNER})?стал[ьиі]\w*|матер[иі]ал\w*")
    return owners.get("hub", Material()), owners.get("shaft", Material())


def _pattern(row: Row) -> str:
    grade = re.escape(row["name"]).replace("Х", "[ХX]").replace("Н", "[НH]").replace("3", "[3З]")
    if row["family"] == "iron":
        return r"(?:с[еі]р\w+ )?(?:чугун|чавун)\w*(?: СЧ ?[0-9]{2})?|СЧ ?[0-9]{0,2}"
    if row["family"] == "bronze":
        return rf"(?:бронз\w )?{grade}"
    return rf"(?:стал[ьиі] ?){'' if row['name'].isdigit() else '?'}{grade}"
