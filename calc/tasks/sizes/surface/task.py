"""From the fields' values to the task."""

from calc.fields.features import DEGREE, EXPRESSION, Features, Wanted, degree_leads, gives_width
from calc.fields.given import Given
from calc.fields.slots import notation
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.standards.surfaces import FEATURES
from calc.tasks.sizes.surface.kind import KIND, LEVEL, OWN_DEGREE, WANTED, ZONES
from calc.tasks.sizes.surface.solving import SurfaceTask


def build(given: Given) -> SurfaceTask:
    features = given.required(WANTED).features
    # The level gives a degree for the form alone. In homework, one after the field is what the student has found.
    has_datum = any(one.has_datum for one in features)
    degree = None if given.checking and not (has_datum or given.show(degree_leads)) else given[OWN_DEGREE]
    zones = given.required(ZONES).zones
    # A slot's symmetry goes by its own width.
    if apart := tuple(one for one in features if one.by_length or (one.name == "symmetry" and given.show(gives_width))):
        reason = Msg(
            "«{name}» is found by the surface's own size, and not by this field. Ask for it apart.", name=apart[0].label
        )
        raise Refusal(reason, [notation(Features().write(Wanted(apart)), DEGREE.write(degree))])
    if degree is None and has_datum:
        raise DEGREE.missing()
    if given.asks and given.wants("clearance", "interference", "deviation", "limit"):
        given.note(NoteKind.IGNORED, Msg("The deviations and the fit itself are behind the button."))
        given.vary(Msg("Fit or field"), {one: None for one in KIND.fields if one is not ZONES})
    others = tuple(one for one in features if one is not FEATURES["cylindricity"])
    given[WANTED] = Wanted(others)
    return SurfaceTask(zones, given[LEVEL], int(degree) if degree else None, others, given[EXPRESSION])
