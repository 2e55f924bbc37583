"""General tolerances, for what a drawing leaves unspecified (ГОСТ 30893)."""

from calc.tasks.sizes.general.kind import KIND

__all__ = ["KIND"]
