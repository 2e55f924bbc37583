"""What a student claims: each value with all that names it, and each answer in words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from calc.checking.choices import WordClaim, word_claims
from calc.checking.doubts import Doubt, hedged, unfinished
from calc.checking.entries import Entry, cut
from calc.checking.setting import Setting
from calc.checking.tokens import BREAK, Fields, tokenise
from calc.model import numbers
from calc.model.units import MM, Unit
from calc.reading.mentions import Code, Mention, Name, Number, Sort, Word, is_sign, means
from calc.reading.vocabulary import NOTHING, Concepts

_UPPER, _LOWER = frozenset({"upper", "max"}), frozenset({"lower", "min"})
_DEVIATION = frozenset({"deviation"})
_SECTION = ("b", "h", "l")
_REMEMBERED_WORDS = 12


@dataclass(frozen=True)
class Hint:
    """A word said earlier, which holds until a later one says otherwise."""

    concepts: Concepts
    heads: bool = False
    """It stood before a colon, as «корпус:» does."""


@dataclass(frozen=True, eq=False)
class ValueClaim:
    value: Decimal
    """A dash is left out of it."""
    unit: Unit | None = None
    typed: str = ""
    number: str = ""
    """As typed, with its unit."""
    start: int = 0
    symbol: str = ""
    said: tuple[Concepts, ...] = ()
    """The meanings of each word that names it."""
    hints: tuple[Hint, ...] = ()
    """The latest first."""
    dashed: bool = False
    """A dash stands before it, which may be a minus."""
    loose_minus: bool = False
    """«Nmax -72»: a minus, which may be a dash."""
    among_strange_words: bool = False

    @property
    def is_bare(self) -> bool:
        return not (self.symbol or self.said)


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
    reader = _Reader(text, setting)
    entries = list(cut(tokens, setting.tells))
    for entry in entries:
        reader.read(entry)
    claims = reader.claims
    if setting.chooses_fit and not any(setting.tells(one) or is_sign(one, "(") for one in tokens if not isinstance(one, Fields)):
        claims.values = list(map(_stripped, claims.values))  # The form's order, with a fit in its place.
    claims.words = word_claims(text, tokens, setting)
    claims.foreign = [one.text for one in tokens if isinstance(one, Fields | Code) and setting.is_foreign(one)]
    claims.strange_words = sum(map(_is_strange, tokens))
    firsts = [(one.equated, one.numbers[0]) for one in entries if one.numbers]
    claims.dashes_divide = "—" in typed or all(number.sign and not equated for equated, number in firsts)
    return claims


def _is_strange(token: Mention) -> bool:
    return isinstance(token, Word) and len(token.text) > 1 and not token.concepts - {"everyday", "chat"}


class _Naming:
    """The symbols and words before an entry's numbers. Those of its last clause name them; the rest only hint."""

    def __init__(self, entry: Entry, setting: Setting) -> None:
        self._setting = setting
        self.clauses: list[list[Mention]] = [[]]
        self.heads: set[Mention] = set()
        for token in entry.naming:
            if is_sign(token, f":,;.{BREAK}"):
                self.heads.update(self.clauses[-1] if token.text == ":" else ())
                self.clauses.append([])
            else:
                self.clauses[-1].append(token)
        telling = [place for place, clause in enumerate(self.clauses) if any(map(setting.tells, clause))]
        # A sentence that is over names nothing: «Посадка с натягом. 30 0 72 53».
        over = telling and _ends_sentence(entry.naming, self.clauses[telling[-1]][-1])
        self.own = self.clauses[telling[-1]] if telling and not over else []
        self.tokens = [one for clause in self.clauses for one in clause]

    @cached_property
    def symbols(self) -> list[Name]:
        """Of all the clauses, for «ES, EI = 30, 0»."""
        return [one for one in self.tokens if isinstance(one, Name)]

    @cached_property
    def symbol(self) -> Name | None:
        """Of «Nmax = es = 72» the first, and of «по D Smax» or an unfilled «ES= EI=0» the last."""
        own = [one for one in self.own if isinstance(one, Name) and not self._is_qualifier(one)]
        chained = self._chained(own)
        return chained[0] if chained else None

    @property
    def echoes(self) -> list[Name]:
        """«Smax = Nmax = 36» gives both."""
        chained = self._chained([one for one in self.own if isinstance(one, Name)])
        return [one for one in chained[1:] if any(target.asked for target in self._setting.names.exact(one.text))]

    def _chained(self, symbols: list[Name]) -> list[Name]:
        first = len(symbols) - 1
        while first > 0 and self._is_equated_to(symbols[first - 1], symbols[first]):
            first -= 1
        return symbols[max(first, 0) :]

    def _is_equated_to(self, left: Name, right: Name) -> bool:
        sign = self.own[self.own.index(right) - 1]
        is_blank = left.end == sign.start and sign.end < right.start
        return is_sign(sign, "=≈") and not is_blank

    def _is_qualifier(self, name: Name) -> bool:
        """The D of «по D: 340…830», the A2 of «допуск A2»."""
        concepts = self._setting.qualifies(name.text)
        if concepts and name.text[1:].isdigit():
            return name in self.heads or any(one is not name and self._setting.tells(one) for one in self.own)
        return bool(concepts) and not any(is_sign(one, "=≈") for one in self.own[self.own.index(name) + 1 :][:1])

    def concepts_of(self, tokens: Sequence[Mention]) -> Iterator[tuple[Mention, Concepts]]:
        for token in tokens:
            if token is not self.symbol and (concepts := self._setting.meaning(token)):
                yield token, concepts


