"""Designing the clearance of a plain bearing with fluid friction (МНАУ work 8)."""

from calc.tasks.journal.reading import KIND

__all__ = ["KIND"]
