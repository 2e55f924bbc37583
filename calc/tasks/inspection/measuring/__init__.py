"""The error permitted in measuring a size, its acceptance limits, and whether an instrument will do."""

from calc.tasks.inspection.measuring.kind import KIND

__all__ = ["KIND"]
