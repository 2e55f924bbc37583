"""Reading a trapezoidal thread: `Tr32x6LH-7H/7e-85`, or the same in words."""

import re
from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.slots import Need, Phrase, Slot, notation
from calc.model import numbers
from calc.model.errors import Refusal, Unsolved
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.notation.patterns import LETTER, NUMBER, TIMES
from calc.reading.statement import Amount
from calc.reading.vocabulary import keyword, question_name
from calc.standards import trapezoidal
from calc.tasks.joints.profile import doubt_other_angles
from calc.tasks.joints.thread.fields import read_fields
from calc.tasks.joints.thread.written import (
    DIAMETER,
    LEAD,
    LENGTH,
    STARTS,
    Written,
    is_trapezoidal,
    read_designation,
    read_engagement,
    read_hand,
)
from calc.tasks.joints.trapezoidal.solving import WIDE_CREST, TrapezoidalTask
from calc.tasks.undeclared import Undeclared

_PITCH = Slot("pitch", "P", Msg("the pitch"), MM, Need.REQUIRED)
_FIELDS = Phrase(
    "fields",
    Msg("the fields"),
    Msg("The fit, such as 7H/7e, or the field of the nut or the screw alone?"),
    need=Need.OFFERED,
    usual=("7H/7e", "8H/8e", "7H", "7e"),
)
_SPOKEN_SIZE = re.compile(rf"\b({NUMBER}) на ({NUMBER})")
_SIZE = re.compile(rf"({NUMBER}){TIMES}({NUMBER})")
_MEASURED = frozenset({"pitch_error", "measured_pitch_diameter"})
_EXERCISES = ("20x4", "24x5", "28x5", "32x6", "36x6", "40x7", "44x7", "48x8", "52x8", "60x9", "70x10", "80x10")


def read(form: Form) -> TrapezoidalTask:
    form.word("thread", "trapezoidal")
    # In «найти d3 и D4» these are no size and no field.
    roots = [one for one in form.statement.data if one.text in ("d3", "D4")]
    form.release(*(one for one in roots if isinstance(one, Amount)))
    form.take(*roots)
    written = read_designation(form) or _read_bare_size(form)
    if written.item and written.item.sort is Sort.THREAD and not written.trapezoidal:
        raise Refusal(
            Msg("«{text}» is a metric thread; a trapezoidal one is written as `Tr32x6-7H/7e`.", text=written.item.text)
        )
    pitch = _read_pitch(form, written)
    trapezoidal.tolerances(written.diameter, pitch)
    nut, screw = read_fields(form, written.item, written.fields, _field, "7H/7e")
    length, group = read_engagement(form, written)
    if group == "S":
        raise Refusal(Msg("A trapezoidal thread has only the lengths of engagement N and L."))
    task = TrapezoidalTask(written.diameter, pitch, read_hand(form, written), nut, screw, length, group)
    _refuse_other_questions(form, task)
    doubt_other_angles(form, 30, 15)
    return task


def _read_bare_size(form: Form) -> Written:
    """«Трапецеидальная резьба 32×6», or the diameter in words."""
    for item in form.statement.designations(Sort.PRODUCT):
        if found := _SIZE.fullmatch(item.text):
            form.take(item)
            return Written(item, numbers.parse(found[1]), numbers.parse(found[2]))
    for found in form.statement.find(_SPOKEN_SIZE):
        form.take_text(*found.span())
        return Written(None, numbers.parse(found[1]), numbers.parse(found[2]))
    return Written(None, form.required(DIAMETER))


def _read_pitch(form: Form, written: Written) -> Decimal:
    worded = None if written.lead and form.checking else form.number(_PITCH)
    starts = None if form.checking else form.number(STARTS)
    lead = form.number(LEAD) or (written.lead if written.pitch else None)
    pitch = written.pitch or written.lead or worded
    if form.word("multi_start") or (starts or 1) > 1 or (pitch and lead and lead != pitch):
        raise Unsolved(Msg("multi-start trapezoidal threads (GOST 24739)"))
    if pitch is None:
        raise _PITCH.missing()
    if worded not in (None, pitch):
        raise Refusal(Msg("{name} is given twice with different values.", name="P"))
    return pitch


def _field(typed: str, part: Part) -> str:
    pieces = re.findall(rf"([0-9]+)({LETTER})", typed)
    name, *crest = (f"{grade}{fields.readings(letter + grade, part)[0].letter}" for grade, letter in pieces)
    # The major diameter's usual 4h is not written.
    if name in trapezoidal.fields() and crest in ([], *([["4h"], [WIDE_CREST]] if part is Part.SHAFT else [])):
        return name + WIDE_CREST * (WIDE_CREST in crest)
    nuts, screws = (join(one for one in trapezoidal.fields() if case(one)) for case in (str.isupper, str.islower))
    raise Refusal(
        Msg(
            "«{text}» is not a field of GOST 9562-81: a nut takes {nuts}, and a screw {screws}.",
            text=typed,
            nuts=nuts,
            screws=screws,
        )
    )


def _refuse_other_questions(form: Form, task: TrapezoidalTask) -> None:
    concepts = form.statement.concepts
    # With the word for this thread, the vocabulary refuses its gauges.
    if concepts & {"gauge", "plug", "thread_gauge"} and not concepts >= {"gauge", "trapezoidal"}:
        raise Unsolved(question_name("trapezoidal_gauge"), [write(task)])
    if "virtual" in concepts or any(one.likeliest <= _MEASURED for one in form.free(Amount) if one.likeliest):
        raise Unsolved(Msg("the virtual pitch diameter of a trapezoidal thread"), [write(task)])


def write(task: TrapezoidalTask) -> str:
    return task.designation.replace("×", "x")


def signs(form: Form) -> float:
    statement = form.statement
    if not is_trapezoidal(statement):
        return 0
    threaded = statement.concepts & {"thread", "bolt", "nut", "pitch"} or statement.references("trapezoidal")
    return 16 * bool(threaded or statement.designations(Sort.THREAD) or statement.designations(Sort.THREAD_FIELD))


def exercise(chance: Random) -> str:
    return f"Tr{chance.choice(_EXERCISES)}-{chance.choice(('7H/7e', '7H/7g', '8H/8e', '8H/8c', '7e', '8H'))}"


KIND = Undeclared(
    "trapezoidal",
    Msg("Trapezoidal thread"),
    Msg("Tr32x6-7H/7e"),
    notation(keyword("thread"), keyword("trapezoidal")),
    (DIAMETER, _PITCH, _FIELDS, LEAD, STARTS, LENGTH),
    {},
    read,
    write,
    signs,
    spare=frozenset({"angle", "angle_error", "class"}),
    insists=frozenset({"trapezoidal"}),
    solves_as="thread",
    exercise=exercise,
)
