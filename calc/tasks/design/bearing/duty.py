"""How a bearing works: its load and its surroundings."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from calc.model.text import Msg
from calc.standards.bearings import Ring


class Method(StrEnum):
    """Each way to choose the rotating ring's seat is named after the manual that teaches it."""

    INTENSITY = "nkhti"
    INTERFERENCE = "mnau"

    @property
    def other(self) -> "Method":
        return Method.INTERFERENCE if self is Method.INTENSITY else Method.INTENSITY


METHOD_NAMES = {Method.INTENSITY: Msg("By load intensity"), Method.INTERFERENCE: Msg("By least interference")}


@dataclass(frozen=True)
class Duty:
    """None stands for what the message left to the default."""

    load: Decimal
    """In newtons, or in kN/m where the intensity is given instead."""
    method: Method
    rotating: Ring | None
    shocks: bool | None
    bore_ratio: Decimal | None
    housing_ratio: Decimal | None
    split_housing: bool | None
    factors: tuple[Decimal | None, Decimal | None, Decimal | None]
    """K1, K2 and K3, where the message overrides them."""
    intensity_given: bool = False
    axial: Decimal | None = None

    @property
    def ring(self) -> Ring:
        return self.rotating or Ring.INNER
