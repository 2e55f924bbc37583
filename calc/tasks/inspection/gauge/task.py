"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.tasks.inspection.gauge.kind import PART, ZONES
from calc.tasks.inspection.gauge.solving import GaugeTask


def build(given: Given) -> GaugeTask:
    found = given.required(ZONES)
    zones = tuple(zone for zone in found.zones if given[PART] in (None, zone.part))
    if found.part_assumed and zones[0].upper and zones[0].lower:
        raise Refusal(Msg("Say whether it is a plug (for a hole) or a snap (for a shaft)."))
    # The notation keeps a fit whole, so that a follow-up may ask for its other gauge.
    if not found.fit:
        given[PART] = None
    return GaugeTask(zones, found.text if len(zones) == 2 else zones[0].designation)
