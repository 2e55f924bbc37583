"""The reader's lexer, told the task's own symbols: the N of «23 N max» is no newton, and d2 no field."""

import re
from bisect import bisect_left
from dataclasses import replace
from decimal import Decimal

from calc.checking.names import Names
from calc.model import numbers
from calc.model.units import CELSIUS, DEGREE, Unit
from calc.reading.lexer import Lexer
from calc.reading.mentions import Code, Label, Letters, Mention, Name, Number, Sort, Word, is_sign
from calc.reading.notation import patterns
from calc.reading.notation.patterns import LETTER
from calc.reading.units import unit_at
from calc.reading.vocabulary import Concepts, answer_vocabulary
from calc.reading.wordforms import fold_word

_LONGEST_SYMBOL = 18
_STRETCH = re.compile(r"[\w\[][\w .,()\[\]*'-]*")
_ENDS = re.compile(rf"(?<=[^\W_])(?![^\W_])|(?<=[)\]])|(?<={LETTER})(?=[0-9])")
# A gap before a digit, or a comma outside brackets, ends a symbol: «EI 0», «ES-30», «S, N».
_BROKEN = re.compile(r"[ .,-]+[0-9]|[0-9][.,]|^[^(]*,|\([^)]*$|^[^(]*\)|\. | - |  ")
_SPACED_INDEX = re.compile(r"[^\W\d]+ [0-9](?: ?[^\W\d]+)?")
_EQUALS = re.compile(r" ?[=≈]")
_VALUE = re.compile(r" ?[=≈:]| ?[+±(-]* ?[0-9]")
_NEXT_SYMBOL = re.compile(r" [tтTТdD][12](?![0-9])")
_TOKEN = re.compile(r"\w{1,18}")
_BARE_GRADE = re.compile(r"(?:IT|ІТ)\s?[0-9]{1,2}(?![0-9]|[.,][0-9]|\s?[=:≈-]?\s?[0-9]|\s?мкм)")
_STRANGER = re.compile(rf"\[?{LETTER}\w{{0,14}}'?(?:[.(]\w{{1,8}}\)?)?\]?\w{{0,4}}")
_SMALL_WORD = re.compile(r"[А-ЯІЇЄа-яіїє][а-яіїєё ]*")
_CONVERTED = re.compile(r" ?([а-яА-Я][а-яА-Я/^2]{1,5}|м) ?=")
"""«72 мкм = 0,072 мм»"""
_MANTISSA = re.compile(r"[+-]?[0-9]{1,3}(?P<fraction>[.,][0-9]{1,6})?")
_GROUPED = re.compile(
    r"(?P<sign>[+-]?)(?P<digits>[1-9][0-9]?(?: [0-9]{3}){1,2}(?:[.,][0-9]{1,6})?)"
    r"(?![0-9]|[.,][0-9])"
)
_SMILE = re.compile(r"[0-9]+\)(?:\)| ?$| ?\n(?![0-9]))")
_CONJUNCTION = re.compile(r"(?<=[0-9м,] )[аиі] (?=м[аиі])")
"""«Мин 4 а макс 16» has no symbol «a max»."""
_THOUSAND = 1000
_LARGEST_DEVIATION_MM = 10
_CONTRAST = re.compile(r"(?<=\bа )не |не [+-]?[0-9][0-9.,]* а ")
_DIGITS = re.compile("[0-9]+")
_EXPONENT = re.compile(r"[eEеЕ]([+-]?[0-9]{1,2})(?![0-9A-Za-ln-z/]|[.,][0-9])")


def lex_answers(text: str, names: Names) -> list[Mention]:
    return _AnswerLexer(text, names).run()


