"""The result of repeated readings, with its confidence limits."""

from calc.tasks.inspection.sample.kind import KIND

__all__ = ["KIND"]
