"""A table as blocks whose variants run down, whichever way it was printed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from bot.lists import asides, blocks, columns, headings, labels, paragraphs, tables
from bot.lists.doubts import Choices
from bot.lists.grid import Cell, Line
from bot.lists.headings import Purpose
from bot.lists.model import Block, Column, Row, Shape, Table
from calc import Options
from calc.model.text import Msg
from calc.reading.vocabulary import Role


def blocks_of(table: Table, options: Options, choices: Choices) -> Iterator[Block]:
    if not table.body:
        if table.label:
            yield Block((), [Row(Msg("Variant {number}", number=table.label), (), table.label, follows=True)])
    elif table.across is not None:
        yield from (
            _side_by_side(table, options, choices) if _has_tables_under_labels(table) else _across(table, table.across)
        )
    elif table.heading:
        found = asides.with_counts(columns.from_heading(table.heading, _width(table)), table)
        found = asides.by_content(found, table.body, options)
        for block in blocks.cut(columns.with_counters(found, table.body), table.body, table.label, Shape.DOWN):
            is_plain = len(block.columns) == 1 and not any(row.label or row.name for row in block.rows)
            yield replace(block, rows=paragraphs.of_one_column(block.rows, options)) if is_plain else block
    else:
        yield from _without_heading(table, options)


def _width(table: Table) -> int:
    lines = (*table.heading, *table.body)
    return 1 + max(column for line in lines for column, cell in enumerate(line.cells) if cell)


def _turned(table: Table) -> list[Line]:
    return [
        Line(Msg("Column {number}", number=column + 1), tuple(line.at(column) for line in table.body))
        for column in range(_width(table))
    ]


def _across(table: Table, start: int) -> Iterator[Block]:
    head, lines = table.body[0], _turned(table)
    found = columns.from_heading(lines[:start], len(table.body), is_turned=True)
    corner = " ".join(text for column, text in head.filled.items() if column < start)
    is_named = bool(corner) and headings.purpose(corner) is Purpose.PERSON
    heading = f"{table.over_names} {table.over_labels} {corner}"
    found[0] = Column(heading, purpose=Purpose.PERSON if is_named else Purpose.VARIANT)
    over = headings.digits(table.over_labels)
    for block in blocks.cut(found, [line for line in lines[start:] if line.filled], "", Shape.ACROSS):
        yield replace(block, digit=over[0]) if len(over) == 1 else block


def _has_tables_under_labels(table: Table) -> bool:
    head, *rest = table.body
    if not rest or min(min(line.filled) for line in table.body) != table.across:
        return False
    are_wide = any(high - low > 1 for low, high in pairwise(head.filled))
    return are_wide or not any(map(headings.is_value, rest[0].filled.values()))


def _side_by_side(table: Table, options: Options, choices: Choices) -> Iterator[Block]:
    head, *rest = table.body
    for low, high in pairwise([*head.filled, _width(table)]):
        label = Line(head.place, (Cell(f"variant {labels.number(head.filled[low]) or 0}"),), head.table)
        own = (replace(line, cells=line.cells[low:high]) for line in rest)
        found = tables.find([label, *(line for line in own if line.filled)], options, choices)
        table.titles += (line for inner in found for line in inner.titles)
        for inner in [one for one in found if one.body] or found[:1]:
            yield from (replace(block, shapes={Shape.ACROSS}) for block in blocks_of(inner, options, choices))


def _without_heading(table: Table, options: Options) -> Iterator[Block]:
    body = table.body
    if all(len(line.filled) == 1 for line in body):
        shape = Shape.HEADED if table.label or table.name else Shape.DOWN
        yield Block((Column(),), paragraphs.rows(table, options), {shape})
        return
    first = min(min(line.filled) for line in body)
    if _names_run_down([line.at(first).text for line in body]):
        lines = _turned(table)[first:]
        heading = list(takewhile(lambda line: not any(map(headings.is_value, line.filled.values())), lines[:-1]))
        found = columns.from_heading(heading, len(body), is_turned=True)
        yield from blocks.cut(found, lines[len(heading) :], table.label, Shape.ACROSS)
        return
    found = columns.from_content(asides.by_content([Column()] * _width(table), body, options), body)
    for block in blocks.cut(found, body, table.label, Shape.DOWN):
        rows = (paragraphs.labelled(row, options) for row in block.rows)
        yield replace(block, rows=[replace(row, name=table.name, follows=True) if table.name else row for row in rows])


def _names_run_down(texts: Sequence[str]) -> bool:
    if len(texts) < 2 or not all(text and not headings.is_value(text) for text in texts):
        return False
    return len(set(texts)) * 2 > len(texts) and any(headings.names(text, Role.QUANTITY) for text in texts)
