"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.fields.measured import MEASURED
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.tasks.inspection.acceptance.kind import PART
from calc.tasks.inspection.acceptance.solving import AcceptanceTask

MAX_SIZES = 12


def build(given: Given) -> AcceptanceTask:
    found, sizes = given.required(PART)
    (zone,) = found.zones
    if not sizes:
        raise MEASURED.missing()
    if len(sizes) > MAX_SIZES:
        raise Refusal(Msg("Up to {limit} measured sizes fit in one task.", limit=MAX_SIZES))
    for size in sizes:
        if abs(size - zone.size) > max(zone.size / 4, (abs(zone.upper) + abs(zone.lower)) / 500):
            raise Refusal(
                Msg(
                    "{size} mm is too far from the nominal {nominal} mm to be its measurement.",
                    size=size,
                    nominal=zone.size,
                )
            )
    return AcceptanceTask(zone, sizes)
