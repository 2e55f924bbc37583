"""Reading involute splines: `50x2x9H/9g`, `50xH7/g6x2`, or the same in words."""

import re
from dataclasses import dataclass
from decimal import Decimal
from random import Random

from calc.fields.form import Form, Rivals
from calc.fields.slots import Need, Phrase, Slot, notation
from calc.model import numbers
from calc.model.errors import Refusal, Unsolved
from calc.model.figures import SplineElement
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import fields, patterns
from calc.reading.notation.patterns import NUMBER, TIMES
from calc.reading.statement import Tolerance
from calc.reading.vocabulary import keyword, question_name
from calc.standards import involute, iso286
from calc.tasks.joints.involute.solving import InvoluteTask
from calc.tasks.joints.profile import doubt_other_angles
from calc.tasks.undeclared import Undeclared

_DIAMETER = Slot(
    "outer_diameter",
    "D",
    Msg("the nominal diameter of the splines"),
    MM,
    Need.REQUIRED,
    also=("diameter",),
    weight=0,
    may_be_bare=True,
)
_MODULE = Slot("module", "m", Msg("the module"), MM, Need.REQUIRED, weight=0, usual=("1,25", "2", "3", "5"))
_TEETH = Slot("teeth", "z", Msg("the number of teeth"), weight=0)
_FIELDS = Phrase(
    "fields",
    Msg("the fields"),
    Msg("The fit on the flanks, such as 9H/9g, or on the outer diameter, such as H7/g6? Send it in reply."),
    usual=("9H/9g", "9H/8f", "7H/8k", "H7/g6"),
)
_SIZE = re.compile(rf"({NUMBER}){TIMES}({NUMBER})(?:{TIMES}([0-9]{{1,2}}))?")
_INNER_CENTRING = Msg("involute splines centred on the inner diameter")
_EXERCISES = ("30x1,25", "35x2", "40x2", "45x2", "50x2", "55x3", "60x3", "70x3", "80x3", "90x5", "100x5")


@dataclass(frozen=True)
class _Written:
    diameter: Decimal
    module: Decimal
    teeth: Decimal | None = None
    outer: tuple[str, ...] = ()
    flanks: tuple[str, ...] = ()


def read(form: Form) -> InvoluteTask:
    if not _is_splined(form):
        raise Unsolved(question_name("gears"))
    form.word("involute", "spline")
    written = _read_designation(form) or _read_sizes(form)
    involute.check_module(written.module)
    doubt_other_angles(form, 30)
    # In homework the standard's z is an answer.
    is_answer = form.checking and involute.size(written.diameter, written.module)
    teeth = _agreed(_TEETH, written.teeth, None if is_answer else form.number(_TEETH))
    if teeth is None and not involute.size(written.diameter, written.module):
        raise _TEETH.missing()
    if teeth is not None and teeth != int(teeth):
        raise Refusal(Msg("The number of teeth z is a whole number."))
    flanks, outer = written.flanks or _flanks_apart(form), written.outer or _outer_apart(form, written)
    if not (flanks or outer):
        raise _FIELDS.missing()
    space, tooth = _flank_fields(form, flanks)
    task = InvoluteTask(
        written.diameter,
        written.module,
        None if teeth is None else int(teeth),
        space,
        tooth,
        _outer_element(form, written.diameter, outer),
    )
    _check_centring(form, task)
    if form.statement.concepts & {"gauge", "plug"} and not form.statement.concepts & {"spline", "involute"}:
        raise Unsolved(question_name("spline_gauge"), [write(task)])
    return task


def _read_designation(form: Form) -> _Written | None:
    items = form.before_answers(form.statement.designations(Sort.INVOLUTE))
    found = [match for one in items if (match := patterns.INVOLUTE.fullmatch(one.text))]
    if not found:
        return None
    if any(one["inner"] for one in found):
        raise Unsolved(_INNER_CENTRING)
    first, *others = (
        _Written(
            numbers.parse(one["diameter"]),
            numbers.parse(one["module"]),
            None,
            _names(one["outer"]),
            _names(one["flanks"]),
        )
        for one in found
    )
    if any(one != first for one in others):
        raise Rivals(Msg("I see several splined joints. Write one task a line."), ([one] for one in items))
    form.take(*items)
    for slot, value in ((_DIAMETER, first.diameter), (_MODULE, first.module)):
        form.take(*(one for one in form.filled[slot] if one.plain == value and not form.checking))
    return first


def _read_sizes(form: Form) -> _Written:
    """D×m, the old standard's D×m×z, or words."""
    for item in form.statement.designations(Sort.PRODUCT):
        if found := _SIZE.fullmatch(item.text):
            form.take(item)
            return _Written(numbers.parse(found[1]), numbers.parse(found[2]), Decimal(found[3]) if found[3] else None)
    # «Шлицы» also names the number of teeth, so the value after it goes by its symbol.
    misnamed = {one.naming.symbol: one for one in form.filled[_TEETH] if one.naming.symbol in ("D", "m")}
    form.release(*misnamed.values())
    form.take(*misnamed.values())
    diameter, module = (
        form.in_unit(misnamed[slot.symbol], slot) if slot.symbol in misnamed else form.required(slot)
        for slot in (_DIAMETER, _MODULE)
    )
    return _Written(diameter, module)


