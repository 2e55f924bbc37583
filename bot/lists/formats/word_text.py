"""A Word paragraph as one line of text, with its equations, fields and Symbol font."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from bot.lists.formats import eq_fields
from bot.lists.formats.archives import setting, whole
from bot.lists.formats.typeset import Level, Piece, fraction, stack, written
from bot.lists.grid import UNREADABLE

_SYMBOL_FONT = dict(zip("ÆÄ±´×¸°¢£³¼-afjmpswxDFS", "ØØ±×·÷°′≤≥…−αØØμπσωξΔØΣ", strict=True))
_SAME_IN_SYMBOL_FONT = " 0123456789+=/.,:;()[]%<>"
_PRIVATE_USE = 0xF000
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_EMBEDDED = ("drawing", "pict", "object")
_UNSEEN = ("del", "moveFrom", "Fallback")
# In half-points. Less than this only evens out a line.
_LEAST_SHIFT = 4


def paragraph_text(paragraph: Element) -> str:
    return _Paragraph().text(paragraph)


class _Paragraph:
    def __init__(self) -> None:
        self._fields: list[list[Piece]] = []
        """The instruction of each field that is open."""

    def text(self, element: Element | None) -> str:
        return "" if element is None else written(self._children(element))

    def _children(self, parent: Element) -> Iterator[Piece]:
        for element in parent:
            if not (element.tag.endswith("Pr") or element.tag in _UNSEEN):
                yield from self._pieces(element)

    def _pieces(self, element: Element) -> Iterator[Piece]:
        match element.tag:
            case "r":
                yield from self._run(element)
            case "fldSimple":
                yield from _field(element.get("instr", "")) or self._children(element)
            case "f":
                rows = [self.text(element.find(side)) for side in ("num", "den")]
                yield from stack(rows) if setting(element, "fPr/type") == "noBar" else fraction(*rows)
            case "sSup" | "sSub" | "sSubSup" | "sPre":
                scripts = [
                    (Level.RAISED, self.text(element.find("sup"))),
                    (Level.LOWERED, self.text(element.find("sub"))),
                ]
                base = [piece for one in element.findall("e") for piece in self._children(one)]
                yield from (*scripts, *base) if element.tag == "sPre" else (*base, *scripts)
            case "eqArr" | "m":
                yield from stack([self.text(one) for one in element if one.tag in ("e", "mr")])
            case "d":
                yield Level.LINE, "("
                yield from self._children(element)
                yield Level.LINE, ")"
            case "rad" | "nary":
                yield Level.LINE, UNREADABLE
            case "oMath":
                yield from (
                    (Level.APART if level is Level.LINE else level, text) for level, text in self._children(element)
                )
            case _:
                yield from self._children(element)

    def _run(self, run: Element) -> Iterator[Piece]:
        if _is_on(run, "vanish"):
            return
        level, font = _level(run), setting(run, "rPr/rFonts", "ascii") or ""
        is_struck = _is_on(run, "strike") or _is_on(run, "dstrike")
        for element in run:
            if element.tag == "fldChar":
                yield from self._field_mark(element.get("fldCharType"))
            elif text := _content(element, font):
                piece = level, UNREADABLE if is_struck and text.strip() else text
                if self._fields:
                    self._fields[-1].append(piece)
                elif element.tag != "instrText":
                    yield piece

    def _field_mark(self, kind: str | None) -> Iterator[Piece]:
        """Any field but an equation or a symbol is followed by its result, as ordinary text."""
        if kind == "begin":
            self._fields.append([])
        elif self._fields:
            pieces = _field(written(self._fields.pop()))
            if self._fields:
                self._fields[-1] += pieces
            else:
                yield from pieces


def _field(instruction: str) -> list[Piece]:
    if equation := re.match(r"(?is)\s*eq\b(.*)", instruction):
        return eq_fields.pieces(equation[1].strip())
    symbol = re.match(r"(?i)\s*symbol ([0-9]{1,3}) .*symbol", instruction)
    return [(Level.LINE, _in_symbol_font(chr(int(symbol[1]))))] if symbol else []


def _content(element: Element, font: str) -> str:
    if element.tag in ("t", "instrText"):
        return "".join(
            _in_symbol_font(char)
            if ord(char) >> 8 == _PRIVATE_USE >> 8 or (font == "Symbol" and ord(char) < 256)
            else char
            for char in element.text or ""
        )
    if element.tag == "sym":
        code = element.get("char", "")
        is_known = element.get("font") == "Symbol" and re.fullmatch("[0-9A-Fa-f]{2,4}", code)
        return _in_symbol_font(chr(int(code, 16))) if is_known else UNREADABLE
    return UNREADABLE if any(one.tag in _EMBEDDED for one in element.iter()) else _SIGNS.get(element.tag, "")


def _in_symbol_font(char: str) -> str:
    plain = chr(ord(char) & 0xFF)
    return plain if plain in _SAME_IN_SYMBOL_FONT else _SYMBOL_FONT.get(plain, UNREADABLE)


def _is_on(run: Element, switch: str) -> bool:
    return setting(run, f"rPr/{switch}") not in (None, "0", "false", "off")


def _level(run: Element) -> Level:
    alignment, shift = setting(run, "rPr/vertAlign"), whole(setting(run, "rPr/position"), 0)
    if alignment == "superscript" or shift >= _LEAST_SHIFT:
        return Level.RAISED
    return Level.LOWERED if alignment == "subscript" or shift <= -_LEAST_SHIFT else Level.LINE
