"""A task with braces to fill: `Ø{20..80}H7/{g6,k6,s6}`, `{20..80:5}`, `{0,8; 1,6}`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import prod
from random import Random
from typing import TypeAlias

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, shorten

MAX_BRACES, MAX_VALUES = 30, 1_000_000
_MOST_FILLINGS = 5000
_FEWEST_ROUND = 8
# After ^ or _ a brace is TeX's, as in `40^{+0,025}`, and so is any beside a command such as \frac.
_OPENING = re.compile(r"(?<![\^_])\{")
_TEX = re.compile(r"\\[A-Za-z]{2}|[0-9]\{,\}[0-9]")
_BRACES = re.compile(r"(?<![\^_])\{([^{}]*)\}")
_NUMBER = r"[0-9]{1,9}(?:[.,][0-9]{1,6})?"
_RANGE = re.compile(
    rf"(?P<low>[-−+]?{_NUMBER}) ?(?:\.{{2,3}}|…) ?(?P<high>[-−+]?{_NUMBER})(?: ?: ?(?P<step>{_NUMBER}))?"
)


@dataclass(frozen=True)
class _Range:
    units: range
    """Of its last decimal place."""
    places: int
    signed: bool
    is_stepped: bool

    def __len__(self) -> int:
        return len(self.units)

    def __getitem__(self, index: int) -> str:
        value = Decimal(self.units[index]).scaleb(-self.places)
        return (numbers.signed if self.signed else numbers.plain)(value).replace(numbers.MINUS, "-")

    @property
    def round(self) -> "_Range":
        """Its roundest values, if they are still enough to choose from."""
        steps = () if self.is_stepped else (one * 10**power for power in range(9, -1, -1) for one in (5, 1))
        multiples = (range(-(-self.units.start // step) * step, self.units.stop, step) for step in steps)
        units = next((one for one in multiples if len(one) >= _FEWEST_ROUND), self.units)
        return _Range(units, self.places, self.signed, self.is_stepped)


_Values: TypeAlias = _Range | Sequence[str]


def is_template(text: str) -> bool:
    """True of a faulty one too, which `variants` refuses with the cause."""
    return bool(_OPENING.search(text)) and not _TEX.search(text)


def fillings(template: str, chance: Random) -> Iterator[str]:
    """In a random order, but those with round numbers first."""
    pieces = _BRACES.split(template.strip())
    texts, braces = pieces[::2], pieces[1::2]
    if any(_OPENING.search(one) or one.count("{") != one.count("}") for one in texts):
        raise Refusal(Msg("The template's braces do not pair up. Each must close before the next one opens."))
    if len(braces) > MAX_BRACES:
        raise Refusal(Msg("A template may have up to {limit} pairs of braces.", limit=MAX_BRACES))
    every = [_values(" ".join(one.split())) for one in braces]
    for values in ([one.round if isinstance(one, _Range) else one for one in every], every):
        for number in _shuffled(prod(map(len, values)), chance):
            filled = texts[:1]
            for own, text in zip(values, texts[1:], strict=True):
                number, index = divmod(number, len(own))
                filled += own[index], text
            yield "".join(filled)


def _shuffled(total: int, chance: Random) -> Iterator[int]:
    if total <= _MOST_FILLINGS:
        return iter(chance.sample(range(total), total))
    return (chance.randrange(total) for _ in range(_MOST_FILLINGS))


def _values(typed: str) -> _Values:
    quoted = "{" + shorten(typed, 40) + "}"
    if found := _RANGE.fullmatch(typed):
        return _range(found, quoted)
    # Beside any other divider, a comma is a decimal one.
    divider = next((one for one in (";", "|", ", ") if one in typed), ",")
    if divider == "," and re.search(r"(?<![\w.])0,[0-9]|[0-9],0[0-9]", typed):
        raise Refusal(Msg("In `{text}` a comma may be a decimal one. Divide the values with semicolons.", text=quoted))
    choices = [one.strip() for one in typed.split(divider)]
    is_broken_range = divider == "," and (".." in typed or "…" in typed)
    if len(choices) < 2 or not any(choices) or is_broken_range:
        raise Refusal(
            Msg(
                "I cannot read `{text}`. Braces hold a range, `{span}`, one with its step, `{stepped}`, or a list, "
                "`{listed}`.",
                text=quoted,
                span="{20..80}",
                stepped="{20..80:5}",
                listed="{g6; k6; s6}",
            )
        )
    return list(dict.fromkeys(choices))


def _range(found: re.Match[str], quoted: str) -> _Range:
    """With no step, it goes by the last digit that is written."""
    typed = [numbers.parse(one) for one in found.groups() if one]
    places = max(-int(one.as_tuple().exponent) for one in typed)
    first, second, step, *_ = (*(int(one.scaleb(places)) for one in typed), 1)
    if not step:
        raise Refusal(Msg("The step in `{text}` must be above zero.", text=quoted))
    units = range(first, second + 1, step) if first <= second else range(first, second - 1, -step)[::-1]
    if len(units) > MAX_VALUES:
        raise Refusal(Msg("`{text}` has over {limit} values. Give it a larger step.", text=quoted, limit=MAX_VALUES))
    return _Range(units, places, "+" in found[0], bool(found["step"]))
