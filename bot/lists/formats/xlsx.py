"""Excel's XLSX. openpyxl fails on Strict files and on other programs' styles, and takes a formula or its value only."""

import posixpath
import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from bot.lists.formats import looks, number_formats, sheets
from bot.lists.formats.archives import Archive, is_on, points, setting, whole
from bot.lists.formats.looks import Look
from bot.lists.formats.sheets import LEAST_POINTS, Run, Sheet, Style, Tab
from bot.lists.grid import NO_VALUE, Grid
from bot.lists.limits import WRONG_FORMAT
from calc import Refusal

_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})")
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_POINTS_A_CHARACTER = 5.25


def grids(archive: Archive) -> list[Grid]:
    main = next((name for kind, name in _related(archive, "").values() if kind == "officeDocument"), "xl/workbook.xml")
    workbook = archive.part(main) if main.lower().endswith(".xml") else Element("")
    if workbook.tag != "workbook":
        raise Refusal(WRONG_FORMAT)
    related = _related(archive, main)
    book = _Book(archive, workbook, dict(related.values()))
    parts = ((one, *related.get(one.get("id", ""), ("worksheet", ""))) for one in workbook.iterfind("sheets/sheet"))
    return sheets.grids(
        [
            Tab(one.get("name", ""), one.get("state", "visible") != "visible", partial(book.fill, name))
            for one, kind, name in parts
            if kind == "worksheet"
        ]
    )


def _related(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that this one refers to, by its id."""
    folder, name = posixpath.split(part)
    return {
        one.get("Id", ""): (
            posixpath.basename(one.get("Type", "")),
            posixpath.normpath(posixpath.join(folder, one.get("Target", ""))).lstrip("/"),
        )
        for one in archive.part(posixpath.join(folder, "_rels", f"{name}.rels"))
    }


class _Book:
    def __init__(self, archive: Archive, workbook: Element, parts: dict[str, str]) -> None:
        self._archive = archive
        self._strings = archive.part(parts.get("sharedStrings", "xl/sharedStrings.xml")).findall("si")
        self._styles = dict(enumerate(_styles(archive.part(parts.get("styles", "xl/styles.xml")))))
        self._from_1904 = is_on(setting(workbook, "workbookPr", "date1904") or None)
        # A program that cannot calculate stores 0 for every formula, and asks Excel to do it on opening.
        self._is_uncalculated = is_on(setting(workbook, "calcPr", "fullCalcOnLoad") or None)
        self._texts: dict[Element, list[tuple[Look | None, str]]] = {}

    def fill(self, part: str, sheet: Sheet) -> None:
        root, row = self._archive.part(part), -1
        if root.tag != "worksheet":
            raise Refusal(WRONG_FORMAT)
        shows_zeros = is_on(setting(root, "sheetViews/sheetView", "showZeros") or "1")
        for one in root.iterfind("cols/col"):
            if _is_hidden(one, points(one.get("width"), _POINTS_A_CHARACTER)):
                sheet.hide_columns(range(whole(one.get("min"), 1) - 1, whole(one.get("max"), 0)))
        for line in root.iterfind("sheetData/row"):
            row, column = max(whole(line.get("r"), row + 2) - 1, 0), -1
            if _is_hidden(line, points(line.get("ht"))):
                sheet.hide_rows(range(row, row + 1))
            for cell in line.findall("c"):
                row, column = _place(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
                if len(cell):
                    sheet.put(row, column, self._runs(cell, shows_zeros=shows_zeros))
        for one in root.iterfind("mergeCells/mergeCell"):
            corners = one.get("ref", "").split(":")
            (top, left), (bottom, right) = _place(corners[0]), _place(corners[-1])
            sheet.merge(range(top, bottom + 1), range(left, right + 1))

    def _runs(self, cell: Element, *, shows_zeros: bool) -> list[Run]:
        style = self._styles.get(whole(cell.get("s"), 0), Style())
        kind, value, inline = cell.get("t", "n"), cell.findtext("v"), cell.find("is")
        if inline is not None:
            return style.text(_text(inline))
        is_stored = value is not None if kind == "str" else bool(value)
        if cell.find("f") is not None and (not is_stored or (self._is_uncalculated and value == "0")):
            return [(style.look, NO_VALUE)]
        if not value:
            return []
        match kind:
            case "s":
                return style.text(self._shared(whole(value, -1)))
            case "n":
                number = _number(value)
                return style.number(number, from_1904=self._from_1904) if number or shows_zeros else []
            case "d":
                return [(style.look, number_formats.of_date(value))]
            case "b":
                return [(style.look, str(is_on(value)).upper())]
        return style.text([(None, _unescaped(value))])

    def _shared(self, index: int) -> list[tuple[Look | None, str]]:
        if not 0 <= index < len(self._strings):
            raise Refusal(WRONG_FORMAT)
        string = self._strings[index]
        if string not in self._texts:
            self._texts[string] = list(_text(string))
        return self._texts[string]


def _styles(root: Element) -> Iterator[Style]:
    from xlrd.formatting import std_format_strings  # The built-in codes are those of XLS.

    own = {whole(one.get("numFmtId"), 0): one.get("formatCode", "") for one in root.iterfind("numFmts/numFmt")}
    codes, fonts = std_format_strings | own, dict(enumerate(map(_look, root.iterfind("fonts/font"))))
    for one in root.iterfind("cellXfs/xf"):
        yield Style(fonts.get(whole(one.get("fontId"), 0), Look()), codes.get(whole(one.get("numFmtId"), 0), "General"))


def _look(font: Element) -> Look:
    return Look(
        looks.alignment(setting(font, "vertAlign")),
        looks.cause(is_struck=is_on(setting(font, "strike"))),
        font=setting(font, "name") or setting(font, "rFont") or "",
    )


def _text(string: Element) -> Iterator[tuple[Look | None, str]]:
    """A run's font replaces the cell's, and does not add to it."""
    for one in string:
        text, font = one.text if one.tag == "t" else one.findtext("t"), one.find("rPr")
        if text and one.tag in ("t", "r"):
            yield None if font is None else _look(font), _unescaped(text)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


def _number(value: str) -> float:
    try:
        return float(value)
    except ValueError:
        raise Refusal(WRONG_FORMAT) from None


def _is_hidden(line: Element, size: float | None) -> bool:
    """A filter and a collapsed group mark their rows as hidden too."""
    return is_on(line.get("hidden")) or (size is not None and size < LEAST_POINTS)


def _place(reference: str) -> tuple[int, int]:
    """
    >>> _place("AZ3")
    (2, 51)
    """
    found = _REFERENCE.fullmatch(reference.upper())
    if not found:
        raise Refusal(WRONG_FORMAT)
    column = sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(found[1])))
    return int(found[2]) - 1, column - 1
