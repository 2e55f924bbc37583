"""A chain's links, and whether their nominal sizes make the closing link that is required."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from calc.model.errors import Refusal
from calc.model.limits import Part, Zone
from calc.model.text import Msg

_LEAST_SHIFT, _SHIFT_PER_MM = Decimal(1000), 10
"""How far, in µm, deviations may have to move a chain: a millimetre, or one per cent of its largest link."""


@dataclass(frozen=True)
class Link:
    size: Decimal
    increasing: bool
    zone: Zone | None
    """None for a link whose tolerance the design must find."""


def nominal_size(links: Sequence[Link]) -> Decimal:
    return sum((link.size if link.increasing else -link.size for link in links), Decimal(0))


def about_nominal(required: Zone, links: Sequence[Link]) -> Zone:
    """«0,5..1,2» bounds the closing link whatever its nominal size is."""
    nominal = nominal_size(links)
    shift = (required.size - nominal) * 1000
    return Zone(nominal, Part.HOLE, required.upper + shift, required.lower + shift)


def require_closed(links: Sequence[Link], required: Zone) -> None:
    """A miss that no deviation could sensibly make up is a slip in a size or in a sign."""
    if not any(link.increasing for link in links):
        raise Refusal(Msg("The chain has no increasing link: check the links' signs."))
    closing = about_nominal(required, links)
    zones = [(link.zone, link.increasing) for link in links if link.zone]
    most = sum(zone.upper if increasing else -zone.lower for zone, increasing in zones)
    least = sum(zone.lower if increasing else -zone.upper for zone, increasing in zones)
    miss = max(closing.lower - max(most, 0), min(least, 0) - closing.upper)
    if miss > max(_LEAST_SHIFT, closing.tolerance, _SHIFT_PER_MM * max(link.size for link in links)):
        raise _unclosed(closing)


def require_sign(links: Sequence[Link], required: Zone | None) -> None:
    """A closing link is negative, an interference or an overlap, only where the task says that it may be."""
    nominal = nominal_size(links)
    if nominal >= 0:
        return
    if required is None:
        raise Refusal(Msg("The closing link comes out negative, {size} mm: check the links' signs.", size=nominal))
    if required.size + required.lower / 1000 >= 0:
        raise _unclosed(about_nominal(required, links))


def _unclosed(closing: Zone) -> Refusal:
    return Refusal(
        Msg(
            "The sizes do not close: the links give {found} mm, but the closing link must be {low} … {high} mm. Check "
            "their sizes and signs.",
            found=closing.size,
            low=closing.size + closing.lower / 1000,
            high=closing.size + closing.upper / 1000,
        )
    )
