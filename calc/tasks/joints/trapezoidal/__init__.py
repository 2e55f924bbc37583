"""Single-start trapezoidal threads by ГОСТ 9562-81."""

from calc.tasks.joints.trapezoidal.kind import KIND

__all__ = ["KIND"]
