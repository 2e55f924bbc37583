"""A fit or a field from any sufficient set of its values."""

from calc.tasks.fits.completion.kind import KIND

__all__ = ["KIND"]
