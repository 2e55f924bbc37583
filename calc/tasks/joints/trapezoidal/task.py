"""From the fields' values to the task."""

import re
from dataclasses import replace

from calc.fields.given import Given
from calc.fields.joints.common import refuse_gauges
from calc.fields.joints.measured import gives_measurement
from calc.model import numbers
from calc.model.errors import Refusal, Unsolved
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.standards import trapezoidal
from calc.tasks.joints.trapezoidal.kind import ANGLE, THREAD
from calc.tasks.joints.trapezoidal.solving import WIDE_CREST, TrapezoidalTask


def build(given: Given) -> TrapezoidalTask:
    code = given.required(THREAD)
    if code.letters != THREAD.letters:
        size = code.letters + numbers.plain(code.diameter)
        raise Refusal(Msg("«{text}» is a metric thread; a trapezoidal one is written as `Tr32x6-7H/7e`.", text=size))
    if code.starts > 1 or given.says("multi_start"):
        raise Unsolved(Msg("multi-start trapezoidal threads (GOST 24739)"))
    if code.pitch is None:
        raise THREAD.pitch.missing()
    trapezoidal.tolerances(code.diameter, code.pitch)
    fit = {part: _field(name, part) for part, name in code.fit.items()}
    given[THREAD] = replace(code, fit=fit)
    if code.group == "S":
        raise Refusal(Msg("A trapezoidal thread has only the lengths of engagement N and L."))
    refuse_gauges(given, "trapezoidal_gauge", "trapezoidal")
    if given.says("virtual") or given.show(gives_measurement):
        raise Unsolved(Msg("the virtual pitch diameter of a trapezoidal thread"), [given.notation()])
    given[ANGLE]
    nut, screw = map(fit.get, Part)
    return TrapezoidalTask(code.diameter, code.pitch, code.left_hand, nut, screw, code.length, code.group)


def _field(typed: str, part: Part) -> str:
    name, *crest = re.findall("[0-9]+[^0-9]*", typed)
    # The major diameter's usual 4h is not written.
    if name in trapezoidal.fields() and crest in ([], *([["4h"], [WIDE_CREST]] if part is Part.SHAFT else [])):
        return typed.removesuffix("4h")
    nuts, screws = (join(one for one in trapezoidal.fields() if case(one)) for case in (str.isupper, str.islower))
    raise Refusal(
        Msg(
            "«{text}» is not a field of GOST 9562-81: a nut takes {nuts}, and a screw {screws}.",
            text=typed,
            nuts=nuts,
            screws=screws,
        )
    )
