"""All that a student's message claims: values, answers in words, and what is left unclear."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from calc.checking.choices import WordClaim, word_claims
from calc.checking.cues import DISOWNS, TAKES_BACK, Says, Speech, is_strange
from calc.checking.entries import Entry, cut
from calc.checking.naming import Naming
from calc.checking.runs import Run
from calc.checking.setting import LIMITS, Setting
from calc.checking.sums import read_sums
from calc.checking.tokens import Fields, tokenise
from calc.checking.values import Hint, Place, ValueClaim
from calc.checking.voices import Saying, sayings_of
from calc.model import numbers
from calc.reading.mentions import Code, Measure, Mention, Name, Number, Sign, Sort, Word, is_sign
from calc.reading.notation.patterns import NUMBER
from calc.reading.tables import RECORD_MARK
from calc.reading.vocabulary import Concepts

_SECTION = ("b", "h", "l")
_REMEMBERED_WORDS = 12
_CITES = (*DISOWNS, Says.NOT, Says.INSTEAD, Says.CONFESSION)
_NO_ROW = ValueClaim(Decimal(0))


@dataclass
class Claims:
    speech: Speech
    sayings: list[Saying]
    foreign: list[str] = field(default_factory=list)
    """Designations of some other task."""
    strange_words: int = 0
    dashes_divide: bool = False
    """The message's own style shows that its dashes are no minuses."""


def read_claims(typed: str, setting: Setting, asked_scope: frozenset[str]) -> Claims:
    """`asked_scope` is the part of the task that the bot has asked about, if any."""
    text, tokens = tokenise(typed, setting.names, setting.sizes)
    speech = Speech(text, tokens)
    reader, entries = _Reader(speech, setting), list(cut([*_parted(speech)], setting.tells))
    for entry in entries:
        reader.read(entry)
    values = reader.values
    if sums := read_sums(speech, setting.solution):
        after = (one for one in values if one.place.start >= sums[-1].place.end)
        remarked = [one.stripped() for one in after if not text[: one.start].rstrip().endswith("=")]
        return Claims(speech, sayings_of([*sums, *remarked], speech))
    if setting.chooses_fit and _names_nothing(tokens, setting):
        values = [one.stripped() for one in values]  # The form's order, with a fit in its place.
    words = [replace(one, scopes=one.scopes or asked_scope) for one in word_claims(text, tokens, setting)]
    words = [one for one in words if not _is_in_remark(one, speech, setting)]
    designations = (one for one in tokens if isinstance(one, Fields | Code) and setting.is_foreign(one))
    return Claims(
        speech,
        sayings_of([*values, *words], speech),
        foreign=[one.text for one in designations if not speech.cues(speech.around(one.start)[0], one.start, *_CITES)],
        strange_words=sum(map(is_strange, tokens)),
        dashes_divide="—" in typed or all(one.numbers[0].sign and not one.equated for one in entries[:-1]),
    )


def _is_in_remark(claim: WordClaim, speech: Speech, setting: Setting) -> bool:
    """«Но она же переходная» speaks of some other fit, where the task asks for no type."""
    if claim.key not in ("type", "system") or any(key.endswith(claim.key) for key in setting.solution.asked):
        return False
    start, end = speech.around(claim.start)
    return bool(speech.cues(start, end, Says.STRESS) or speech.cues(start, claim.start, Says.POINTER))


def _parted(speech: Speech) -> Iterator[Mention]:
    """People leave out the comma of «70, ой, 74»."""
    turns = {one.start for one in speech.cues(0, None, Says.BUT, Says.OWN, Says.SLIP)}
    starts = {one.start for one in speech.cues(0, None, *TAKES_BACK, *DISOWNS, Says.POINTER, Says.ANEW, Says.RATHER)}
    tokens = [one for one in speech.tokens() if not isinstance(one, Measure)]
    for before, token in zip([None, *tokens], tokens, strict=False):
        is_cued = isinstance(before, Number) and (token.start in starts or bool(speech.cues(before.end, token.start)))
        is_cued |= (
            isinstance(token, Number)
            and speech.text.startswith("*", token.end)
            and bool(speech.cues(token.end, token.end + 1))
        )
        if before and (is_cued or (token.start in turns and isinstance(before, Number | Word))):
            yield Sign(before.end, before.end, "!")
        yield token


def _names_nothing(tokens: Sequence[Mention], setting: Setting) -> bool:
    return not any(setting.tells(one) or is_sign(one, "(") for one in tokens if not isinstance(one, Fields))


class _Reader:
    def __init__(self, speech: Speech, setting: Setting) -> None:
        self.speech, self.text, self.setting = speech, speech.text, setting
        self.values: list[ValueClaim] = []
        self.hints: list[Hint] = []
        self.row = _NO_ROW
        """What heads a table's whole row: «наибольший», or Smin."""

    def read(self, entry: Entry) -> None:
        naming = Naming(entry, self.setting, self.speech)
        for code in (one for one in naming.tokens if isinstance(one, Code)):
            self._read_section(code)
        if any(is_sign(one, ".") for one in naming.tokens):
            self.hints = [one for one in self.hints if one.heads or not self.setting.is_passing_scope(one.concepts)]
        said = naming.meanings(own=True)
        self._remember(naming.meanings(own=False), naming)
        for symbol in naming.other_symbols:
            self._imply(symbol)
        if not entry.numbers:
            return
        self._enter_row(entry, naming)
        named = [*said, *filter(None, [naming.symbol]), *entry.numbers]
        opens = min(one.start for one in named)
        quoted = self.text[opens : max(one.end for one in named)]
        base = ValueClaim(
            Decimal(0),
            typed=" ".join(quoted.split()),
            symbol=naming.symbol.text if naming.symbol else self.row.symbol or naming.strange_symbol,
            said=(*said.values(), *self.row.said),
            hints=tuple(self.hints),
            in_prose=naming.in_prose,
            firm=naming.is_firm,
            place=Place(opens, entry.numbers[0].start, entry.numbers[-1].end),
        )
        self.values += Run(self.text, entry, naming, base, self.setting).claims()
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
            place = Place(code.start, code.start, code.end)
            self.values += (
                ValueClaim(numbers.parse(size), None, code.text, size, code.start, symbol, place=place)
                for symbol, size in zip(_SECTION, sizes, strict=False)
            )
