"""What a message says, from the tree of a rich message or from a text with its entities."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bot.lists.formats import typeset
from bot.lists.formats.typeset import Level
from bot.views.text.markup import Span

MAX_NESTING = 64
MAX_PIECES = 20_000
MAX_CHARACTERS = 100_000

# Telegram finds bare addresses, mentions and hashtags again by itself.
_ENTITY_TAGS = {
    "bold": "b",
    "italic": "i",
    "underline": "u",
    "strikethrough": "s",
    "spoiler": "tg-spoiler",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "expandable_blockquote": "blockquote expandable",
    "text_link": "a",
    "text_mention": "a",
}
_NODE_TAGS = _ENTITY_TAGS | {"url": "a", "heading": "b"}
_LEVELS = {"superscript": Level.RAISED, "subscript": Level.LOWERED}
_CONTENT = ("summary", "caption", "text", "alternative_text", "expression", "blocks", "items", "cells")
_MEDIA = ("photo", "video", "animation", "audio", "voice_note", "document", "map")
_STRUCK_IN_TEX = re.compile(r"\\(?:[bx]?cancel|sout) ?\{(?:[^{}]|\{[^{}]{0,80}\}){0,80}\}")
_STRUCK_BY_HAND = re.compile("(?:.[\u0335\u0336])+")


class TooIntricate(Exception):
    pass


class Words(NamedTuple):
    said: str
    """Without what is struck out."""
    shown: str
    spans: list[Span]
    """Of `shown`."""
    media: str = ""
    """The kind of a picture or file among the words."""


def of_text(text: str, entities: object) -> Words:
    spans = [
        Span(one["offset"], one["offset"] + one["length"], _ENTITY_TAGS[one["type"]], _link(one))
        for one in _dicts(entities)
        if str(one.get("type")) in _ENTITY_TAGS and all(isinstance(one.get(key), int) for key in ("offset", "length"))
    ]
    said = _without(text, [one for one in spans if one.tag == "s"])
    return Words(_without_overstruck(said), text, spans)


def of_tree(rich_message: object) -> Words:
    """A line for each paragraph, item and row, with tabs between cells. Raises `TooIntricate`."""
    page = _Page()
    page.blocks(rich_message.get("blocks") if isinstance(rich_message, dict) else None, _Place())
    return Words(_without_overstruck(page.said()).strip("\n"), "".join(page.shown).rstrip("\n"), page.spans, page.media)


def _without(text: str, struck: Sequence[Span]) -> str:
    if not struck:
        return text
    units, pieces, done = text.encode("utf-16-le", "replace"), [], 0
    for span in sorted(struck, key=lambda one: one.start):
        start, end = max(2 * span.start, done), max(2 * span.end, done)
        pieces += [_decoded(units[done:start]), _gap(_decoded(units[start:end]))]
        done = end
    return "".join([*pieces, _decoded(units[done:])])


def _without_overstruck(text: str) -> str:
    return _STRUCK_BY_HAND.sub(lambda struck: _gap(struck[0]), text)


def _decoded(units: bytes) -> str:
    return units.decode("utf-16-le", "replace")


def _gap(struck: str) -> str:
    """What kept its neighbours apart stays, or «72 ~~70 ~~23» would become one number."""
    return re.sub(r"[^\n\t]", "", struck) or " " * any(map(str.isspace, struck))


def _link(node: dict[str, Any]) -> str:
    user = node.get("user")
    return f"tg://user?id={user.get('id')}" if isinstance(user, dict) else str(node.get("url") or "")


def _dicts(items: object) -> Iterator[dict[str, Any]]:
    return (one for one in (items if isinstance(items, list) else ()) if isinstance(one, dict))


class _Place(NamedTuple):
    """Where in the tree a node is."""

    depth: int = 0
    level: Level = Level.LINE
    tags: frozenset[str] = frozenset()
    in_cell: bool = False


@dataclass
class _Page:
    pieces: list[typeset.Piece] = field(default_factory=list)
    shown: list[str] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    media: str = ""
    _units: int = 0
    _nodes: int = 0

    def said(self) -> str:
        return typeset.written(self.pieces)

    def blocks(self, blocks: object, place: _Place) -> None:
        for block in _dicts(blocks):
            self._node(block, place)
            self._end_line()

    def _text(self, text: object, place: _Place) -> None:
        if isinstance(text, str):
            self._write(text, place)
        elif isinstance(text, dict):
            self._node(text, place)
        elif isinstance(text, list):
            inner = self._enter(place)
            for one in text:
                self._text(one, inner if isinstance(one, list) else place)

    def _node(self, node: dict[str, Any], place: _Place) -> None:
        """A style or a block. One that a later Telegram adds is read by its `text` and `blocks` too."""
        kind, start = str(node.get("type")), self._units
        tag = _NODE_TAGS.get(kind, "")
        inner = _Place(self._deeper(place), _LEVELS.get(kind, place.level), place.tags | {tag}, place.in_cell)
        if kind in _MEDIA:
            self.media = kind
        for key in sorted(node.keys() & _CONTENT, key=_CONTENT.index):
            self._content(key, node[key], inner)
        if tag and tag not in place.tags and self._units > start:
            self.spans.insert(0, Span(start, self._units, tag, _link(node) if tag == "a" else ""))

    def _content(self, key: str, content: object, place: _Place) -> None:
        match key:
            case "text" | "alternative_text":
                self._text(content, place)
            case "summary" | "caption":
                self._text(content, place)
                self._end_line()
            case "expression" if isinstance(content, str):
                self._write(f"${_STRUCK_IN_TEX.sub(' ', content)}$", place)
            case "blocks":
                self.blocks(content, place)
            case "items":
                self._items(content, place)
            case "cells":
                self._rows(content, place)

    def _items(self, items: object, place: _Place) -> None:
        for item in _dicts(items):
            # As they are, a dash would be a minus and a bare number a size.
            mark, at = re.sub(r"\W", "", str(item.get("label", ""))), len(self.pieces)
            self._write(f"{mark}. " if mark else "• ", place)
            self.blocks(item.get("blocks"), self._enter(place))
            if not any(text.strip() for _, text in self.pieces[at + 1 :]):
                del self.pieces[at:]

    def _rows(self, rows: object, place: _Place) -> None:
        """A cell that spans rows stands in each of them; one that spans columns, in the first."""
        above: list[dict[str, Any]] = []
        for row in rows if isinstance(rows, list) else ():
            own = [wide for cell in _dicts(row) for wide in self._widened(cell, place)]
            for column, cell in enumerate(above):
                if isinstance(left := cell.get("rowspan"), int) and left > 1:
                    own += [{}] * (column - len(own))
                    own.insert(column, cell | {"rowspan": left - 1})
            for column, cell in enumerate(own):
                self._write("\t" * bool(column), place)
                self._text(cell.get("text"), _Place(self._deeper(place), tags=place.tags, in_cell=True))
            self._end_line()
            above = own

    def _widened(self, cell: dict[str, Any], place: _Place) -> Iterator[dict[str, Any]]:
        yield cell
        for _ in range(1, width if isinstance(width := cell.get("colspan"), int) else 1):
            self._deeper(place)
            yield {"rowspan": cell.get("rowspan")}

    def _enter(self, place: _Place) -> _Place:
        return _Place(self._deeper(place), *place[1:])

    def _deeper(self, place: _Place) -> int:
        self._nodes += 1
        if place.depth >= MAX_NESTING or self._nodes > MAX_PIECES:
            raise TooIntricate
        return place.depth + 1

    def _write(self, text: str, place: _Place) -> None:
        if not text:
            return
        text = text.replace("\n", " ").replace("\t", " ") if place.in_cell else text
        self._units += len(text.encode("utf-16-le", "replace")) // 2
        if self._units > MAX_CHARACTERS:
            raise TooIntricate
        self.shown.append(text)
        self.pieces.append((place.level, _gap(text) if "s" in place.tags else text))

    def _end_line(self) -> None:
        if self.shown and self.shown[-1] != "\n":
            self._write("\n", _Place())
