"""Settling which quantity each value answers. What stays open becomes a doubt."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations

from calc.checking import candidates, doubts, grading
from calc.checking.candidates import Candidates
from calc.checking.claims import Claims, ValueClaim
from calc.checking.doubts import Doubt
from calc.checking.names import Target
from calc.checking.setting import Setting
from calc.model.text import Text, join

_MOST_WORDS_BY_BARE_NUMBERS = 2
_MOST_REORDERED = 4


@dataclass
class Matches:
    pairs: list[tuple[ValueClaim, Target | None]] = field(default_factory=list)
    """None for a value that the task lacks."""
    doubts: list[Doubt] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """Numbers that nothing names."""
    by_order: bool = False


def match(claims: Claims, setting: Setting, done: Collection[str], asking: str) -> Matches:
    """`done` are the keys that are right already, and `asking` is the one that the bot has asked for."""
    return _Matcher(setting, done, asking).run(claims)


def _is_right(claim: ValueClaim, target: Target) -> bool:
    """With a dash taken either way."""
    values = {claim.value, -claim.value} if claim.dashed or claim.loose_minus else {claim.value}
    return any(grading.is_right(value, claim.unit, target.quantity) for value in values)


class _Matcher:
    def __init__(self, setting: Setting, done: Collection[str], asking: str) -> None:
        self.setting, self.done, self.asking, self.found = setting, done, asking, Matches()

    def run(self, claims: Claims) -> Matches:
        bare = [one for one in claims.values if one.is_bare]
        named = candidates.find([one for one in claims.values if not one.is_bare], self.setting)
        named = [one for one in named if not self._is_restated(one)]
        sure = {one.likeliest[0] for one in named if len(one.likeliest) == 1}
        alike: dict[tuple[Target, ...], list[Candidates]] = defaultdict(list)
        for one in named:
            alike[one.likeliest].append(one)
        for group in alike.values():
            if not self._settle_in_order(group):
                for one in group:
                    self._settle(one, sure)
        is_alone = all(target and target.given for _, target in self.found.pairs) and not self.found.doubts
        if not (is_alone and claims.strange_words <= _MOST_WORDS_BY_BARE_NUMBERS and self._settle_bare(bare)):
            cited = self.setting.printed | {one.value for one, _ in self.found.pairs}
            self.found.unread += (one.number for one in bare if abs(one.value) not in cited and one.value not in cited)
        self.found.pairs.sort(key=lambda pair: pair[0].start)
        return self.found

    def _is_restated(self, found: Candidates) -> bool:
        """«Для размера 55 мм…» cites the task."""
        claim = found.claim
        is_answer = found.named_in_full and any(not one.given for one in found.likeliest)
        if is_answer or (claim.symbol and found.likeliest) or abs(claim.value) not in self.setting.printed:
            return False
        return not any(one.asked and _is_right(claim, one) for one in found.likeliest) or claim.value in self.setting.sizes

    def _settle_bare(self, bare: Sequence[ValueClaim]) -> bool:
        """The value that was asked for, those that are left, or the whole form."""
        asked = [one for one in self.setting.names.targets if one.asked]
        orders = [one for one in asked if one.key == self.asking], [one for one in asked if one.key not in self.done], asked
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
        repeats = len({one.value.normalize().as_tuple()[:2] for one in claims}) == 1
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

    def _settle(self, found: Candidates, sure: Collection[Target]) -> None:
        claim = found.claim
        if not found.likeliest:
            self.found.pairs.append((claim, None))
            return
        found = found.narrowed(one for one in found.likeliest if one.key == self.asking)
        if not any(one in sure and _is_right(claim, one) for one in found.likeliest):
            found = found.narrowed(one for one in found.likeliest if one not in sure)
        if not found.named_in_full or _has_twin(found.likeliest):
            found = found.narrowed(one for one in found.likeliest if one.asked and one.key not in self.done)
        target = self._meant(found, sure)
        if target is None:
            options = [one for one in (*found.likeliest, *found.others) if one.asked or _is_right(claim, one)]
            options = sorted(options or found.likeliest, key=self.setting.names.targets.index)
            self.found.doubts.append(doubts.either(claim.typed, self._labels(options[:6])))
        else:
            self.found.pairs.append((claim, target))

    def _meant(self, found: Candidates, sure: Collection[Target]) -> Target | None:
        claim, likeliest = found.claim, found.likeliest
        if not found.named_in_full and claim.among_strange_words and not claim.symbol:
            return None
        right = [one for one in likeliest if _is_right(claim, one)]
        if right:
            is_open = not found.named_in_full and len(likeliest) > 1 and right[0] not in sure
            twins = [one for one in likeliest if one.is_twin(right[0]) and one not in right and right[0] not in sure]
            # The same value may be right in two parts of the task.
            claimed = {*self.done, *(target.key for _, target in self.found.pairs if target)}
            fresh = next((one for one in right if one.asked and one.key not in claimed), right[0])
            return None if is_open or twins else fresh
        if also_right := [one for one in found.others if _is_right(claim, one)]:
            # A scope's name holds for what follows it, but the task's general values belong to none.
            is_general = found.named_in_full and not also_right[0].quantity.scope and all(one.quantity.scope for one in likeliest)
            is_repeat = also_right[0] in sure and not also_right[0].is_twin(likeliest[0])
            return also_right[0] if is_general or is_repeat else None
        # It is wrong however it is read.
        return min(likeliest, key=lambda one: (not one.asked, grading.distance(claim.value, claim.unit, one.quantity)))

    def _labels(self, targets: Sequence[Target]) -> Iterator[Text]:
        for target in targets:
            scope, symbol = self.setting.solution.label_of(target.quantity)
            name = target.description.name
            yield join((join((scope, symbol), ": "), join(("(", name, ")"), "") if name and not scope else ""), " ")


def _has_twin(targets: Sequence[Target]) -> bool:
    return any(one.is_twin(other) for one in targets for other in targets)


def _is_shuffled(wrong: Sequence[tuple[ValueClaim, Target]]) -> bool:
    """Whether the same values would all be right in another order."""
    claims, targets = [claim for claim, _ in wrong], [target for _, target in wrong]
    if len(wrong) > _MOST_REORDERED:
        return all(any(_is_right(claim, one) for one in targets) for claim in claims)
    return any(all(map(_is_right, claims, order)) for order in permutations(targets))
