"""A place in the list of mentions, with what the rules need to know of the whole message."""

from collections.abc import Callable, Iterator, Sequence

from calc.notation import fields, patterns
from calc.reading.lexer import DIAMETER
from calc.reading.mentions import Label, Letters, Mention, Name, Number, Word, is_sign, means
from calc.reading.vocabulary import NOTHING, Concepts

LINK: Concepts = frozenset({"link"})
ITEM: Concepts = frozenset({"item"})
Change = tuple[int, Mention | None]
"""How many mentions to take from here on, and what stands for them."""
Rule = Callable[["Cursor"], Change | None]


class Cursor:
    def __init__(self, text: str, mentions: Sequence[Mention]) -> None:
        self.text, self.mentions, self.position = text, mentions, 0
        self.done: list[Mention] = []
        self.concepts = NOTHING.union(*(one.concepts for one in mentions if isinstance(one, Word)))
        self.sizes = sum(
            isinstance(one, Number)
            and not ((one.sign and not one.loose) or one.spelled or isinstance(before, Name))
            and bool(one.value)
            for before, one in zip([None, *mentions], mentions, strict=False)
        ) + sum(means(one, "diameter") and isinstance(one, Name) and one.assigned for one in mentions)
        self.series = _series(mentions, bool(self.concepts & {"chain", "link", "closing", "increasing", "decreasing"}))
        self.last_item = 0

    def apply(self, rules: Sequence[tuple[type | tuple[type, ...], Rule]]) -> Iterator[Mention]:
        while self.position < len(self.mentions):
            here = self.mentions[self.position]
            changes = (rule(self) for sort, rule in rules if isinstance(here, sort))
            count, mention = next(filter(None, changes), (1, here))
            self.done += [mention] if mention else []
            self.position += count
        yield from self.done

    @property
    def here(self) -> Mention:
        return self.mentions[self.position]

    def after(self, steps: int = 1) -> Mention | None:
        position = self.position + steps
        return self.mentions[position] if position < len(self.mentions) else None

    def before(self, steps: int = 1) -> Mention | None:
        return self.done[-steps] if steps <= len(self.done) else None

    def span(self, count: int) -> tuple[int, int, str]:
        start, end = self.here.start, self.mentions[self.position + count - 1].end
        return start, end, self.text[start:end]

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


def _series(mentions: Sequence[Mention], is_chain: bool) -> set[str]:
    """The letters that number a chain's links: those seen with a 1 and a 2, or in a chain with either."""
    seen = {
        fields.link_name(found["name"])
        for before, one in zip([None, *mentions], mentions, strict=False)
        if isinstance(one, Letters | Name) and not (isinstance(before, Number) and before.end == one.start)
        if (found := patterns.LINK_NAME.fullmatch(one.text))
    }
    letters = {name[0] for name in seen if name[1:] in ("1", "2")}
    if is_chain:
        return letters
    return {one for one in letters - set("DEKN") if {f"{one}1", f"{one}2"} <= seen}
