"""Plain text and CSV, in any encoding and with any delimiter."""

import codecs
import csv
import re

from bot.lists.grid import Grid, row, within_limits
from bot.lists.limits import MAX_LINES, TOO_MANY_ROWS, WRONG_FORMAT
from calc import Refusal

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RULE = re.compile(r"[-|+=:_─┼ ]{3,}|```\w*")
_QUOTED = re.compile(r'(?<![^;,\t\n])"(?:[^"]|""){1,2000}"(?![^;,\t\n])')
_OPENS_HEADING = re.compile(r"(?<![,№]) (?=[A-ZА-ЯІЄØ№]|[a-zωμ][0-9]?\b)")
_CODE_PAGES = ("cp1251", "cp866", "koi8_u", "mac_cyrillic")
_FOREIGN_FORMATS = (b"%PDF", b"{\\rtf")


def decodings(content: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    if content.startswith(_FOREIGN_FORMATS):
        raise Refusal(WRONG_FORMAT)
    marked = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    content = content if marked or 0 in content.rstrip(b"\0") else content.rstrip(b"\0")
    if not marked and content.count(0) * 20 > len(content):
        # Digits and Latin letters have a zero byte in UTF-16, and its place gives the byte order.
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        texts = [content.decode(marked or "utf-8")]
    except UnicodeDecodeError:
        if marked:
            raise Refusal(WRONG_FORMAT) from None
        # A list has too few words for statistics alone, so the caller keeps the reading whose tasks solve best.
        guesses = [match.encoding for match in from_bytes(content, cp_isolation=list(_CODE_PAGES))]
        pages = dict.fromkeys((_CODE_PAGES[0], *guesses, *_CODE_PAGES, "cp1252"))
        texts = list(dict.fromkeys(content.decode(page, "replace") for page in pages))
        damaged = content.decode("utf-8", "replace")
        if len(re.findall("[А-я]", damaged)) > 5 * damaged.count("\ufffd"):
            texts.insert(0, damaged)
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", texts[0])) > len(texts[0]) / 100 or re.match(r"\W*<[?!hH]", texts[0]):
        raise Refusal(WRONG_FORMAT)
    return texts


def grid(text: str) -> Grid:
    rows = re.split(r"\r\r\n|\r\n|[\r\n\x85\u2028\u2029]", text.replace("\ufeff", "").rstrip("\x1a"))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', rows[0], re.IGNORECASE)
    if declared:
        rows[0] = ""
    rows = ["" if _RULE.fullmatch(line) else line for line in rows]
    filled = [line for line in _QUOTED.sub('"…"', "\n".join(rows)).split("\n") if line.strip(" ;,\t")]
    if len(filled) > MAX_LINES:
        raise Refusal(TOO_MANY_ROWS)
    delimiter = declared[1] if declared and declared[1] != '"' else _delimiter(filled)
    if delimiter == "\t" and "\t" not in text:
        rows = _with_tabs(rows)
    # A quoted cell may run over several lines, but one stray quote must not swallow the rest of the file.
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        reader = csv.reader(
            (line + "\n" for line in rows),
            delimiter=delimiter,
            quoting=quoting,
            skipinitialspace=delimiter != " ",
            strict=True,
        )
        try:
            return Grid(within_limits(row(number, cells) for number, cells in enumerate(reader, 1) if any(cells)))
        except csv.Error:
            continue
    raise Refusal(WRONG_FORMAT)


def _delimiter(rows: list[str]) -> str:
    """A comma is also the decimal sign, so it divides cells only where the file shows that it does."""
    bare = [re.sub(r'"[^"]*"', "…", line) for line in rows]

    def most(pattern: str) -> bool:
        return sum(re.search(pattern, line) is not None for line in bare) * 2 > len(bare)

    for delimiter in "\t;|":
        if bare and sum(delimiter in line for line in bare) * 2 >= len(bare):
            return delimiter
    counted = [int(found[1]) for line in bare if (found := re.match(r" *([0-9]{1,4}),", line))]
    numbered = len(counted) > 2 and counted == list(range(counted[0], counted[0] + len(counted)))
    header = any(
        re.fullmatch(r"[^0-9,]+(?:,[^ ,][^,]*)+", line) and not re.search(r"[0-9]{2}", line) for line in bare[:5]
    )
    spaced = {line.count(", ") for line in bare}
    header = header or (len(bare) > 1 and len(spaced) == 1 and spaced != {0} and not re.search("[0-9]", bare[0]))
    return "," if most(",") and (numbered or header or most(r"(?<![0-9]),(?! )|,(?![0-9 ])|^ *[0-9]+, ")) else "\t"


def _with_tabs(rows: list[str]) -> list[str]:
    """A PDF leaves only spaces between cells. They divide the lines that have a word for each name of a heading."""
    tabbed, width = [], 0
    for line in rows:
        words = re.sub("Ø ", "Ø", line).split()
        is_heading = (
            len(words) > 2 and re.match(r"(?i)№|вар[иі.]|номер вар", line) and not re.search("[0-9]{2}| [0-9]", line)
        )
        if is_heading:
            names = re.split(" {2,}", line.strip()) if "  " in line.strip() else _OPENS_HEADING.split(line.strip())
            width = len(names) if len(names) > 2 else 0
            tabbed.append("\t".join(names) if width else line)
        else:
            tabbed.append(
                "\t".join(words) if width and len(words) == width and words[0].rstrip(".").isdigit() else line
            )
    return tabbed if sum("\t" in line for line in tabbed) * 2 > sum(map(bool, rows)) else rows
