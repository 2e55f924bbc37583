"""Reading a joint with a parallel key: `шпонка d=32 l=100 нормальное`, `Шпонка 14х9х56, вал 45`."""

import re
from decimal import Decimal

from calc.fields.form import Form, Rivals
from calc.fields.slots import Need, Option, Phrase, Slot, Switch, notation
from calc.fields.zones import read_fit_name
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.notation.patterns import NUMBER, TIMES
from calc.reading.statement import Amount, Datum, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards.tables import Row
from calc.tasks.joints.key.slots import JOINTS
from calc.tasks.joints.key.solving import KeyTask, key_row
from calc.tasks.undeclared import Undeclared

DIAMETER = Slot("diameter", "d", Msg("the shaft diameter"), MM, Need.REQUIRED, may_be_bare=True)
_LENGTH = Slot("length", "l", Msg("the key length"), MM, Need.OFFERED)
JOINT = Switch(
    "joint",
    Msg("the kind of joint"),
    tuple(Option(name, name, JOINTS[name].name) for name in ("normal", "free", "tight")),
    Need.OFFERED,
)
SEAT = Phrase(
    "seat",
    Msg("the fit of the hub"),
    Msg("The fit of the hub on the shaft, such as H7/n6?"),
    need=Need.OPTIONAL,
    usual=("H7/js6", "H7/m6", "H7/n6", "H7/p6"),
)
SECTION = re.compile(rf"({NUMBER})(?:h9)?{TIMES}({NUMBER})(?:h(?:9|11))?(?:{TIMES}({NUMBER})(?:h1[24])?)?")
SPARE = frozenset({"torque", "speed", "revolutions", "hub_diameter", "roughness", "mean_roughness"})
_OWN_FIELDS = ("h9", "h11", "h12", "h14", "H15", "H12")


def read(form: Form) -> KeyTask:
    form.word("key")
    section, length = read_section(form)
    joint = read_joint(form)
    typed = form.amount(_LENGTH)
    if (
        typed
        and "hub_length" in typed.likeliest
        and not any("key" in one.concepts for one in form.statement.before(typed, 2))
    ):
        form.doubted.append(typed)  # A key is chosen shorter than its hub, by a margin that manuals differ on.
    elif typed:
        length = form.in_unit(typed, _LENGTH) if length is None else _agreed(length, form.in_unit(typed, _LENGTH))
    diameter = form.required(DIAMETER)
    _check_section(form, diameter, section)
    return KeyTask(diameter, length, joint, read_fit_name(form, diameter), form.options.edition)


def _agreed(first: Decimal, second: Decimal) -> Decimal:
    if first != second:
        raise Refusal(Msg("{name} is given twice with different values.", name="l"))
    return first


def read_section(form: Form) -> tuple[list[Decimal], Decimal | None]:
    """The width and the height of a designation, and its third size: a length, or a Woodruff key's diameter."""
    found = [
        (one, match) for one in form.statement.designations(Sort.PRODUCT) if (match := SECTION.fullmatch(one.text))
    ]
    if not found:
        return [], None
    if len({match.groups() for _, match in found}) > 1:
        raise Rivals(Msg("{name} is given twice with different values.", name="b×h×l"), ([one] for one, _ in found))
    designation, match = found[0]
    # «Шпонка 2-14×9×56»: the 2 is the shape of its ends.
    ends = [one for one in form.statement.all(Amount) if one.text in "123" and 0 < designation.start - one.end <= 3]
    form.release(*ends)
    form.take(*ends, *(one for one, _ in found))
    return [numbers.parse(match[1]), numbers.parse(match[2])], numbers.parse(match[3]) if match[3] else None


def _check_section(form: Form, diameter: Decimal, section: list[Decimal]) -> None:
    """The shaft decides the section, so one that the message gives must agree with it."""
    row = key_row(diameter)
    standard = [row.number("b_mm"), row.number("h_mm")]
    take_restated_sizes(form, row)
    if section and section != standard:
        raise Refusal(
            Msg(
                "By GOST 23360-78 a shaft of Ø{diameter} takes the key {standard}, not {given}.",
                diameter=diameter,
                standard="×".join(map(numbers.plain, standard)),
                given="×".join(map(numbers.plain, section)),
            )
        )


def take_restated_sizes(form: Form, row: Row) -> None:
    fielded = [one.size for one in form.statement.all(Tolerance)]
    restated = [
        one
        for one in form.free(Amount)
        if (one.likeliest & {"width", "extent"} or one in fielded) and not one.naming.assigned
    ]
    sizes = {row.number(column) for column in ("b_mm", "h_mm", "t1_shaft_mm", "t2_hub_mm")}
    form.take(*(one for one in restated if one.plain in sizes))


def read_joint(form: Form) -> str | None:
    """By its name, or by the fields of the slots."""
    joint = form.choice(JOINT)
    if joint is None and (sliding := form.word("guiding")):
        joint = "free"
        form.read_as(sliding.text, JOINTS[joint].name)
    slots: list[Datum] = []
    possible = set(JOINTS)
    for one in form.before_answers(form.free(Tolerance)):
        names = {str(fields.readings(side.letters)[0]) for side in one.sides if side.letters[-1:].isdigit()}
        by_slots = {name for name, (_, *own) in JOINTS.items() if names - set(_OWN_FIELDS) <= set(own)}
        if names and by_slots and not (one.size in form.filled[DIAMETER] and one.size and one.size.number.implies):
            possible &= by_slots
            slots.append(one)
            if one.size and ("shaft" not in one.size.naming.owner or one.size.naming.context & {"slot", "width"}):
                form.release(one.size)
    if joint not in (None, *possible) or not possible:
        raise Refusal(
            Msg("The fields of the slots do not match one kind of joint: H9 and D10, N9 and JS9, or P9 and P9.")
        )
    form.take(*slots)
    return joint or (possible.pop() if len(possible) == 1 else None)


def write(task: KeyTask) -> str:
    sizes = DIAMETER.write(task.diameter), _LENGTH.write(task.length)
    return notation(keyword("key"), *sizes, JOINT.write(task.joint), SEAT.write(task.seat))


def signs(form: Form) -> float:
    """A key that is only mentioned beside a fit does not make the task."""
    statement = form.statement
    words = list(statement.named("key"))
    described = statement.concepts & {"free", "normal", "tight", "slot"} or statement.designations(Sort.PRODUCT)
    in_passing = statement.asks and not (
        described or form.filled[_LENGTH] or any(one.asked or one.names_value for one in words)
    )
    fitted = any(len(one.sides) > 1 for one in statement.all(Tolerance))
    return -5 * bool(
        words and in_passing and fitted and all(one.start and "шпоноч" not in one.text.lower() for one in words)
    )


KIND = Undeclared(
    "key",
    Msg("Parallel key"),
    Msg("key d=32 l=100 normal"),
    keyword("key"),
    (DIAMETER, _LENGTH, JOINT, SEAT),
    {"key": 7},
    read,
    write,
    signs,
    spare=SPARE,
)
