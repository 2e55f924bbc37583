"""How far a negation, a prohibition or a correction reaches, in a task and in a student's answers alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from calc.reading import grammar
from calc.reading.grammar import WORD, Shape
from calc.reading.mentions import Code, Label, Letters, Mention, Name, Number, Sign, Word, is_sign, means
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary

REACH = 16
"""How many mentions may stand between a value and the word that takes it back."""
_VERBS = (Shape.VERB, Shape.PERSONAL, Shape.ORDER)


@dataclass(frozen=True)
class Value:
    """A number, a field or a designation, or a size with its fields."""

    first: int
    last: int
    parts: tuple[Mention, ...]

    @property
    def span(self) -> tuple[int, int]:
        return self.parts[0].start, self.parts[-1].end

    @property
    def is_whole(self) -> bool:
        """It names an object by itself."""
        return isinstance(self.parts[0], Code) or (isinstance(self.parts[0], Number) and len(self.parts) > 1)


class Scopes:
    def __init__(self, text: str, mentions: Sequence[Mention]) -> None:
        self.text, self.mentions = text, mentions
        self.classes: dict[int, Concepts] = {}
        """Of the function words, by their positions."""
        self._ends: dict[int, int] = {}
        words = [
            (at, word) for at, one in enumerate(mentions) if isinstance(one, Word) for word in WORD.findall(one.text)
        ]
        place = 0
        while place < len(words):
            at = words[place][0]
            run = [word for steps, (own, word) in enumerate(words[place : place + 4]) if own - at <= steps]
            found, length = self._classify(run)
            # The «не» of «не более» is the vocabulary's.
            last = words[place + length - 1][0]
            is_whole = words[place - 1][0] != at or not place
            if found and is_whole and all(own != last for own, _ in words[place + length : place + length + 1]):
                self.classes[at], self._ends[at] = found, last
            place += 1

    def _classify(self, words: Sequence[str]) -> tuple[Concepts, int]:
        return grammar.classes(words)

    def _is(self, at: int, *classes: str) -> bool:
        return not self.classes.get(at, NOTHING).isdisjoint(classes)

    def _at(self, at: int) -> Mention | None:
        return self.mentions[at] if 0 <= at < len(self.mentions) else None

    def _ends_sentence(self, at: int) -> bool:
        return self._at(at) is None or is_sign(self._at(at), ".!?")

    def _ends_clause(self, at: int) -> bool:
        return (
            self._ends_sentence(at)
            or is_sign(self._at(at), ",;:()…")
            or self._is_dash(at)
            or self._is(at, "but", "mine")
        )

    def _is_dash(self, at: int) -> bool:
        return is_sign(self._at(at), "-") and self.text[self.mentions[at].start - 1] == " "

    def _stretch(self, at: int, step: int) -> list[int]:
        """The words beside it, as far as a value or the clause's edge."""
        found: list[int] = []
        while len(found) < REACH and not self._ends_clause(at + step) and not is_value(self._at(at + step)):
            low, high = sorted((at, at := at + step))
            if (
                "\n" in self.text[self.mentions[low].end : self.mentions[high].start]
                and self.mentions[high].text.istitle()
            ):
                break
            found.append(at)
        return found

    @cached_property
    def denials(self) -> dict[Mention, list[Mention]]:
        """Each negating word, with what it denies."""
        found = {}
        for at in (at for at in self.classes if self._is(at, "not", "without", "forbidden", "no")):
            following = self._at(at + 1)
            if (
                self.mentions[at].text == "НЕ"
                or any(self._is(at + one, "either") for one in (-2, -1, 1))
                or self._is(at, "oops")
            ):
                continue  # A gauge's side, «годен или нет»
            if means(following, "only"):
                scope = [at + 1]
            elif self._is(at, "forbidden", "no") or self._rules_out(at):
                before, after = self._stretch(at, -1), self._stretch(self._ends[at], 1)
                if any(_is_of_course(self.mentions[one]) for one in before):
                    subject = self._subject(before)
                    subject = (
                        [one for one in subject if _is_adjective(self.mentions[one])]
                        if self._shares_noun([at, *after][-1])
                        else subject
                    )
                    scope = [*subject, *after[: self._rules_out(at)]]
                else:
                    scope = self._antecedent(at, before, after) or after
            else:
                scope = self._after_particle(at)
            found[self.mentions[at]] = [self.mentions[one] for one in scope]
        return found

    def _shares_noun(self, end: int) -> bool:
        """«Призматическую шпонку нельзя, только сегментную» denies no key."""
        following = self._at(end + 3)
        is_contrast = is_sign(self._at(end + 1), ",") and self._is(end + 2, "but") and self._ends_clause(end + 4)
        return is_contrast and following is not None and _is_adjective(following)

    def _rules_out(self, at: int) -> bool:
        """«Не нужен», «не решать», «не рассчитывайте»."""
        verb = self._at(at + 1)
        is_order = isinstance(verb, Word) and grammar.shape(verb.text) is Shape.ORDER and self._ends_clause(at + 2)
        return self._is(at, "not") and (self._is(at + 1, "use") or is_order)

    def _antecedent(self, at: int, before: list[int], after: list[int]) -> list[int]:
        """What «её» stands for in «гайка покупная, её не считайте»: the value of the clause before, or its nouns."""
        own = [*before, *takewhile(lambda one: not means(self.mentions[one], "and"), after)]
        if not any(self._is(one, "object") for one in own) or any(_is_of_course(self.mentions[one]) for one in own):
            return []
        earlier = [*takewhile(lambda one: not self._ends_sentence(one), range([at, *before][-1] - 1, -1, -1))]
        signs = [*takewhile(lambda one: isinstance(self.mentions[one], Sign) or self._is(one, "but"), earlier)]
        clause = [*takewhile(lambda one: not is_sign(self.mentions[one], ",;"), earlier[len(signs) :])]
        value = next((one for one in reversed(self._values) if one.first in clause), None)
        if value:
            return [*range(value.first, value.last + 1)]
        return [one for one in clause if _is_of_course(self.mentions[one])]

    def _subject(self, before: list[int]) -> list[int]:
        """With no commas, as in «нужна скоба пробка не нужна», it is the last word of the course and its own words."""
        if not self._is_unpunctuated(before):
            return before
        noun = next(steps for steps, at in enumerate(before) if _is_of_course(self.mentions[at]))
        return before[: noun + 1]

    def _is_unpunctuated(self, before: list[int]) -> bool:
        words = [self.mentions[at] for at in before]
        return not self._ends_clause(before[-1] - 1) or any(means(one, "needed", "ask", "show") for one in words[1:])

    def _after_particle(self, at: int) -> list[int]:
        """The next word with its preposition and its noun; up to the «а» of a contrast; after «без», a list."""
        after = self._stretch(self._ends[at], 1)
        end = (after[-1] if after else self._ends[at]) + 1
        is_contrast = self._is(at, "not") and self._is(end + is_sign(self._at(end), ","), "but")
        if is_contrast and 0 < len(after) < 6 and grammar.shape(self.mentions[after[0]].text) not in _VERBS:
            return after
        scope: list[int] = []
        for one in after:
            word = self.mentions[one]
            is_listed = self._is(at, "without") and (means(word, "and") or means(self._at(one + 1), "and"))
            scope.append(one)
            is_adjective = not _is_of_course(word) and grammar.shape(word.text) is Shape.ADJECTIVE
            is_name = is_lead(word) and one + 1 == end and self._is(at, "not")
            if not (
                is_listed or is_adjective or is_name or means(word, "on", "for", "equals") or self._is(one, "about")
            ):
                return scope
        return [*scope, end] if is_value(self._at(end)) else scope

    @cached_property
    def correcting(self) -> set[Mention]:
        """What follows «ой, нет», or the «но» after «сначала», overrules what stands before."""
        found: set[Mention] = set()
        for at in filter(self._takes_back, self.classes):
            found.update(self.mentions[one] for one in self._after_slip(at))
        for opening, turns in (("formerly", ("but", "now", "mine")), ("example", ("mine",))):
            first = next((at for at in self.classes if self._is(at, opening)), len(self.mentions))
            if turn := next((at for at in self.classes if at > first and self._is(at, *turns)), None):
                found.update(self.mentions[one] for one in self._after_slip(turn))
        return found

    def _takes_back(self, at: int) -> bool:
        """«Нет» and «точнее» do so only as an aside, right after a value or between commas."""
        if not self._is(at, "rather") or self._is(at, "oops"):
            return self._is(at, "oops")
        if is_sign(self._at(self._ends[at] + 1), ","):
            return at > 1 and (isinstance(self._at(at - 1), Sign) or self._is(at - 1, "rather"))
        follows_value = is_value(self._at(at - 1 - is_sign(self._at(at - 1), ",.…-")))
        return follows_value and not self._is(at, "not") and is_value(self._at(self._ends[at] + 1))

    def _after_slip(self, at: int) -> range:
        start = self._ends[at] + 1
        stops = (one for one in range(start + 2, len(self.mentions) + 1) if self._ends_sentence(one))
        return range(start, min(next(stops, len(self.mentions)), start + 2 * REACH))

    @cached_property
    def _values(self) -> list[Value]:
        found: list[Value] = []
        for at, one in enumerate(self.mentions):
            if not is_value(one):
                continue
            last = found[-1] if found else None
            is_next = last and (last.last == at - 1 or (last.last == at - 2 and is_sign(self._at(at - 1), "/")))
            if last and is_next and isinstance(one, Letters):
                found[-1] = Value(last.first, at, (*last.parts, one))
            else:
                found.append(Value(at, at, (one,)))
        return found


def _is_adjective(mention: Mention) -> bool:
    return grammar.shape(mention.text) is Shape.ADJECTIVE


def is_value(mention: Mention | None) -> bool:
    return isinstance(mention, Number | Letters | Code)


def is_lead(mention: Mention) -> bool:
    """It may name the value after it."""
    words = vocabulary()
    names = words.of_role(Role.QUANTITY) | words.of_role(Role.PART) | {"bearing"}
    return isinstance(mention, Name) or (isinstance(mention, Word) and bool(mention.concepts & names))


def _is_of_course(mention: Mention) -> bool:
    return isinstance(mention, Word | Label) and bool(mention.concepts & vocabulary().of_course)
