"""An answer that a reply gives, which its later words may still change."""

from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import SequenceMatcher

from calc.checking.candidates import Candidates
from calc.checking.choices import WordClaim
from calc.checking.values import Place, ValueClaim
from calc.checking.voices import Claim, Voice
from calc.model import numbers
from calc.model.units import MM, UM

_SCALES = (0, 3, -3)
FAR = 1.0


@dataclass(eq=False)
class Answer:
    claim: Claim
    place: Place
    """Where it was last given."""
    voice: Voice
    keys: frozenset[str]
    """What it may answer, by its name alone. Empty for a number that nothing names."""
    found: Candidates | None = None

    def take_value(self, other: Claim) -> None:
        """It keeps its name, and its place in the order."""
        own = self.claim
        if isinstance(own, ValueClaim) and isinstance(other, ValueClaim):
            typed = other.typed if other.symbol else f"{own.symbol}={other.number}" if own.symbol else other.typed
            unit = other.unit or (own.unit if _scale(own.value, other.value) == 0 else None)
            other = replace(other, typed=typed, unit=unit, start=own.start, in_prose=False, firm=own.firm or other.firm)
            self.claim = replace(other, symbol=own.symbol, said=own.said, hints=own.hints)
        elif isinstance(own, WordClaim) and isinstance(other, WordClaim):
            self.claim = replace(other, start=own.start, scopes=other.scopes or own.scopes, about=own.about)


def is_same(first: Claim, second: Claim) -> bool:
    """The same value again, perhaps in another unit or rounded."""
    if isinstance(first, WordClaim) or isinstance(second, WordClaim):
        return (first.value, getattr(first, "denied", None)) == (second.value, getattr(second, "denied", None))
    if first.unit and second.unit and first.unit.dimension == second.unit.dimension:
        return _is_rounding(first.unit.convert(first.value, second.unit), second.value)
    scales = [0, *([3] if first.unit != UM and second.unit != MM else ())]
    scales += [-3] if first.unit != MM and second.unit != UM else []
    return _is_rounding(first.value, second.value) or any(first.value.scaleb(one) == second.value for one in scales)


def _is_rounding(first: Decimal, second: Decimal) -> bool:
    places = min(max(-int(one.normalize().as_tuple().exponent), 0) for one in (first, second))
    is_near = abs(first - second) * 20 <= abs(first)
    return first == second or (is_near and numbers.rounded(first, places) == numbers.rounded(second, places))


def _scale(old: Decimal, new: Decimal) -> int:
    return min(_SCALES, key=lambda one: _gap(old.scaleb(one), new))


def _gap(old: Decimal, new: Decimal) -> float:
    return float(abs(abs(old) - abs(new)) / max(abs(old), abs(new))) if old or new else 0.0


def distance(old: Claim, new: Claim) -> float:
    """From 0 to `FAR`, by the two typed values alone: how unlikely it is that one mends the other."""
    if not (isinstance(old, ValueClaim) and isinstance(new, ValueClaim)):
        return 0.0 if type(old) is type(new) else FAR
    gap = _gap(old.value.scaleb(_scale(old.value, new.value)), new.value)
    first, second = (one.value.normalize().as_tuple().digits for one in (old, new))
    is_mistyped = SequenceMatcher(None, first, second).ratio() > 0.6
    signs_differ = old.value * new.value < 0
    return min((min(gap, 0.3) if is_mistyped else gap) + 0.2 * signs_differ, FAR)
