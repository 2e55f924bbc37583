"""Reading the properties that a task gives for its materials, in place of the tables'."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.fields.form import Form
from calc.fields.pairs import amounts_in, read_pair
from calc.fields.slots import Slot, notation
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MPA, PA, PER_DEGREE
from calc.reading.statement import Amount
from calc.tasks.design.press.materials import Material

_PASCALS_FROM = 10**7


@dataclass(frozen=True)
class Property:
    attribute: str
    hub: Slot
    shaft: Slot
    bounds: tuple[Decimal | int, Decimal | int]
    in_unit: Callable[[Form, Amount, Slot], Decimal] = Form.in_unit

    @property
    def slots(self) -> tuple[Slot, Slot]:
        return self.hub, self.shaft

    def read(self, form: Form, hub: Material, shaft: Material) -> tuple[Material, Material]:
        alike = hub.name == shaft.name or (hub.family == shaft.family and self is not YIELD)
        of_hub, of_shaft = read_pair(form, amounts_in(form, self.slots), self.hub.symbol[:-1], alike=alike)
        return self.set(form, hub, of_hub, self.hub), self.set(form, shaft, of_shaft, self.shaft)

    def set(self, form: Form, material: Material, found: Amount | None, slot: Slot) -> Material:
        if found is None:
            return material
        value, (low, high) = self.in_unit(form, found, slot), self.bounds
        if not low <= value <= high:
            raise Refusal(Msg("The value of {name} is out of all proportion: check it and its unit.", name=slot.symbol))
        return replace(material, **{self.attribute: value})  # type: ignore[arg-type]


def _stress(form: Form, found: Amount, slot: Slot) -> Decimal:
    return form.in_unit(found, slot, PA if found.value >= _PASCALS_FROM else MPA)


def _expansion(form: Form, found: Amount, slot: Slot) -> Decimal:
    """Both 11,5·10⁻⁶ and a bare 11,5."""
    if found.unit and found.unit.dimension != PER_DEGREE.dimension:
        return form.in_unit(found, slot)
    return found.value.scaleb(6) if found.value < 1 else found.value


YIELD = Property(
    "typed_yield",
    Slot("hub_yield", "σTD", Msg("the yield stress of the hub"), MPA, also=("yield",), many=True),
    Slot("shaft_yield", "σTd", Msg("the yield stress of the shaft"), MPA, many=True),
    (10, 3000),
    _stress,
)
_MODULUS = Slot("modulus", "ED", Msg("the modulus of elasticity"), MPA, weight=0, many=True)
_POISSON = Slot("poisson", "μD", Msg("Poisson's ratio"), weight=0, many=True)
ELASTICITY = (
    Property("typed_modulus", _MODULUS, replace(_MODULUS, symbol="Ed"), (1000, 10**6), _stress),
    Property("typed_poisson", _POISSON, replace(_POISSON, symbol="μd"), (0, Decimal("0.5"))),
)
EXPANSION = Property(
    "typed_expansion",
    Slot(
        "hub_expansion", "α2", Msg("the hub's linear expansion"), PER_DEGREE, also=("expansion",), weight=0, many=True
    ),
    Slot("shaft_expansion", "α1", Msg("the shaft's linear expansion"), PER_DEGREE, weight=0, many=True),
    (1, 200),
    _expansion,
)


def write_properties(properties: Sequence[Property], hub: Material, shaft: Material) -> str:
    return notation(
        *(
            slot.write(getattr(material, one.attribute))
            for one in properties
            for slot, material in zip(one.slots, (hub, shaft), strict=True)
        )
    )
