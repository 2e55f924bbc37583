"""Which quantities a claim's symbol and words may mean, before its value is looked at."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from calc.checking.claims import ValueClaim
from calc.checking.names import Target
from calc.checking.setting import WEAK, Setting
from calc.model.units import MM, UM
from calc.reading.vocabulary import NOTHING, Concepts, Role, answer_vocabulary

# A clearance is an interference with a minus, and textbooks write a fit either way.
_MIRRORS = {"clearance": "interference", "max": "min", "most_clearance": "least_interference", "least_clearance": "most_interference"}
_MIRRORS |= {other: one for one, other in _MIRRORS.items()}
_LIMITS: Concepts = frozenset({"max", "min", "upper", "lower"})


@dataclass(frozen=True)
class Candidates:
    claim: ValueClaim
    likeliest: tuple[Target, ...]
    others: tuple[Target, ...] = ()
    """Less likely, but not ruled out."""
    named_in_full: bool = True

    def narrowed(self, kept: Iterable[Target], *, firmly: bool = False) -> "Candidates":
        """Nothing changes where none would be left."""
        kept = tuple(one for one in self.likeliest if one in set(kept)) if (kept := list(kept)) else ()
        if not kept:
            return self
        dropped = () if firmly else tuple(one for one in self.likeliest if one not in kept)
        return replace(self, likeliest=kept, others=(*dropped, *self.others))

    def suiting(self, concepts: Concepts, *, firmly: bool = False) -> "Candidates":
        return self.narrowed((one for one in self.likeliest if one.words & concepts), firmly=firmly)


def find(claims: Sequence[ValueClaim], setting: Setting) -> list[Candidates]:
    case = _Case(claims, setting)
    found = (_by_symbol(one, setting, case) if one.symbol else _by_words(one, setting) for one in claims)
    return [one if one.likeliest else _mirrored(one.claim, setting) for one in found]


class _Case:
    """How far a message's capitals can be believed."""

    def __init__(self, claims: Sequence[ValueClaim], setting: Setting) -> None:
        names = setting.names
        symbols = [one.symbol for one in claims if names.any_case(one.symbol)]
        self.careless = any(not names.exact(one) for one in symbols)
        twins = [one for one in symbols if names.exact(one) and _has_twins(names.any_case(one))]
        # ES beside es shows that the writer tells them apart.
        self.deliberate = any(
            one.is_twin(other) for left in set(twins) for right in set(twins) for one in names.exact(left) for other in names.exact(right)
        )
        values = {one: {claim.value.normalize().as_tuple().digits for claim in claims if claim.symbol == one} for one in twins}
        self.repeated = {one for one, typed in values.items() if len(typed) > 1}


def _has_twins(targets: Sequence[Target]) -> bool:
    return any(one.is_twin(other) for one in targets for other in targets)


def _by_symbol(claim: ValueClaim, setting: Setting, case: _Case) -> Candidates:
    names = setting.names
    exact, any_case = names.exact(claim.symbol), names.any_case(claim.symbol)
    namesakes = tuple(dict.fromkeys((*any_case, *exact)))
    if not namesakes or not all(_suits(claim.said, one) for one in exact or namesakes[:1]):
        # «T отверстия», «N наибольший», «ВО вала»: the symbol is one more word.
        worded = _by_words(replace(claim, said=(*claim.said, *_as_words(claim.symbol, setting))), setting)
        suited = [one for one in namesakes if _suits(claim.said, one)]
        if worded.likeliest and not suited and (worded.named_in_full or not namesakes):
            return replace(worded, claim=claim)
    found = Candidates(claim, namesakes)
    for concepts in claim.said:
        found = found.suiting(concepts, firmly=True)
    believed = case.deliberate or not (case.careless or claim.symbol in case.repeated)
    if believed and (case.deliberate or not _is_headed(found)):
        found = found.narrowed(exact, firmly=True)
    found = _hinted(found)
    if claim.symbol not in case.repeated:
        found = found.narrowed(exact)
    return found


def _is_headed(found: Candidates) -> bool:
    """Under «Отверстие:», an es is the hole's."""
    return any(one.heads and found.suiting(one.concepts) != found for one in found.claim.hints[:1])


