"""Reading a thread: `M24x3(P1)LH-5H6H/6g-30`, or the same in words."""

from dataclasses import replace
from decimal import Decimal

from calc.fields.form import Form
from calc.fields.slots import Need, Phrase, Slot, notation
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg, join
from calc.model.units import ARC_MINUTE, MM, UM
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import threads
from calc.standards.tables import Row
from calc.tasks.joints.profile import doubt_other_angles
from calc.tasks.joints.thread.fields import metric_field, read_fields
from calc.tasks.joints.thread.measured import ANGLE_FACTORS, Measurement
from calc.tasks.joints.thread.metric import UNLISTED, Thread, ThreadField
from calc.tasks.joints.thread.solving import ThreadTask
from calc.tasks.joints.thread.written import (
    DIAMETER,
    LEAD,
    LENGTH,
    STARTS,
    Written,
    read_designation,
    read_engagement,
    read_hand,
)
from calc.tasks.undeclared import Undeclared

PITCH = Slot("pitch", "P", Msg("the pitch, if it is not the coarse one"), MM, Need.OFFERED)
FIELDS = Phrase(
    "fields",
    Msg("the fields"),
    Msg("The fit, such as 6H/6g, or the field of the nut or the bolt alone?"),
    need=Need.OFFERED,
    usual=("6H/6g", "7H/8g", "6H", "6g"),
)
_SIZE = Slot(
    "measured_pitch_diameter",
    "d2",
    Msg("the measured pitch diameter"),
    MM,
    also=("pitch_diameter", "measured_size"),
    weight=0,
)
_PITCH_ERROR = Slot("pitch_error", "ΔP", Msg("the pitch error"), UM, may_be_zero=True)
_ANGLE_ERROR = Slot("angle_error", "Δα/2", Msg("the error of the half angle"), ARC_MINUTE, may_be_zero=True, weight=0)
_ANGLE_FACTOR = Slot(
    "angle_factor", "Kα", Msg("the factor of the angle's allowance"), also=("safety",), weight=0, usual=("0,36",)
)
_NO_DESIGNATION = Phrase(
    "designation", Msg("the fields"), Msg("I need the designation, such as `M16-6H/6g`. Send it in reply.")
)
_MOST_STARTS = 12
_LARGEST_ANGLE_ERROR = 600
"""In minutes. More is the angle itself."""
EITHER_SIGN = Msg("An error of the pitch or the angle takes the same allowance with either sign.")


def read(form: Form) -> ThreadTask:
    thread = read_thread(form)
    measurement = _read_measurement(form, thread.diameter, {Part.HOLE: thread.nut, Part.SHAFT: thread.bolt})
    doubt_other_angles(form, 60, 30)
    return ThreadTask(thread, measurement)


def read_thread(form: Form, only: Part | None = None) -> Thread:
    """`only` is the part to assume a field for, where none is given."""
    form.word("thread")
    written = read_designation(form)
    if written is None:
        if not form.filled[DIAMETER]:
            raise _NO_DESIGNATION.missing()
        written = Written(None, form.required(DIAMETER))
    row, starts = _read_pitch(form, written)
    nut, bolt = read_fields(form, written.item, written.fields, metric_field, "6H/6g", only)
    length, group = read_engagement(form, written)
    return Thread(written.diameter, row, starts, read_hand(form, written), nut, bolt, length, group)


def _read_pitch(form: Form, written: Written) -> tuple[Row, int]:
    worded = form.filled[PITCH] and not (written.item and form.checking)
    pitch = written.pitch or (form.number(PITCH) if worded else None)
    lead, starts = written.lead or form.number(LEAD), None if form.checking else form.number(STARTS)
    if pitch and written.lead and not (written.pitch or starts or form.filled[LEAD]) and pitch != lead:
        raise Refusal(Msg("{name} is given twice with different values.", name="P"))
    if pitch is None and lead:
        pitch, lead = (lead, None) if written.lead else (lead / (starts or 1), lead)
    row = _pitch_row(form, written, pitch)
    count = lead / row.number("pitch_mm") if lead else starts or Decimal(1)
    if count != int(count) or not 1 <= count <= _MOST_STARTS or starts not in (None, count):
        raise Refusal(Msg("The lead must be a whole number of pitches, {limit} at most.", limit=_MOST_STARTS))
    return row, int(count)


def _pitch_row(form: Form, written: Written, pitch: Decimal | None) -> Row:
    diameter = written.diameter
    rows = threads.pitches(diameter)
    fine = pitch is None and form.word("fine")
    found = next((row for row in rows if (row.number("pitch_mm") == pitch if pitch else row["kind"] == "coarse")), None)
    if found and not fine:
        return found
    if pitch and threads.has_tolerances(diameter, pitch):
        return Row(pitch_mm=f"{pitch.normalize():f}", kind="fine", status=UNLISTED)
    if not rows:
        raise Refusal(Msg("The table of threads has no diameter M{diameter}. Give the pitch too.", diameter=diameter))
    standard = [numbers.plain(row.number("pitch_mm")) for row in rows if not (fine and row["kind"] == "coarse")]
    listing = join(standard, "; ")
    if fine:
        reason = Msg("Which fine pitch? M{diameter} has: {list}.", diameter=diameter, list=listing)
    elif pitch is None:
        reason = Msg("M{diameter} has no coarse pitch. Its pitches: {list}.", diameter=diameter, list=listing)
    else:
        reason = Msg(
            "M{diameter} has no pitch {pitch}. Its pitches: {list}.", diameter=diameter, pitch=pitch, list=listing
        )
    fit = "-" + "/".join(written.fields) if written.fields else ""
    items = [*filter(None, [written.item]), *form.filled[PITCH], *([] if written.item else form.filled[DIAMETER])]
    raise Refusal(reason, [form.corrected(items, f"M{numbers.plain(diameter)}x{one}{fit}") for one in standard[:4]])


