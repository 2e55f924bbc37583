"""A Word paragraph's runs, equations and fields, as pieces of one line."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from bot.lists.formats import eq_fields, word_boxes
from bot.lists.formats.archives import is_on, setting
from bot.lists.formats.looks import Look, in_symbol_font
from bot.lists.formats.omissions import Cause, Omissions
from bot.lists.formats.typeset import Level, Piece, fraction, stack, written
from bot.lists.formats.word_styles import InTable, Styles
from bot.lists.grid import STRUCK, UNREADABLE

DELETIONS = ("del", "moveFrom")
_GAPS = {"p": " ", "br": "\n", "cr": "\n"}
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_TEXTS = ("t", "delText", "instrText")
_EMBEDDED = ("drawing", "pict", "object")
_STROKES = ("strikeH", "strikeV", "strikeBLTR", "strikeTLBR")


class Paragraph:
    def __init__(self, source: Element, styles: Styles, table: InTable | None, omissions: Omissions) -> None:
        self.source, self._styles, self._table, self._omissions = source, styles, table, omissions
        self._style = setting(source, "pPr/pStyle")
        self._fields: list[list[Piece]] = []
        """The instruction of each field that is open."""
        self._has_text = False
        self.boxes_before: list[Element] = []
        self.boxes_after: list[Element] = []
        """The text boxes that are anchored in it, before and after its first word."""
        self.pieces = list(self._children(source))
        own = next((mark for one in source.findall("pPr") for mark in one.findall("rPr")), None)
        is_deleted = own is not None and any(one.tag in DELETIONS for one in own)
        self.mark_left_out = Cause.DELETED if is_deleted else self._look(own).left_out
        """What has become of the mark that ends it, and so of its number."""

    def _look(self, properties: Element | None) -> Look:
        return self._styles.look(properties, self._style, self._table)

    def _text(self, element: Element | None) -> str:
        return "" if element is None else written(self._children(element))

    def _children(self, parent: Element) -> Iterator[Piece]:
        for element in parent:
            if not element.tag.endswith("Pr"):
                yield from self._pieces(element)

    def _pieces(self, element: Element) -> Iterator[Piece]:
        match element.tag:
            case "r":
                yield from self._run(element)
            case "del" | "moveFrom":
                self._omissions.note(Cause.DELETED, plain_text(element))
            case "fldSimple":
                yield from self._simple_field(element)
            case "f":
                rows = [self._text(element.find(side)) for side in ("num", "den")]
                yield from stack(rows) if setting(element, "fPr/type") == "noBar" else fraction(*rows)
            case "sSup" | "sSub" | "sSubSup" | "sPre":
                base = [piece for one in element.findall("e") for piece in self._children(one)]
                scripts = [
                    (Level.RAISED, self._text(element.find("sup"))),
                    (Level.LOWERED, self._text(element.find("sub"))),
                ]
                yield from (*scripts, *base) if element.tag == "sPre" else (*base, *scripts)
            case "eqArr" | "m":
                yield from stack([self._text(one) for one in element if one.tag in ("e", "mr")])
            case "d":
                inner = list(self._children(element))
                is_empty = all(text.strip() in ("", STRUCK) for _, text in inner)
                yield from inner if is_empty else ((Level.LINE, "("), *inner, (Level.LINE, ")"))
            case "borderBox" if any(is_on(setting(element, f"borderBoxPr/{one}")) for one in _STROKES):
                yield from Look(left_out=Cause.STRUCK).pieces(plain_text(element), self._omissions)
            case "phant" if not is_on(setting(element, "phantPr/show") or "1"):
                self._omissions.note(Cause.HIDDEN, plain_text(element))
            case "rad" | "nary":
                inner_text = self._text(element)
                yield Level.LINE, inner_text if inner_text in ("", STRUCK) and plain_text(element) else UNREADABLE
            case "oMath":
                yield from (
                    (Level.APART if level is Level.LINE else level, text) for level, text in self._children(element)
                )
            case _:
                yield from self._children(element)

    def _run(self, run: Element) -> Iterator[Piece]:
        # An equation's run has its own properties first, and Word's after them.
        look = self._look(next(reversed(run.findall("rPr")), None))
        for element in run:
            if element.tag == "fldChar":
                yield from self._field_mark(element.get("fldCharType"))
            elif element.tag in ("ins", "moveTo"):  # In an equation, a tracked change is inside the run.
                yield from self._run(element)
            elif element.tag in DELETIONS:
                yield from self._pieces(element)
            elif self._fields:
                self._fields[-1] += self._content(element, look)
            elif element.tag not in ("instrText", "rPr"):
                for piece in self._content(element, look):
                    self._has_text = self._has_text or bool(piece[1].strip())
                    yield piece

    def _content(self, element: Element, look: Look) -> Iterator[Piece]:
        if element.tag in _TEXTS:
            return look.pieces(element.text or "", self._omissions)
        look = look._replace(font="")
        if element.tag == "sym":
            code = element.get("char", "")
            is_known = element.get("font") == "Symbol" and re.fullmatch("[0-9A-Fa-f]{2,4}", code)
            return look.pieces(in_symbol_font(chr(int(code, 16))) if is_known else UNREADABLE, self._omissions)
        if not any(one.tag in _EMBEDDED for one in element.iter()):
            return look.pieces(_SIGNS.get(element.tag, ""), self._omissions)
        if look.left_out is Cause.HIDDEN or word_boxes.is_hidden(element):
            self._omissions.note(Cause.HIDDEN, plain_text(element))
            return iter(())
        boxes = word_boxes.with_text(element)
        (self.boxes_after if self._has_text else self.boxes_before).extend(boxes)
        return look.pieces("" if boxes else UNREADABLE, self._omissions)

    def _simple_field(self, field: Element) -> Iterator[Piece]:
        """The runs inside give the field its formatting."""
        pieces, run = _field(field.get("instr", "")), field.find("r")
        look = self._look(None if run is None else run.find("rPr"))
        if pieces and look.left_out:
            return look.pieces(written(pieces), self._omissions)
        return iter(pieces) if pieces else self._children(field)

    def _field_mark(self, kind: str | None) -> Iterator[Piece]:
        """Any field but an equation or a symbol is followed by its result, as ordinary text."""
        if kind == "begin":
            self._fields.append([])
        elif self._fields:
            instruction = self._fields.pop()
            # An equation is told which of its arguments are struck out.
            is_struck = any(text == STRUCK for _, text in instruction)
            pieces = _field("".join(text for _, text in instruction) if is_struck else written(instruction))
            pieces = pieces or [(Level.LINE, STRUCK)] * is_struck
            if self._fields:
                self._fields[-1] += pieces
            else:
                yield from pieces


def plain_text(element: Element) -> str:
    return "".join(one.text or "" if one.tag in _TEXTS else _GAPS.get(one.tag, "") for one in element.iter())


def _field(instruction: str) -> list[Piece]:
    if equation := re.match(r"(?is)\s*eq\b(.*)", instruction):
        return eq_fields.pieces(equation[1].strip())
    symbol = re.match(r"(?i)\s*symbol ([0-9]{1,3}) .*symbol", instruction)
    return [(Level.LINE, in_symbol_font(chr(int(symbol[1]))))] if symbol else []
