"""A keyed joint: the key's designation, the kind of joint, and the hub's seat."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from calc.fields.draw import Draw, Unlike
from calc.fields.field import Field
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.joints import common
from calc.fields.slots import AnySlot, Need, Option, Phrase, Slot, Switch, keyword, notation
from calc.fields.zones import read_fit_name
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.statement import Amount, Tolerance
from calc.standards.tables import Row, in_open_step, table


class Joint(NamedTuple):
    name: Msg
    shaft_field: str
    hub_field: str


JOINTS = {
    "normal": Joint(Msg("normal joint"), "N9", "JS9"),
    "free": Joint(Msg("free joint"), "H9", "D10"),
    "tight": Joint(Msg("tight joint"), "P9", "P9"),
}
FREE_SLOTS = "H9 D10"
"""The value of a joint that may not be free, where the message gives a free one's fields all the same."""
USUAL_SEAT = "H7/k6"
_OWN_FIELDS = frozenset({"h9", "h11", "h12", "h14", "H15", "H12"})
_ANY_SHAFT = Decimal(30)
"""Every usual fit has this size, so a fit's name can be read by it."""
_SEAT = Phrase(
    "seat",
    Msg("the fit of the hub"),
    Msg("The fit of the hub on the shaft, such as H7/n6?"),
    need=Need.OPTIONAL,
    usual=("H7/js6", "H7/m6", "H7/n6", "H7/p6"),
)


@dataclass(frozen=True, eq=False)
class Section(Field[tuple[Decimal, ...]]):
    """`14x9x56`: the width, the height, and perhaps a length or a Woodruff key's diameter."""

    is_enough: bool = False
    """It does instead of the shaft's diameter, so a follow-up does not keep both."""

    def read(self, form: Form, given: Given) -> tuple[Decimal, ...] | None:
        found = common.products(form)
        if len(set(found.values())) > 1:
            raise Rivals(common.given_twice("b×h×l"), ([one] for one in found))
        # «Шпонка 2-14×9×56»: the 2 is the shape of its ends.
        for one in form.statement.all(Amount):
            if one.text in "123" and any(0 < other.start - one.end <= 3 for other in found):
                form.take_text(one.start, one.end)
        form.take(*found)
        return next(iter(found.values()), None)

    def write(self, value: tuple[Decimal, ...]) -> str:
        return "x".join(map(numbers.plain, value))

    def replaces(self, other: Field[Any]) -> bool:
        return self.is_enough and isinstance(other, Shaft)

    def varied(self, value: tuple[Decimal, ...], draw: Draw) -> tuple[Decimal, ...]:
        """Only a Woodruff key is left to be given by its section."""
        row = draw.row(value[0], table("standards/woodruff_keys"), lambda row: row.number("b_mm"))
        return row.number("b_mm"), row.number("h_mm")


class KeyJoint(Switch[str]):
    """By its name, or by the fields of the slots. It reads every kind of joint, whichever it offers."""

    def read(self, form: Form, given: Given) -> str | None:
        joint = form.choice(JOINT)
        if joint is None and (sliding := form.word("guiding")):
            joint = "free"
            form.read_as(sliding.text, JOINTS[joint].name)
        possible = _read_slots(form)
        if joint not in (None, *possible) or not possible:
            raise Refusal(
                Msg("The fields of the slots do not match one kind of joint: H9 and D10, N9 and JS9, or P9 and P9.")
            )
        if joint or len(possible) > 1:
            return joint
        return possible.pop() if possible <= {one.value for one in self.options} else FREE_SLOTS

    def write(self, value: str | None) -> str:
        # Only after the word for a fit is D10 a field, and no diameter.
        return notation(keyword("field"), value) if value == FREE_SLOTS else keyword(value) if value else ""


JOINT = KeyJoint(
    "joint", Msg("the kind of joint"), tuple(Option(name, name, one.name) for name, one in JOINTS.items()), Need.OFFERED
)


def _read_slots(form: Form) -> set[str]:
    """The joints that the fields on the key's width allow."""
    possible = set(JOINTS)
    for one in form.before_answers(form.free(Tolerance)):
        names = {str(fields.readings(side.letters)[0]) for side in one.sides if side.letters[-1:].isdigit()}
        by_slots = {name for name, (_, *own) in JOINTS.items() if names - _OWN_FIELDS <= set(own)}
        if names and by_slots and not (one.size and one.size.number.implies):
            possible &= by_slots
            form.take(one)
            if one.size and ("shaft" not in one.size.naming.owner or one.size.naming.context & {"slot", "width"}):
                form.release(one.size)
    return possible


