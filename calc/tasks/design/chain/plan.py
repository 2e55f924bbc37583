"""The choices that a chain is designed by."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Plan:
    """How to design; None stands for the default."""

    equal_tolerances: bool | None
    probabilistic: bool | None
    adjusting: int | None
    """The index of the link that takes what is left."""
    symmetric: bool = False
    """The designed links get ± deviations instead of H and h."""
