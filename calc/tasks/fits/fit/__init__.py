"""A field or a fit."""

from calc.tasks.fits.fit.kind import KIND

__all__ = ["KIND"]