def _ends_sentence(naming: Sequence[Mention], last: Mention) -> bool:
    after = naming[naming.index(last) + 1 :]
    return bool(after) and (is_sign(after[0], ".") or means(last, "clearance_fit", "interference_fit")) and not any(
        is_sign(one, ":=") for one in after
    )


class _Reader:
    def __init__(self, text: str, setting: Setting) -> None:
        self.text, self.setting, self.claims = text, setting, Claims()
        self.hints: list[Hint] = []

    def read(self, entry: Entry) -> None:
        naming = _Naming(entry, self.setting)
        for code in (one for one in naming.tokens if isinstance(one, Code)):
            self._read_section(code)
        for token, concepts in naming.concepts_of([one for one in naming.tokens if one not in naming.own]):
            self._remember(Hint(concepts, token in naming.heads))
        if not entry.numbers:
            return
        said = dict(naming.concepts_of(naming.own))
        first = min([*said, *filter(None, [naming.symbol]), entry.numbers[0]], key=lambda one: one.start)
        last = max([*said, entry.numbers[-1]], key=lambda one: one.end)
        base = ValueClaim(
            Decimal(0),
            typed=" ".join(self.text[first.start : last.end].split()),
            symbol=naming.symbol.text if naming.symbol else "",
            said=tuple(said.values()),
            hints=tuple(self.hints),
            among_strange_words=any(map(_is_strange, naming.own)),
        )
        if entry.unfinished or entry.hedged:
            self.claims.doubts.append((hedged if entry.hedged else unfinished)(base.typed))
        else:
            self.claims.values += self._values(_mended(entry, base, self.setting), naming, base)
        if naming.symbol and (concepts := self.setting.stem_of(naming.symbol.text)):
            self._remember(Hint(concepts))
        for token, concepts in said.items():
            self._remember(Hint(concepts, token in naming.heads))

    def _remember(self, hint: Hint) -> None:
        """«Наибольший» names one value only."""
        if not hint.concepts & (_UPPER | _LOWER):
            self.hints = [hint, *(one for one in self.hints if one.concepts != hint.concepts)][:_REMEMBERED_WORDS]

    def _read_section(self, code: Code) -> None:
        """«10×8×100» gives a key's width, height and length."""
        sizes = re.findall(r"[0-9]+(?:[.,][0-9]+)?", code.text)
        is_plain = code.sort is Sort.PRODUCT and not re.search(r"[^\W\dxXхХ]", code.text)
        if is_plain and len(sizes) <= len(_SECTION) and all(map(self.setting.names.exact, _SECTION)):
            self.claims.values += (
                ValueClaim(numbers.parse(size), None, code.text, size, code.start, symbol)
                for symbol, size in zip(_SECTION, sizes, strict=False)
            )

    def _values(self, entry: Entry, naming: _Naming, base: ValueClaim) -> list[ValueClaim]:
        found = [self._claim(base, entry, place) for place in range(len(entry.numbers))]
        symbols = naming.symbols[-len(found) :]
        if len(symbols) == len(found) > 1 and not any(self.setting.qualifies(one.text) for one in symbols[:1]):
            return [replace(claim, symbol=one.text) for claim, one in zip(found, symbols, strict=True)]
        if toleranced := self._toleranced(entry, naming, found):
            return toleranced
        if self.setting.names.any_case(base.symbol):
            is_range = len(found) == 2 and (entry.joints == ["…"] or _is_dashed_range(entry))
            if is_range or (len(found) == 2 and entry.joints == ["/"] and not self.setting.names.exact(base.symbol)[:1]):
                return self._limits(_range(entry, found), base)
            if entry.joints[:1] == [""] and entry.numbers[1].sign:
                self.claims.doubts.append(unfinished(base.typed))
                return []
            echoes = [replace(found[0], symbol=one.text) for one in naming.echoes]
            return [found[0], *echoes, *map(_stripped, found[1:])]
        if base.is_bare:
            return list(map(_stripped, found))
        if len(found) == 2 and not any(one & (_UPPER | _LOWER) for one in base.said):
            return _pair(_range(entry, found))
        if len(found) == 1 and means(entry.naming[-1], "to", "from"):
            return [replace(found[0], said=(*base.said, _UPPER if means(entry.naming[-1], "to") else _LOWER))]
        return _by_traits(found, base)

    def _claim(self, base: ValueClaim, entry: Entry, place: int) -> ValueClaim:
        number = entry.numbers[place]
        before = self.text[: number.start]
        is_minus = number.sign == "-" and bool(number.value)
        # A dash that follows a name or opens a line; after «=», a bracket or another dash it is a minus.
        may_divide = is_minus and (not place or BREAK in entry.joints[place - 1])
        may_divide &= before.rstrip()[-1:] not in tuple("=≈:(-/") and not (base.is_bare and not number.loose)
        dashed = may_divide and (number.loose or before[-1:].isalnum())
        return replace(
            base,
            value=-number.value if is_minus and not dashed else number.value,
            unit=number.unit or (None if base.is_bare else entry.numbers[-1].unit),
            number=_written(number, signed=not dashed),
            start=number.start,
            dashed=dashed,
            loose_minus=may_divide and not dashed,
        )

    def _toleranced(self, entry: Entry, naming: _Naming, found: list[ValueClaim]) -> list[ValueClaim] | None:
        """Deviations as a drawing has them: «H7(+0,030)», «A0 = 1 +0,57 0», «ПР = 80,0755 −0,005»."""
        first, base = entry.numbers[0], found[0]
        after_size = bool(naming.own) and isinstance(_last_word(naming.own), Fields)
        if (after_size and first.sign) or (first.sign == "±" and not self.setting.names.any_case(base.symbol)):
            plain = replace(base, said=(*base.said, _DEVIATION))
            if len(found) == 4:
                return [replace(one, said=(_DEVIATION,), hints=()) for one in found]
            deviations = _deviations(entry.numbers, plain) if len(found) < 3 else []
            return deviations if len(found) == 2 or "(" in self.text[: first.start][-2:] or first.sign == "±" else None
        tail = entry.numbers[1:]
        if first.sign or not 0 < len(tail) < 3 or not any(one.sign for one in tail) or base.is_bare:
            return None
        if any(joint.strip("(/;,") for joint in entry.joints) or not all(one.value < 2 for one in tail[:1]):
            if not (len(tail) == 2 and self._is_size(base)):
                return None
        if not self._is_size(base):
            return None
        return self._sized(base, _deviations(tail, replace(base, dashed=False)))

    def _is_size(self, claim: ValueClaim) -> bool:
        if targets := self.setting.names.any_case(claim.symbol):
            return all(one.quantity.unit == MM for one in targets)
        return claim.value in self.setting.sizes or claim.value != int(claim.value) or any(
            "closing" in one for one in claim.said
        )

    def _sized(self, size: ValueClaim, deviations: list[ValueClaim]) -> list[ValueClaim]:
        names, stem = self.setting.names, re.sub("(?i)max|min", "", size.symbol)
        owner = self.setting.qualifies(size.symbol) or self.setting.owner_of(size.symbol)
        if owner or size.value in self.setting.sizes and not size.symbol or any("closing" in one for one in size.said):
            said = (*size.said, _DEVIATION, *filter(None, [owner]))
            own = [replace(one, symbol="", said=(*said, one.said[-1])) for one in deviations]
            return [size, *own] if size.symbol or size.value not in self.setting.sizes else own
        if size.symbol and not (names.any_case(f"{stem}max") and stem == size.symbol):
            return [size]
        sizes = [replace(size, value=size.value + one.value, unit=None) for one in deviations]
        limits = [replace(one, number=numbers.size(one.value)) for one in sizes]
        nominal = [size] if any(one.quantity.name == size.symbol or "_" not in one.quantity.name for one in names.exact(size.symbol)) or self.setting.is_nominal(size.symbol) else []
        return [*nominal, *self._limits(limits, size)]

    def _limits(self, pair: list[ValueClaim], base: ValueClaim) -> list[ValueClaim]:
        """«d2 = 14,503…14,663» gives d2min and d2max."""
        if not base.symbol:
            return _pair(pair)
        low, high = sorted(pair, key=lambda one: one.value)
        if not any(self.setting.names.any_case(base.symbol + limit) for limit in ("max", "min")):
            self.claims.doubts.append(hedged(base.typed))
            return []
        limits = replace(high, symbol=f"{base.symbol}max"), replace(low, symbol=f"{base.symbol}min")
        return [one for one in limits if self.setting.names.any_case(one.symbol)]


