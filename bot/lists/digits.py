"""Tables that give some data by the record book's last digit, and the rest by the digit before it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from bot.lists import headings, labels
from bot.lists.doubts import Choices
from bot.lists.headings import Digit
from bot.lists.model import Block, Column, Shape
from calc.model.text import Msg

_ALL = frozenset("0123456789")


def spread(found: Sequence[Block], choices: Choices) -> list[Block]:
    """Where both digits are used, each of their blocks gets a row for every pair of them."""
    whole = list(_continued([own for block in found for own in _by_one_digit(_of_matrix(block, choices))]))
    tens, units = (
        sorted({row.label for block in whole if _digit_of(block) is digit for row in block.rows}) for digit in Digit
    )
    if not (tens and units):
        return whole

    def for_pairs(block: Block, digit: Digit) -> Block:
        pairs = (high + low for high in tens for low in units)
        own = {row.label: row for row in block.rows}
        rows = [replace(own[key], label=pair) for pair in pairs if (key := pair[digit is Digit.UNITS]) in own]
        return replace(block, rows=rows, shapes=block.shapes - {Shape.BESIDE} | {Shape.DIGITS}, digit=digit)

    return [for_pairs(block, digit) if (digit := _digit_of(block)) else block for block in whole]


def _digit_of(block: Block) -> Digit | None:
    """Labels from 0 to 9 are the last digit, unless their heading says otherwise."""
    own = [row.label for row in block.rows]
    if len(set(own)) < len(own) or not _ALL.issuperset(own):
        return None
    return block.digit or next(iter(headings.digits(block.labelled_by)), Digit.UNITS)


def _continued(found: Sequence[Block]) -> Iterator[Block]:
    """The digits 5 to 9 may stand under or beside those from 0 to 4."""
    for _, run in groupby(found, key=lambda block: (block.columns, block.kinds, _digit_of(block) or object())):
        blocks = list(run)
        whole = replace(
            blocks[0],
            rows=[row for block in blocks for row in block.rows],
            shapes=set[Shape]().union(*(block.shapes for block in blocks)),
            left_out=[one for block in blocks for one in block.left_out],
        )
        yield from [whole] if _digit_of(whole) else blocks


def _by_one_digit(block: Block) -> Iterator[Block]:
    """One column of digits may serve both: «по последней цифре» then heads some data, and «по предпоследней» others."""
    if "цифр" in block.labelled_by.lower():
        rows = [replace(row, label=one) for row in block.rows for one in labels.each(row.label) or [row.label]]
        block = replace(block, rows=rows)
    if not any(column.digit is Digit.TENS for column in block.columns) or not _digit_of(block):
        yield block
        return
    for digit, run in groupby(enumerate(block.columns), key=lambda pair: pair[1].digit or Digit.UNITS):
        places, columns = zip(*run, strict=True)
        rows = [replace(row, cells=tuple(row.cells[place] for place in places)) for row in block.rows]
        yield replace(block, columns=columns, rows=rows, digit=digit)


def _of_matrix(block: Block, choices: Choices) -> Block:
    """One digit runs along the top and the other down the side, and each cell is a variant."""
    said = headings.digits(block.labelled_by)
    if len(said) < 2 or not _digit_of(block) or not _ALL.issuperset(column.heading for column in block.columns):
        return block
    top = (
        block.digit
        or (Digit.UNITS, Digit.TENS)[
            choices.among(
                Msg("Which digit of the record book runs along the top of the table?"),
                Msg("The last digit"),
                Msg("The digit before the last"),
            )
        ]
    )
    rows = [
        replace(
            row, cells=(cell,), label=column.heading + row.label if top is Digit.UNITS else row.label + column.heading
        )
        for row in block.rows
        for column, cell in zip(block.columns, row.cells, strict=True)
    ]
    rows.sort(key=lambda row: row.label)
    return replace(block, columns=(Column(),), rows=rows, shapes={Shape.DIGITS}, digit=None)
