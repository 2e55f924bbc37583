"""All that a student's message claims: values, answers in words, and what is left unclear."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from calc.checking.choices import WordClaim, word_claims
from calc.checking.doubts import Doubt
from calc.checking.entries import Entry, cut
from calc.checking.naming import Naming, is_strange
from calc.checking.runs import Run
from calc.checking.setting import LIMITS, Setting
from calc.checking.sums import read_sum
from calc.checking.tokens import Fields, tokenise
from calc.checking.values import Hint, ValueClaim
from calc.model import numbers
from calc.reading.mentions import Code, Mention, Name, Sort, is_sign
from calc.reading.notation.patterns import NUMBER
from calc.reading.tables import RECORD_MARK
from calc.reading.vocabulary import Concepts

_SECTION = ("b", "h", "l")
_REMEMBERED_WORDS = 12
_MOST_WORDS_OF_A_LIST = 2
_NO_ROW = ValueClaim(Decimal(0))


@dataclass
class Claims:
    values: list[ValueClaim] = field(default_factory=list)
    words: list[WordClaim] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    foreign: list[str] = field(default_factory=list)
    """Designations of some other task."""
    strange_words: int = 0
    dashes_divide: bool = False
    """The message's own style shows that its dashes are no minuses."""


def read_claims(typed: str, setting: Setting) -> Claims:
    text, tokens = tokenise(typed, setting.names, setting.sizes)
    if whole := read_sum(text, setting.solution):
        return Claims(doubts=[whole]) if isinstance(whole, Doubt) else Claims(words=[whole])
    reader, entries = _Reader(text, setting), list(cut(tokens, setting.tells))
    for entry in entries:
        reader.read(entry)
    claims = reader.claims
    if setting.chooses_fit and _names_nothing(tokens, setting):
        claims.values = [one.stripped() for one in claims.values]  # The form's order, with a fit in its place.
    claims.strange_words = sum(map(is_strange, tokens))
    claims.words = word_claims(text, tokens, setting, in_prose=claims.strange_words > _MOST_WORDS_OF_A_LIST)
    claims.foreign = [one.text for one in tokens if isinstance(one, Fields | Code) and setting.is_foreign(one)]
    claims.dashes_divide = "—" in typed or all(one.numbers[0].sign and not one.equated for one in entries[:-1])
    return claims


def _names_nothing(tokens: Sequence[Mention], setting: Setting) -> bool:
    return not any(setting.tells(one) or is_sign(one, "(") for one in tokens if not isinstance(one, Fields))


class _Reader:
    def __init__(self, text: str, setting: Setting) -> None:
        self.text, self.setting, self.claims = text, setting, Claims()
        self.hints: list[Hint] = []
        self.row = _NO_ROW
        """What heads a table's whole row: «наибольший», or Smin."""

    def read(self, entry: Entry) -> None:
        naming = Naming(entry, self.setting)
        for code in (one for one in naming.tokens if isinstance(one, Code)):
            self._read_section(code)
        said = naming.meanings(own=True)
        self._remember(naming.meanings(own=False), naming)
        for symbol in naming.other_symbols:
            self._imply(symbol)
        if not entry.numbers:
            return
        self._enter_row(entry, naming)
        named = [*said, *filter(None, [naming.symbol]), *entry.numbers]
        quoted = self.text[min(one.start for one in named) : max(one.end for one in named)]
        base = ValueClaim(
            Decimal(0),
            typed=" ".join(quoted.split()),
            symbol=naming.symbol.text if naming.symbol else self.row.symbol or naming.strange_symbol,
            said=(*said.values(), *self.row.said),
            hints=tuple(self.hints),
            in_prose=naming.in_prose,
            firm=naming.is_firm,
        )
        found = Run(self.text, entry, naming, base, self.setting).claims()
        if isinstance(found, Doubt):
            self.claims.doubts += [found] if base.firm and not base.is_bare else []
        else:
            self.claims.values += found
        if naming.symbol:
            self._imply(naming.symbol)
        self._remember(said, naming)

    def _enter_row(self, entry: Entry, naming: Naming) -> None:
        """A table's row is a line, whose first cell may name all the others: «▸ размер: Smin; d: 25»."""
        start = self.text.rfind("\n", 0, entry.numbers[0].start) + 1
        if not self.text.startswith(RECORD_MARK, start):
            self.row = _NO_ROW
            return
        if re.search("(?<![^ ])[0-9+-]", self.text[start : entry.numbers[0].start]):
            return  # The row has been entered.
        first_cell = [one for one in naming.tokens if one.start > start and one not in naming.own]
        traits = [one for one in map(self.setting.meaning, first_cell) if one & LIMITS]
        symbols = [one.text for one in naming.symbols if one in first_cell and self.setting.names.exact(one.text)]
        has_own_trait = any(one & LIMITS for one in naming.meanings(own=True).values())
        symbol = symbols[-1] if symbols and not has_own_trait else ""
        self.row = ValueClaim(Decimal(0), symbol=symbol, said=tuple(traits[-1:]))

    def _imply(self, symbol: Name) -> None:
        for concepts in self.setting.stems(symbol.text):
            self._push(Hint(concepts, implied=True))
        if own := self.setting.qualifies(symbol.text):
            self._push(Hint(own))

    def _push(self, hint: Hint) -> None:
        self.hints = [hint, *(one for one in self.hints if one != hint)][:_REMEMBERED_WORDS]

    def _remember(self, meanings: dict[Mention, Concepts], naming: Naming) -> None:
        """«Наибольший» names one value only, and «группа 1» all that follow it."""
        for token, concepts in meanings.items():
            if concepts and not concepts & LIMITS:
                self._push(Hint(concepts, token in naming.heads or min(concepts).startswith("#")))

    def _read_section(self, code: Code) -> None:
        """«10×8×100» gives a key's width, height and length."""
        sizes = re.findall(NUMBER, code.text)
        is_plain = code.sort is Sort.PRODUCT and not re.search(r"[^\W\dxXхХ]", code.text)
        if is_plain and len(sizes) <= len(_SECTION) and all(map(self.setting.names.exact, _SECTION[: len(sizes)])):
            self.claims.values += (
                ValueClaim(numbers.parse(size), None, code.text, size, code.start, symbol)
                for symbol, size in zip(_SECTION, sizes, strict=False)
            )
