"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.text import Msg
from calc.tasks.fits.conversion.kind import FIT, OTHER, TARGET
from calc.tasks.fits.conversion.solving import ConversionTask
from calc.tasks.fits.fit.solving import SYSTEM_NAMES, system


def build(given: Given) -> ConversionTask:
    fit = given.required(FIT).fit
    if fit is None:
        raise MissingDatum(Msg("A fit has two fields, such as H7/g6. Send the other in reply."))
    if fit.hole.is_ring or fit.shaft.is_ring:
        raise Refusal(Msg("A bearing's ring is always the basic part, so its fit has no other system."))
    own = system(fit)
    if own == "both":
        reason = Msg("{fit} belongs to both systems, so it stays as it is.", fit=fit.name)
        raise Refusal(reason, [given.notation(opening="")])
    if given[TARGET] == own and given.has(TARGET):
        reason = Msg("{fit} is in this system already: {system}.", fit=fit.name, system=SYSTEM_NAMES[own])
        raise Refusal(reason, [given.offer({TARGET: OTHER[own]})])
    target = given[TARGET] = OTHER.get(own) or given[TARGET]
    if target is None:
        raise MissingDatum(
            Msg("{fit} is outside both systems. Which shall I move it to?", fit=fit.name),
            suggestions=[given.offer({TARGET: one}) for one in Part],
        )
    return ConversionTask(fit, target)
