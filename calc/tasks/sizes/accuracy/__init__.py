"""Which of several sizes is more accurate."""

from calc.tasks.sizes.accuracy.kind import KIND

__all__ = ["KIND"]
