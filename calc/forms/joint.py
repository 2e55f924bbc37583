"""What the press-fit and plain-bearing designs read alike."""

from decimal import Decimal

from calc.forms.form import Form, Rivals
from calc.forms.slots import Need, Slot, notation
from calc.forms.zones import read_fit_name
from calc.model import numbers
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.working.joint import Surfaces

DIAMETER = Slot("diameter", "D", Msg("the diameter of the joint"), MM, Need.REQUIRED)
LENGTH = Slot("length", "l", Msg("the length of the joint"), MM, Need.REQUIRED, also=("hub_length", "width"))
_HOLE_ROUGHNESS = Slot(
    "hole_roughness", "RzD", Msg("the roughness of the hole"), UM, Need.REQUIRED, usual=("1,6", "3,2", "6,3")
)
_SHAFT_ROUGHNESS = Slot(
    "shaft_roughness", "Rzd", Msg("the roughness of the shaft"), UM, Need.REQUIRED, usual=("0,8", "1,6", "3,2")
)
_EITHER_ROUGHNESS = Slot("roughness", "Rz", Msg("the roughness of the hole"), UM, weight=2, many=True)
ROUGHNESS = (_HOLE_ROUGHNESS, _SHAFT_ROUGHNESS, _EITHER_ROUGHNESS)


def read_surfaces(form: Form, diameter: Decimal, length: Decimal) -> Surfaces:
    """The method only adds the two roughnesses, so where their owners are not named the order does not matter."""
    unowned = form.filled[_EITHER_ROUGHNESS]
    found = [form.amount(slot) for slot in (_HOLE_ROUGHNESS, _SHAFT_ROUGHNESS)]
    if len(unowned) > found.count(None):
        raise Rivals(Msg("{name} is given twice with different values.", name="Rz"), ([one] for one in unowned))
    form.take(*unowned)
    spare = iter(unowned)
    hole, shaft = (one or next(spare, None) for one in found)
    lone = hole or shaft
    if (
        lone
        and not (hole and shaft)
        and (unowned or "both" in lone.naming.context or _owned_by_both(lone.naming.owner))
    ):
        hole = shaft = lone
        form.read_as(form.statement.quote(lone), f"RzD = Rzd = {numbers.plain(form.in_unit(lone, _HOLE_ROUGHNESS))}")
    if hole is None or shaft is None:
        raise (_SHAFT_ROUGHNESS if hole else _HOLE_ROUGHNESS).missing()
    if hole.naming.symbol == shaft.naming.symbol == "rzd":
        form.read_as("rzd, rzd", "RzD, Rzd")
    return Surfaces(diameter, length, form.in_unit(hole, _HOLE_ROUGHNESS), form.in_unit(shaft, _SHAFT_ROUGHNESS))


def _owned_by_both(owner: frozenset[str]) -> bool:
    return "shaft" in owner and bool(owner & {"hole", "hub", "bearing"})


def write_roughness(surfaces: Surfaces) -> str:
    return notation(_HOLE_ROUGHNESS.write(surfaces.hole_roughness), _SHAFT_ROUGHNESS.write(surfaces.shaft_roughness))


def read_given_fit(form: Form, diameter: Decimal) -> str | None:
    """A fit to verify instead of choosing one. In homework sent for checking it is an answer."""
    return None if form.checking else read_fit_name(form, diameter)
