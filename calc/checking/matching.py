"""Settling which quantity each value answers. What stays open becomes a doubt."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations

from calc.checking import doubts, grading
from calc.checking.answers import is_same
from calc.checking.candidates import Candidates
from calc.checking.claims import Claims
from calc.checking.doubts import Doubt
from calc.checking.names import Target, has_twins
from calc.checking.setting import Setting
from calc.checking.standing import Standing
from calc.checking.values import ValueClaim
from calc.model.text import Text, join
from calc.reading.quantities import name_of

_ROW_OF_NUMBERS = 3
_MOST_REORDERED = 4
_MOST_OFFERED = 6
_Sure = Mapping[Target, ValueClaim]
"""The quantities that are named beyond doubt."""


@dataclass
class Matches:
    pairs: list[tuple[ValueClaim, Target | None]] = field(default_factory=list)
    """None for a value that the task lacks."""
    doubts: list[Doubt] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """Numbers that nothing names."""
    by_order: bool = False


def match(
    standing: Standing, claims: Claims, setting: Setting, done: Collection[str], asking: str, *, is_blind: bool
) -> Matches:
    """`done` are the keys that are right already, and `asking` is the one that the bot has asked for."""
    return (_BlindMatcher if is_blind else _Matcher)(setting, done, asking).run(standing, claims)


def _is_right(claim: ValueClaim, target: Target) -> bool:
    """With a dash taken either way."""
    values = {claim.value, -claim.value} if claim.dashed or claim.loose_minus else {claim.value}
    return any(grading.is_right(value, claim.unit, target.quantity) for value in values)


class _Matcher:
    def __init__(self, setting: Setting, done: Collection[str], asking: str) -> None:
        self.setting, self.done, self.asking, self.found = setting, done, asking, Matches()

    def run(self, standing: Standing, claims: Claims) -> Matches:
        named = standing.named
        sure = {one.likeliest[0]: one.claim for one in named if len(one.likeliest) == 1}
        alike: dict[tuple[Target, ...], list[Candidates]] = defaultdict(list)
        for one in named:
            alike[one.likeliest].append(one)
        for group in alike.values():
            if not self._settle_in_order(group):
                for one in group:
                    self._settle(one, sure)
        # In «39,98 годен, 40,01 брак» the numbers are the task's own.
        judged = {size for choice in self.setting.solution.choices for size, _ in choice.each}
        judged &= {claim.about for claim in standing.words}
        bare, unread = ([one for one in own if one.value not in judged] for own in (standing.bare, standing.unread))
        if standing.doubts or unread or not (self._may_be_in_order(bare, claims) and self._settle_bare(bare)):
            self.found.unread += (one.number for one in sorted((*bare, *unread), key=lambda one: one.start))
        self.found.pairs.sort(key=lambda pair: pair[0].start)
        self._ask_about_rivals()
        return self.found

    def _ask_about_rivals(self) -> None:
        """Two rough names may turn out to mean one thing."""
        for target in dict.fromkeys(one for _, one in self.found.pairs if one and one.asked):
            claims = [claim for claim, one in self.found.pairs if one is target]
            if not all(is_same(claims[0], one) for one in claims):
                self.found.doubts.append(doubts.hedged(" ".join(dict.fromkeys(one.typed for one in claims))))
                self.found.pairs = [pair for pair in self.found.pairs if pair[1] is not target]

    def _may_be_in_order(self, bare: Sequence[ValueClaim], claims: Claims) -> bool:
        is_alone = all(target and target.given for _, target in self.found.pairs) and not self.found.doubts
        # A row of numbers may come with a remark, but one or two in a sentence are a date or a count.
        is_plain = (
            not any(one.in_prose for one in bare)
            if len(bare) < _ROW_OF_NUMBERS
            else claims.strange_words <= len(bare) // 2 + 1
        )
        return is_alone and is_plain and all(one.is_bare for one in bare)

    def _settle_bare(self, bare: Sequence[ValueClaim]) -> bool:
        """The value that was asked for, those that are left, or the whole form."""
        asked = [one for one in self.setting.names.targets if one.asked]
        orders = (
            [one for one in asked if one.key == self.asking],
            [one for one in asked if one.key not in self.done],
            asked,
        )
        order = next((one for one in orders if len(one) == len(bare)), None)
        if not (bare and order):
            return False
        self.found.by_order = order is not orders[0]
        self._pair_up(bare, order)
        return True

    def _settle_in_order(self, group: Sequence[Candidates]) -> bool:
        """«Es=30 … Es=72»: as many values as namesakes, so the hole's comes first."""
        targets = group[0].likeliest
        claims = [one.claim for one in group]
        repeats = len({one.digits for one in claims}) == 1
        for order in ([one for one in targets if one.asked], list(targets)):
            if len(order) == len(claims) > 1 and (not repeats or all(map(_is_right, claims, order))):
                self._pair_up(claims, order)
                return True
        return False

    def _pair_up(self, claims: Sequence[ValueClaim], order: Sequence[Target]) -> None:
        wrong = [(claim, target) for claim, target in zip(claims, order, strict=True) if not _is_right(claim, target)]
        if wrong and _is_shuffled(wrong):
            self.found.doubts.append(doubts.out_of_order(dict.fromkeys(one.typed for one, _ in wrong)))
            self.found.pairs += (pair for pair in zip(claims, order, strict=True) if pair not in wrong)
        else:
            self.found.pairs += zip(claims, order, strict=True)

    def _settle(self, found: Candidates, sure: _Sure) -> None:
        claim = found.claim
        if not found.likeliest:
            self.found.pairs.append((claim, None))
            return
        found = found.narrowed(one for one in found.likeliest if one.key == self.asking)
        if not any(_repeats(claim, one, sure) for one in found.likeliest):
            found = found.narrowed(one for one in found.likeliest if one not in sure)
        if not found.named_in_full or has_twins(found.likeliest):
            found = found.narrowed(one for one in found.likeliest if one.asked and one.key not in self.done)
        target = self._meant(found, sure)
        if target is not None:
            self.found.pairs.append((claim, target))
        else:
            options = [one for one in (*found.likeliest, *found.others) if one.asked or _is_right(claim, one)]
            self._ask(claim, sorted(options or found.likeliest, key=self.setting.names.targets.index)[:_MOST_OFFERED])

    def _ask(self, claim: ValueClaim, targets: Sequence[Target]) -> None:
        self.found.doubts.append(doubts.either(claim.typed, self._labels(targets)))

    def _meant(self, found: Candidates, sure: _Sure) -> Target | None:
        claim, likeliest = found.claim, found.likeliest
        right = [one for one in likeliest if _is_right(claim, one)]
        also_right = [one for one in found.others if _is_right(claim, one)]
        if not any(one.asked for one in likeliest) and not any(one.asked for one in also_right):
            # No mark hangs on it.
            return next(iter((*right, *(also_right if claim.said else ()))), None) or _nearest(claim, likeliest)
        if right:
            is_open = not found.named_in_full and len(likeliest) > 1
            has_twin = any(one.is_twin(right[0]) and one not in right for one in likeliest)
            # The same value may be right in two parts of the task.
            claimed = {*self.done, *(target.key for _, target in self.found.pairs if target)}
            fresh = next((one for one in right if one.asked and one.key not in claimed), right[0])
            return None if (is_open or has_twin) and right[0] not in sure else fresh
        if also_right:
            return also_right[0] if _may_be_meant(also_right[0], found, sure) else None
        return _nearest(claim, likeliest)

    def _labels(self, targets: Sequence[Target]) -> Iterator[Text]:
        for target in targets:
            scope, symbol = self.setting.solution.label_of(target.quantity)
            name = name_of(self.setting.solution.kind, target.quantity)
            yield join((join((scope, symbol), ": "), join(("(", name, ")"), "") if name and not scope else ""), " ")


