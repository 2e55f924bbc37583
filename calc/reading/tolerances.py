"""The grammar of a field or a fit after its size: `H7/s6`, `+0,025`, `h14(-0,87)`, `(+0,025; 0)/(0 -0,016)`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from calc.model.units import MM, UM, Unit
from calc.reading.mentions import Letters, Measure, Mention, Number, is_sign, means
from calc.reading.statement import Side

_MOST_IN_BRACKETS = 4
_LARGEST_DEVIATION_MM = Decimal(5)


@dataclass(frozen=True)
class Written:
    sides: tuple[Side, ...]
    slashed: bool
    count: int
    """How many mentions it takes."""


@dataclass
class _Draft:
    letters: str = ""
    deviations: list[str] = field(default_factory=list)
    unit: Unit | None = None
    closed: bool = False
    filled: int = 0
    """How many deviations it has; a ± gives two."""

    def add(self, number: Number) -> None:
        self.deviations.append(f"{number.sign}{number.value:f}".replace(".", ","))
        self.filled += 1 + (number.sign == "±")
        self.unit = number.unit or self.unit


def read_tolerance(text: str, mentions: Sequence[Mention], start: int, size: Number | None) -> Written | None:
    """What stands at `start`. Bare deviations need a size or letters before them."""
    may_open = start < len(mentions) and _may_open(mentions[start])
    return _Reader(text, mentions, start, size).read() if may_open else None


class _Reader:
    def __init__(self, text: str, mentions: Sequence[Mention], start: int, size: Number | None) -> None:
        self.text, self.mentions, self.start, self.size = text, mentions, start, size
        self.position = start
        self.sides = [_Draft()]
        self.slashed = False

    def read(self) -> Written | None:
        while self._letters() or self._brackets() or self._deviation() or self._slash():
            pass
        sides = [one for one in self.sides if one.letters or one.deviations]
        if not sides:
            return None
        last = self._at(0)
        if isinstance(last, Measure) and last.unit in (MM, UM):
            self.position += 1
            sides[-1].unit = sides[-1].unit or last.unit
        unit = next((one.unit for one in reversed(sides) if one.unit), None)
        written = (
            Side(one.letters, tuple(one.deviations), (one.unit or unit) if one.deviations else None) for one in sides
        )
        return Written(tuple(written), self.slashed, self.position - self.start)

    def _at(self, steps: int) -> Mention | None:
        position = self.position + steps
        return self.mentions[position] if position < len(self.mentions) else None

    @property
    def _side(self) -> _Draft:
        return self.sides[-1]

    @property
    def _begun(self) -> bool:
        return self.position > self.start

    def _letters(self) -> bool:
        # «H7 на g6» and «H7-g6» are a fit; «40 (H7)» and «40-H7» a field.
        joined = self._begun and (means(self._at(0), "times") or is_sign(self._at(0), "-")) and bool(self._side.letters)
        bracketed = is_sign(self._at(0), "(") and is_sign(self._at(2), ")") and bool(self.size or self._begun)
        steps = int(joined or bracketed)
        letters = self._at(steps)
        if not isinstance(letters, Letters):
            return False
        opens_line = self._begun and "\n" in self.text[self.mentions[self.position - 1].end : letters.start]
        if (self._side.letters or self._side.deviations) and (len(self.sides) > 1 or opens_line):
            return False
        if self._side.letters or (self._side.deviations and not bracketed):
            self.sides.append(_Draft())
        self._side.letters = letters.text
        self.position += steps + 1 + bracketed
        return True

    def _brackets(self) -> bool:
        if not is_sign(self._at(0), "("):
            return False
        numbers: list[Number] = []
        unit = None
        for steps in range(1, 3 * _MOST_IN_BRACKETS):
            one = self._at(steps)
            if isinstance(one, Number) and not one.implies and one.unit in (None, MM, UM):
                numbers.append(one)
            elif isinstance(one, Measure) and one.unit in (MM, UM):
                unit = one.unit
            elif not (is_sign(one, "/;,…") or means(one, "and")):
                break
        deviates = any(one.sign or not one.value for one in numbers) or (
            self.size and all(one.value < 1 for one in numbers)
        )
        if not (is_sign(self._at(steps), ")") and numbers and deviates):
            return False
        if self._side.closed:
            self.sides.append(_Draft())
        for number in numbers:
            self._side.add(number)
        self._side.closed, self._side.unit = True, unit or self._side.unit
        self.position += steps + 1
        return True

    def _deviation(self) -> bool:
        side = self._side
        half = side.filled % 2 == 1 and not side.closed
        steps = int(half and (is_sign(self._at(0), "/;,…") or means(self._at(0), "and")))
        number = self._at(steps)
        if not (isinstance(number, Number) and (self.size or self._begun) and self._is_deviation(number, steps)):
            return False
        if side.closed:
            self.sides.append(_Draft())
        self._side.add(number)
        self.position += steps + 1
        return True

    def _is_deviation(self, number: Number, steps: int) -> bool:
        after = self._at(steps + 1)
        if number.implies or number.ordinal or number.unit not in (None, MM, UM) or not _may_deviate(number):
            return False
        if (isinstance(after, Letters) and (after.start == number.end or number.value >= 1)) or means(
            after, "class", "grade"
        ):
            return False
        if self._side.deviations[-1:] and self._side.deviations[-1].startswith("±") and number.value >= 1:
            return False
        before = self.mentions[self.position - 1]
        if not number.value and not self._side.deviations:
            return not number.loose and (_is_signed(after) or (is_sign(after, "/;,…") and _is_signed(self._at(2))))
        if (self.size and self.size.sign and not self.size.loose) or self._side.closed:
            # Among a chain's signed links, only a fraction of a millimetre is a deviation.
            is_link = is_sign(after, "(*") or (isinstance(after, Number) and after.sign == "±")
            small = number.value < 1 or number.unit == UM
            return (number.sign == "±" and not self._side.closed) or (small and not is_link and not self._side.closed)
        if number.sign == "-" and number.value >= 1 and number.unit != UM:
            if self._is_lower_deviation(number, after):
                return True
            # «20-75» is a range and «40h7 - 39,98» a measurement.
            return (
                not number.loose and before.end != number.start and (not self._side.letters or "," not in number.text)
            )
        return True

    def _is_lower_deviation(self, number: Number, after: Mention | None) -> bool:
        """The 1,0 of «200 - 0,25 - 1,0». A chain's next link is larger, or has deviations of its own."""
        side = self._side
        follows_minus = len(side.deviations) == 1 and side.deviations[0].startswith("-") and not side.letters
        is_small = self.size is not None and number.value < min(self.size.value / 20, _LARGEST_DEVIATION_MM)
        return follows_minus and is_small and not (_is_signed(after) or is_sign(after, "("))

    def _slash(self) -> bool:
        if not (self._begun and is_sign(self._at(0), "/") and _may_open(self._at(1))):
            return False
        self.slashed = True
        self.sides.append(_Draft())
        self.position += 1
        return True


def _may_open(mention: Mention | None) -> bool:
    return isinstance(mention, Letters) or is_sign(mention, "(") or _may_deviate(mention)


def _may_deviate(mention: Mention | None) -> bool:
    """A deviation has a sign, or is zero."""
    return isinstance(mention, Number) and bool(mention.sign or not mention.value)


def _is_signed(mention: Mention | None) -> bool:
    return isinstance(mention, Number) and bool(mention.sign)
