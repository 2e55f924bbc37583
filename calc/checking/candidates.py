"""Which quantities a claim's symbol and words may mean, before its value is looked at."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.checking.names import Names, Target, has_twins
from calc.checking.setting import LIMITS, WEAK, Setting
from calc.checking.values import ValueClaim
from calc.model.units import MM, UM
from calc.reading.vocabulary import NOTHING, Concepts, Role, answer_vocabulary

# A clearance is an interference with a minus, and textbooks write a fit either way.
_MIRRORS = {
    "clearance": "interference",
    "max": "min",
    "most_clearance": "least_interference",
    "least_clearance": "most_interference",
}
_FINE = frozenset({"deviation", "tolerance", "clearance", "interference"})
_PARTS = frozenset({"hole", "shaft", "nut", "bolt", "housing", "hub"})
_MIRRORS |= {other: one for one, other in _MIRRORS.items()}


@dataclass(frozen=True)
class Candidates:
    claim: ValueClaim
    likeliest: tuple[Target, ...]
    others: tuple[Target, ...] = ()
    """Less likely, but not ruled out."""
    named_in_full: bool = True

    @property
    def is_stray(self) -> bool:
        """Words that fit no quantity of the task, as in «класс точности 0», leave their number unnamed."""
        return not (self.likeliest or self.claim.symbol or self.claim.names_gap)

    def narrowed(self, preferred: Iterable[Target], *, firmly: bool = False) -> "Candidates":
        """Nothing changes where none would be left."""
        chosen = set(preferred)
        kept = tuple(one for one in self.likeliest if one in chosen)
        if len(kept) in (0, len(self.likeliest)):
            return self
        dropped = () if firmly else tuple(one for one in self.likeliest if one not in chosen)
        return replace(self, likeliest=kept, others=(*dropped, *self.others))

    def suiting(self, concepts: Concepts, *, firmly: bool = False) -> "Candidates":
        """In a bearing «вал» names a whole seat, the ring's ES included, before it names any shaft."""
        if len(self.likeliest) < 2:
            return self
        suited = [one for one in self.likeliest if one.words & concepts]
        scoped = [one for one in suited if one.scope_words & concepts]
        general = [one for one in suited if not one.quantity.scope]
        return self.narrowed([*scoped, *general] if scoped else suited, firmly=firmly)

    def hinted(self, unheeded: Concepts = NOTHING) -> "Candidates":
        """The latest word that tells them apart counts first, and a heading rules the others out."""
        found = self
        hints = [
            one for one in self.claim.hints if not (one.concepts <= unheeded or (one.implied and self.claim.symbol))
        ]
        if heading := next((one for one in hints if one.heads and self.suiting(one.concepts) == self), None):
            outside = [one for one in self.others if not one.words & heading.concepts and self._has_namesake(one)]
            is_inside = any(one.words & heading.concepts for one in self.likeliest)
            found = replace(self, others=tuple(one for one in self.others if not (is_inside and one in outside)))
        for hint in hints:
            found = found.suiting(hint.concepts, firmly=hint.heads and found.likeliest == self.likeliest)
        return found

    def _has_namesake(self, target: Target) -> bool:
        return any(one.quantity.name == target.quantity.name for one in self.likeliest)


def find(claims: Sequence[ValueClaim], setting: Setting) -> list[Candidates]:
    case = _Case(claims, setting)
    found = (_by_symbol(one, setting, case) if one.symbol else _by_words(one, setting) for one in claims)
    return [one if one.likeliest else _mirrored(one.claim, setting) for one in found]


class _Case:
    """How far a message's capitals can be believed."""

    def __init__(self, claims: Sequence[ValueClaim], setting: Setting) -> None:
        names = setting.names
        symbols = {one.symbol for one in claims if names.any_case(one.symbol)}
        self.careless = not all(map(names.exact, symbols))
        self.deliberate = has_twins([target for one in symbols for target in names.exact(one)])
        """ES beside es shows that the writer tells them apart."""
        alike: dict[object, list[ValueClaim]] = defaultdict(list)
        for claim in (one for one in claims if one.symbol in symbols and not one.corrects):
            alike[claim.symbol, _scope_word(claim, names)].append(claim)
        groups = [group for group in alike.values() if _may_be_both(group, names.any_case(group[0].symbol))]
        is_pattern = sum(len(group) == 2 for group in alike.values()) > 1
        paired = [
            one
            for one in groups
            if is_pattern
            or _have_other_owners(one)
            or one[0].value == one[-1].value
            or (self.careless and _are_neighbours(names.any_case(one[0].symbol), names))
        ]
        self.guessed = {
            claim
            for group in groups
            if group not in paired and has_twins(names.any_case(group[0].symbol))
            for claim in group
        }
        """«Es=30 Es=33» are two values for one symbol."""
        self.repeated = {claim for group in paired for claim in group}
        """Each symbol of these stands twice in one scope, so once it may be for its twin."""


