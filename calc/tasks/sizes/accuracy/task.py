"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.standards import iso286
from calc.tasks.sizes.accuracy.kind import SIZES
from calc.tasks.sizes.accuracy.solving import AccuracyTask, Sized


def build(given: Given) -> AccuracyTask:
    edition, sizes = given.options.edition, []
    for one in given.required(SIZES):
        own = one.zone.tolerance if one.zone else one.tolerance
        sizes.append(Sized(one.size, own or iso286.tolerance(one.size, one.grade or "", edition), one.zone, one.grade))
    return AccuracyTask(tuple(sizes), edition)