@dataclass(frozen=True, eq=False)
class Shaft(Slot):
    """Its diameter is what the key's own sizes leave."""

    after: tuple[Field[Any], ...] = ()
    """The fields that take those."""
    is_beside_segment: bool = False
    """Beside the shaft's d, a D is a Woodruff key's own."""

    def read(self, form: Form, given: Given) -> Decimal | None:
        common.take_own_sizes(form)
        form.word("key")
        for other in self.after:
            given[other]
        diameters = [one for one in form.statement.all(Amount) if "diameter" in one.meanings]
        own = [one for one in diameters if one.naming.symbol == "D"]
        if self.is_beside_segment and len(own) < len(diameters):
            form.release(*own)
        return form.number(self)

    def replaces(self, other: Field[Any]) -> bool:
        return isinstance(other, Section) and other.is_enough


class KeyLength(Slot):
    @property
    def names(self) -> frozenset[str]:
        return frozenset({self.name})

    @property
    def words(self) -> frozenset[str]:
        """«Длину не дали» is usual, and the answer names the length that it takes."""
        return frozenset()

    def read(self, form: Form, given: Given) -> Decimal | None:
        """A key is chosen shorter than its hub, by a margin that manuals differ on, so a hub's length will not do."""
        for one in form.filled[self]:
            is_keys = any("key" in near.concepts for near in form.statement.before(one, 2))
            if "hub_length" in one.likeliest and not is_keys:
                form.release(one)
        lengths = {*(given[SECTION] or ())[2:], *filter(None, [form.number(self)])}
        if len(lengths) > 1:
            raise Refusal(common.given_twice("l"))
        return next(iter(lengths), None)

    def varied(self, value: Decimal, draw: Draw) -> Decimal:
        """A standard one that the new shaft's key is made in."""
        row = in_open_step(table("standards/keys"), draw.lead[1])
        if row is None:
            raise Unlike
        wanted = min(max(value * draw.scale * draw.spread(1.15), row.number("l_min_mm")), row.number("l_max_mm"))
        return min((one.number("l_mm") for one in table("standards/key_lengths")), key=lambda one: abs(one - wanted))


@dataclass(frozen=True, eq=False)
class Seat(Field[str]):
    """The fit of the hub on the shaft."""

    diameter: Shaft

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_SEAT,)

    def read(self, form: Form, given: Given) -> str | None:
        return read_fit_name(form, given[self.diameter] or _ANY_SHAFT)

    def write(self, value: str) -> str:
        return value

    def amended(self, old: str | None, form: Form, given: Given) -> str | None:
        """Either part's field may change alone."""
        if given[self] or len(lone := common.lettered(form)) != 1:
            return given[self]
        form.take(*lone)
        fit = common.by_part(common.names(old or USUAL_SEAT)) + common.by_part([lone[0].sides[0].letters])
        return common.write_fit(dict(fit))


@dataclass(frozen=True, eq=False)
class Restated(Field[None]):
    """The sizes in a key's row of the table, which a message may give too."""

    row: Row

    def read(self, form: Form, given: Given) -> None:
        sizes = {self.row.number(column) for column in ("b_mm", "h_mm", "t1_shaft_mm", "t2_hub_mm")}
        fielded = [one.size for one in form.statement.all(Tolerance)]
        for one in form.free(Amount):
            if one.naming.symbol == "D" and "D_mm" in self.row:
                is_restated = one.value == self.row.number("D_mm") and not form.checking
            else:
                is_keys = one.likeliest & {"width", "extent"} or one in fielded
                is_restated = bool(is_keys) and one.plain in sizes and not one.naming.assigned
            form.take(one if is_restated else None)


def is_only_mentioned(form: Form) -> bool:
    """Whether the word for a key stands in passing: it opens nothing, names no value and is not asked about."""
    words = list(form.statement.named("key"))
    if not (words and form.statement.asks) or form.statement.designations(Sort.PRODUCT):
        return False
    return not any(one.asked or one.names_value or not one.start or "шпоноч" in one.text.lower() for one in words)


SECTION = Section()
DIAMETER = Shaft(
    "diameter", "d", Msg("the shaft diameter"), MM, Need.REQUIRED, may_be_bare=True, after=(SECTION, JOINT)
)