def _written(number: Number, *, signed: bool) -> str:
    digits = numbers.plain(number.value) if number.spelled else number.text[re.search("[0-9]|$", number.text).start() :]  # type: ignore[union-attr]
    return number.sign + digits if signed and number.value else digits


def _last_word(tokens: Sequence[Mention]) -> Mention | None:
    return next((one for one in reversed(tokens) if not is_sign(one, "(=-")), None)


def _stripped(claim: ValueClaim) -> ValueClaim:
    return replace(claim, typed=claim.number, symbol="", said=(), hints=())


def _mended(entry: Entry, base: ValueClaim, setting: Setting) -> Entry:
    """Joins «15 087» and «55, 03» where such a value is asked, and drops the twin of «72 мкм (0,072 мм)»."""
    if len(entry.numbers) != 2 or base.is_bare:
        return entry
    (first, second), targets = entry.numbers, setting.names.any_case(base.symbol)
    digits = re.match(r"[0-9]+(?![0-9.,])", second.text)
    whole = digits and first.text.lstrip("+- ").isdigit()
    value = None
    if first.unit != second.unit and first.value.normalize().as_tuple().digits == second.value.normalize().as_tuple().digits:
        return replace(entry, numbers=[first], joints=[]) if entry.joints == ["("] else entry
    if digits and whole and entry.joints == [""] and len(digits[0]) == 3:
        large = [one for one in (targets or setting.names.targets) if one.asked and one.quantity.value >= 1000]
        value = first.value * 1000 + second.value if large else None
    elif digits and whole and entry.joints in ([","], ["."]) and targets:
        fractional = any(one.quantity.value % 1 or one.quantity.unit == MM for one in targets)
        value = Decimal(f"{first.value}.{digits[0]}") if fractional or not first.value else None
    if value is None:
        return entry
    text = f"{first.text}{'' if entry.joints == [''] else ','}{second.text}"
    return replace(entry, numbers=[replace(first, end=second.end, text=text, value=value, unit=second.unit)], joints=[])


