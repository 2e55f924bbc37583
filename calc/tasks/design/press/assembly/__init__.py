"""What it takes to assemble a press fit: the pressing force, or the heating of the hub."""

from calc.tasks.design.press.assembly.kind import HEATING, PRESSING

__all__ = ["HEATING", "PRESSING"]
