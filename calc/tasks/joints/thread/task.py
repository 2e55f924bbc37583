"""From the fields' values to the task."""

import re
from dataclasses import replace

from calc.fields.given import Given
from calc.fields.joints.measured import MEASURED
from calc.fields.joints.thread import NOT_CLEARANCE, Threaded
from calc.fields.joints.thread_code import ThreadCode
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.standards import threads
from calc.standards.tables import Row
from calc.tasks.joints.thread.kind import ANGLE, ANGLE_ERROR, ANGLE_FACTOR, PITCH_ERROR, SIZE, THREAD
from calc.tasks.joints.thread.measured import ANGLE_FACTORS, Measurement
from calc.tasks.joints.thread.metric import UNLISTED, Thread, ThreadField
from calc.tasks.joints.thread.solving import ThreadTask

_LETTERS = {Part.HOLE: set("EFGH"), Part.SHAFT: set("defgh")}
_TIGHT = frozenset({"p", "r", "n", "m", "j", "jk", "jh", "C", "D"})
_LARGEST_ANGLE_ERROR = 600
"""In minutes. More is the angle itself."""


def build(given: Given) -> ThreadTask:
    thread = metric_thread(given, THREAD)
    measurement = _measurement(given, thread) if given.has(SIZE, PITCH_ERROR, ANGLE_ERROR) else None
    given[ANGLE]
    return ThreadTask(thread, measurement)


def metric_thread(given: Given, field: Threaded) -> Thread:
    code = given.required(field)
    row = _pitch_row(given, field, code)
    nut, bolt = (_field(code.fit[part], part) if part in code.fit else None for part in Part)
    thread = Thread(code.diameter, row, int(code.starts), code.left_hand, nut, bolt, code.length, code.group)
    pitch = thread.pitch if row["kind"] == "fine" or thread.starts > 1 else None
    given[field] = replace(code, pitch=pitch, fit={part: str(one) for part, one in thread.fields.items()})
    return thread


def _pitch_row(given: Given, field: Threaded, code: ThreadCode) -> Row:
    diameter, pitch = code.diameter, code.pitch
    rows = [row for row in threads.pitches(diameter) if not (code.is_fine and row["kind"] == "coarse")]
    for row in rows:
        if row.number("pitch_mm") == pitch if pitch else row["kind"] == "coarse":
            return row
    if pitch and threads.has_tolerances(diameter, pitch):
        return Row(pitch_mm=f"{pitch.normalize():f}", kind="fine", status=UNLISTED)
    if not rows:
        raise Refusal(Msg("The table of threads has no diameter M{diameter}. Give the pitch too.", diameter=diameter))
    standard = [row.number("pitch_mm") for row in rows]
    listing = join(map(numbers.plain, standard), "; ")
    if code.is_fine:
        reason = Msg("Which fine pitch? M{diameter} has: {list}.", diameter=diameter, list=listing)
    elif pitch is None:
        reason = Msg("M{diameter} has no coarse pitch. Its pitches: {list}.", diameter=diameter, list=listing)
    else:
        reason = Msg(
            "M{diameter} has no pitch {pitch}. Its pitches: {list}.", diameter=diameter, pitch=pitch, list=listing
        )
    raise Refusal(reason, [given.offer({field: replace(code, pitch=one, is_fine=False)}) for one in standard[:4]])


def _field(name: str, part: Part) -> ThreadField:
    grades, letters = re.findall("[0-9]+", name), set(re.findall("[^0-9()]+", name))
    if letters & _TIGHT or "(" in name or (part is Part.HOLE and grades[0] in "23"):
        raise Refusal(NOT_CLEARANCE)
    if len(letters) > 1 or not letters <= _LETTERS[part]:
        raise Refusal(
            Msg(
                "«{text}» is not a thread field: a nut takes one of E, F, G, H and a bolt one of d, e, f, g, h.",
                text=name,
            )
        )
    return ThreadField(letters.pop(), grades[0], grades[-1])


def _measurement(given: Given, thread: Thread) -> Measurement:
    if given[SIZE] is None and not thread.bolt:
        raise replace(MEASURED, symbol="D2").missing()
    part, size = given.required(SIZE)
    if len(thread.fields) == 1 and (given.is_prose or part is None):
        (part,) = thread.fields
    if part is None or part not in thread.fields:
        raise Refusal(Msg("Give one measured diameter: d2 for the bolt or D2 for the nut in the designation."))
    given[SIZE] = part, size
    if abs(size - thread.diameter) > thread.diameter / 3:
        far = Msg(
            "{size} mm is too far from the nominal {nominal} mm to be its measurement.",
            size=size,
            nominal=thread.diameter,
        )
        raise Refusal(far)
    pitch_error, angle_error = given.required(PITCH_ERROR), given.required(ANGLE_ERROR)
    if angle_error > _LARGEST_ANGLE_ERROR:
        raise Refusal(
            Msg(
                "«{text}» is too large for an error. Give how far the half angle is from 30°, as in `Δα/2=20'`.",
                text=numbers.plain(numbers.rounded(angle_error / 60, 2)) + "°",
            )
        )
    if given[ANGLE_FACTOR] not in (None, *ANGLE_FACTORS):
        listing = join(map(numbers.plain, ANGLE_FACTORS), "; ")
        raise Refusal(Msg("The factor of the angle's allowance is one of these: {list}.", list=listing))
    return Measurement(part, size, pitch_error, angle_error, given[ANGLE_FACTOR])
