"""A place in the list of mentions, with what the rules need to know of the whole message."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import count

from calc.model.units import MM
from calc.reading.lexer import DIAMETER
from calc.reading.mentions import Label, Letters, Mention, Name, Number, Word, is_sign, means
from calc.reading.notation import fields, patterns
from calc.reading.vocabulary import NOTHING, Concepts

LINK: Concepts = frozenset({"link"})
ITEM: Concepts = frozenset({"item"})
Change = tuple[int, Mention | None]
"""How many mentions to take from here on, and what stands for them."""
Rule = Callable[["Cursor"], Change | None]


class Rules:
    """Each with the sorts of mention that it is tried on."""

    def __init__(self, *rules: tuple[type | tuple[type, ...], Rule]) -> None:
        self._rules = rules
        self._by_sort: dict[type, list[Rule]] = {}

    def of(self, sort: type) -> list[Rule]:
        if sort not in self._by_sort:
            self._by_sort[sort] = [rule for sorts, rule in self._rules if issubclass(sort, sorts)]
        return self._by_sort[sort]


class Cursor:
    here: Mention

    def __init__(self, text: str, mentions: Sequence[Mention]) -> None:
        self.text, self.mentions, self.position = text, mentions, 0
        self.done: list[Mention] = []
        self.last_item = 0

    def apply(self, rules: Rules) -> list[Mention]:
        while self.position < len(self.mentions):
            self.here = self.mentions[self.position]
            count, mention = self._change(rules)
            if mention:
                self.done.append(mention)
            self.position += count
        return self.done

    def _change(self, rules: Rules) -> Change:
        for rule in rules.of(type(self.here)):
            if change := rule(self):
                return change
        return 1, self.here

    @cached_property
    def concepts(self) -> Concepts:
        return NOTHING.union(*(one.concepts for one in self.mentions if isinstance(one, Word)))

    @cached_property
    def sizes(self) -> int:
        """How many mentions could be a size. A rule that makes another adds to it."""
        return sum(
            isinstance(one, Number)
            and not ((one.sign and not one.loose) or one.spelled or isinstance(before, Name))
            and bool(one.value)
            for before, one in zip([None, *self.mentions], self.mentions, strict=False)
        ) + sum(isinstance(one, Name) and one.assigned and means(one, "diameter") for one in self.mentions)

    @cached_property
    def given(self) -> dict[str, list[Number]]:
        """By their symbols. Under "" is whatever has none and could be the joint's diameter."""
        found: dict[str, list[Number]] = {}
        mentions = [
            None,
            None,
            *(one for one in self.mentions if not (is_sign(one, "=:") or means(one, "equals"))),
            None,
        ]
        for trait, name, one, following in zip(mentions, mentions[1:], mentions[2:], mentions[3:], strict=False):
            if (
                not isinstance(one, Number)
                or one.sign
                or (following and following.start == one.end and _is_bare(following))
            ):
                continue
            is_sized = (
                one.implies == DIAMETER or means(name, "diameter", "shaft", "joint") or isinstance(following, Letters)
            )
            if isinstance(name, (Name, Letters)):
                found.setdefault(name.text, []).append(one)
            elif is_sized and one.unit in (None, MM) and not means(trait, "outer", "inner", "roughness"):
                found.setdefault("", []).append(one)
        return found

    @cached_property
    def series(self) -> set[str]:
        return _series(self.mentions, bool(self.concepts & {"chain", "link", "closing", "increasing", "decreasing"}))

    def after(self, steps: int = 1) -> Mention | None:
        position = self.position + steps
        return self.mentions[position] if position < len(self.mentions) else None

    def before(self, steps: int = 1) -> Mention | None:
        return self.done[-steps] if steps <= len(self.done) else None

    def span(self, count: int) -> tuple[int, int, str]:
        start, end = self.here.start, self.mentions[self.position + count - 1].end
        return start, end, self.text[start:end]

    def count_to(self, end: int) -> int:
        """How many mentions from here on begin before this place in the text."""
        return next(steps for steps in count(1) if not (one := self.after(steps)) or one.start >= end)

    def label(self, count: int, concepts: Concepts = ITEM, number: str = "") -> Change:
        return count, Label(*self.span(count), concepts, number)

    @property
    def ends_line(self) -> bool:
        after = self.after()
        return after is None or "\n" in self.text[self.here.end : after.start]

    @property
    def opens_line(self) -> bool:
        before = self.before()
        return before is None or "\n" in self.text[before.end : self.here.start]

    @property
    def follows_size(self) -> bool:
        """Whether a field is what would stand here."""
        before, name = self.before(), self.before(2)
        named_otherwise = isinstance(name, Name) and not name.concepts & (DIAMETER | LINK | {"width"})
        sized = isinstance(before, Number) and not (named_otherwise or before.ordinal or before.implies - DIAMETER)
        return is_sign(before, "/") or (sized and not self.opens_line)


def _is_bare(mention: Mention) -> bool:
    """A symbol with no value after it: the number that it touches is its factor."""
    return isinstance(mention, Name) and not mention.assigned


def _series(mentions: Sequence[Mention], is_chain: bool) -> set[str]:
    """The letters that number a chain's links: those seen with a 1 and a 2, or in a chain with either."""
    seen = {
        fields.link_name(found["name"])
        for before, one in zip([None, *mentions], mentions, strict=False)
        if isinstance(one, (Letters, Name)) and not (isinstance(before, Number) and before.end == one.start)
        if (found := patterns.LINK_NAME.fullmatch(one.text))
    }
    letters = {name[0] for name in seen if name[1:] in ("1", "2")}
    if is_chain:
        return letters
    return {one for one in letters - set("DEKN") if {f"{one}1", f"{one}2"} <= seen}
