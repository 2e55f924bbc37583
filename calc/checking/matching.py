"""Settling which quantity each value answers. What stays open becomes a doubt."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations

from calc.checking import candidates, doubts, grading
from calc.checking.candidates import Candidates
from calc.checking.claims import Claims
from calc.checking.doubts import Doubt
from calc.checking.names import Target, has_twins
from calc.checking.setting import LIMITS, Setting
from calc.checking.values import ValueClaim
from calc.model.text import Text, join
from calc.reading.quantities import name_of

_ROW_OF_NUMBERS = 3
_MOST_REORDERED = 4
_MOST_OFFERED = 6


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
        stray = list(filter(_is_stray, named))
        bare += (replace(one.claim, in_prose=not any(it & LIMITS for it in one.claim.said)) for one in stray)
        named = [one for one in named if not _is_stray(one)]
        sure = {one.likeliest[0] for one in named if len(one.likeliest) == 1 and one.claim.firm}
        alike: dict[tuple[Target, ...], list[Candidates]] = defaultdict(list)
        for one in named:
            alike[one.likeliest].append(one)
        for group in alike.values():
            if not self._settle_in_order(group):
                for one in group:
                    self._settle(one, sure)
        self._withdraw_unsure_mistakes()
        # In «39,98 годен, 40,01 брак» the numbers are the task's own.
        judged = {size for choice in self.setting.solution.choices for size, _ in choice.each}
        bare = [one for one in bare if one.value not in judged & {claim.about for claim in claims.words}]
        if not (self._may_be_in_order(bare, claims) and self._settle_bare(bare)):
            self._leave_unread(bare, has_answers=bool(self.found.pairs or claims.words))
        self.found.pairs.sort(key=lambda pair: pair[0].start)
        return self.found

    def _is_restated(self, found: Candidates) -> bool:
        """«Для размера 55 мм…» cites the task."""
        claim = found.claim
        if claim.symbol or abs(claim.value) not in self.setting.printed or not claim.value:
            return False
        is_limit = any(one & LIMITS for one in claim.said)
        if any(one.asked and _is_right(claim, one) for one in found.likeliest):
            return not (is_limit or found.named_in_full)
        is_given = any(one.given and _is_right(claim, one) for one in (*found.likeliest, *found.others))
        return is_given or not (found.named_in_full and claim.firm)

    def _withdraw_unsure_mistakes(self) -> None:
        """A number in a sentence may be anything, so it is called wrong only where it is plainly an answer."""
        pairs = self.found.pairs
        if all(claim.firm and not claim.in_prose for claim, _ in pairs):
            return
        right = {target for claim, target in pairs if target and _is_right(claim, target)}
        for claim, target in list(pairs):
            is_overruled = target in right and claim.in_prose and not claim.symbol
            if (target and _is_right(claim, target)) or (claim.firm and not is_overruled):
                continue
            pairs.remove((claim, target))
            if target and target.asked and target not in right:
                self._ask(claim, [target])

    def _may_be_in_order(self, bare: Sequence[ValueClaim], claims: Claims) -> bool:
        is_alone = all(target and target.given for _, target in self.found.pairs) and not self.found.doubts
        # A row of numbers may come with a remark, but one or two in a sentence are a date or a count.
        is_plain = (
            not any(one.in_prose for one in bare)
            if len(bare) < _ROW_OF_NUMBERS
            else claims.strange_words <= len(bare) // 2 + 1
        )
        return is_alone and is_plain and all(one.is_bare for one in bare)

    def _leave_unread(self, bare: Sequence[ValueClaim], *, has_answers: bool) -> None:
        """Beside answers that were read, a sentence's other numbers are its working."""
        cited = {abs(one.value) for one, _ in self.found.pairs} | self.setting.printed if has_answers else set()
        left = [one for one in bare if abs(one.value) not in cited and not (one.in_prose and self.found.pairs)]
        self.found.unread += (one.number for one in sorted(left, key=lambda one: one.start))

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

    def _settle(self, found: Candidates, sure: Collection[Target]) -> None:
        claim = found.claim
        if not found.likeliest:
            self.found.pairs.append((claim, None))
            return
        found = found.narrowed(one for one in found.likeliest if one.key == self.asking)
        if not any(one in sure and _is_right(claim, one) for one in found.likeliest):
            found = found.narrowed(one for one in found.likeliest if one not in sure)
        if not found.named_in_full or has_twins(found.likeliest):
            found = found.narrowed(one for one in found.likeliest if one.asked and one.key not in self.done)
        target = self._meant(found, sure)
        if target is not None:
            self.found.pairs.append((claim, target))
        elif claim.firm:
            options = [one for one in (*found.likeliest, *found.others) if one.asked or _is_right(claim, one)]
            self._ask(claim, sorted(options or found.likeliest, key=self.setting.names.targets.index)[:_MOST_OFFERED])

    def _ask(self, claim: ValueClaim, targets: Sequence[Target]) -> None:
        self.found.doubts.append(doubts.either(claim.typed, self._labels(targets)))

    def _meant(self, found: Candidates, sure: Collection[Target]) -> Target | None:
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


def _may_be_meant(other: Target, found: Candidates, sure: Collection[Target]) -> bool:
    """Whether a less likely quantity, whose value the claim has, can be taken without asking."""
    if other.given:
        return True
    if any(one.is_twin(other) for one in found.likeliest):
        return False
    # A scope's name holds for what follows it, but the task's general values belong to none.
    is_general = not other.quantity.scope and all(one.quantity.scope for one in found.likeliest)
    is_only_asked = bool(found.claim.symbol) and not any(one.asked for one in found.likeliest)
    return other in sure or (other.asked and (is_only_asked or (is_general and found.named_in_full)))


def _is_stray(found: Candidates) -> bool:
    """Words that fit no quantity of the task, as in «класс точности 0», leave their number unnamed."""
    return not (found.likeliest or found.claim.symbol or _names_gap(found.claim))


def _names_gap(claim: ValueClaim) -> bool:
    return any(one & {"clearance", "interference"} for one in claim.said)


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
