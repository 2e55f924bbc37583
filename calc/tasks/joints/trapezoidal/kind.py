"""A trapezoidal thread with one start."""

from calc.fields.given import Clues
from calc.fields.joints.common import ANGLES, ProfileAngle
from calc.fields.joints.thread import (
    DIAMETER,
    LEAD,
    LENGTH,
    STARTS,
    Threaded,
    cites_trapezoidal,
    has_thread_field,
    is_trapezoidal,
)
from calc.fields.slots import Need, Phrase, Slot, keyword, notation
from calc.model.text import Msg
from calc.model.units import MM
from calc.tasks.kind import Kind, concepts

_PITCH = Slot("pitch", "P", Msg("the pitch"), MM, Need.REQUIRED)
_FIELDS = Phrase(
    "fields",
    Msg("the fields"),
    Msg("The fit, such as 7H/7e, or the field of the nut or the screw alone?"),
    need=Need.OFFERED,
    usual=("7H/7e", "8H/8e", "7H", "7e"),
)
THREAD = Threaded((DIAMETER, _PITCH, _FIELDS, LEAD, STARTS, LENGTH), _PITCH, "Tr", "7H/7e", ("thread", "trapezoidal"))
ANGLE = ProfileAngle((30, 15))


def _signs(clues: Clues) -> float:
    is_threaded = clues.says("thread", "bolt", "nut", "pitch") or clues.has(THREAD) or clues.show(has_thread_field)
    return 16 * (clues.show(is_trapezoidal) and (is_threaded or clues.show(cites_trapezoidal)))


KIND = Kind(
    "trapezoidal",
    Msg("Trapezoidal thread"),
    Msg("Tr32x6-7H/7e"),
    __package__,
    notation(keyword("thread"), keyword("trapezoidal")),
    (THREAD, ANGLE),
    signs=_signs,
    written_as="",
    answers=concepts("thread clearance pitch engagement length extent class trapezoidal"),
    spare=ANGLES | concepts("material service build assembly adjusting worst_case mass power time"),
    is_designation=True,
    minds=ANGLES | {"class"},
    solves_as="thread",
    drills=("Tr44x7-8H/8e", "Tr28x5-7e", "Tr52x8-8H"),
)
