"""Choosing a standard fit for the clearance or interference wanted."""

from calc.tasks.fits.choice.kind import KIND

__all__ = ["KIND"]
