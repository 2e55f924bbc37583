"""Jobs that tell a file's format by its content, and open it as far as grids or leaves."""

import re
from collections.abc import Sequence
from pathlib import Path

from bot.documents import limits
from bot.documents.model import Scan
from bot.lists import formats
from bot.lists.formats import word
from bot.lists.formats.archives import Archive
from bot.lists.grid import UNREADABLE, Grid
from bot.recognition.leaf import Leaf
from calc import Refusal
from calc.model.text import Msg

_PICTURE = re.compile(rb"(?s)\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF....WEBP|II[*+]\0|MM\0[*+]|BM....\0\0\0\0")
_PDF = re.compile(rb"(?s).{0,1000}?%PDF-[12]\.")
_OTHERS = {
    rb"(?s)....ftyp(?:he[iv]|m[is]f1|avi[fs])": "HEIC/AVIF",
    rb"\{\\rtf": "RTF",
    rb"AT&TFORM": "DjVu",
    rb"Rar!": "RAR",
    rb"7z\xbc\xaf": "7z",
}


def is_printed(content: bytes) -> bool:
    """A picture or a PDF."""
    return bool(_PICTURE.match(content) or _PDF.match(content))


def opened(content: bytes) -> list[Grid] | list[Leaf | Scan]:
    """A workbook's sheets, the one grid of a text or a Word file, or the pages of a PDF or a picture."""
    if not content:
        raise Refusal(Msg("This file is empty."))
    if _PICTURE.match(content):
        return _scans(content)
    if _PDF.match(content):
        from bot.documents import pdf

        return pdf.pages(content)
    if name := next((name for mark, name in _OTHERS.items() if re.match(mark, content)), None):
        raise Refusal(Msg("I do not read {format} files. Send a photo, or save it as PDF or DOCX.", format=name))
    if content.startswith(formats.ZIP) and (pasted := _pasted_pictures(content)):
        return [scan for one in pasted for scan in _scans(one, is_pasted=True)]
    return formats.grids(content)


def recognised(content: bytes, page: int, models: Path) -> Leaf:
    """The only job that needs the recognition worker."""
    from bot.recognition import pictures, reading

    if _PICTURE.match(content):
        return reading.read_picture(pictures.picture(content, page), models)
    from bot.documents import pdf

    return reading.read_picture(pdf.picture(content, page), models)


def _scans(content: bytes, *, is_pasted: bool = False) -> list[Leaf | Scan]:
    from bot.recognition import pictures

    pages = range(pictures.count_pages(content, limits.MAX_SCANS + 1))
    return [Scan(page, content if is_pasted else b"") for page in pages]


def _pasted_pictures(content: bytes) -> Sequence[bytes]:
    """Those of a Word file whose own text has no data."""
    archive = Archive(content)
    if not (word.is_document(archive) and any("/media/" in name for name in archive.entries)):
        return []
    texts = [line.text for line in word.grid(archive).lines]
    if any(re.search(f"[0-9]|{UNREADABLE}.*\\w|\\w.*{UNREADABLE}", _without_titles(one)) for one in texts):
        return []
    return [one for one in word.pictures(Archive(content), limits.MAX_SCANS + 1) if _PICTURE.match(one)]


def _without_titles(text: str) -> str:
    return re.sub(r"(?i)^(?:вар[иі]ант|задач[аі]|задание|завдання|рис\w*\.?) ?№? ?[0-9.]+$", "", text)
