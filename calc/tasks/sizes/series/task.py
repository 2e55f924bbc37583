"""From the fields' values to the task."""

from calc.fields.given import Given
from calc.tasks.sizes.series.kind import NAME, ROUNDING, SIZE
from calc.tasks.sizes.series.solving import SeriesTask


def build(given: Given) -> SeriesTask:
    series = given[NAME]  # First, so that its number is no size.
    return SeriesTask(given.required(SIZE), given[ROUNDING], series)
