"""What to draw, in the task's own units. Views decide where each line and label goes."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

from calc.model.limits import Fit, Part, Zone
from calc.model.text import Text


@dataclass(frozen=True)
class Limit:
    """What a scheme on paper adds at one edge of a part's zone."""

    deviation: Text
    """The symbol alone, such as ES."""
    size: Text
    """`Dmax = 55,030`."""


@dataclass(frozen=True)
class Band:
    """A zone on a scheme. Equal limits draw a line, such as a wear limit or a measured size."""

    name: Text
    upper: Decimal
    lower: Decimal
    look: Part | Literal["other"] = "other"
    groups: int = 1
    limits: tuple[Limit, Limit] | None = None
    """At the upper edge and at the lower one."""


@dataclass(frozen=True)
class Span:
    """A dimension arrow between two levels."""

    label: Text
    start: Decimal
    end: Decimal
    minor: bool = False
    """A crowded picture in a chat may leave it out."""


Column: TypeAlias = tuple[Band, ...] | tuple[Span, ...]


@dataclass(frozen=True)
class Panel:
    """One zero line with columns of zones and arrows, from left to right."""

    title: Text
    nominal: Text
    columns: tuple[Column, ...]


@dataclass(frozen=True)
class ZoneScheme:
    caption: Text
    panels: tuple[Panel, ...]


@dataclass(frozen=True)
class ThreadZone:
    """Deviations on the major, pitch and minor diameters; None where the standard sets no limit."""

    name: Text
    fundamental: Decimal
    other: tuple[Decimal | None, Decimal, Decimal | None]


@dataclass(frozen=True)
class ThreadProfile:
    caption: Text
    title: Text
    pitch: Decimal
    diameters: tuple[Decimal, Decimal, Decimal]
    nut: ThreadZone | None
    bolt: ThreadZone | None


@dataclass(frozen=True)
class NormalCurve:
    """The spread of the clearance; a negative clearance is an interference."""

    caption: Text
    title: Text
    mean: Decimal
    sigma: Decimal
    clearance_label: Text
    interference_label: Text


@dataclass(frozen=True)
class ChainLink:
    name: str
    zone: Zone
    increasing: bool


@dataclass(frozen=True)
class ChainDiagram:
    caption: Text
    links: tuple[ChainLink, ...]
    closing: ChainLink


View: TypeAlias = Literal["joint", "hole", "shaft"]


@dataclass(frozen=True)
class FitSketch:
    caption: Text
    view: View
    fit: Fit


@dataclass(frozen=True)
class BearingSketch:
    caption: Text
    view: View
    inner: Fit
    outer: Fit
    rollers: bool


@dataclass(frozen=True)
class GaugeSketch:
    """A plug (for a hole) or a snap, with the drawing sizes of both sides."""

    caption: Text
    part: Zone
    go: Zone
    no_go: Zone


@dataclass(frozen=True)
class PressSketch:
    caption: Text
    diameter: Decimal
    bore: Decimal
    outside: Decimal
    length: Decimal


@dataclass(frozen=True)
class JournalSketch:
    caption: Text
    diameter: Decimal
    film: Text


@dataclass(frozen=True)
class KeySketch:
    caption: Text
    view: View
    seat: Fit
    shaft_slot: Fit
    hub_slot: Fit
    height: Zone
    shaft_depth: Zone
    hub_depth: Zone


@dataclass(frozen=True)
class SplineElement:
    size: Decimal
    hole: Zone | None = None
    shaft: Zone | None = None


@dataclass(frozen=True)
class SplineSketch:
    caption: Text
    view: View
    designation: str
    teeth: int
    inner: SplineElement
    outer: SplineElement
    width: SplineElement


Figure: TypeAlias = (
    ZoneScheme
    | ThreadProfile
    | NormalCurve
    | ChainDiagram
    | FitSketch
    | BearingSketch
    | GaugeSketch
    | PressSketch
    | JournalSketch
    | KeySketch
    | SplineSketch
)
