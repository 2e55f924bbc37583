"""OpenDocument's ODS. A cell holds its text as it is shown, beside its value."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from xml.etree.ElementTree import Element

from bot.lists.formats import looks, number_formats, sheets
from bot.lists.formats.archives import Archive, nearest, points, whole
from bot.lists.formats.looks import Look
from bot.lists.formats.omissions import Cause
from bot.lists.formats.sheets import LEAST_POINTS, Run, Sheet, Tab
from bot.lists.formats.typeset import Level
from bot.lists.grid import NO_VALUE, Grid
from bot.lists.limits import WRONG_FORMAT
from calc import Refusal

_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
_LONGEST_CHAIN = 32
_MOST_COLUMNS = 1 << 14
_NUMBER = re.compile(r"[-+]?[0-9]*\.?[0-9]+(?:[Ee][-+]?[0-9]{1,2})?")
_USED = frozenset(
    {"display", "row-height", "column-width", "font-name", "font-variant"}
    | {"text-position", "text-transform", "text-line-through-style", "text-line-through-type"}
)


def is_document(archive: Archive) -> bool:
    return "content.xml" in archive.entries


def grids(archive: Archive) -> list[Grid]:
    content = archive.part("content.xml")
    body = content.find("body/spreadsheet")
    if body is None:
        raise Refusal(WRONG_FORMAT)
    book = _Book(archive.part("styles.xml"), content)
    return sheets.grids([book.tab(table) for table in body.findall("table")])


class _Book:
    def __init__(self, common: Element, content: Element) -> None:
        own = (*common.iterfind("styles/style"), *content.iterfind("automatic-styles/style"))
        self._styles = {(one.get("family"), one.get("name")): one for one in own}
        self._resolved: dict[tuple[str, str | None], dict[str, str]] = {}

    def tab(self, table: Element) -> Tab:
        is_hidden = self._style("table", table.get("style-name")).get("display") == "false"
        return Tab(table.get("name", ""), is_hidden, partial(self._fill, table))

    def _style(self, family: str, name: str | None, depth: int = 0) -> dict[str, str]:
        """Its properties, over those of its parents."""
        style = self._styles.get((family, name))
        if style is None or depth > _LONGEST_CHAIN:
            return {}
        if (family, name) not in self._resolved:
            own = {key: value for group in style for key, value in group.items() if key in _USED}
            if "text-line-through-style" in own:
                own.setdefault("text-line-through-type", "")
            self._resolved[family, name] = self._style(family, style.get("parent-style-name"), depth + 1) | own
        return self._resolved[family, name]

    def _lines(self, parent: Element, way: str, *, is_folded: bool = False) -> Iterator[tuple[Element, int, bool]]:
        """Rows or columns, each with how often it is repeated and whether it is hidden."""
        tag, size = f"table-{way}", "row-height" if way == "row" else "column-width"
        for one in nearest(parent, tag, f"{tag}-group"):
            if one.tag != tag:
                yield from self._lines(one, way, is_folded=is_folded or one.get("display") == "false")
                continue
            own = points(self._style(tag, one.get("style-name")).get(size))
            is_hidden = one.get("visibility", "visible") != "visible" or (own is not None and own < LEAST_POINTS)
            yield one, _count(one, f"{way}s-repeated"), is_folded or is_hidden

    def _fill(self, table: Element, sheet: Sheet) -> None:
        defaults: list[str | None] = []
        for one, width, is_hidden in self._lines(table, "column"):
            if is_hidden:
                sheet.hide_columns(range(len(defaults), len(defaults) + width))
            defaults += [one.get("default-cell-style-name")] * min(width, _MOST_COLUMNS - len(defaults))
        row = 0
        for line, height, is_hidden in self._lines(table, "row"):
            if is_hidden:
                sheet.hide_rows(range(row, row + height))
            column = 0
            for cell in line:
                width = _count(cell, "columns-repeated")
                if cell.tag == "table-cell" and (len(cell) or "value-type" in cell.attrib or "formula" in cell.attrib):
                    own, left = cell.get("style-name") or line.get("default-cell-style-name"), column
                    for name, count in [(own, width)] if own else _alike(defaults[column : column + width], width):
                        sheet.put(
                            row, left, self._runs(cell, self._style("table-cell", name or "Default")), height, count
                        )
                        left += count
                    down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                    if down * across > 1:
                        sheet.merge(range(row, row + down), range(column, column + across))
                column += width
            row += height

    def _runs(self, cell: Element, style: dict[str, str]) -> list[Run]:
        look, paragraphs = _look(style), [one for one in cell if one.tag in ("p", "h")]
        value = cell.get("value", "")
        if "date-value" in cell.attrib:
            return [(look, number_formats.of_date(cell.attrib["date-value"]))]
        runs = [run for one in paragraphs for run in ((look, "\n"), *self._text(one, style))][1:]
        shown = "".join(text for _, text in runs)
        if _NUMBER.fullmatch(value) and cell.get("value-type") not in ("string", "error"):
            number = float(value)
            if paragraphs and not shown.strip():
                return [(Look(left_out=Cause.HIDDEN), value)] if number else []
            if not paragraphs:
                shown = number_formats.of_number(number, "0.##%" if cell.get("value-type") == "percentage" else "")
            return [(look, number_formats.plain(_ungrouped(shown, number), number))]
        if not shown and "formula" in cell.attrib and not (paragraphs or "string-value" in cell.attrib):
            return [(look, NO_VALUE)]
        return runs if paragraphs else [(look, cell.get("string-value", ""))]

    def _text(self, element: Element, outer: dict[str, str]) -> Iterator[Run]:
        style = outer | self._style("text" if element.tag == "span" else "paragraph", element.get("style-name"))
        look = _look(style)
        if text := _SIGNS.get(element.tag, element.text):
            yield look, text
        for one in element:
            if one.tag != "annotation":
                yield from self._text(one, style)
            if one.tail:
                yield look, one.tail


def _alike(names: Sequence[str | None], width: int) -> list[tuple[str | None, int]]:
    """Equal cells are stored once, though their columns' styles differ. Each style, and how many columns have it."""
    counted = [(name, len(list(own))) for name, own in groupby(names)]
    return counted if len(names) == width else [*counted, (None, width - len(names))]


