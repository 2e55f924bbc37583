"""A teacher's file as rows of cells, as the screen shows them, however it was saved."""

from bot.decoding import decoded
from bot.lists.formats import code_page, ods, text, word, xlsx
from bot.lists.formats.archives import Archive
from bot.lists.grid import Grid
from bot.lists.limits import MAX_UPLOAD_MB, TOO_LARGE
from calc import Refusal

ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def grids(content: bytes | str) -> list[Grid]:
    """A workbook has one a sheet. Raises `Refusal`; any other exception is a reader's own fault."""
    if isinstance(content, str):
        return [text.grid(content)]
    if len(content) > MAX_UPLOAD_MB << 20:
        raise Refusal(TOO_LARGE)
    if content.startswith(_COMPOUND_FILE):
        from bot.lists.formats import xls  # It brings xlrd.

        return xls.grids(content)
    if not content.startswith(ZIP):
        return [text.grid(code_page.as_typed(decoded(content)))]
    archive = Archive(content)
    if word.is_document(archive):
        return [word.grid(archive)]
    return ods.grids(archive) if ods.is_document(archive) else xlsx.grids(archive)