def _is_dashed_range(entry: Entry) -> bool:
    """«23-72» and «23 - 72», unlike «0 -25»."""
    first, second = entry.numbers
    tight = second.loose or first.end == second.start
    return entry.joints == [""] and second.sign == "-" and tight and first.sign != "-" and second.value > first.value


def _range(entry: Entry, pair: list[ValueClaim]) -> list[ValueClaim]:
    first, second = pair
    if not _is_dashed_range(entry):
        return pair
    # «Вал 0-19» may be either.
    return [first, replace(second, value=-second.value, number=second.number.lstrip("- "), dashed=not first.value)]


def _pair(pair: list[ValueClaim]) -> list[ValueClaim]:
    """Of two limits, the larger is the upper."""
    first, second = pair
    is_doubtful = second.dashed and not first.value
    traits = (_UPPER, _LOWER) if first.value >= second.value else (_LOWER, _UPPER)
    if is_doubtful and not any(one & {"clearance", "interference"} for one in first.said):
        return list(map(_stripped, pair))
    return [replace(one, said=(*one.said, trait)) for one, trait in zip(pair, traits, strict=True)]


def _by_traits(found: list[ValueClaim], base: ValueClaim) -> list[ValueClaim]:
    """«Наибольший и наименьший натяг 72 и 23». With one trait only the first number is named."""
    traits = [one for one in base.said if one & (_UPPER | _LOWER)]
    rest = tuple(one for one in base.said if one not in traits)
    if len(traits) == len(found) > 1:
        return [replace(claim, said=(*rest, trait)) for claim, trait in zip(found, traits, strict=True)]
    return [found[0], *map(_stripped, found[1:])] if traits else found


def _deviations(typed: Sequence[Number], base: ValueClaim) -> list[ValueClaim]:
    """The upper and the lower. A drawing leaves a zero out."""
    values = [-one.value if one.sign == "-" else one.value for one in typed]
    if len(values) == 1:
        values.append(-values[0] if typed[0].sign == "±" else numbers.ZERO)
    base = replace(base, unit=typed[-1].unit, dashed=False, loose_minus=False)
    return [
        replace(base, value=value, number=numbers.signed(value), said=(*base.said, trait))
        for value, trait in zip(sorted(values, reverse=True), (_UPPER, _LOWER), strict=True)
    ]
