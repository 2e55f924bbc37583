"""The gauges for a metric thread."""

from dataclasses import replace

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


def _signs(clues: Clues) -> float:
    if not clues.says("gauge", "thread_gauge", "plug", "ring", "snap") or clues.show(is_trapezoidal):
        return 0
    is_named = clues.says("calibre", "thread_gauge") or (clues.says("gauge") and clues.says("plug", "ring", "snap"))
    return 22 * (clues.show(gauges_a_thread) and (is_named or clues.show(is_named_by_its_shape)))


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
    drills=("резьбовой калибр M16-6g", "резьбовой калибр M20x1,5-7H", "резьбовой калибр M24x2-8g"),
)
