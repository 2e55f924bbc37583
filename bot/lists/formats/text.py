"""Plain text and CSV, with any delimiter."""

import csv
import re
from collections.abc import Iterable
from dataclasses import replace

from bot.lists.formats.looks import Look
from bot.lists.formats.sheets import Room, Sheet
from bot.lists.grid import Grid
from bot.lists.limits import MAX_LINES, MAX_TAGS, MAX_TEXT_LINES, TOO_INTRICATE, TOO_MANY_ROWS, WRONG_FORMAT
from calc import Refusal

_LINE_END = re.compile(r"\r\r\n|\r\n|[\r\n\x85\u2028\u2029]")
_RULE = re.compile(r"[-|+=:_─┼ ]{3,}|```\w*")
_QUOTED = re.compile(r'(?<![^;,\t\n])"(?:[^"]|""){1,2000}"(?![^;,\t\n])')
_OPENS_HEADING = re.compile(r"(?<![,№]) (?=[A-ZА-ЯІЄØ№]|[a-zωμ][0-9]?\b)")


def grid(text: str) -> Grid:
    if sum(map(text.count, ";,|\t")) > MAX_TAGS:
        raise Refusal(TOO_INTRICATE)
    rows = _LINE_END.split(text.replace("\ufeff", "").rstrip("\x1a"), MAX_TEXT_LINES)
    if len(rows) > MAX_TEXT_LINES:
        raise Refusal(TOO_MANY_ROWS)
    declared = re.fullmatch(r'"?sep=(.)"?\s*', rows[0], re.IGNORECASE)
    if declared:
        rows[0] = ""
    rows = ["" if _RULE.fullmatch(line) else line for line in rows]
    source = "\n".join(rows)
    filled = [line for line in _QUOTED.sub('"…"', source).split("\n") if line.strip(" ;,\t")]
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
            return replace(_as_sheet(reader), text=source)
        except csv.Error:
            continue
    raise Refusal(WRONG_FORMAT)


def _as_sheet(rows: Iterable[list[str]]) -> Grid:
    sheet, look = Sheet(Room()), Look()
    for row, cells in enumerate(rows):
        for column, text in enumerate(cells):
            if text:
                sheet.put(row, column, [(look, text)])
    return sheet.grid()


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
