"""Glyph outlines, and text set into blocks: with subscripts, with stacked deviations, or as a fraction."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby, pairwise
from pathlib import Path
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.ft2font import FT2Font, LoadFlags
from numpy.typing import NDArray

from bot.views.drawing.shapes import Block, Run
from calc.model import numbers
from calc.model.limits import Fit, Zone

# The least sizes: 10 and 8 px when a phone shows the largest picture. Subscripts and stacked deviations are small.
SIZE = 28.0
SMALL = 22.5
LARGE = 32.0
_EM = 100
_ASCENT, _HEIGHT, _SUBSCRIPT_DROP = 0.84, 1.06, 0.18
_LINE_GAP = 3
# An equation is not broken at its sign.
_WORD_START = re.compile(r"(?<=[^=] )(?!=)")


class Piece(NamedTuple):
    text: str
    subscript: bool = False


class Glyph(NamedTuple):
    """For a font size of 1, with y growing upwards."""

    vertices: NDArray[np.float64]
    codes: NDArray[np.uint8]
    advance: float


@cache
def _font() -> FT2Font:
    font = FT2Font(str(Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"))
    font.set_size(_EM, 72)
    return font


@lru_cache(maxsize=1024)
def glyph(char: str) -> Glyph:
    font = _font()
    loaded = font.load_char(ord(char), flags=LoadFlags.NO_HINTING)
    vertices, codes = font.get_path()
    return Glyph(
        np.asarray(vertices, np.float64) / _EM, np.asarray(codes, np.uint8), loaded.linearHoriAdvance / 65536 / _EM
    )


def text(string: str, size: float = SIZE) -> Block:
    return line((Piece(string),), size)


@lru_cache(maxsize=256)
def line(pieces: tuple[Piece, ...], size: float = SIZE) -> Block:
    """Subscripts add no height, so lines with and without them share a baseline."""
    runs, x = [], 0.0
    for subscript, alike in groupby(pieces, lambda piece: piece.subscript):
        string = "".join(piece.text for piece in alike)
        own_size, drop = (size * SMALL / SIZE, _SUBSCRIPT_DROP) if subscript else (size, 0)
        runs.append(Run(string, x, size * (_ASCENT + drop), own_size))
        x += sum(glyph(char).advance for char in string) * own_size
    return Block(x, size * _HEIGHT, tuple(runs))


def paragraph(pieces: tuple[Piece, ...], size: float, width: float, *, centred: bool) -> Block:
    """Broken between words into lines no longer than `width`."""
    if (whole := line(pieces, size)).width <= width:
        return whole
    first, *words = _words(pieces)
    lines = [first]
    for word in words:
        if line(lines[-1] + word, size).width <= width:
            lines[-1] += word
        else:
            lines.append(word)
    return column([line(one, size) for one in lines], centred=centred)


def _words(pieces: Sequence[Piece]) -> Iterator[tuple[Piece, ...]]:
    letters = [Piece(char, piece.subscript) for piece in pieces for char in piece.text]
    starts = [match.start() for match in _WORD_START.finditer("".join(letter.text for letter in letters))]
    return (tuple(letters[start:end]) for start, end in pairwise((0, *starts, len(letters))))


def _compose(width: float, height: float, placed: list[tuple[Block, float, float]]) -> Block:
    runs = tuple(run._replace(x=run.x + x, y=run.y + y) for block, x, y in placed for run in block.runs)
    rules = tuple((left + x, right + x, level + y) for block, x, y in placed for left, right, level in block.rules)
    return Block(width, height, runs, rules)


def row(*blocks: Block) -> Block:
    height, x = max(block.height for block in blocks), 0.0
    placed = []
    for block in blocks:
        placed.append((block, x, (height - block.height) / 2))
        x += block.width
    return _compose(x, height, placed)


def column(blocks: Sequence[Block], *, centred: bool = True) -> Block:
    width, y = max(block.width for block in blocks), 0.0
    placed = []
    for block in blocks:
        placed.append((block, (width - block.width) / 2 if centred else 0, y))
        y += block.height + _LINE_GAP
    return _compose(width, y - _LINE_GAP, placed)


def fraction(top: Block, bottom: Block) -> Block:
    width, gap = max(top.width, bottom.width) + 8, 8
    placed = [(top, (width - top.width) / 2, 0.0), (bottom, (width - bottom.width) / 2, top.height + gap)]
    block = _compose(width, top.height + gap + bottom.height, placed)
    return block._replace(rules=(*block.rules, (0, width, top.height + gap / 2)))


def deviations(zone: Zone) -> Block:
    """In mm, one above the other, with a zero left out."""
    if zone.upper == -zone.lower:
        return text("±" + numbers.size(zone.upper / 1000))
    upper, lower = (text(numbers.signed_mm(one) if one else "", SMALL) for one in (zone.upper, zone.lower))
    return _compose(max(upper.width, lower.width) + 3, upper.height * 2, [(upper, 2, 0), (lower, 2, upper.height)])


def field(zone: Zone) -> Block:
    """`H7(+0,030)`, or the deviations alone."""
    return row(text(zone.name + "("), deviations(zone), text(")")) if zone.name else deviations(zone)


def toleranced(zone: Zone, prefix: str = "Ø") -> Block:
    return row(text(prefix + numbers.plain(zone.size)), field(zone))


def fitted(fit: Fit, prefix: str = "Ø") -> Block:
    return row(text(f"{prefix}{numbers.plain(fit.size)} "), fraction(field(fit.hole), field(fit.shaft)))
