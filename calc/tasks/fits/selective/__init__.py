"""Selective assembly: both zones cut into groups (МНАУ work 9)."""

from calc.tasks.fits.selective.kind import KIND

__all__ = ["KIND"]
