"""What may be misread in a photo of a list, and which variants that touches."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from bot.lists import labels
from bot.lists.grid import Cell, Grid, Line
from bot.lists.model import Block, Row


def traced(blocks: Sequence[Block], grid: Grid, skipped: Collection[Line]) -> list[Block]:
    """A doubt that is in no row's cells, label or name is a heading's, and touches all."""
    rows = [row for block in blocks for row in block.rows]
    placed = {cell.origin for row in rows for cell in row.cells}
    own: list[list[str]] = [[] for _ in rows]
    # The order of the numbers is a better check on them.
    numbers = {row.label for row in rows if labels.number(row.label)}
    checked = numbers if len(numbers) > 2 else set()
    for line in grid.lines:
        for cell in dict.fromkeys(one for one in line.cells if one.doubts):
            if cell.text in checked and cell.origin not in placed:
                continue
            touched = [place for place, row in enumerate(rows) if _has(row, cell, is_placed=cell.origin in placed)]
            is_unused = line in skipped or labels.count_on([labels.number(one) for one in line.filled.values()])
            for place in touched or (() if is_unused else range(len(rows))):
                own[place] += cell.doubts
    marked = iter(_in_order([replace(row, doubts=tuple(quotes)) for row, quotes in zip(rows, own, strict=True)]))
    return [replace(block, rows=[next(marked) for _ in block.rows]) for block in blocks]


def _has(row: Row, cell: Cell, *, is_placed: bool) -> bool:
    if is_placed:
        return any(one.origin == cell.origin for one in row.cells)
    is_joined = not cell.origin[0] and any(
        one.origin[:1] == (0,) and labels.without_mark(cell.text) in one.text for one in row.cells
    )
    return is_joined or row.label in (cell.text, labels.worded(cell.text) or None) or cell.text in row.name


def _in_order(rows: Sequence[Row]) -> list[Row]:
    """A number that follows on from neither neighbour is doubted, and is mended where they show what it must be."""
    has_long_variants = len({row.label for row in rows}) * 3 <= len(rows) * 2 and len(rows) > 3
    runs: list[list[Row]] = []
    for row in rows:
        if runs and (row.follows or has_long_variants) and row.label in ("", runs[-1][0].label):
            runs[-1].append(row)
        else:
            runs.append([row])
    numbers = [int(own) if (own := labels.number(run[0].label)) else None for run in runs]
    steps = Counter(
        high - low for low, high in pairwise(numbers) if low is not None and high is not None and high > low
    )
    if sum(one is not None for one in numbers) * 2 <= len(numbers) or len(numbers) < 2:
        return list(rows)
    step = next((step for step, times in steps.most_common(1) if times > 1), 1)
    found: list[Row] = []
    before: int | None = None
    for (first, *rest), number, after in zip(runs, numbers, [*numbers[1:], None], strict=True):
        due = {one + shift for one, shift in ((before, step), (after, -step)) if one is not None}
        is_between = before is not None and after == before + 2 * step
        is_smudged = number is None and {first.label.strip(" .,-'")} == set(map(str, due))
        is_word = number is None and first.label and not (is_between or is_smudged)
        if number in due or (before, number) == (9, 0) or is_word:
            found += [first, *rest]
        else:
            is_known = is_between or is_smudged or (len(due) == 1 and number is not None and numbers.count(number) > 1)
            label, number = (str(min(due)), min(due)) if is_known else (first.label, number)
            found.append(replace(first, label=label, doubts=(*first.doubts, f"№ {first.label or '?'}")))
            found += (replace(row, label=row.label and label) for row in rest)
        before = number
    return found