def _read_measurement(form: Form, diameter: Decimal, parts: dict[Part, ThreadField | None]) -> Measurement | None:
    errors = [
        form.amount(slot) if form.filled[_PITCH_ERROR] or _names_angle(form) else None
        for slot in (_PITCH_ERROR, _ANGLE_ERROR)
    ]
    # A plain d2 is the nominal size in homework, and a measurement beside the errors.
    measured = any(
        "measured_pitch_diameter" in one.meanings or "measured" in one.naming.context for one in form.filled[_SIZE]
    )
    if not (measured or any(errors)):
        return None
    typed = form.amount(_SIZE)
    if typed is None:
        raise replace(_SIZE, symbol="d2" if parts[Part.SHAFT] else "D2").missing()
    part = _measured_part(form, typed, parts)
    size = form.in_unit(typed, _SIZE)
    if abs(size - diameter) > diameter / 3:
        raise Refusal(
            Msg(
                "{size} mm is too far from the nominal {nominal} mm to be its measurement.", size=size, nominal=diameter
            )
        )
    pitch_error, angle_error = (
        _error(form, slot, one) for slot, one in zip((_PITCH_ERROR, _ANGLE_ERROR), errors, strict=True)
    )
    return Measurement(part, size, pitch_error, angle_error, _read_angle_factor(form))


def _read_angle_factor(form: Form) -> Decimal | None:
    """By its symbol, or by its value alone: «с коэффициентом 0,36», «fα = 0,36·P·Δα/2»."""
    untaken = (one for one in form.statement.all(Amount) if one not in form.taken)
    loose = [one for one in untaken if one.value in ANGLE_FACTORS and one.number.unit is None]
    if not form.filled[_ANGLE_FACTOR] and len({one.value for one in loose}) == 1:
        form.take(*loose)
        return loose[0].value
    factor = form.number(_ANGLE_FACTOR)
    if factor not in (None, *ANGLE_FACTORS):
        raise Refusal(
            Msg(
                "The factor of the angle's allowance is one of these: {list}.",
                list=join(map(numbers.plain, ANGLE_FACTORS), "; "),
            )
        )
    return factor


def _names_angle(form: Form) -> bool:
    """«Через 10 минут» is no angle, and neither is the profile's own 60°."""
    return any(
        one.naming.symbol.startswith(("Δ", "d", "δ")) or one.naming.tags & {"error", "deviation"}
        for one in form.filled[_ANGLE_ERROR]
    )


def _measured_part(form: Form, typed: Amount, parts: dict[Part, ThreadField | None]) -> Part:
    present = [part for part, field in parts.items() if field]
    by_symbol = {"d": Part.SHAFT, "D": Part.HOLE}.get(typed.naming.symbol[:1])
    by_owner = Part.HOLE if "nut" in typed.naming.owner else Part.SHAFT if "bolt" in typed.naming.owner else None
    part = (
        present[0]
        if len(present) == 1 and form.statement.is_prose
        else by_symbol or by_owner or (present[0] if len(present) == 1 else None)
    )
    if part not in present or part is None:
        raise Refusal(Msg("Give one measured diameter: d2 for the bolt or D2 for the nut in the designation."))
    return part


def _error(form: Form, slot: Slot, typed: Amount | None) -> Decimal:
    if typed is None:
        raise slot.missing()
    unit = MM if slot is _PITCH_ERROR and 0 < abs(typed.value) < 1 else slot.unit
    value = form.in_unit(typed, slot, unit, either_sign=True)
    if slot is _ANGLE_ERROR and value > _LARGEST_ANGLE_ERROR:
        raise Refusal(
            Msg(
                "«{text}» is too large for an error. Give how far the half angle is from 30°, as in `Δα/2=20'`.",
                text=form.statement.quote(typed),
            )
        )
    if typed.unit is None:
        form.read_as(form.statement.quote(typed), slot.unit.amount(value))
    if typed.value < 0:
        form.note(NoteKind.REMARK, EITHER_SIGN)
    return value


def write(task: ThreadTask) -> str:
    measured = task.measurement
    return notation(
        task.thread.designation.replace("×", "x"),
        *(
            (
                f"{'d2' if measured.part is Part.SHAFT else 'D2'}={numbers.plain(measured.pitch_diameter)}",
                _PITCH_ERROR.write(measured.pitch_error, "мкм"),
                _ANGLE_ERROR.write(measured.angle_error, "'"),
                _ANGLE_FACTOR.write(measured.angle_factor),
            )
            if measured
            else ()
        ),
    )


def signs(form: Form) -> float:
    statement = form.statement
    if statement.designations(Sort.THREAD):
        return 9
    named = statement.concepts & {"thread", "bolt", "nut"} or form.filled[PITCH]
    if statement.designations(Sort.THREAD_FIELD):
        return 8 if named else 0
    if "thread" not in statement.concepts:
        return 0
    return 8 if len(statement.concepts & {"bolt", "nut", "pitch"}) or not statement.all(Tolerance) else 1


KIND = Undeclared(
    "thread",
    Msg("Metric thread"),
    Msg("M16-5H6H/6g"),
    keyword("thread"),
    (DIAMETER, PITCH, FIELDS, LEAD, STARTS, LENGTH, _SIZE, _PITCH_ERROR, _ANGLE_ERROR, _ANGLE_FACTOR),
    {},
    read,
    write,
    signs,
    spare=frozenset({"angle", "angle_error", "class"}),
    insists=frozenset({"thread"}),
)