class _BlindMatcher(_Matcher):
    """It never looks at a right value: what a name leaves open is asked about."""

    def _settle_in_order(self, group: Sequence[Candidates]) -> bool:
        return len({one.claim.digits for one in group}) > 1 and super()._settle_in_order(group)

    def _pair_up(self, claims: Sequence[ValueClaim], order: Sequence[Target]) -> None:
        self.found.pairs += zip(claims, order, strict=True)

    def _meant(self, found: Candidates, sure: _Sure) -> Target | None:
        meant = [one for one in found.likeliest if one.asked] or [
            one for one in found.others if one.asked and found.claim.symbol
        ]
        general = [one for one in meant if not one.quantity.scope]
        meant = general if found.named_in_full and general else meant
        return found.likeliest[0] if not meant else meant[0] if len(meant) == 1 else None

    def _ask(self, claim: ValueClaim, targets: Sequence[Target]) -> None:
        super()._ask(claim, [one for one in targets if one.asked])


def _repeats(claim: ValueClaim, target: Target, sure: _Sure) -> bool:
    return target in sure and is_same(sure[target], claim)


def _may_be_meant(other: Target, found: Candidates, sure: _Sure) -> bool:
    """Whether a less likely quantity, whose value the claim has, can be taken without asking."""
    if other.given:
        return True
    if any(one.is_twin(other) for one in found.likeliest):
        return False
    # A scope's name holds for what follows it, but the task's general values belong to none.
    is_general = not other.quantity.scope and all(one.quantity.scope for one in found.likeliest)
    is_only_asked = bool(found.claim.symbol) and not any(one.asked for one in found.likeliest)
    if other in sure:
        return _repeats(found.claim, other, sure)
    return other.asked and (is_only_asked or (is_general and found.named_in_full))


def _nearest(claim: ValueClaim, targets: Sequence[Target]) -> Target:
    """For a value that is wrong however it is read. With no scope named, a general namesake is meant."""
    general = {one.quantity.name for one in targets if not one.quantity.scope}
    plain = [one for one in targets if not (one.quantity.scope and one.quantity.name in general)]
    return min(plain, key=lambda one: (not one.asked, grading.distance(claim.value, claim.unit, one.quantity)))


def _is_shuffled(wrong: Sequence[tuple[ValueClaim, Target]]) -> bool:
    """Whether the same values would all be right in another order."""
    claims, targets = [claim for claim, _ in wrong], [target for _, target in wrong]
    if len(wrong) > _MOST_REORDERED:
        return all(any(_is_right(claim, one) for one in targets) for claim in claims)
    return any(all(map(_is_right, claims, order)) for order in permutations(targets))