class _AnswerLexer(Lexer):
    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text, answer_vocabulary())
        self.names = names
        self._product_ends = [*(found.start() for found in _NEXT_SYMBOL.finditer(text)), len(text)]

    def _at_number(self) -> bool:
        return (
            self._item()
            or self._no_data()
            or self._product()
            or self._exponential()
            or self._thread_fields()
            or self._thousands()
            or self._number()
        )

    def _at_word(self) -> bool:
        if _CONJUNCTION.match(self.text, self.position):
            return self._word()
        if self._is_plain_word:
            return self._own_symbol() or self._stranger() or self._name() or self._measure() or self._word()
        if self._glued and self._letters():
            return True
        if (
            self._item()
            or self._group_name()
            or self._grade()
            or self._own_symbol()
            or self._thread()
            or self._product()
        ):
            return True
        return self._stranger() or self._letters() or self._name() or self._measure() or self._word()

    def _group_name(self) -> bool:
        """«ТМ-21», unless it is a symbol with its value."""
        return not self._symbol_end(self.position) and self._no_data()

    def _standard(self, concepts: Concepts, end: int) -> bool:
        """The «ту» of «не ту строку» names no standard."""
        is_word = self.text[self.position : end] == "ту"
        return self._add(Word(*self._span(end))) if is_word else super()._standard(concepts, end)

    def _grade(self) -> bool:
        """Where the grade is an answer, a bare «IT7» gives it."""
        found = "grade" in self.names.words and _BARE_GRADE.match(self.text, self.position)
        return bool(found) and self._add(Word(*self._span(self.position + len("IT")), frozenset({"grade"})))

    def _item(self) -> bool:
        is_smile = _SMILE.match(self.text, self.position)
        return not (is_smile or isinstance(self._last, Name)) and super()._item()

    def _no_data(self) -> bool:
        """After «=», what looks like a date is a mistyped value."""
        return not is_sign(self._last, "=") and super()._no_data()

    def _is_hyphen(self, found: re.Match[str]) -> bool:
        return bool(found["mark"])

    def _product(self) -> bool:
        # In «14x9 t1=5,5» the t1 is no field.
        end = self._product_ends[bisect_left(self._product_ends, self.position)]
        found = None if self._glued else patterns.PRODUCT.match(self.text, self.position, end)
        if found is None or self._opens_power:
            return False
        return self._add(Code(*self._span(found.end()), Sort.PRODUCT))

    def _thread(self) -> bool:
        found = patterns.THREAD.match(self.text, self.position)
        is_thread = found and ((self.names.exact("d2") and self.names.exact("P")) or "-" in found[0])
        return bool(found and is_thread) and self._add(Code(*self._span(found.end() if found else 0), Sort.THREAD))

    def _thread_fields(self) -> bool:
        found = patterns.THREAD_FIELDS.match(self.text, self.position)
        return bool(found and not self._glued and self._add(Label(*self._span(found.end()))))

    def _exponential(self) -> bool:
        """«9.02e6», «9e-3». After a whole number, e6 is a field unless it is equated."""
        digits = _MANTISSA.match(self.text, self.position)
        power = digits and _EXPONENT.match(self.text, digits.end())
        if not (digits and power):
            return False
        is_value = is_sign(self._last, "=≈") and self.names.largest >= _THOUSAND
        if not ((digits["fraction"] or not power[1].isdigit() or is_value) and self._number()):
            return False
        number = self.found[-1]
        if isinstance(number, Number) and number.end == digits.end():
            unit, end = self._unit_after(power.end(), number.value)
            self.position = self.found.pop().start
            self._add(
                replace(number, end=end, text=self._span(end)[2], value=number.value.scaleb(int(power[1])), unit=unit)
            )
        return True

    def _thousands(self) -> bool:
        """«1 200,105», where the task has such values. «28 199» may be two all the same."""
        found = _GROUPED.match(self.text, self.position)
        if not found or self._glued:
            return False
        digits = found["digits"].replace(" ", "")
        is_named = is_sign(self._last, "=≈") or isinstance(self._last, Name)
        value = numbers.parse(digits)
        sizes = (one.quantity.value for one in self.names.targets if one.quantity.name in ("D", "d"))
        is_whole = " 0" in found["digits"] or any(abs(value - one) < _LARGEST_DEVIATION_MM for one in sizes)
        if not ((is_named or is_whole) and self.names.largest >= _THOUSAND):
            return False
        unit, end = self._unit_after(found.end(), value)
        return self._add(Number(*self._span(end), value, found["sign"], unit=unit))

    def _unit_after(self, end: int, value: Decimal) -> tuple[Unit | None, int]:
        unit, after = super()._unit_after(end, value)
        if (converted := _CONVERTED.match(self.text, end)) and not self.names.any_case(converted[1]):
            return unit_at(self.text[: converted.end(1)], converted.start(1)) or (None, end)
        if unit == DEGREE and any(one.quantity.unit == CELSIUS for one in self.names.targets):
            return CELSIUS, after
        typed = self.text[end:after]
        is_name = "\n" in typed or (unit and unit.dimension == "angle" and typed[-1:].isalpha())  # «72 мин 23»
        is_letter = len(typed.strip()) == 1 and typed[-1].isalpha()
        if is_name or (is_letter and (self._symbol_end(after - 1) or _VALUE.match(self.text, after))):
            return None, end
        return unit, after

    def _own_symbol(self) -> bool:
        end = self._symbol_end(self.position)
        if end:
            return self._add(self._named(end))
        return self._subscripted()

    def _named(self, end: int) -> Name:
        start, end, text = self._span(end)
        return Name(start, end, text, *self.words.symbol(text))

    def _symbol_end(self, start: int) -> int | None:
        """Of the longest of the task's symbols that begins here."""
        stretch = _STRETCH.match(self.text, start, start + _LONGEST_SYMBOL + 1)
        ends = [found.end() for found in _ENDS.finditer(stretch[0])] if stretch else []
        if ends and self._is_announced(start) and f"={self.text[start : start + ends[0]]}" in self.names.words:
            ends = ends[:1]  # In «по b мин 20» the b is a spline's width, not a bmin.
        return next((start + end for end in reversed(ends) if self._is_symbol(start, start + end)), None)

    def _is_symbol(self, start: int, end: int) -> bool:
        typed = self.text[start:end]
        if len(typed) > _LONGEST_SYMBOL or not self.names.any_case(typed) or _CONTRAST.match(self.text, start):
            return False
        if typed.endswith("0") and not (self.names.exact(typed) or _VALUE.match(self.text, end)):
            return False  # «es0»
        if _BROKEN.search(typed):
            return bool(_SPACED_INDEX.fullmatch(typed) and _EQUALS.match(self.text, end))
        if digits := _DIGITS.match(self.text, end):
            # «ES30» and «Nmax72», but not the field H7 or another symbol's index.
            is_field = len(typed) == 1 and not self.names.is_asked_size(typed, digits[0])
            return not is_field and typed != "IT" and not _EQUALS.match(self.text, digits.end())
        if _SMALL_WORD.fullmatch(typed) and (len(typed) < 3 or self.words.words.opened_by(fold_word(typed))):
            # «В» and «не» are words too.
            announced = self._is_announced(start) and typed in "вдД"
            return announced or bool((_EQUALS if len(typed) == 1 else _VALUE).match(self.text, end)) or typed == "Пр"
        return True

    def _is_announced(self, start: int) -> bool:
        return self.text[max(start - 3, 0) : start].lower() in ("по ", "за ")

    def _subscripted(self) -> bool:
        """«Tотв», «Nmax1», «Smaxвала»: the subscript is read as a word of its own."""
        token = _TOKEN.match(self.text, self.position)
        if token is None or _SMALL_WORD.fullmatch(token[0]) or self.words.is_symbol(token[0]):
            return False
        for cut in range(len(token[0]) - 1, 0, -1):
            base, index = token[0][:cut], token[0][cut:].lstrip("_")
            if not (index and (self.names.any_case(base) or base in ("S", "N"))):
                continue
            numbered = re.fullmatch("([0-9])(?:гр)?|гр([0-9])", index) if cut > 1 else None
            concepts = frozenset({f"#{numbered[1] or numbered[2]}"}) if numbered else self._meaning_of(index)
            if concepts & self.names.words:
                self._add(self._named(self.position + cut))
                return self._add(Word(*self._span(token.end()), concepts))
        return False

    def _meaning_of(self, index: str) -> frozenset[str]:
        entries = self.words.words.longest([fold_word(index)]) if len(index) > 1 else []
        return self.words.meaning(entries) or self.words.symbol(f"D{index}")[1]

    def _stranger(self) -> bool:
        """A symbol that the task lacks."""
        found = _STRANGER.match(self.text, self.position)
        if not (found and _EQUALS.match(self.text, found.end())) or (len(found[0]) > 2 and self._is_word(found[0])):
            return False
        is_word = _SMALL_WORD.fullmatch(found[0]) and not self.words.is_symbol(found[0].upper())
        return not is_word and self._add(self._named(found.end()))

    def _letters(self) -> bool:
        before = len(self.found)
        if super()._letters() and not isinstance(last := self.found[before], Letters):
            self.found[before] = Name(last.start, last.end, last.text)  # IT7 names a tolerance here.
        return len(self.found) > before