def _scope_word(claim: ValueClaim, names: Names) -> Concepts:
    words = (*reversed(claim.said), *(one.concepts for one in claim.hints if not one.implied))
    return next((one for one in words if any(one & target.scope_words for target in names.targets)), NOTHING)


def _are_neighbours(twins: Sequence[Target], names: Names) -> bool:
    """In the form, as TD and Td are."""
    return len(twins) == 2 and abs(names.targets.index(twins[0]) - names.targets.index(twins[1])) == 1


def _have_other_owners(claims: Sequence[ValueClaim]) -> bool:
    """«Отверстие ES=30, вал ES=72», unlike «ES=30 ES=72»."""
    said = ((*one.said, *(it.concepts for it in one.hints if not it.implied)) for one in claims)
    return len({next((one & _PARTS for one in own if one & _PARTS), NOTHING) for own in said}) > 1


def _may_be_both(claims: Sequence[ValueClaim], namesakes: Sequence[Target]) -> bool:
    """The same value again is only a repeat, unless the twins are equal too."""
    are_equal = len({one.quantity.value for one in namesakes}) == 1
    return len(claims) > 1 and (are_equal or len({one.digits for one in claims}) > 1)


def _by_symbol(claim: ValueClaim, setting: Setting, case: _Case) -> Candidates:
    exact = setting.names.exact(claim.symbol)
    namesakes = tuple(dict.fromkeys((*setting.names.any_case(claim.symbol), *exact)))
    if worded := _symbol_as_word(claim, namesakes, setting):
        return worded
    found = Candidates(claim, namesakes)
    if not case.careless:
        # A chain's t is no T, whatever is said of it.
        found = found.narrowed((one for one in namesakes if one in exact or any(map(one.is_twin, exact))), firmly=True)
    for concepts in (one for one in claim.said if one & setting.owners):
        found = found.suiting(concepts, firmly=True)
    said_before = [one for one in claim.hints if not one.implied]
    # Under «Отверстие:», an es is the hole's.
    is_headed = any(one.heads and _parts_twins(found, one.concepts) for one in said_before[:1])
    is_repeated = claim in case.repeated
    if case.deliberate or not (case.careless or is_repeated or is_headed):
        found = found.narrowed(exact, firmly=True)
    for concepts in claim.said:
        found = found.suiting(concepts)
    found = found.hinted() if is_repeated else found.hinted().narrowed(exact)
    return found.narrowed(found.likeliest[:1]) if claim in case.guessed else found


def _parts_twins(found: Candidates, concepts: Concepts) -> bool:
    kept = found.suiting(concepts).likeliest
    return any(one.is_twin(other) for one in kept for other in found.likeliest if other not in kept)


def _symbol_as_word(claim: ValueClaim, namesakes: Sequence[Target], setting: Setting) -> Candidates | None:
    """«T отверстия», «N наибольший», «ВО вала», «d1 не более»: the symbol is only a part of the name."""
    if any(_suits(claim.said, one) or not one.description.recipes for one in namesakes):
        return None
    for words in filter(None, (setting.stems(claim.symbol), _as_words(claim.symbol, setting))):
        if all(one <= WEAK for one in words):
            continue
        found = _by_words(claim.called(*words), setting, literally=True)
        if found.likeliest and (found.named_in_full or not namesakes):
            alike = (one for one in found.likeliest if one.quantity.name.startswith(claim.symbol))
            return replace(found, claim=claim).narrowed(alike)
    return None


def _as_words(symbol: str, setting: Setting) -> list[Concepts]:
    concepts, index = answer_vocabulary().symbol(symbol.upper() if symbol in ("во", "но") else symbol)
    return [concepts or frozenset({symbol}), *filter(None, [index & setting.names.words])]


def _mirrored(claim: ValueClaim, setting: Setting) -> Candidates:
    said = (*claim.said, *(_as_words(claim.symbol, setting) if claim.symbol else ()))
    is_gap = any(name.endswith(("clearance", "interference")) for one in said for name in one)
    if not (is_gap and claim.value < 0):
        return Candidates(claim, ())
    mirrored = tuple(frozenset(_MIRRORS.get(name, name) for name in one) for one in said)
    turned = replace(claim, value=-claim.value, number=claim.number.lstrip("-"), said=mirrored, loose_minus=False)
    found = _by_words(turned, setting, literally=True)
    return found if found.likeliest else Candidates(claim, ())


