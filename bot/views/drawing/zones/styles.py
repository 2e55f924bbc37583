"""How much a scheme shows, and how much room it takes for that. Lengths are in pixels."""

from dataclasses import dataclass, replace

from bot.views.drawing.canvas import PHONE_WIDTH

# The thickness of a zone that still shows its hatching, and of one that has room for a line of text.
THINNEST, HOLDS_A_LABEL = 22.0, 38.0
# What a deviation takes above or below its zone.
LABEL_ROOM = 36


@dataclass(frozen=True)
class Style:
    height: float
    """From a panel's highest level to its lowest, unless thin zones need more."""
    height_per_group: float = 0
    width: float = PHONE_WIDTH
    overhang: float = 24
    """Spare width that is not shared out, for labels that stand right of the last zone."""
    thinnest: float = THINNEST
    thinnest_stacked: float = HOLDS_A_LABEL
    """For zones that share a column, as gauges do."""
    minor: bool = True
    """Whether the minor spans are drawn."""
    upright: bool = False
    """Spans are labelled level and not along their arrows, which takes width and saves height."""
    limits: bool = False
    """Adds the limit sizes and the deviations' symbols."""


# About 150 mm wide in print.
PAPER = Style(340, width=1280, thinnest=HOLDS_A_LABEL, limits=True)


def for_chat(panels: int) -> list[Style]:
    """From the fullest to the most compact."""
    full = Style(min(420, 500 / panels), height_per_group=96)
    brief = Style(min(420, 600 / panels), height_per_group=72, overhang=190, minor=False, upright=True)
    squeezed = replace(brief, height=brief.height * 0.75, height_per_group=0)
    compact = [brief, squeezed, replace(squeezed, thinnest_stacked=THINNEST)]
    return [full, *compact] if panels <= 2 else compact