def _agreed(slot: Slot, first: Decimal | None, second: Decimal | None) -> Decimal | None:
    if first is not None and second not in (None, first):
        raise Refusal(Msg("{name} is given twice with different values.", name=slot.symbol))
    return second if first is None else first


def _names(fit: str | None) -> tuple[str, ...]:
    return tuple("".join(fit.split()).split("/")) if fit else ()


def _flanks_apart(form: Form) -> tuple[str, ...]:
    items = form.before_answers(form.statement.designations(Sort.THREAD_FIELD))
    form.take(*items)
    names = [name for one in dict.fromkeys(one.text for one in items) for name in _names(one)]
    return tuple(sorted(names, key=str.islower) if len(items) > 1 else names)


def _outer_apart(form: Form, written: _Written) -> tuple[str, ...]:
    """A lettered fit that stands apart is the outer diameter's, unless the designation centres on the flanks."""
    loose = [one for one in form.before_answers(form.free(Tolerance)) if all(side.letters for side in one.sides)]
    if written.flanks or len(loose) != 1 or any(side.deviations for side in loose[0].sides):
        return ()
    form.take(*loose)
    return tuple(side.letters for side in loose[0].sides)


def _by_part(names: tuple[str, ...]) -> list[tuple[Part, str]]:
    if len(names) > 2:
        raise Refusal(Msg("I see more than two fields. Write one task a line."))
    if len(names) == 2:
        return list(zip(Part, names, strict=True))
    return [(Part.HOLE if any(map(str.isupper, one)) else Part.SHAFT, one) for one in names]


def _flank_fields(form: Form, names: tuple[str, ...]) -> tuple[str | None, str | None]:
    """The space's and the tooth's."""
    read = {}
    for part, typed in _by_part(names):
        degree, letter = typed[:-1], typed[-1]
        if not letter.isascii():
            if fields.is_doubtful(letter + degree, part):
                raise Refusal(fields.ambiguity(typed))
            letter = fields.readings(letter + degree, part)[0].letter
        letter = letter.upper() if part is Part.HOLE and letter == "h" else letter
        if degree not in involute.DEGREES or letter not in ("H" if part is Part.HOLE else involute.SHAFT_LETTERS):
            raise Refusal(
                Msg(
                    "«{text}» is no field of involute splines here: the degree is 7 to 11, the hub stands first and "
                    "takes H, and the shaft takes one of {list}.",
                    text=typed,
                    list=join(involute.SHAFT_LETTERS),
                )
            )
        read[part] = degree + letter
    if tuple(read.values()) != names:
        form.read_as("/".join(names), "/".join(read.values()))
    return read.get(Part.HOLE), read.get(Part.SHAFT)


def _outer_element(form: Form, diameter: Decimal, names: tuple[str, ...]) -> SplineElement:
    zones = {}
    for part, typed in _by_part(names):
        if fields.is_doubtful(typed, part):
            raise Refusal(fields.ambiguity(typed))
        field = fields.readings(typed, part)[0]
        if fields.is_repair(typed, field):
            form.read_as(typed, str(field))
        zones[part] = iso286.zone(diameter, field, form.options.edition)
    return SplineElement(diameter, zones.get(Part.HOLE), zones.get(Part.SHAFT))


def _check_centring(form: Form, task: InvoluteTask) -> None:
    """The fields decide it, so words that name another one are not passed over."""
    statement = form.statement
    for word in statement.named("centring"):
        near = [one for one in statement.after(word, 3) if one.place.clause == word.place.clause]
        named = next((one for one in near if one.concepts & {"inner", "outer", "side"}), None)
        if named and "inner" in named.concepts:
            raise Unsolved(_INNER_CENTRING)
        if named and ("outer" in named.concepts) != task.is_centred_outside:
            raise Refusal(
                Msg(
                    "The centring does not suit the fields. On the flanks it is written `50x2x9H/9g`, and on the "
                    "outer diameter `50xH7/g6x2`."
                )
            )


def write(task: InvoluteTask) -> str:
    return notation(task.designation().replace("×", "x"), _TEETH.write(task.teeth))


def signs(form: Form) -> float:
    """A gear has a module and teeth too. It comes here to be refused by its name."""
    return 22 if _is_splined(form) else 4 * (form.has(_MODULE) and form.has(_TEETH))


def _is_splined(form: Form) -> bool:
    statement = form.statement
    if statement.designations(Sort.INVOLUTE) or statement.references("involute"):
        return True
    if "involute" not in statement.concepts:
        return "spline" in statement.concepts and bool(form.filled[_MODULE])
    return bool(statement.concepts & {"spline", "joint", "centring"} or statement.designations(Sort.PRODUCT))


def exercise(chance: Random) -> str:
    return f"{chance.choice(_EXERCISES)}x{chance.choice(('9H/9g', '9H/9h', '9H/8f', '7H/8k', '7H/7n', '11H/10d'))}"


KIND = Undeclared(
    "involute",
    Msg("Involute splines"),
    Msg("50x2x9H/9g"),
    notation(keyword("involute"), keyword("spline")),
    (_DIAMETER, _MODULE, _FIELDS, _TEETH),
    {},
    read,
    write,
    signs,
    spare=frozenset({"length", "hub_length", "torque", "chamfer", "angle"}),
    covers=frozenset({"gearing"}),
    insists=frozenset({"involute"}),
    exercise=exercise,
)