def _by_words(claim: ValueClaim, setting: Setting, *, literally: bool = False) -> Candidates:
    for said in [claim.said] if literally else _abridged(claim.said, setting):
        words = NOTHING.union(*said)
        suited = [one for one in setting.names.targets if said and _suits(said, one) and _is_called(one, said)]
        # A chain's links are meant only by their numbers.
        numbered = words.union(*(one.concepts for one in claim.hints))
        suited = [
            one for one in suited if one.asked or not any(it[0] == "#" for it in one.description.suits - numbered)
        ]
        if suited:
            is_whole = len(said) >= sum(not one & setting.owners for one in claim.said)
            found = _likeliest(Candidates(claim, tuple(suited)), words, setting)
            is_plain = is_whole and not (claim.in_prose and not claim.symbol and not words & _nouns(setting))
            # The words before it complete a name only if it is a trait, and one that is not asked for is no excuse.
            is_full = found.named_in_full and (is_whole or not claim.in_prose or _is_some_name(words, setting))
            is_full &= bool(words & (_nouns(setting) | LIMITS | {"mean"})) or _is_some_name(words, setting)
            is_chance = (
                claim.in_prose and not any(one.asked for one in found.likeliest) and not _is_some_name(words, setting)
            )
            return (
                found
                if (is_plain or is_full) and not (is_chance and not claim.symbol)
                else replace(found, claim=replace(claim, firm=False))
            )
    return Candidates(claim, ())


def _abridged(said: Sequence[Concepts], setting: Setting) -> Iterator[Sequence[Concepts]]:
    """«Натяг между валом и отверстием» names the parts only by the way, and a long phrase strays from its subject."""
    yield said
    own = [one for one in said if not one & setting.owners]
    yield own
    yield from (own[:end] for end in range(len(own) - 1, 0, -1) if _is_some_name(NOTHING.union(*own[:end]), setting))


def _is_some_name(words: Concepts, setting: Setting) -> bool:
    return any(_fullness(one, words) for one in setting.names.targets)


def _nouns(setting: Setting) -> Concepts:
    return answer_vocabulary().of_role(Role.QUANTITY) - WEAK - setting.owners


def _likeliest(found: Candidates, words: Concepts, setting: Setting) -> Candidates:
    nouns, hints = _nouns(setting), found.claim.hints
    hinted = words.union(*(one.concepts for one in hints))
    # «Натяг макс 72 мин 23»: the noun holds until another is said.
    noun = next((one.concepts for one in hints if one.concepts & nouns), NOTHING)
    if not words & (nouns | LIMITS):
        found = found.suiting(noun)
    found = found.narrowed(_of_that_size(found.claim, list(found.likeliest)), firmly=True)
    if not words & nouns:
        found = found.suiting(noun)
        found = found.narrowed(one for one in found.likeliest if one.asked)
    # «Средний диаметр» is d2 itself, and «натяг» a plain one rather than the allowed.
    fullest = max(_fullness(one, words) for one in found.likeliest)
    found = found.narrowed((one for one in found.likeliest if _fullness(one, words) == fullest), firmly=fullest > 1)
    if not fullest:
        found = found.narrowed(one for one in found.likeliest if one.description.recipes[0] <= hinted | nouns | LIMITS)
    found = found.hinted(words | nouns if words & nouns else words)
    found = found.narrowed(one for one in found.likeliest if one.asked)
    return replace(found, named_in_full=all(_fullness(one, hinted) for one in found.likeliest))


def _suits(said: Iterable[Concepts], target: Target) -> bool:
    return all(one & target.words or one <= WEAK for one in said)


def _fullness(target: Target, words: Concepts) -> int:
    """The length of its longest name that is said in full."""
    return max((len(one) for one in target.description.recipes if one <= words), default=0)


def _is_called(target: Target, said: Sequence[Concepts]) -> bool:
    """By any of its names in full, or by a part of the usual one."""
    recipes = target.description.recipes
    usual = target.words - (NOTHING.union(*recipes[1:]) - NOTHING.union(*recipes[:1], target.description.suits))
    is_part = bool(recipes) and all(one & (usual | target.scope_words) or one <= WEAK for one in said)
    return is_part or bool(_fullness(target, NOTHING.union(*said)))


def _of_that_size(claim: ValueClaim, targets: list[Target]) -> list[Target]:
    """Of «отверстие», 55,03 is a size and 30 a deviation."""
    sizes = [one for one in targets if one.quantity.unit == MM]
    fine = [one for one in targets if one.quantity.unit == UM]
    if not (sizes and fine):
        return targets
    may_be_size = claim.unit != UM and claim.number[0].isdigit()
    is_near = any(abs(claim.value - one.quantity.value) <= min(one.quantity.value / 5, Decimal(1)) for one in sizes)
    # A whole number of micrometres is the commoner answer, unless that very size is asked.
    is_likely = not claim.number.isdigit() or any(one.asked for one in sizes) or not any(one.asked for one in fine)
    said = NOTHING.union(*claim.said)
    is_called_so = "nominal" in said or (said & {"width", "diameter"} and claim.value % 1 and claim.value > 2)
    is_size = may_be_size and ((is_near and is_likely) or (is_called_so and said.isdisjoint(_FINE)))
    return [one for one in targets if one not in (fine if is_size else sizes)]
