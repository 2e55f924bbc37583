"""Blocks that give the same variants more of their data."""

from collections.abc import Sequence
from dataclasses import replace

from bot.lists.model import Block, Row
from calc.model.text import join


def joined(found: Sequence[Block]) -> list[Block]:
    whole: list[Block] = []
    for block in found:
        if whole and _goes_on(whole[-1], block):
            whole[-1] = _widened(whole[-1], block)
        else:
            whole.append(block)
    return whole


def _goes_on(above: Block, block: Block) -> bool:
    """With the same variants and further columns: by the record book's other digit, or as too wide for its page."""
    own = [row.label for row in block.rows]
    if own != [row.label for row in above.rows] or not all(own) or len(set(own)) < len(own):
        return False
    if above.digit and block.digit and above.digit is not block.digit:
        return True
    upper, lower = ({column.heading for column in one.columns} for one in (above, block))
    is_same_work = above.kinds == block.kinds or bool(block.digit and set(block.kinds) <= set(above.kinds))
    return is_same_work and "" not in upper | lower and not upper & lower


def _widened(above: Block, block: Block) -> Block:
    def widened(upper: Row, lower: Row) -> Row:
        place = join((upper.place, lower.place), " + ") if block.digit else upper.place
        return replace(upper, place=place, cells=upper.cells + lower.cells, doubts=upper.doubts + lower.doubts)

    return replace(
        above,
        columns=above.columns + block.columns,
        rows=list(map(widened, above.rows, block.rows)),
        shapes=above.shapes | block.shapes,
        left_out=above.left_out + block.left_out,
        kinds=tuple(dict.fromkeys(above.kinds + block.kinds)),
        digit=above.digit if above.digit is block.digit else None,
    )
