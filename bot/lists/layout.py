"""A grid as variants of tasks. Tasks are read to find the shape, but none is solved."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from bot.lists import (
    digits,
    headings,
    joining,
    kinds,
    marks,
    misreadings,
    records,
    shorthand,
    tables,
    turning,
    variants,
)
from bot.lists.doubts import Choices
from bot.lists.grid import UNREADABLE, Grid, Line
from bot.lists.limits import MAX_ROWS, PARTS, TOO_MANY_PARTS, TOO_MANY_ROWS
from bot.lists.model import Block, Column, Row, Shape, Table
from bot.lists.plans import Plan, Planner, sample
from bot.lists.variants import Entry, Part
from calc import Options, Refusal
from calc.model.text import Msg, Text, shorten

_FOR_ALL = re.compile(r"(?i)(?:прим\w+[.:] ?)?(.*?)\b(?:для|во|в|у) (?:всех|всіх|усіх) вар[иі]ант\w+[:,]?(.*)")


@dataclass
class Layout:
    entries: list[Entry] = field(default_factory=list)
    shapes: set[Shape] = field(default_factory=set)
    title: str = ""
    skipped: list[Text] = field(default_factory=list)
    has_labels: bool = True
    """False where the variants have no numbers of their own, and are only counted."""


def lay_out(grid: Grid, options: Options, choices: Choices) -> Layout:
    found = tables.find(grid.lines, options, choices)
    blocks = list(_blocks(found, grid.sheet, options, choices))
    if sum(len(block.rows) for block in blocks) > MAX_ROWS:
        raise Refusal(TOO_MANY_ROWS)
    titles = [line for table in found for line in table.titles]
    common = _common_data(titles, choices)
    title = found[0].titles[0].text.replace(UNREADABLE, "").strip() if found[0].titles else ""
    legends = shorthand.legends([line.text for line in titles])
    if grid.is_recognised:
        blocks = misreadings.traced(blocks, grid, {one for one in titles if not (one in common or one.text in legends)})
    blocks = joining.joined(digits.spread(blocks, choices))
    blocks = [marks.dropped(shorthand.written_out(block, legends)) for block in blocks]
    layout = Layout(title=title, shapes=set[Shape]().union(*(block.shapes for block in blocks)))
    if sum(bool(table.body) and not (table.label or table.name) for table in found) > 1:
        layout.shapes.add(Shape.STACKED)
    rows, unused = _entries(blocks, Planner(options, " ".join(common.values())), choices)
    left_out = [*(one for block in blocks for one in block.left_out), *(column.named for column in unused)]
    layout.skipped = _skipped([one for one in titles if one not in common], left_out, grid)
    is_headed = any(column.heading for block in blocks for column in block.columns)
    if _is_unlabelled_grid(rows) and (not is_headed or any(map(_repeats_headings, blocks))):
        rows, is_across = variants.regrouped(rows, choices, is_headed=is_headed)
        layout.shapes = {Shape.ACROSS} if is_across else layout.shapes
    layout.has_labels = any(row.label for row in rows)
    layout.entries = variants.gathered(rows, choices, layout.shapes)
    if len(layout.entries) > MAX_ROWS:
        raise Refusal(TOO_MANY_ROWS)
    return layout


def _blocks(found: Sequence[Table], sheet: str, options: Options, choices: Choices) -> Iterator[Block]:
    named = kinds.named_in([sheet])
    filled = {table.label for table in found if table.body}
    for table in found:
        named = kinds.named_in([line.text for line in table.titles[-3:]]) or named
        # «Вариант 3» above a heading opens two tables, of which the first is empty.
        if table.body or table.label not in filled:
            for block in (one for one in turning.blocks_of(table, options, choices) if one.rows):
                yield replace(block, kinds=kinds.named_in([block.labelled_by]) or named)


def _common_data(notes: Sequence[Line], choices: Choices) -> dict[Line, str]:
    """Of the notes such as «Во всех вариантах вращается корпус», those that the teacher wants in every task."""
    found = {}
    for line in notes:
        if data := _data_in(line.text):
            question = Msg("The list says: «{text}». Shall I add that to every task?", text=shorten(line.text, 200))
            if choices.among(question, Msg("Add it"), Msg("Leave it out")) == 0:
                found[line] = data
    return found


def _data_in(note: str) -> str:
    """Only a note can give the links' directions, where every variant has the same."""
    if own := _FOR_ALL.fullmatch(note):
        return data if headings.concepts(data := f"{own[1]} {own[2]}".strip()) else ""
    return note if re.search("[AАБB][0-9]", note) and headings.concepts(note) & {"increasing", "decreasing"} else ""


