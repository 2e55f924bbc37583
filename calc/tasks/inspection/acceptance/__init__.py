"""Whether measured sizes are good, can be reworked, or are scrap."""

from calc.tasks.inspection.acceptance.kind import KIND

__all__ = ["KIND"]
