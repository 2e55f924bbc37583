"""Telegram's HTML and its limits."""

import html
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

TEXT_LIMIT = 4096
CAPTION_LIMIT = 1024
ENTITY_LIMIT = 90

_TAG = re.compile(r"<[^>]+>")
# After a space or bracket, Telegram turns /s6 into a command link.
_FALSE_COMMAND = re.compile(
    r"(<code>.*?</code>|<[^>]+>)|([^\s<>]*[)\]]/[A-Za-z0-9][^\s<>]*|(?<![^\s>])/[A-Za-z]{1,2}[0-9][^\s<>]*)", re.DOTALL
)


@dataclass(frozen=True, eq=False)
class Span:
    """A stretch of a person's text that they formatted, in UTF-16 units."""

    start: int
    end: int
    tag: str
    link: str = ""

    @property
    def opening(self) -> str:
        address = html.escape(self.link, quote=False).replace('"', "&quot;")
        return f'<{self.tag} href="{address}">' if address else f"<{self.tag}>"

    @property
    def closing(self) -> str:
        return f"</{self.tag.split()[0]}>"


def formatted(text: str, spans: Iterable[Span]) -> str:
    """The text stays text, and the tags nest however the spans overlap.

    >>> formatted("S < 0", [Span(0, 3, "b"), Span(2, 5, "i")])
    '<b>S <i>&lt;</i></b><i> 0</i>'
    """
    units = text.encode("utf-16-le", "replace")
    ordered, size = sorted(spans, key=lambda one: (one.start, -one.end)), len(units) // 2
    edges = {0, size, *(min(edge, size) for one in ordered for edge in (one.start, one.end))}
    pieces: list[str] = []
    opened: list[Span] = []
    for start, end in pairwise(sorted(edges)):
        covering = [one for one in ordered if one.start <= start < one.end]
        while opened != covering[: len(opened)]:
            pieces.append(opened.pop().closing)
        pieces += [one.opening for one in covering[len(opened) :]]
        pieces.append(html.escape(units[2 * start : 2 * end].decode("utf-16-le", "replace"), quote=False))
        opened = covering
    return "".join([*pieces, *(one.closing for one in reversed(opened))])


def bold(markup: str) -> str:
    return f"<b>{markup}</b>"


def italic(markup: str) -> str:
    return f"<i>{markup}</i>"


def code(text: str) -> str:
    return f"<code>{html.escape(text, quote=False)}</code>"


def spoiler(markup: str) -> str:
    return f"<tg-spoiler>{markup}</tg-spoiler>"


def guard_slashes(markup: str) -> str:
    if "/" not in markup.replace("</", ""):
        return markup
    return _FALSE_COMMAND.sub(lambda found: found[1] or f"<code>{found[2]}</code>", markup)


def strip(markup: str) -> str:
    return html.unescape(_TAG.sub("", markup))


def length(markup: str) -> int:
    """In UTF-16 units, which is never less than Telegram's own count."""
    return len(strip(markup).encode("utf-16-le", "replace")) // 2


def lines(pieces: Iterable[str]) -> str:
    """Joins lines; empty ones divide paragraphs and never pile up."""
    return guard_slashes(re.sub(r"\n{3,}", "\n\n", "\n".join(pieces)).strip("\n"))


def pages(blocks: Iterable[str], limit: int = TEXT_LIMIT) -> list[str]:
    """Messages within the limits, cut only between blocks."""
    result: list[list[str]] = [[]]
    size = entities = 0
    for block in map(guard_slashes, blocks):
        block_size, block_entities = length(block) + 1, block.count("</")
        if result[-1] and (size + block_size > limit or entities + block_entities > ENTITY_LIMIT):
            result.append([])
            size = entities = 0
        result[-1].append(block)
        size, entities = size + block_size, entities + block_entities
    return [text for text in map(lines, result) if text]