def _skipped(titles: Sequence[Line], left_out: Sequence[Text], grid: Grid) -> list[Text]:
    return [
        *(Msg("the sheet «{name}»", name=shorten(name, 40)) for name in grid.other_sheets),
        *dict.fromkeys(left_out),
        *(Msg("the line «{text}»", text=shorten(line.text)) for line in titles),
    ]


def _entries(blocks: Sequence[Block], planner: Planner, choices: Choices) -> tuple[list[Entry], list[Column]]:
    """One for each row, and the columns that no task takes."""
    _refuse_crowded(blocks, planner)
    keyed = [((block.columns, block.kinds, _look(block, row)), row) for block in blocks for row in block.rows]
    alike = defaultdict(list)
    for key, row in keyed:
        alike[key].append(row)
    entries: dict[int, Entry] = {}
    unused: list[Column] = []
    for (columns, titled, _), rows in alike.items():
        named = kinds.with_columns(titled, columns, rows)
        found = records.entries(columns, rows, named, planner, choices)
        if not found:
            plan, gaps = kinds.plan_for(columns, rows, named, planner, choices), _usually_filled(columns, rows)
            plan = replace(plan, kinds=planner.whole_kinds(plan, rows))
            found = [_entry(row, plan, gaps) for row in rows]
            unused += (columns[place] for place in plan.unused(rows))
        entries |= zip(map(id, rows), found, strict=True)
    return [replace(entries[id(row)], doubts=row.doubts) for _, row in keyed], unused


def _refuse_crowded(blocks: Sequence[Block], planner: Planner) -> None:
    """Past the limits whether a variant is a row, a column or a single task. A few rows are enough to tell."""
    rows = [(block.columns, row) for block in blocks for row in block.rows]
    tried = sample(rows)
    if len(rows) <= len(PARTS) or any(sum(map(bool, row.cells)) <= len(PARTS) for _, row in tried):
        return
    fewest = min(len(planner.best(columns, [row]).tasks(row)) for columns, row in tried)
    if fewest > len(PARTS) and fewest * len(rows) > MAX_ROWS:
        raise Refusal(TOO_MANY_PARTS)


def _look(block: Block, row: Row) -> tuple[int, ...]:
    """Without headings, rows are alike only if they have their bare numbers and their gaps in the same places."""
    if any(column.heading for column in block.columns):
        return ()
    return tuple(bool(cell) + bool(re.fullmatch("[0-9.,]+", cell.text)) for cell in row.cells[: 2 * len(PARTS) + 2])


def _usually_filled(columns: Sequence[Column], rows: Sequence[Row]) -> list[int]:
    counts = Counter(place for row in rows for place, cell in enumerate(row.cells) if cell)
    return [place for place, count in counts.items() if columns[place].heading and count * 2 >= len(rows)]


def _entry(row: Row, plan: Plan, usually_filled: Sequence[int]) -> Entry:
    parts = [Part(row.place, task, key) for key, task in plan.tasks(row).items()]
    empty = (plan.columns[place].heading for place in usually_filled if place in plan.used and not row.cells[place])
    remarks: list[Text] = [Msg("The cell under «{name}» is empty.", name=shorten(name, 40)) for name in empty]
    return Entry(row.place, parts, row.label, row.name, row.follows, remarks=remarks[:3])


def _is_unlabelled_grid(rows: Sequence[Entry]) -> bool:
    is_unlabelled = not any(row.label or row.name for row in rows)
    return is_unlabelled and len(rows) > 1 and sum(len(row.parts) > 1 for row in rows) * 2 > len(rows)


def _repeats_headings(block: Block) -> bool:
    return len({column.heading for column in block.columns}) < len(block.columns)
