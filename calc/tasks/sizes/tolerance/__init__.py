"""The tolerance of a grade, and the grade of a tolerance."""

from calc.tasks.sizes.tolerance.kind import KIND

__all__ = ["KIND"]
