"""Reading a joint with a Woodruff key: `шпонка сегментная d=20`, `Шпонка 5×6,5 ГОСТ 24071-97`."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.slots import Need, Option, Switch, notation
from calc.fields.zones import read_fit_name
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.reading.mentions import Sort
from calc.reading.statement import Amount
from calc.reading.vocabulary import keyword
from calc.standards import woodruff
from calc.standards.tables import Row
from calc.tasks.joints.key.reading import (
    DIAMETER,
    JOINT,
    SEAT,
    SECTION,
    SPARE,
    read_joint,
    read_section,
    take_restated_sizes,
)
from calc.tasks.joints.key.slots import JOINTS
from calc.tasks.joints.woodruff.solving import PURPOSES, WoodruffTask
from calc.tasks.undeclared import Undeclared

_OPENING = notation(keyword("key"), keyword("woodruff"))
_PURPOSE = Switch(
    "purpose",
    Msg("what the key is for"),
    (Option("torque", "driving", PURPOSES["torque"]), Option("locating", "locating", PURPOSES["locating"])),
    Need.OFFERED,
)
_JOINT = replace(JOINT, options=tuple(one for one in JOINT.options if one.value != "free"))
# «Для передачи крутящего момента» names the purpose, where other tasks would refuse it as a question.
_OF_TORQUE = frozenset({"drives", "capacity"})


def read(form: Form) -> WoodruffTask:
    is_named = form.word("woodruff") or "woodruff" in form.statement.concepts
    form.word("key")
    # The table has the keys of the first form alone.
    form.doubted += (one for one in form.statement.references("execution") if one.number not in ("", "1"))
    section, segment = read_section(form)
    purpose, joint = _read_purpose(form), read_joint(form)
    own = _release_own_diameter(form)
    diameter = form.number(DIAMETER)
    if section:
        row = _designated_row(section, segment, diameter, purpose)
        # A shaft that only one purpose gives this key settles the purpose.
        purpose = purpose or (row["purpose"] if row["purpose"] != "torque" else None)
    else:
        row = _shaft_row(form.required(DIAMETER), purpose)
    if not is_named:
        form.read_as(woodruff.section(row), Msg("a Woodruff key"))
    take_restated_sizes(form, row)
    for one in () if form.checking else own:
        if one.value == row.number("D_mm"):
            form.take(one)
        else:
            form.doubted.append(one)
    seat = read_fit_name(form, diameter or row.optional("upto_mm") or row.number("over_mm"))
    task = WoodruffTask(row, diameter, purpose, joint, seat, form.options.edition)
    if joint == "free" and form.statement.concepts & {"free", "guiding"}:
        raise Refusal(
            Msg(
                "A Woodruff key is too short to guide a sliding hub, so its joint is normal or tight. If your manual "
                "gives the slots H9 and D10, write these fields."
            ),
            [write(replace(task, joint=one)) for one in JOINTS if one != "free"] + [write(task)],
        )
    return task


def _read_purpose(form: Form) -> str | None:
    statement = form.statement
    form.doubted += (one for one in statement.named(*_OF_TORQUE) if one.heads_question)
    purpose = form.choice(_PURPOSE)
    loads = [one for one in statement.all(Amount) if "torque" in one.likeliest and not form.checking]
    if purpose == "locating":
        form.doubted += loads
    return purpose or ("torque" if loads or "torque" in statement.concepts else None)


def _release_own_diameter(form: Form) -> list[Amount]:
    """Beside the shaft's d, a D is the key's own."""
    diameters = [one for one in form.statement.all(Amount) if "diameter" in one.meanings]
    own = [one for one in diameters if one.naming.symbol == "D"]
    if len(own) == len(diameters):
        return []
    form.release(*own)
    return own


def _shaft_row(diameter: Decimal, purpose: str | None) -> Row:
    row = woodruff.for_shaft(diameter, purpose or "torque")
    if row is None:
        locating = notation(_OPENING, DIAMETER.write(diameter), _PURPOSE.write("locating"))
        raise Refusal(
            Msg(
                "GOST 24071-97 gives keys that carry torque for shafts from 3 to 38 mm, and locating keys from 3 mm up."
            ),
            [locating] if woodruff.for_shaft(diameter, "locating") else [],
        )
    return row


def _designated_row(
    section: list[Decimal], segment: Decimal | None, diameter: Decimal | None, purpose: str | None
) -> Row:
    given = "×".join(map(numbers.plain, (*section, *filter(None, [segment]))))
    rows = [row for row in woodruff.with_section(*section) if segment in (None, row.number("D_mm"))]
    if not rows:
        raise Refusal(
            Msg("GOST 24071-97 has no key {given}.", given=given),
            [notation(_OPENING, DIAMETER.write(diameter), _PURPOSE.write(purpose))] if diameter else [],
        )
    for row in rows:
        if purpose in (None, row["purpose"]):
            if diameter is None and not row["upto_mm"]:
                raise DIAMETER.missing()
            if diameter is None or woodruff.for_shaft(diameter, row["purpose"]) is row:
                return row
    shafts = join((join((PURPOSES[row["purpose"]], woodruff.shafts(row)), " — ") for row in rows), "; ")
    raise Refusal(Msg("By GOST 24071-97 the key {given} is for other shafts: {list}.", given=given, list=shafts))


def write(task: WoodruffTask) -> str:
    size = DIAMETER.write(task.diameter) or woodruff.section(task.row).replace("×", "x")
    free = JOINTS["free"]
    # Only after the word for a fit is D10 a field, and no diameter.
    slots = notation(keyword("field"), free.shaft_field, free.hub_field) if task.joint == "free" else ""
    return notation(
        _OPENING, size, _PURPOSE.write(task.purpose), _JOINT.write(task.joint), SEAT.write(task.seat), slots
    )


def signs(form: Form) -> float:
    statement = form.statement
    if "key" not in statement.concepts:
        return 0
    sections = (SECTION.fullmatch(one.text) for one in statement.designations(Sort.PRODUCT))
    # No parallel key is higher than it is wide, and every Woodruff key is.
    by_size = any(one and woodruff.with_section(numbers.parse(one[1]), numbers.parse(one[2])) for one in sections)
    return 12 * (by_size or "woodruff" in statement.concepts)


def exercise(chance: Random) -> str:
    purpose, joint = (chance.choice(one.options).text for one in (_PURPOSE, _JOINT))
    return notation(_OPENING, DIAMETER.write(chance.randint(8, 28)), purpose, joint)


KIND = Undeclared(
    "woodruff",
    Msg("Woodruff key"),
    Msg("key Woodruff d=20"),
    _OPENING,
    (DIAMETER, _PURPOSE, _JOINT, SEAT),
    {},
    read,
    write,
    signs,
    spare=SPARE | {"hub_length"},
    covers=_OF_TORQUE,
    insists=frozenset({"woodruff"}),
    solves_as="key",
    exercise=exercise,
)
