"""From the fields' values to the task."""

from dataclasses import replace

from calc.fields.features import DEGREE, DIAMETER, EXPRESSION, LENGTH, Wanted
from calc.fields.given import Given
from calc.model.errors import MissingDatum
from calc.model.text import Msg
from calc.standards.surfaces import FEATURES
from calc.tasks.sizes.geometry.kind import EXTENTS, WANTED
from calc.tasks.sizes.geometry.solving import GeometryTask


def build(given: Given) -> GeometryTask:
    features, face = given.required(WANTED)
    if not features:
        raise MissingDatum(
            Msg("Which tolerance is wanted: cylindricity, flatness, coaxiality, run-out or another? Send it in reply.")
        )
    diameter, length, width = given.required(EXTENTS)
    # A round part has no plane but its face.
    if diameter and FEATURES["flatness"] in features and all(one.by_length for one in features):
        face = True
    task = GeometryTask(features, 0, diameter, length, given[EXPRESSION], width, face)
    if lacking := next((one for one in features if not task.size_for(one)), None):
        raise (LENGTH if lacking.by_length and not face else DIAMETER).missing()
    face = face if diameter and any(one.by_length for one in features) else None
    given[WANTED] = Wanted(features, face)
    return replace(task, degree=int(given.required(DEGREE)), face=face)
