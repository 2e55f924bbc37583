"""The same fit in the other system."""

from calc.tasks.fits.conversion.kind import KIND

__all__ = ["KIND"]
