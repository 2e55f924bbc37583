"""What its formatting does to a run of text, in a document or in a workbook."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bot.lists.formats.omissions import Cause, Omissions
from bot.lists.formats.typeset import Level, Piece
from bot.lists.grid import STRUCK, UNREADABLE

_SYMBOL_FONT = dict(zip("ÆÄ±´×¸°¢£³¼-afjmpswxDFS", "ØØ±×·÷°′≤≥…−αØØμπσωξΔØΣ", strict=True))
_SAME_IN_SYMBOL_FONT = " 0123456789+=/.,:;()[]%<>\t\n"
_PRIVATE_USE = re.compile("[\uf000-\uf0ff]")
_ONE_BYTE = re.compile("[\0-\xff\uf000-\uf0ff]")
# A Greek letter is a symbol, and its capital would be another: ω is not Ω.
_TAKES_CAPITALS = re.compile("[a-zа-яёєіїґ]+")
_BREAK = re.compile(r"([\t\n])")

_PIECE_WEIGHT = 20


class Look(NamedTuple):
    level: Level = Level.LINE
    left_out: Cause | None = None
    has_capitals: bool = False
    font: str = ""

    def pieces(self, text: str, omissions: Omissions) -> Iterator[Piece]:
        """A tab or a line break is a piece of its own."""
        text = (_ONE_BYTE if self.font == "Symbol" else _PRIVATE_USE).sub(lambda char: in_symbol_font(char[0]), text)
        if self.has_capitals:
            text = _TAKES_CAPITALS.sub(lambda word: word[0].upper(), text)
        if self.left_out:
            omissions.note(self.left_out, text)
        for piece in filter(None, _BREAK.split(text)):
            if not self.left_out or (self.left_out is Cause.STRUCK and piece.isspace()):
                yield self.level, piece
            elif self.left_out is Cause.STRUCK:
                yield self.level, STRUCK
                if " " in piece:  # Or «72~~ 70 ~~23» would become one number.
                    yield self.level, " "


def weight(text: str) -> int:
    """What a run counts for against the limit on characters. Each of its pieces costs as much as a few words."""
    return len(text) + _PIECE_WEIGHT * (1 + text.count("\t") + text.count("\n"))


def in_symbol_font(char: str) -> str:
    plain = chr(ord(char) & 0xFF)
    return plain if plain in _SAME_IN_SYMBOL_FONT else _SYMBOL_FONT.get(plain, UNREADABLE)


def cause(*, is_hidden: bool = False, is_struck: bool = False) -> Cause | None:
    return Cause.HIDDEN if is_hidden else Cause.STRUCK if is_struck else None


def alignment(name: str | None) -> Level:
    """Word and Excel name them alike."""
    return Level.RAISED if name == "superscript" else Level.LOWERED if name == "subscript" else Level.LINE
