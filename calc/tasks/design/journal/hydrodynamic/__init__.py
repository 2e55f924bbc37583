"""A plain bearing by its load coefficient."""

from calc.tasks.design.journal.hydrodynamic.kind import KIND

__all__ = ["KIND"]
