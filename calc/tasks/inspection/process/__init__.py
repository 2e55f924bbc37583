"""The shares of rework and scrap that a process makes."""

from calc.tasks.inspection.process.kind import KIND

__all__ = ["KIND"]
