"""From the fields' values to the task."""

from decimal import Decimal

from calc.fields.batch import LEAST_BATCH
from calc.fields.given import Given
from calc.fields.scatter import Aim, Extent, Setting
from calc.fields.zones import Zones
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Part, Zone
from calc.model.text import Msg
from calc.model.units import UM
from calc.tasks.inspection.process.kind import BATCH, CENTRE, SIGMA, ZONES
from calc.tasks.inspection.process.solving import ProcessTask

_LARGEST_BATCH = 10**7
_FARTHEST = 10
"""In tolerances: a σ or a shift beyond it is a slip of the unit."""


def build(given: Given) -> ProcessTask:
    found, scatter, aim, batch = given.required(ZONES), given.required(SIGMA), given[CENTRE], given[BATCH]
    if found.fit:
        offers = [given.offer({ZONES: Zones((zone,))}) for zone in found.zones if not aim]
        raise Refusal(Msg("A process makes one part: name the hole's field or the shaft's."), offers)
    if batch is not None and (batch != int(batch) or not LEAST_BATCH <= batch <= _LARGEST_BATCH):
        raise Refusal(
            Msg("A batch is a whole number of parts from {least} to {most}.", least=LEAST_BATCH, most=_LARGEST_BATCH)
        )
    (zone,) = found.zones
    sigma = _scaled(given, scatter, zone.tolerance)
    given[SIGMA] = Extent(sigma)
    value = _centre(given, aim, zone, sigma) if aim else numbers.ZERO
    task = ProcessTask(zone, sigma, aim.setting if aim else None, value, int(batch) if batch else None)
    if max(sigma, abs(task.shift)) > _FARTHEST * zone.tolerance:
        raise Refusal(
            Msg(
                "σ or the setting is over {times} tolerances of {tolerance} µm: check it and its unit.",
                times=_FARTHEST,
                tolerance=zone.tolerance,
            )
        )
    return task


def _scaled(given: Given, extent: Extent, whole: Decimal) -> Decimal:
    if not extent.of:
        return extent.value
    value = numbers.rounded(extent.value * whole, 3)
    given.read_as(extent.typed, UM.amount(value))
    return value


def _centre(given: Given, aim: Aim, zone: Zone, sigma: Decimal) -> Decimal:
    value = _scaled(given, aim.extent, sigma if aim.extent.of == "σ" else zone.tolerance)
    if aim.setting is Setting.SIZE and abs(value - zone.size) <= zone.size / 4:
        return value
    # Rework lies on the side of spare metal.
    upward = {"upward", "rework" if zone.part is Part.SHAFT else "scrap"}
    ways = {one in upward for one in aim.ways}
    up, down = (Aim(aim.setting, Extent(value), frozenset({one})) for one in ("upward", "downward"))
    if not value or len(ways) == 1:
        given[CENTRE] = down if False in ways else up
        return -value if False in ways else value
    if aim.setting is Setting.SHIFT:
        raise Refusal(
            Msg("Which way is the setting shifted? Plus is towards larger sizes, and minus towards smaller ones."),
            [given.offer({CENTRE: one}) for one in (up, down)],
        )
    raise Refusal(
        Msg(
            "«{text}» is neither a size near {size} mm nor a deviation with its sign.",
            text=aim.extent.typed,
            size=zone.size,
        )
    )
