"""How much a scheme shows, and how much room it takes for that. Lengths are in pixels."""

from dataclasses import dataclass, replace

from bot.views.drawing.canvas import PHONE_WIDTH


@dataclass(frozen=True)
class Style:
    height: float
    """From a panel's highest level to its lowest, unless thin zones need more."""
    width: float = PHONE_WIDTH
    overhang: float = 24
    """Spare width that is not shared out, for labels that stand right of the last zone."""
    height_per_group: float = 96
    shortest_broken: float = 72
    """A stretch of the axis is never cut shorter than this."""
    stacked_thickness: float = 38
    """The least for zones that share a column, as gauges do. This much holds a name."""
    brief: bool = False
    """Leaves out the minor spans, and writes the others level where there is room: that takes less height."""
    limits: bool = False
    """Adds the limit sizes and the deviations' symbols."""


# 160 mm wide in print.
PAPER = Style(340, width=1280, height_per_group=60, limits=True)


def for_chat(panels: int) -> list[Style]:
    """From the fullest to the most compact."""
    full = Style(min(420, 500 / panels))
    brief = Style(min(420, 600 / panels), overhang=110, height_per_group=72, brief=True)
    squeezed = replace(brief, height=brief.height * 0.75, height_per_group=0, shortest_broken=48)
    compact = [brief, squeezed, replace(squeezed, stacked_thickness=0)]
    return [full, *compact] if panels <= 2 else compact
