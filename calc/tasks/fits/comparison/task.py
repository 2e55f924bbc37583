"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.model.limits import Fit
from calc.tasks.fits.comparison.kind import FITS
from calc.tasks.fits.comparison.solving import ComparisonTask


def build(given: Given) -> ComparisonTask:
    first, second = (Fit(*one.zones) for one in given.required(FITS))
    return ComparisonTask((first, second))
