"""A teacher's file as rows of cells, however it was saved."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from bot.classroom.limits import MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_MB, MAX_UPLOAD_MB
from calc import Refusal
from calc.model.text import Msg

TOO_LARGE = Msg(
    "A file may be up to {limit} MB, or {unpacked} MB unpacked.", limit=MAX_UPLOAD_MB, unpacked=MAX_UNPACKED_MB
)
_WRONG_FORMAT = Msg("I cannot read this file. Save the list as XLSX, CSV or plain text, or paste it as a message.")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1251", "cp866", "koi8_u", "mac_cyrillic")
_FOREIGN_FORMATS = (b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")
# A title and a header come on top of the rows of tasks.
_SPARE_ROWS = 20
_SHEETS = 20
# Excel's own last row: borders may run that far below a short list.
_LAST_SHEET_ROW = 1_048_576


@dataclass(frozen=True)
class Line:
    number: int
    """As an editor or a spreadsheet shows it."""
    cells: tuple[str, ...]

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


@dataclass(frozen=True)
class Grid:
    lines: tuple[Line, ...]
    """Without the empty ones."""
    other_sheets: tuple[str, ...] = ()


def readings(content: bytes | str) -> Iterator[Grid]:
    """The likeliest first. A workbook has one a sheet, and a legacy file one a code page. Raises `Refusal`."""
    if isinstance(content, str):
        yield _text_grid(content)
    elif len(content) > MAX_UPLOAD_MB << 20:
        raise Refusal(TOO_LARGE)
    elif content.startswith(b"PK\x03\x04"):
        yield from _sheet_grids(content)
    else:
        yield from map(_text_grid, _decodings(content))


def _decodings(content: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    if content.startswith(_FOREIGN_FORMATS):
        raise Refusal(_WRONG_FORMAT)
    marked = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    content = content if marked or 0 in content.rstrip(b"\0") else content.rstrip(b"\0")
    if not marked and content.count(0) * 20 > len(content):
        # Digits and Latin letters have a zero byte in UTF-16, and its place gives the byte order.
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        texts = [content.decode(marked or "utf-8")]
    except UnicodeDecodeError:
        if marked:
            raise Refusal(_WRONG_FORMAT) from None
        # A list has too few words for statistics alone, so the caller keeps the reading whose tasks solve best.
        guesses = [match.encoding for match in from_bytes(content, cp_isolation=list(_CODE_PAGES))]
        pages = dict.fromkeys((_CODE_PAGES[0], *guesses, *_CODE_PAGES, "cp1252"))
        texts = list(dict.fromkeys(content.decode(page, "replace") for page in pages))
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", texts[0])) > len(texts[0]) / 100 or re.match(r"\W*<[?!hH]", texts[0]):
        raise Refusal(_WRONG_FORMAT)
    return texts


def _text_grid(text: str) -> Grid:
    rows = re.split(r"\r\r\n|\r\n|[\r\n\x85\u2028\u2029]", text.replace("\ufeff", "").rstrip("\x1a"))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', rows[0], re.IGNORECASE)
    if declared:
        rows[0] = ""
    filled = [row for row in rows if row.strip(" ;,\t")]
    _check_size(len(filled))
    delimiter = declared[1] if declared and declared[1] != '"' else _delimiter(filled)
    # A quoted cell may run over several lines, but one stray quote must not swallow the rest of the file.
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        reader = csv.reader(
            (row + "\n" for row in rows),
            delimiter=delimiter,
            quoting=quoting,
            skipinitialspace=delimiter != " ",
            strict=True,
        )
        try:
            return Grid(_lines(enumerate(reader, 1)))
        except csv.Error:
            continue
    raise Refusal(_WRONG_FORMAT)


def _delimiter(rows: list[str]) -> str:
    """A comma is also the decimal sign, so it divides cells only where the file shows that it does."""
    bare = [re.sub(r'"[^"]*"', "…", row) for row in rows]

    def most(pattern: str) -> bool:
        return sum(re.search(pattern, row) is not None for row in bare) * 2 > len(bare)

    for delimiter in "\t;|":
        if bare and sum(delimiter in row for row in bare) * 2 >= len(bare):
            return delimiter
    counted = [int(found[1]) for row in bare if (found := re.match(r" *([0-9]{1,4}),", row))]
    numbered = len(counted) > 2 and counted == list(range(counted[0], counted[0] + len(counted)))
    header = any(re.fullmatch(r"[^0-9,]+(?:,[^ ,][^,]*)+", row) and not re.search(r"[0-9]{2}", row) for row in bare[:5])
    return "," if most(",") and (numbered or header or most(r"(?<![0-9]),(?! )|,(?![0-9 ])|^ *[0-9]+, ")) else "\t"


def _sheet_grids(content: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # zipfile never unpacks more than an entry declares.
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_MB << 20:
                raise Refusal(TOO_LARGE)
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        filled: list[tuple[str, tuple[Line, ...]]] = []
        for sheet in [one for one in book.worksheets if one.sheet_state == "visible"][:_SHEETS]:
            sheet.reset_dimensions()
            rows = sheet.iter_rows(max_col=MAX_COLUMNS + 1, max_row=None, values_only=True)
            try:
                lines = _lines(_numbered(rows))
            except Refusal:
                if not filled:
                    raise
                lines = (Line(1, (sheet.title,)),)  # An oversized sheet after the list is only named.
            if lines:
                filled.append((sheet.title, lines))
    except Refusal:
        raise
    except Exception:  # A damaged workbook fails in a dozen ways inside zipfile, XML and openpyxl.
        raise Refusal(_WRONG_FORMAT) from None
    grids = [Grid(lines, tuple(other for other, _ in filled if other != name)) for name, lines in filled]
    return grids or [Grid(())]


def _numbered(rows: Iterable[tuple[object, ...]]) -> Iterator[tuple[int, list[str]]]:
    for number, row in enumerate(rows, 1):
        if number > _LAST_SHEET_ROW:
            _check_size(number)
        if any(value is not None for value in row):
            yield (
                number,
                ["" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value) for value in row],
            )


def _lines(rows: Iterable[tuple[int, list[str]]]) -> tuple[Line, ...]:
    lines: list[Line] = []
    for number, row in rows:
        cells = [" ".join(cell.split()) for cell in row]
        if not any(cell.strip(";,") for cell in cells):
            continue
        lines.append(Line(number, tuple(cells[:MAX_COLUMNS])))
        _check_size(len(lines), too_wide=any(cells[MAX_COLUMNS:]))
    return tuple(lines)


def _check_size(rows: int, *, too_wide: bool = False) -> None:
    if too_wide or rows > MAX_ROWS + _SPARE_ROWS:
        raise too_many_rows()


def too_many_rows() -> Refusal:
    return Refusal(Msg("A list may have up to {rows} rows and {columns} columns.", rows=MAX_ROWS, columns=MAX_COLUMNS))
