"""A PDF's pages: by their own text where that is all there is to read, and otherwise as pictures."""

import ctypes
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import pypdfium2 as pdfium
from PIL import Image
from pypdfium2 import raw

from bot.documents import glyphs, limits
from bot.documents.glyphs import Glyph
from bot.documents.graphics import Box, Graphics
from bot.documents.model import Scan
from bot.lists.formats.looks import in_symbol_font
from bot.lists.formats.prose import is_prose
from bot.lists.grid import UNREADABLE
from bot.recognition.leaf import Leaf, Run
from calc import Refusal
from calc.model.text import Msg

_PIXELS, _LONGEST_SIDE = 4_500_000, 8000
# Cyrillic that is read by a Western code page, and codes that stand for no letter.
_GARBAGE = re.compile(f"[À-ÅÇ-ÖÙ-öù-ÿ\0-\x1f{UNREADABLE}]")
# Pieces of a tall bracket, and the box that LibreOffice puts for an empty part of a formula.
_NO_TEXT = re.compile("[\u2751\u239b-\u23b3\uf8e5-\uf8fe\uf0e6-\uf0fe]")
_BULLETS = "\uf0b7\uf0a7\uf0d8\uf0fc"


def pages(content: bytes) -> list[Leaf | Scan]:
    with _document(content) as document:
        if len(document) > limits.MAX_PAGES:
            raise Refusal(limits.TOO_MANY_PAGES)
        found = []
        for number, page in enumerate(document):
            found.append(_read(page, number))
            page.close()
        return found


def picture(content: bytes, number: int) -> Image.Image:
    with _document(content) as document:
        page = document[number]
        width, height = page.get_size()
        scale = min(math.sqrt(_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
        shown: Image.Image = page.render(scale).to_pil().convert("L")
        return shown


@contextmanager
def _document(content: bytes) -> Iterator[pdfium.PdfDocument]:
    try:
        with pdfium.PdfDocument(content) as document:
            yield document
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise Refusal(Msg("This PDF is locked with a password. Send it without one, or as a photo.")) from None
        raise Refusal(Msg("This PDF is damaged, and I cannot open it. Save it again, or send a photo.")) from None


def _read(page: pdfium.PdfPage, number: int) -> Leaf | Scan:
    by_turn = _glyphs(page.get_textpage())
    turn = max(by_turn, key=lambda one: len(by_turn[one]), default=0)
    own = by_turn.pop(turn, [])
    graphics = Graphics(page, turn)
    text = "".join(one.text for one in own).replace(" ", "")
    if not text:
        return Leaf() if graphics.is_blank else Scan(number)
    if len(_GARBAGE.findall(text)) * 10 > len(text) or graphics.is_scan:
        return Scan(number)
    size = Counter(one.size for one in own).most_common(1)[0][0]
    drawings = graphics.drawings(size)
    formulas, has_picture = graphics.pasted(size, drawings)
    own += (
        Glyph(UNREADABLE, left, right, (top + bottom) / 2 + 0.3 * size, size, is_apart=True)
        for left, top, right, bottom in formulas
    )
    level, upright = graphics.rules(drawings)
    runs, level = glyphs.runs(own, level, upright)
    runs += (run for other, turned in by_turn.items() for run in _turned_runs(turned, other - turn))
    runs = [one for one in runs if is_prose(one) or not any(_box(one).meets(box, size / 2) for box in drawings)]
    leaf = Leaf(tuple(runs), tuple(level), tuple(upright), has_drawing=has_picture or bool(drawings))
    is_mostly_picture = sum(one.area for one in graphics.pictures) > len(text) * size**2
    return Scan(number, own_text=leaf) if is_mostly_picture or any(UNREADABLE in one.text for one in runs) else leaf


def _box(run: Run) -> Box:
    return Box(run.left, run.baseline - run.height, run.right, run.baseline)


def _turned_runs(own: Sequence[Glyph], turn: int) -> Iterator[Run]:
    """Such as a narrow column's heading. Its lines follow each other a little lower, so that they keep their order."""
    for index, run in enumerate(sorted(glyphs.runs(own, (), ())[0], key=lambda one: one.baseline)):
        box = Box.around([(run.left, -run.baseline), (run.right, run.height - run.baseline)], -turn)
        yield replace(run, left=box.left, right=box.right, baseline=(box.top + box.bottom) / 2 + index / 100)


def _glyphs(text: pdfium.PdfTextPage) -> dict[int, list[Glyph]]:
    """By the quarter turns of their lines, each in its own upright frame. What is invisible or aslant is left out."""
    count = text.count_chars()
    if count > limits.MAX_PAGE_CHARACTERS:
        raise Refusal(limits.TOO_INTRICATE)
    found: dict[int, list[Glyph]] = {}
    matrix, box, x, y = raw.FS_MATRIX(), raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    for index in range(count):
        owner = raw.FPDFText_GetTextObject(text.raw, index)
        if raw.FPDFText_IsGenerated(text.raw, index) or not owner:
            continue
        raw.FPDFText_GetMatrix(text.raw, index, matrix)
        quarters = math.atan2(matrix.b, matrix.a) / math.pi * 2
        turn = round(quarters)
        size = abs(raw.FPDFText_GetFontSize(text.raw, index)) * math.hypot(matrix.c, matrix.d)
        is_hidden = raw.FPDFTextObj_GetTextRenderMode(owner) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
        if is_hidden or abs(quarters - turn) > 0.05 or not size or not (char := _character(text, index, owner)):
            continue
        raw.FPDFText_GetLooseCharBox(text.raw, index, box)
        raw.FPDFText_GetCharOrigin(text.raw, index, x, y)
        ends, origin = (
            Box.around([(box.left, box.top), (box.right, box.bottom)], turn),
            Box.around([(x.value, y.value)], turn),
        )
        found.setdefault(turn % 4, []).append(Glyph(char, origin.left, ends.right, origin.top, round(size, 2)))
    return found


def _character(text: pdfium.PdfTextPage, index: int, owner: object) -> str:
    code = raw.FPDFText_GetUnicode(text.raw, index)
    if 0xDC00 <= code < 0xE000:
        return ""
    if 0xD800 <= code < 0xDC00:  # A formula's italics take two codes.
        code = 0x10000 + (code - 0xD800 << 10) + (raw.FPDFText_GetUnicode(text.raw, index + 1) & 0x3FF)
    char = chr(min(code, 0x10FFFF))
    if raw.FPDFText_IsHyphen(text.raw, index) or char == "\xad":
        return "-"
    if char in _BULLETS:
        return "•"
    if _NO_TEXT.match(char):
        return ""
    if "\uf000" <= char <= "\uf0ff" or (char in "Æ´¸" and b"Symbol" in _font(owner)):
        return in_symbol_font(char)
    is_unknown = "\ue000" <= char <= "\uf8ff" or char in "\0\ufffd" or raw.FPDFText_HasUnicodeMapError(text.raw, index)
    return UNREADABLE if is_unknown else unicodedata.normalize("NFKC", char) if code > 0xFAFF or char == "ℎ" else char


def _font(owner: object) -> bytes:
    name = ctypes.create_string_buffer(128)
    raw.FPDFFont_GetBaseFontName(raw.FPDFTextObj_GetFont(owner), name, len(name))
    return name.value
