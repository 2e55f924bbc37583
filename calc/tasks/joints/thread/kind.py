"""A metric thread, perhaps a measured one."""

from calc.fields.given import Clues
from calc.fields.joints.common import ANGLES, ProfileAngle
from calc.fields.joints.measured import Error, Factor, PitchDiameter
from calc.fields.joints.thread import DIAMETER, LEAD, LENGTH, STARTS, Threaded, has_thread_field
from calc.fields.size import toleranced
from calc.fields.slots import Need, Phrase, Slot, keyword
from calc.model.text import Msg
from calc.model.units import ARC_MINUTE, MM, UM
from calc.tasks.kind import Kind, concepts

_PITCH = Slot("pitch", "P", Msg("the pitch, if it is not the coarse one"), MM, Need.OFFERED)
_FIELDS = Phrase(
    "fields",
    Msg("the fields"),
    Msg("The fit, such as 6H/6g, or the field of the nut or the bolt alone?"),
    need=Need.OFFERED,
    usual=("6H/6g", "7H/8g", "6H", "6g"),
)
THREAD = Threaded((DIAMETER, _PITCH, _FIELDS, LEAD, STARTS, LENGTH), _PITCH)
SIZE = PitchDiameter(THREAD)
PITCH_ERROR = Error("pitch_error", "ΔP", Msg("the pitch error"), UM, may_be_zero=True, suffix="мкм")
ANGLE_ERROR = Error(
    "angle_error", "Δα/2", Msg("the error of the half angle"), ARC_MINUTE, may_be_zero=True, weight=0, suffix="'"
)
ANGLE_FACTOR = Factor(
    "angle_factor", "Kα", Msg("the factor of the angle's allowance"), also=("safety",), weight=0, usual=("0,36",),
    known=("0.29", "0.291", "0.36"),
)  # fmt: skip
ANGLE = ProfileAngle((60, 30))


def _signs(clues: Clues) -> float:
    if clues.has(THREAD):
        return 9
    if clues.show(has_thread_field):
        return 8 * (clues.says("thread", "bolt", "nut") or clues.has(_PITCH))
    if not clues.says("thread"):
        return 0
    return 8 if clues.says("bolt", "nut", "pitch") or not clues.show(toleranced) else 1


KIND = Kind(
    "thread",
    Msg("Metric thread"),
    Msg("M16-5H6H/6g"),
    __package__,
    keyword("thread"),
    (THREAD, SIZE, PITCH_ERROR, ANGLE_ERROR, ANGLE_FACTOR, ANGLE),
    signs=_signs,
    written_as="",
    answers=concepts("thread clearance pitch lead starts engagement length acceptance virtual extent class"),
    spare=ANGLES | concepts("material service build assembly adjusting worst_case mass power time"),
    is_designation=True,
    minds=ANGLES | {"class"},
    drills=("M20x1,5-6H/6g", "M24-7H/8g"),
)
