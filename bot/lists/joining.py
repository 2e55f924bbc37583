"""Blocks that give the same variants more of their data."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.lists.model import Block, Row, Shape
from calc.model.text import join

_BEFORE_LAST = re.compile(r"(?i)предпоследн|передостанн")


def joined(found: Sequence[Block]) -> list[Block]:
    whole: list[Block] = []
    for block in found:
        if whole and _is_by_tens(whole[-1]) != _is_by_tens(block) and _is_by_digits(whole[-1]) and _is_by_digits(block):
            whole[-1] = _crossed(whole[-1], block)
        elif whole and _goes_on(whole[-1], block):
            above = whole[-1]
            rows = [
                replace(one, cells=one.cells + more.cells) for one, more in zip(above.rows, block.rows, strict=True)
            ]
            whole[-1] = replace(above, columns=above.columns + block.columns, rows=rows)
        else:
            whole.append(block)
    return whole


def _goes_on(above: Block, block: Block) -> bool:
    """A table too wide for its page goes on below, with the same variants and further columns."""
    own = [row.label for row in block.rows]
    if above.kinds != block.kinds or own != [row.label for row in above.rows] or not all(own):
        return False
    upper, lower = ({column.heading for column in one.columns} for one in (above, block))
    return len(set(own)) == len(own) and "" not in upper | lower and not upper & lower


def _is_by_digits(block: Block) -> bool:
    digits = [row.label for row in block.rows]
    return len(set(digits)) == len(digits) and set(digits) <= set("0123456789")


def _is_by_tens(block: Block) -> bool:
    return bool(_BEFORE_LAST.search(block.labelled_by))


def _crossed(above: Block, block: Block) -> Block:
    """One goes by the record book's last digit and the other by the digit before it."""

    def label(upper: Row, lower: Row) -> str:
        return upper.label + lower.label if _is_by_tens(above) else lower.label + upper.label

    rows = [
        Row(join((upper.place, lower.place), " + "), upper.cells + lower.cells, label(upper, lower))
        for upper in above.rows
        for lower in block.rows
    ]
    rows.sort(key=lambda row: row.label)
    shapes = (above.shapes | block.shapes | {Shape.DIGITS}) - {Shape.BESIDE}
    return replace(above, columns=above.columns + block.columns, rows=rows, shapes=shapes, labelled_by="")
