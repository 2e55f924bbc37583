"""Turning `Text` into Russian or Ukrainian. The language is always passed in, never global."""

import contextlib
import gettext
import html
import io
import os
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache
from pathlib import Path
from string import Formatter

from calc.model import numbers
from calc.model.text import Bilingual, Join, Msg, See, Source, Symbol, Text

LANGUAGES = ("ru", "uk")
LANGUAGE_NAMES = {"ru": "Русский", "uk": "Українська"}
_PACKAGE = Path(__file__).resolve().parent
_CODE = re.compile(r"`([^`]*)`")


class Translator:
    def __init__(self, language: str) -> None:
        self.language = language
        self.compiled = _compiled(language)
        self._catalog = gettext.GNUTranslations(io.BytesIO(self.compiled))

    def plain(self, text: Text) -> str:
        return self._render(text, str, lambda template: template.replace("`", ""))

    def html(self, text: Text) -> str:
        """Only the catalog's backticks become markup; arguments stay text."""
        return self._render(text, escape, lambda template: _CODE.sub(r"<code>\1</code>", escape(template)))

    def pieces(self, text: Text | Decimal | int) -> Iterator[str | Symbol | Source | See]:
        """Translated words, between the parts that a page or a picture sets in its own way."""
        match text:
            case Symbol() | Source() | See():
                yield text
            case Msg():
                arguments = dict(text.args)
                for words, name, _, _ in Formatter().parse(self._catalog.gettext(text.id)):
                    yield words.replace("`", "")
                    if name:
                        yield from self.pieces(arguments[name])
            case Join():
                for index, part in enumerate(text.parts):
                    if index:
                        yield text.separator
                    yield from self.pieces(part)
            case _:
                yield self._render(text, str, str)

    def _render(self, text: Text | Decimal | int, literal: Callable[[str], str], template: Callable[[str], str]) -> str:
        match text:
            case str():
                return literal(text)
            case Msg():
                arguments = {name: self._render(value, literal, template) for name, value in text.args}
                return template(self._catalog.gettext(text.id)).format_map(arguments)
            case Symbol():
                return "".join(self._render(part, literal, template) for part in (text.base, text.index, text.closing))
            case Bilingual():
                return literal(text.of(self.language))
            case Join():
                return literal(text.separator).join(self._render(part, literal, template) for part in text.parts)
            case Source():
                return self._render(text.name, literal, template)
            case See():
                return ""
            case _:
                return numbers.plain(text)


@cache
def translator(language: str) -> Translator:
    return Translator(language)


def known_language(tag: object) -> str | None:
    """From Telegram's tag, such as `uk` or `ru-RU`."""
    language = str(tag).lower().partition("-")[0]
    return language if language in LANGUAGES else None


def escape(text: str) -> str:
    return html.escape(text, quote=False)


def _compiled(language: str) -> bytes:
    """A wheel carries compiled catalogs; a checkout compiles them on first use."""
    packaged = _PACKAGE / "locales" / f"{language}.mo"
    if packaged.exists():
        return packaged.read_bytes()
    source = _PACKAGE.parent / "locales" / f"{language}.po"
    cached = source.with_suffix(".mo")
    if cached.exists() and cached.stat().st_mtime > source.stat().st_mtime:
        return cached.read_bytes()

    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with source.open("rb") as file:
        write_mo(compiled, read_po(file))
    # Several processes may start at once, and the checkout may be read-only.
    with contextlib.suppress(OSError):
        draft = source.with_suffix(f".{os.getpid()}.mo")
        draft.write_bytes(compiled.getvalue())
        draft.replace(cached)
    return compiled.getvalue()
