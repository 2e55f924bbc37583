"""Rounding a size to the normal linear sizes (ГОСТ 6636-69)."""

from calc.tasks.sizes.series.kind import KIND

__all__ = ["KIND"]
