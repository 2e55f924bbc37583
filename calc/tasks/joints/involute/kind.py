"""A joint with involute splines, or its hub or shaft alone."""

from calc.fields.given import Clues
from calc.fields.joints.common import ANGLES, ProfileAngle
from calc.fields.joints.involute import DIAMETER, MODULE, TEETH, Involute, is_splined
from calc.fields.slots import Phrase, keyword, notation
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

FIELDS = Phrase(
    "fields",
    Msg("the fields"),
    Msg("The fit on the flanks, such as 9H/9g, or on the outer diameter, such as H7/g6? Send it in reply."),
    usual=("9H/9g", "9H/8f", "7H/8k", "H7/g6"),
)
SPLINE = Involute((DIAMETER, MODULE, FIELDS, TEETH))
ANGLE = ProfileAngle((30,))


def _signs(clues: Clues) -> float:
    """A gear comes here to be refused by its name."""
    return 22 if clues.show(is_splined) else 4 * (clues.has(MODULE) and clues.has(TEETH))


KIND = Kind(
    "involute",
    Msg("Involute splines"),
    Msg("50x2x9H/9g"),
    __package__,
    notation(keyword("involute"), keyword("spline")),
    (SPLINE, ANGLE),
    signs=_signs,
    written_as="",
    answers=concepts("clearance interference spline width teeth module involute gearing"),
    spare=SURROUNDINGS | concepts("length hub_length torque chamfer angle"),
    is_designation=True,
    minds=ANGLES,
    drills=("60x3x7H/8k", "45x2x9H/8f"),
)
