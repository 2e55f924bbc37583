"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.fields.toleranced import TOLERANCE
from calc.model.errors import MissingDatum
from calc.model.text import Msg
from calc.tasks.sizes.tolerance.kind import SIZE
from calc.tasks.sizes.tolerance.solving import ToleranceTask


def build(given: Given) -> ToleranceTask:
    one = given.required(SIZE)
    if not (one.zone or one.grade or one.tolerance or given.says("tolerance_unit")):
        reason = Msg("I need the grade, such as IT7, or the tolerance, such as 30 µm. Send it in reply.")
        raise MissingDatum(reason, TOLERANCE.template)
    return ToleranceTask(one.size, given.options.edition, one.grade, one.tolerance, one.zone)
