"""Two fits compared on one scheme."""

from calc.tasks.fits.comparison.kind import KIND

__all__ = ["KIND"]
