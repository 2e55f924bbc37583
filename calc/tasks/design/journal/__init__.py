"""Designing the clearance of a plain bearing with fluid friction."""

from calc.tasks.design.journal.kind import KIND

__all__ = ["KIND"]
