"""A stack of the fewest gauge blocks."""

from calc.tasks.inspection.blocks.kind import KIND

__all__ = ["KIND"]
