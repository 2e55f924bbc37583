"""Numbers in words: «сорок пять», «шестого», «ноль целых двадцать пять тысячных»."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from calc.reading.vocabulary import cell
from calc.reading.wordforms import Lexicon
from calc.standards.tables import table

_DENOMINATORS = (10, 100, 1000)


@dataclass(frozen=True)
class Numeral:
    text: str
    """A number's digits, or a field's letter that was spoken."""
    form: str
    """`cardinal`, `ordinal`, `letter`, or the concept that a word such as «двухзаходная» counts."""
    words: int

    @property
    def value(self) -> Decimal:
        return Decimal(self.text)


def read_numeral(words: Sequence[str]) -> Numeral | None:
    """The numeral that these folded words open with."""
    found = _number(words)
    following = _word(words[found.words :]) if found and found.form == "cardinal" else None
    if found and following and (following.text, following.form) == ("1000", "cardinal"):
        return Numeral(f"{(found.value * 1000).normalize():f}", "cardinal", found.words + 1)  # «Две с половиной тысячи»
    return found


def _number(words: Sequence[str]) -> Numeral | None:
    first = _whole(words)
    if first is None or first.form != "cardinal":
        return first
    value, rest = first.value, words[first.words :]
    following = _word(rest)
    if following and following.form == "half":
        return Numeral(str(value + following.value), "cardinal", first.words + following.words)
    if fraction := _fraction(first, rest):
        return fraction
    # «Две целых пять десятых», and as people say it, «ноль пять» or «ноль ноль два».
    point = bool(following and following.form == "point")
    if (point or not value) and (tail := _number(rest[point:])) and tail.form == "cardinal":
        has_denominator = 0 < tail.value < 1 and not _opens_with_zero(rest[point:])
        digits = tail.value if has_denominator else Decimal("0." + tail.text.replace(".", ""))
        return Numeral(str(value + digits), "cardinal", first.words + point + tail.words)
    return first


def _opens_with_zero(words: Sequence[str]) -> bool:
    first = _word(words)
    return first is not None and first.text == "0"


def _fraction(numerator: Numeral, rest: Sequence[str]) -> Numeral | None:
    one = _word(rest)
    if one and one.form == "ordinal" and one.value in _DENOMINATORS:
        return Numeral(f"{numerator.value / one.value:f}", "cardinal", numerator.words + 1)
    return None


def _whole(words: Sequence[str]) -> Numeral | None:
    """Each word must be of a lower order than the one before it, but for «тысяч»."""
    first = _word(words)
    if first is None or first.form in ("point", "half"):
        return None
    if first.form != "cardinal":
        return first
    value, last, count = first.value, first.value, 1
    while value and (one := _word(words[count:])) and one.form in ("cardinal", "ordinal"):
        if one.value == 1000 and one.form == "cardinal" and value < 1000:
            value *= 1000
        elif last >= 20 and 0 < one.value < 10 ** (len(str(int(last))) - 1) and not _fraction(first, words[count:]):
            value += one.value
        else:
            break
        last, count = one.value, count + 1
        if one.form == "ordinal":
            return Numeral(str(value), "ordinal", count)
    return Numeral(str(value), "cardinal", count)


def _word(words: Sequence[str]) -> Numeral | None:
    return min(_meanings(words), key=lambda one: one.form != "cardinal", default=None)


def _meanings(words: Sequence[str]) -> list[Numeral]:
    found = _lexicon().longest(words) if words else []
    return [Numeral(*entry.meaning, len(entry.stems)) for entry in found]


@cache
def _lexicon() -> Lexicon[tuple[str, str]]:
    rows = table("reading/numerals")
    return Lexicon((pattern, (row["value"], row["form"])) for row in rows for pattern in cell(row["words"]))


def opens_numeral(word: str) -> bool:
    return bool(_lexicon().opened_by(word))
