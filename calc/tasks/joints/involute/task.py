"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.fields.joints.common import refuse_gauges
from calc.fields.joints.involute import TEETH
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.standards import involute
from calc.tasks.joints.involute.kind import ANGLE, FIELDS, SPLINE
from calc.tasks.joints.involute.solving import InvoluteTask
from calc.tasks.joints.spline.task import element


def build(given: Given) -> InvoluteTask:
    code = given.required(SPLINE)
    involute.check_module(code.module)
    given[ANGLE]
    if code.teeth is None and not involute.size(code.diameter, code.module):
        raise TEETH.missing()
    if code.teeth is not None and code.teeth != int(code.teeth):
        raise Refusal(Msg("The number of teeth z is a whole number."))
    if not (code.flanks or code.outer):
        raise FIELDS.missing()
    for part, name in code.flanks.items():
        if name[:-1] not in involute.DEGREES or name[-1] not in ("H" if part is Part.HOLE else involute.SHAFT_LETTERS):
            raise Refusal(
                Msg(
                    "«{text}» is no field of involute splines here: the degree is 7 to 11, the hub stands first and "
                    "takes H, and the shaft takes one of {list}.",
                    text=name,
                    list=join(involute.SHAFT_LETTERS),
                )
            )
    outer = element(code.diameter, code.outer.values(), given.options.edition)
    refuse_gauges(given, "spline_gauge", "spline", "involute")
    space, tooth = map(code.flanks.get, Part)
    return InvoluteTask(
        code.diameter, code.module, None if code.teeth is None else int(code.teeth), space, tooth, outer
    )
