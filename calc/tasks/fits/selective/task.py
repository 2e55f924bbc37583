"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.fields.groups import MAX_GROUPS
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.tasks.fits.selective.kind import GROUPS, ZONES
from calc.tasks.fits.selective.solving import SelectiveTask


def build(given: Given) -> SelectiveTask:
    fit = given.required(ZONES).fit
    if fit is None:
        raise MissingDatum(Msg("Selective assembly needs both fields, such as H7/m7. Send the other in reply."))
    count = given.required(GROUPS)
    if count != int(count) or not 2 <= count <= MAX_GROUPS:
        raise Refusal(
            Msg("The number of groups is a whole number from 2 to {limit}: one group is no sorting.", limit=MAX_GROUPS)
        )
    return SelectiveTask(fit, int(count))
