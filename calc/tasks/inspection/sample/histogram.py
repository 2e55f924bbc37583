"""Grouping the readings for a histogram."""

import math
from decimal import Decimal
from itertools import pairwise

from calc.model import numbers
from calc.model.figures import Histogram
from calc.model.sheet import Sheet
from calc.model.solution import Table
from calc.model.text import Msg, See, join
from calc.tasks.inspection.sample.spread import Spread
from calc.working.readings import alike, last_place

_CAPTION = Msg("Histogram of the readings")


def work_histogram(sheet: Sheet, spread: Spread) -> Histogram:
    edges = _edges(spread.readings)
    counts = [0] * max(len(edges) - 1, 1)
    for one in spread.readings:
        counts[sum(one >= edge for edge in edges[1:-1])] += 1
    unit = spread.mean.unit.label
    legend = Msg("A bar's height is its number of readings")
    figure = Histogram(_CAPTION, edges, tuple(counts), spread.mean.value, spread.mean.stated, legend)
    title = Msg("Histogram")
    if not edges[1:]:
        sheet.section(
            title, Msg("The readings are all equal, so the histogram has one bar{figure}.", figure=See(figure))
        )
        return figure
    rows = ((" … ".join(ends), str(count)) for ends, count in zip(pairwise(alike(edges)), counts, strict=True))
    header = join((Msg("Interval"), unit)), Msg("Readings in it")
    table = Table(Msg("Readings by intervals"), header, tuple(rows))
    sheet.section(
        title,
        Msg(
            "To see how the readings are spread, we divide their range into about 1 + 3,32·lg n equal intervals, "
            "rounded to the readings' last digit, and count them{table}. A reading on an edge goes to the right.",
            table=See(table),
        ),
    )
    sheet.write(table)
    sheet.write(Msg("The counts are the heights of the bars{figure}.", figure=See(figure)))
    return figure


def _edges(readings: tuple[Decimal, ...]) -> tuple[Decimal, ...]:
    low, high = min(readings), max(readings)
    if low == high:
        return (low,)
    digit = Decimal(1).scaleb(-last_place(readings))
    # Counted in digits, the range holds one more than its length, so that the largest reading lies inside a bar.
    digits = (high - low) / digit + 1
    width = max(numbers.rounded(digits / math.ceil(1 + math.log2(len(readings))), 0), Decimal(1))
    return tuple(low + width * digit * place for place in range(math.ceil(digits / width) + 1))
