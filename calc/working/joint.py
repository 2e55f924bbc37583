"""What the press-fit and plain-bearing designs are given alike."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Surfaces:
    diameter: Decimal
    length: Decimal
    hole_roughness: Decimal
    shaft_roughness: Decimal
