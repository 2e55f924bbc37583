"""Tolerances of form and position by their degree of accuracy (ГОСТ 24643-81)."""

from calc.tasks.sizes.geometry.kind import KIND

__all__ = ["KIND"]