def _as_words(symbol: str, setting: Setting) -> list[Concepts]:
    stem = setting.stem_of(symbol) if len(symbol) == 1 else NOTHING
    concepts, index = answer_vocabulary().symbol(symbol)
    return [stem] if stem else [concepts or frozenset({symbol}), *filter(None, [index & setting.names.words])]


def _mirrored(claim: ValueClaim, setting: Setting) -> Candidates:
    said = (*claim.said, *(_as_words(claim.symbol, setting) if claim.symbol else ()))
    mirrored = tuple(frozenset(_MIRRORS.get(name, name) for name in one) for one in said)
    is_gap = any("clearance" in name or "interference" in name for one in said for name in one)
    if not (is_gap and claim.value < 0):
        return Candidates(claim, ())
    turned = replace(claim, value=-claim.value, number=claim.number.lstrip("-"), said=mirrored, loose_minus=False)
    found = _by_words(turned, setting)
    return found if found.likeliest else Candidates(claim, ())


def _by_words(claim: ValueClaim, setting: Setting) -> Candidates:
    parts = answer_vocabulary().of_role(Role.PART)
    # «Натяг между валом и отверстием» names the parts only by the way.
    for said in (claim.said, [one for one in claim.said if not one & parts]):
        suited = [one for one in setting.names.targets if said and _suits(said, one)]
        if suited:
            break
    else:
        return Candidates(claim, ())
    words = NOTHING.union(*said)
    suited = _of_that_size(claim, [one for one in suited if _fullness(one, words) or _is_part_of_name(one, said)])
    found, nouns = Candidates(claim, tuple(suited)), answer_vocabulary().of_role(Role.QUANTITY) - WEAK
    hinted = words.union(*(one.concepts for one in claim.hints))
    if not words & nouns:
        # «Натяг макс 72 мин 23»: the noun holds until another is said.
        noun = next((one.concepts for one in claim.hints if one.concepts & nouns), NOTHING)
        found = found.narrowed(one for one in suited if one.words & noun) if words - parts else found
        found = found.narrowed(one for one in found.likeliest if one.asked)
    # «Средний диаметр» is d2 itself, and «натяг» a plain one rather than the allowed.
    fullest = max((_fullness(one, words) for one in found.likeliest), default=0)
    found = found.narrowed(one for one in found.likeliest if _fullness(one, words) == fullest)
    if not fullest:
        found = found.narrowed(one for one in found.likeliest if one.description.recipes[0] <= hinted | nouns | _LIMITS)
    found = _hinted(found, words)
    found = found.narrowed(one for one in found.likeliest if one.asked)
    return replace(found, named_in_full=all(_fullness(one, hinted) for one in found.likeliest))


def _suits(said: Iterable[Concepts], target: Target) -> bool:
    return all(one & target.words or one <= WEAK for one in said)


def _fullness(target: Target, words: Concepts) -> int:
    """The length of its longest name that is said in full."""
    return max((len(one) for one in target.description.recipes if one <= words), default=0)


def _is_part_of_name(target: Target, said: Iterable[Concepts]) -> bool:
    description = target.description
    usual = NOTHING.union(*description.recipes[:1], description.suits, target.scope_words)
    return bool(description.recipes) and all(one & usual or one <= WEAK for one in said)


def _of_that_size(claim: ValueClaim, targets: list[Target]) -> list[Target]:
    """Of «отверстие», 55,03 is a size and 30 a deviation."""
    sizes = [one for one in targets if one.quantity.unit == MM]
    fine = [one for one in targets if one.quantity.unit == UM]
    if not (sizes and fine):
        return targets
    is_near = claim.unit != UM and claim.number[:1] not in "+-" and any(
        abs(claim.value - one.quantity.value) <= min(one.quantity.value / 5, 1) for one in sizes
    )
    return [one for one in targets if one not in (fine if is_near else sizes)]


def _hinted(found: Candidates, words: Concepts = NOTHING) -> Candidates:
    for hint in found.claim.hints:
        if len(found.likeliest) > 1 and not hint.concepts <= words:
            found = found.suiting(hint.concepts, firmly=hint.heads and hint is _first_telling(found))
    return found


def _first_telling(found: Candidates) -> object:
    return next((one for one in found.claim.hints if found.suiting(one.concepts) != found), None)
