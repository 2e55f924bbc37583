"""Language-neutral text: message ids with their arguments. Views translate them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from calc.model.figures import Figure
    from calc.model.solution import Table


@dataclass(frozen=True, init=False)
class Msg:
    """An English catalog id. `{name}` takes an argument; backticks mark text to copy."""

    id: str
    args: tuple[tuple[str, Text | Decimal | int], ...]

    def __init__(self, id: str, /, **args: Text | Decimal | int) -> None:
        object.__setattr__(self, "id", id)
        object.__setattr__(self, "args", tuple(args.items()))

    def __str__(self) -> str:
        return self.id.format(**dict(self.args))


@dataclass(frozen=True)
class Symbol:
    """A quantity's name, such as N with the index max."""

    base: Text
    index: Text = ""
    closing: str = ""
    """The bracket that ends [Nmin]."""

    def __str__(self) -> str:
        return f"{self.base}{self.index}{self.closing}"


@dataclass(frozen=True)
class Join:
    parts: tuple[Text, ...]
    separator: str

    def __str__(self) -> str:
        return self.separator.join(map(str, self.parts))


@dataclass(frozen=True)
class Bilingual:
    """Wording that comes from the vocabulary rather than from a catalog."""

    ru: str
    uk: str

    def of(self, language: str) -> str:
        return self.uk if language == "uk" else self.ru

    def __str__(self) -> str:
        return self.ru


@dataclass(frozen=True)
class Source:
    """A document that the working cites. A report adds its number in the list of sources, where `title` stands."""

    name: Text
    title: Text

    def __str__(self) -> str:
        return str(self.name)


@dataclass(frozen=True)
class See:
    """Where a sentence speaks of a figure or a table. A report gives its number here, and places it below."""

    target: Figure | Table

    def __str__(self) -> str:
        return ""


Text: TypeAlias = str | Msg | Symbol | Join | Bilingual | Source | See


def join(parts: Iterable[Text], separator: str = ", ") -> Join:
    return Join(tuple(filter(None, parts)), separator)


def concat(*parts: Text) -> Join:
    return join(parts, "")


def both(*parts: Text) -> Text:
    """`a, b and c`."""
    *some, last = parts
    return Msg("{some} and {last}", some=join(some), last=last) if some else last


def sentences(*parts: Text) -> Join:
    return join(parts, " ")


def shorten(text: str, limit: int = 80) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"
