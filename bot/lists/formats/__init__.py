"""A teacher's file as rows of cells, however it was saved."""

from bot.lists.formats import archives, sheets, text, word
from bot.lists.grid import Grid
from bot.lists.limits import MAX_UPLOAD_MB, TOO_LARGE
from calc import Refusal

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def grids(content: bytes | str) -> list[Grid]:
    """A workbook has one a sheet, and a legacy text file one a code page. Raises `Refusal`."""
    if isinstance(content, str):
        return [text.grid(content)]
    if len(content) > MAX_UPLOAD_MB << 20:
        raise Refusal(TOO_LARGE)
    if content.startswith(_COMPOUND_FILE):
        return sheets.of_xls(content)
    if not content.startswith(_ZIP):
        return [text.grid(one) for one in text.decodings(content)]
    parts = archives.unpack(content)
    if word.is_document(parts):
        return [word.grid(parts)]
    return sheets.of_ods(parts) if "content.xml" in parts else sheets.of_xlsx(parts)
