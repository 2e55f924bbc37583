"""A Word document's tables and paragraphs, with its tracked changes accepted."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, zip_longest
from xml.etree.ElementTree import Element

from bot.lists.formats import struck, text, word_boxes, word_layout
from bot.lists.formats.archives import Archive, nearest, setting, whole
from bot.lists.formats.looks import weight
from bot.lists.formats.omissions import Cause, Omissions
from bot.lists.formats.typeset import Level, Piece, written
from bot.lists.formats.word_layout import Frame, Row
from bot.lists.formats.word_numbering import Numbering
from bot.lists.formats.word_styles import InTable, Styles
from bot.lists.formats.word_text import DELETIONS, Paragraph, plain_text
from bot.lists.grid import BLANK, STRUCK, UNREADABLE, Cell, Grid, Line
from bot.lists.limits import MAX_CELLS, MAX_CHARACTERS, MAX_COLUMNS, MAX_LINES, TOO_INTRICATE, TOO_MANY_ROWS
from calc import Refusal
from calc.model.text import Msg

_MAIN_PART = re.compile(r"word/document[0-9]*\.xml")
# Word's own limit is 63.
_WIDEST_SPAN = 64


def is_document(archive: Archive) -> bool:
    return any(map(_MAIN_PART.fullmatch, archive.entries))


def grid(archive: Archive) -> Grid:
    body = archive.part(next(filter(_MAIN_PART.fullmatch, archive.entries)))
    if sum(weight(one.text) for one in body.iter() if one.text and not len(one)) > MAX_CHARACTERS:
        raise Refusal(TOO_INTRICATE)
    if any(sum(1 for _ in body.iter(tag)) > MAX_CELLS for tag in ("p", "tr", "tc")):
        raise Refusal(TOO_MANY_ROWS)
    for choice in body.iter("AlternateContent"):
        del choice[1:]  # The rest say the same for older programs.
    styles = Styles(archive.part("word/styles.xml"))
    document = _Document(styles, Numbering(archive.part("word/numbering.xml"), styles))
    blocks = document.read(body)
    if all(isinstance(one, str) for one in blocks):
        found = text.grid("\n".join(one.strip() for one in blocks if isinstance(one, str)))
    else:
        found = Grid(struck.without(line for line in _lines(blocks) if line.filled))
    return replace(found, left_out=(*document.omissions.told(), *found.left_out))


def pictures(archive: Archive, most: int) -> list[bytes]:
    """The files of the first few in its body, in their order."""
    name = next(filter(_MAIN_PART.fullmatch, archive.entries))
    targets = {one.get("Id"): one.get("Target", "") for one in archive.part(f"word/_rels/{name[5:]}.rels")}
    keys = (one.get("embed") or one.get("id") for one in archive.part(name).iter() if one.tag in ("blip", "imagedata"))
    paths = dict.fromkeys("word/" + targets.get(key, "").lower().removeprefix("/word/") for key in keys)
    return [archive.unpacked(archive.entries[path]) for path in list(paths)[:most] if path in archive.entries]


def _lines(blocks: Sequence[str | Line]) -> Iterator[Line]:
    numbers = count(1)
    for block in blocks:
        if isinstance(block, Line):
            yield block
            continue
        for line in filter(str.strip, block.splitlines()):
            number = next(numbers)
            yield Line(Msg("Paragraph {number}", number=number), (Cell.of(line, 0, number),))


class _Document:
    def __init__(self, styles: Styles, numbering: Numbering) -> None:
        self._styles, self._numbering, self._tables = styles, numbering, count(1)
        self.omissions = Omissions()

    def read(self, body: Element) -> list[str | Line]:
        """Paragraphs' texts and tables' rows."""
        blocks: list[str | Line] = []
        paragraphs = rows = 0
        self.omissions.place = Msg("Paragraph {number}", number=1)
        for block in self._blocks(body, None, is_in_cell=False):
            if isinstance(block, Line):
                rows += any(block.cells)
            else:
                paragraphs += sum(bool(line.strip()) for line in block.splitlines())
            if rows + paragraphs > MAX_LINES:
                raise Refusal(TOO_MANY_ROWS)
            if isinstance(block, str) or any(block.cells):
                blocks.append(block)
            self.omissions.place = Msg("Paragraph {number}", number=paragraphs + 1)
        return blocks

    def _blocks(self, parent: Element, table: InTable | None, *, is_in_cell: bool) -> Iterator[str | Line]:
        """Within a cell of data, everything is that cell's text."""
        begun: list[Paragraph] = []
        for block in nearest(parent, "p", "tbl", *DELETIONS):
            if block.tag == "p":
                begun.append(paragraph := Paragraph(block, self._styles, table, self.omissions))
                # A paragraph whose mark is deleted or hidden runs on into the next.
                if paragraph.mark_left_out in (Cause.DELETED, Cause.HIDDEN):
                    continue
            mark = self._numbering.next_mark(block) if block.tag == "p" else ""
            yield from self._paragraph(begun, mark, is_in_cell=is_in_cell)
            begun = []
            if block.tag in DELETIONS:
                self.omissions.note(Cause.DELETED, plain_text(block))
            elif block.tag == "tbl":
                yield from self._flattened(block) if is_in_cell else self._table(block)
        yield from self._paragraph(begun, "", is_in_cell=is_in_cell)

    def _paragraph(self, joined: Sequence[Paragraph], mark: str, *, is_in_cell: bool) -> Iterator[str | Line]:
        if not joined:
            return
        pieces: list[Piece] = [piece for one in joined for piece in one.pieces]
        before = [box for one in joined for box in one.boxes_before]
        after = [box for one in joined for box in one.boxes_after]
        if any(one.strip() for _, one in pieces):
            fragments = set(filter(word_boxes.is_fragment, before + after))
            before, after = ([box for box in own if box not in fragments] for own in (before, after))
            pieces += [(Level.LINE, UNREADABLE)] * bool(fragments)
        own = written(pieces)
        is_struck = struck.is_whole(own) if own.strip() else joined[-1].mark_left_out is Cause.STRUCK and bool(mark)
        for box in before:
            yield from self._blocks(box, None, is_in_cell=is_in_cell)
        if is_struck:
            self.omissions.note(Cause.STRUCK, "" if own.strip() else mark)
            yield STRUCK if is_in_cell else struck.line_mark(f"{mark} {plain_text(joined[-1].source)}")
        elif is_in_cell:
            yield f"{mark} {own}"
        else:
            # A line break inside a paragraph may open a variant as well as a new paragraph does.
            typed = "".join(plain_text(one.source) for one in joined).split("\n")
            for line, source in zip_longest(f"{mark} {own}".split("\n"), typed, fillvalue=""):
                yield struck.line_mark(source.strip()) if struck.is_whole(line) else line
        for box in after:
            yield from self._blocks(box, None, is_in_cell=is_in_cell)

    def _flattened(self, table: Element) -> Iterator[str | Line]:
        for row in word_layout.rows(table):
            if row.left_out:
                self.omissions.note(row.left_out, plain_text(row.source))
                continue
            for cell, style in row.cells:
                yield from self._blocks(cell, style, is_in_cell=True)

    def _table(self, table: Element) -> Iterator[str | Line]:
        for part in word_layout.parts(table):
            if isinstance(part, str):
                yield part
            elif isinstance(part, Frame):
                yield from self._blocks(*part, is_in_cell=False)
            else:
                yield from self._rows(part, next(self._tables))

    def _rows(self, rows: Sequence[Row], table_number: int) -> Iterator[Line]:
        shown = [row for row in rows if not row.left_out]
        merges_down = any(setting(one, "tcPr/vMerge") is not None for row in shown for one, _ in row.cells)
        # Borders dragged a little out of line make spans that merge nothing.
        is_plain = len({len(row.cells) for row in shown}) == 1 and not merges_down
        above = Line("", ())
        for row in rows:
            place = self.omissions.place = Msg("Table {table}, row {number}", table=table_number, number=row.number)
            if row.left_out:
                self.omissions.note(row.left_out, plain_text(row.source))
                if any(setting(one, "tcPr/vMerge") == "restart" for one, _ in row.cells):
                    above = Line("", ())  # The rest of its merges do not belong to the row before it.
                continue
            cells = [BLANK] * (0 if is_plain else _span(row.source, "trPr/gridBefore", 0))
            for one, style in row.cells:
                if setting(one, "tcPr/vMerge") in ("", "continue"):
                    cell = above.at(len(cells))
                elif setting(one, "tcPr/hMerge") in ("", "continue") and cells:
                    cell = cells[-1]
                else:
                    lines = (own for own in self._blocks(one, style, is_in_cell=True) if isinstance(own, str))
                    cell = Cell.of("\n".join(lines), table_number, row.number, len(cells))
                if len(cells) >= MAX_COLUMNS and cell:
                    raise Refusal(TOO_MANY_ROWS)
                width = 1 if is_plain else max(_span(one, "tcPr/gridSpan", 1), 1)
                cells += [cell] * min(width, MAX_COLUMNS - len(cells))
            yield (above := Line(place, tuple(cells), table_number))


def _span(element: Element, path: str, default: int) -> int:
    return min(whole(setting(element, path), default), _WIDEST_SPAN)