def _count(element: Element, what: str) -> int:
    return max(whole(element.get(f"number-{what}"), 1), 1)


def _look(style: dict[str, str]) -> Look:
    position = style.get("text-position", "").partition(" ")[0]
    shift = {"super": 1.0, "sub": -1.0}.get(position) or points(position.removesuffix("%")) or 0
    strokes = style.get("text-line-through-style"), style.get("text-line-through-type")
    return Look(
        Level.RAISED if shift > 0 else Level.LOWERED if shift < 0 else Level.LINE,
        looks.cause(is_hidden=style.get("display") == "none", is_struck=any(strokes) and "none" not in strokes),
        style.get("text-transform") == "uppercase" or style.get("font-variant") == "small-caps",
        style.get("font-name", ""),
    )


def _ungrouped(shown: str, value: float) -> str:
    """The text is in its author's locale, so only the value tells a thousands' comma from a decimal one.

    >>> _ungrouped("1,200", 1200), _ungrouped("1,200", 1.2), _ungrouped("1.200,500", 1200.5)
    ('1200', '1,200', '1200,500')
    """
    groups = (len(str(int(min(abs(value), 1e30) + 0.5))) - 1) // 3
    grouped = re.match(rf"[^0-9]*[0-9]{{1,3}}((?:[^0-9][0-9]{{3}}){{{groups}}})(?![0-9]|[Ee])", shown)
    return shown.replace(grouped[1], re.sub("[^0-9]", "", grouped[1]), 1) if grouped else shown
