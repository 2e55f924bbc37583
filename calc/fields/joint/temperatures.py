"""The temperatures of a joint: in service, and for its assembly."""

from dataclasses import dataclass
from decimal import Decimal

from calc.fields.form import Form
from calc.fields.heat import NORMAL, is_temperature, names_unlike_metal
from calc.fields.joint.materials import EXPANSION
from calc.fields.joint.pairs import Pair, Paired, amounts_in, named_part
from calc.fields.joint.values import Loose
from calc.fields.slots import Slot, notation
from calc.model.errors import Refusal
from calc.model.text import Msg, Text
from calc.model.units import CELSIUS, DEGREE
from calc.reading.statement import Amount

_WARMEST_SHOP = 50
_THERMAL_ASSEMBLY = frozenset({"heated", "cooled"})


def out_of_range(typed: Text, low: int, high: int) -> Refusal:
    return Refusal(
        Msg("«{text}»: here the temperature must be from {low} to {high} °C.", text=typed, low=low, high=high)
    )


def _in_degrees(amount: Amount) -> bool:
    return amount.unit is not None and amount.unit.dimension in (CELSIUS.dimension, DEGREE.dimension)


def _is_of_shop(amount: Amount) -> bool:
    return _in_degrees(amount) and amount.value <= _WARMEST_SHOP and not amount.naming.context & {"working", "safety"}


@dataclass(frozen=True, eq=False)
class Celsius(Loose):
    low: int = -200
    high: int = 600

    def amounts(self, form: Form) -> list[Amount]:
        return [*form.filled[self], *filter(self.suits, form.free(Amount))] if self.many else super().amounts(form)

    def value_of(self, form: Form, found: Amount) -> Decimal:
        if (found.unit and not _in_degrees(found)) or not self.low <= found.value <= self.high:
            raise out_of_range(form.statement.quote(found), self.low, self.high)
        form.take(*(one for one in form.statement.named(self.name) if not one.asked))
        return found.value


TEMPERATURE = Celsius(
    "temperature", "t", Msg("the working temperature"), CELSIUS, weight=0, many=True, suffix="°C", suits=is_temperature
)
ROOM = Celsius(
    "room_temperature",
    "t0",
    Msg("the temperature of the shop"),
    CELSIUS,
    weight=0,
    suits=_is_of_shop,
    low=-50,
    high=_WARMEST_SHOP,
)
HOTTEST = Celsius(
    "hottest", "tдоп", Msg("the highest heating allowed"), CELSIUS, weight=0, low=_WARMEST_SHOP, high=1000
)


class _Working(Paired):
    @property
    def slots(self) -> tuple[Slot, ...]:
        return TEMPERATURE, self.hub, self.shaft

    @property
    def words(self) -> frozenset[str]:
        return TEMPERATURE.words

    def amounts(self, form: Form) -> list[Amount]:
        """Not the one to which the hub is heated for assembly."""

        def is_working(one: Amount) -> bool:
            said = one.naming.context
            is_other = said & _THERMAL_ASSEMBLY or (form.checking and one.naming.assigned)
            return bool("working" in said or one.naming.symbol[1:] or not is_other)

        said = [*amounts_in(form, (self.hub, self.shaft)), *TEMPERATURE.amounts(form)]
        return sorted(filter(is_working, said), key=lambda one: one.start)

    def value_of(self, form: Form, found: Amount, slot: Slot) -> Decimal:
        return TEMPERATURE.value_of(form, found)

    def write(self, value: Pair) -> str:
        return notation(self.shaft.write(value[1]), self.hub.write(value[0]))


WORKING = _Working(
    "t",
    Slot("hub_temperature", "t2", Msg("the hub's working temperature"), CELSIUS, weight=0, many=True),
    Slot("shaft_temperature", "t1", Msg("the shaft's working temperature"), CELSIUS, weight=0, many=True),
)


def heat_that_matters(form: Form) -> list[Amount]:
    """Where the parts expand alike, one temperature of both changes nothing, and may be said in passing."""
    statement = form.statement
    unlike = names_unlike_metal(statement) or EXPANSION.amounts(form)
    return [
        one
        for one in WORKING.amounts(form)
        if (unlike and one.value != NORMAL)
        or "working" in one.naming.context
        or (named_part(statement, one) and one.naming.symbol)
        or not (statement.concepts & _THERMAL_ASSEMBLY or one.naming.assigned)
    ]
