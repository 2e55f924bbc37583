"""The gauges for a metric thread."""

from dataclasses import replace
from random import Random

from calc.fields.given import Clues
from calc.fields.joints.common import ANGLES, OneOf
from calc.fields.joints.thread import is_trapezoidal
from calc.fields.joints.thread_gauge import gauges_a_thread, is_named_by_its_shape
from calc.fields.slots import Option, keyword, notation
from calc.model.limits import Part
from calc.model.text import Msg
from calc.tasks.joints.thread import kind as thread
from calc.tasks.kind import Kind, concepts

GAUGE = OneOf(
    "gauge_of",
    Msg("Thread gauges"),
    (Option(Part.HOLE, "plug", Msg("plug")), Option(Part.SHAFT, "ring", Msg("ring gauge"), "кольцо")),
)
THREAD = replace(thread.THREAD, part=GAUGE, own_words=("thread", "gauge", "threaded"))
_EXERCISES = ("8", "10", "12", "16", "20", "24", "30", "12x1,25", "16x1,5", "20x1,5", "24x2", "36x3")


def _signs(clues: Clues) -> float:
    if not clues.says("gauge", "thread_gauge", "plug", "ring", "snap") or clues.show(is_trapezoidal):
        return 0
    is_named = clues.says("calibre", "thread_gauge") or (clues.says("gauge") and clues.says("plug", "ring", "snap"))
    return 22 * (clues.show(gauges_a_thread) and (is_named or clues.show(is_named_by_its_shape)))


def _exercise(chance: Random) -> str:
    return f"{KIND.opening} M{chance.choice(_EXERCISES)}-{chance.choice(('6H', '7H', '6G', '6g', '8g', '6e'))}"


KIND: Kind = Kind(
    "thread_gauge",
    Msg("Thread gauges"),
    Msg("thread gauge M10-6G"),
    __package__,
    notation(keyword("threaded"), keyword("gauge")),
    (THREAD, GAUGE, thread.ANGLE),
    signs=_signs,
    answers=concepts("gauge plug snap thread thread_gauge pitch measuring"),
    spare=ANGLES | concepts("material service build assembly adjusting worst_case mass power time"),
    minds=thread.KIND.minds,
    exercise=_exercise,
)
