"""A Word document's tables and paragraphs."""

import re
from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import Element

from bot.lists.formats import text
from bot.lists.formats.archives import Parts, nearest, parse, setting, whole
from bot.lists.formats.word_numbering import Numbering
from bot.lists.formats.word_text import paragraph_text
from bot.lists.grid import BLANK, Cell, Grid, Line, within_limits
from bot.lists.limits import MAX_COLUMNS, WRONG_FORMAT
from calc import Refusal
from calc.model.text import Msg

_MAIN_PART = re.compile(r"(?i)word/document[0-9]*\.xml")
# Word's own limit is 63.
_WIDEST_SPAN = 64


def is_document(parts: Parts) -> bool:
    return any(map(_MAIN_PART.fullmatch, parts))


def grid(parts: Parts) -> Grid:
    body = parse(parts[next(filter(_MAIN_PART.fullmatch, parts))])
    numbering = next((parse(part) for name, part in parts.items() if name.lower() == "word/numbering.xml"), None)
    document = _Document(Numbering(numbering))
    try:
        if not any(map(_is_table, _blocks(body))):
            return text.grid("\n".join(document.text(one).strip() for one in _blocks(body)))
        return Grid(within_limits(document.lines(body)))
    except RecursionError:
        raise Refusal(WRONG_FORMAT) from None


def _is_table(block: Element) -> bool:
    return block.tag == "tbl"


def _blocks(parent: Element) -> Iterator[Element]:
    """Paragraphs and tables. A table of one cell is only a frame."""
    for block in nearest(parent, "p", "tbl"):
        cells = list(nearest(block, "tc")) if _is_table(block) else []
        yield from _blocks(cells[0]) if len(cells) == 1 else [block]


class _Document:
    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self._tables, self._paragraphs = count(1), count(1)

    def text(self, paragraph: Element) -> str:
        return f"{self._numbering.next_mark(paragraph)} {paragraph_text(paragraph)}"

    def lines(self, body: Element) -> Iterator[Line]:
        for block in _blocks(body):
            if _is_table(block):
                yield from self._rows(block, next(self._tables))
                continue
            for line in filter(str.strip, self.text(block).splitlines()):
                number = next(self._paragraphs)
                yield Line(Msg("Paragraph {number}", number=number), (Cell.of(line, 0, number),))

    def _rows(self, table: Element, table_number: int) -> Iterator[Line]:
        rows = [one for one in nearest(table, "tr") if one.find("trPr/del") is None]
        # Borders dragged a little out of line make spans that merge nothing.
        is_plain = len({len(list(nearest(one, "tc"))) for one in rows}) == 1 and table.find(".//vMerge") is None
        above = Line("", ())
        for number, source in enumerate(rows, 1):
            cells = [BLANK] * (0 if is_plain else _span(source, "trPr/gridBefore", 0))
            for one in nearest(source, "tc"):
                if setting(one, "tcPr/vMerge") in ("", "continue"):
                    cell = above.at(len(cells))
                elif setting(one, "tcPr/hMerge") in ("", "continue") and cells:
                    cell = cells[-1]
                else:
                    cell = Cell.of("\n".join(map(self.text, nearest(one, "p"))), table_number, number, len(cells))
                cells += [cell] * (1 if is_plain else max(_span(one, "tcPr/gridSpan", 1), 1))
                if len(cells) > MAX_COLUMNS and cell:
                    break  # Enough for the list to be refused.
            place = Msg("Table {table}, row {number}", table=table_number, number=number)
            yield (above := Line(place, tuple(cells), table_number))


def _span(element: Element, path: str, default: int) -> int:
    return min(whole(setting(element, path), default), _WIDEST_SPAN)
