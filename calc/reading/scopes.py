"""How far a negation, a prohibition or a correction reaches, in a task and in a student's answers alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from calc.reading import grammar
from calc.reading.grammar import WORD, Shape
from calc.reading.mentions import Code, Label, Letters, Mention, Name, Number, Sign, Word, is_sign, means
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary

_MOST_CORRECTIONS = 6
_REACH = 16
"""How many mentions may stand between a value and the word that takes it back."""
_VERBS = (Shape.VERB, Shape.PERSONAL, Shape.ORDER)
_DIAMETER = frozenset({"diameter", "size", "nominal"})


class Edit(NamedTuple):
    """A correction, carried out."""

    text: str
    old: str
    new: str


@dataclass(frozen=True)
class _Value:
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
            found, length = grammar.classes(run)
            # The «не» of «не более» is the vocabulary's.
            last = words[place + length - 1][0]
            is_whole = words[place - 1][0] != at or not place
            if found and is_whole and all(own != last for own, _ in words[place + length : place + length + 1]):
                self.classes[at], self._ends[at] = found, last
            place += 1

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
        while len(found) < _REACH and not self._ends_clause(at + step) and not _is_value(self._at(at + step)):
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
            is_name = _is_lead(word) and one + 1 == end and self._is(at, "not")
            if not (
                is_listed or is_adjective or is_name or means(word, "on", "for", "equals") or self._is(one, "about")
            ):
                return scope
        return [*scope, end] if _is_value(self._at(end)) else scope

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
        follows_value = _is_value(self._at(at - 1 - is_sign(self._at(at - 1), ",.…-")))
        return follows_value and not self._is(at, "not") and _is_value(self._at(self._ends[at] + 1))

    def _after_slip(self, at: int) -> range:
        start = self._ends[at] + 1
        stops = (one for one in range(start + 2, len(self.mentions) + 1) if self._ends_sentence(one))
        return range(start, min(next(stops, len(self.mentions)), start + 2 * _REACH))

    @cached_property
    def _values(self) -> list[_Value]:
        found: list[_Value] = []
        for at, one in enumerate(self.mentions):
            if not _is_value(one):
                continue
            last = found[-1] if found else None
            is_next = last and (last.last == at - 1 or (last.last == at - 2 and is_sign(self._at(at - 1), "/")))
            if last and is_next and isinstance(one, Letters):
                found[-1] = _Value(last.first, at, (*last.parts, one))
            else:
                found.append(_Value(at, at, (one,)))
        return found

    def correction(self) -> Edit | None:
        """The first value that is taken back, with the text that has the new one in its place."""
        if any(means(one, "compare", "tighter") for one in self.mentions):
            return None  # The old one is wanted too.
        for at in self.classes:
            if edit := self._denied_value(at) or self._slip(at):
                return edit
        return None

    def _next_value(self, at: int) -> _Value | None:
        found = next((one for one in self._values if at < one.first <= at + _REACH), None)
        return found if found and not any(map(self._ends_sentence, range(at + 1, found.first))) else None

    def _denied_value(self, at: int) -> Edit | None:
        """«Не 40, а 45», «45, а не 40», «45 вместо 40», «сначала две группы, потом три»."""
        old = self._next_value(at) if self._is(at, "not", "instead", "formerly") else None
        if old is None:
            return None
        is_former = self._is(at, "formerly")
        lead = self.mentions[self._ends[at] + 1 : old.first]
        if not all(
            isinstance(one, Word | Name) and (is_former or _is_lead(one) or means(one, "on", "for")) for one in lead
        ):
            return None
        new = self._next_value(old.last)
        between = range(old.last + 1, new.first) if new else range(0)
        is_turned = any(self._is(one, "but", "now", "mine", "oops") for one in between)
        is_turned &= not any(means(self.mentions[one], "also") for one in between) or any(
            map(self._takes_back, between)
        )
        is_contrast = self._is(at - 1, "but") or self._is(at, "instead")
        earlier = [one for one in self._values if one.last < at]
        follows_new = bool(earlier) and self._is_beside(earlier[-1], at) and not _holds(earlier[-1], old)
        if new and not (is_contrast and follows_new) and (is_turned or (len(between) < 3 and not is_former)):
            return self._replace_forward(at, old, new, between, earlier)
        if not (earlier and self._is_beside(earlier[-1], at) and (is_contrast or is_sign(self._at(at - 1), ",("))):
            return None
        new, start = earlier.pop(), at - self._is(at - 1, "but")
        cut = self.mentions[start - is_sign(self._at(start - 1), ",")].start, old.span[1], ""
        names = self._names(new)
        first = next((one for one in earlier if _holds(one, old) and not _differ(names, self._names(one))), None)
        if first is None:
            return self._edit(old, new, cut)
        return self._edit(old, new, *_swaps(first, new, old), (self._clause_start(new, first), cut[1], ""))

    def _is_beside(self, value: _Value, at: int) -> bool:
        return at - value.last < 6 and not any(map(self._ends_sentence, range(value.last, at)))

    def _clause_start(self, value: _Value, after: _Value) -> int:
        own = self._stretch(value.first, -1)
        return max(self.mentions[own[-1] if own else value.first].start, after.span[1])

    def _replace_forward(self, at: int, old: _Value, new: _Value, between: range, earlier: list[_Value]) -> Edit | None:
        start = self.mentions[at].start
        if first := next((one for one in reversed(earlier) if _holds(one, old)), None):
            return self._edit(old, new, *_swaps(first, new, old), (start, new.span[1], ""))
        turn = next((one for one in between if self._ends_clause(one) or one in self.classes), new.first)
        named = next((one for one in range(turn, new.first) if _is_lead(self.mentions[one])), new.first)
        swaps = _swaps(old, new)
        if named < new.first or not swaps or (old.is_whole and new.is_whole):
            return self._edit(old, new, (start, self.mentions[named].start, ""))
        marker = start, self.mentions[self._ends[at]].end, ""
        # The words after the old value name the new one too, unless that has its own.
        keeps_words = self._ends_clause(new.last + 1)
        return self._edit(
            old, new, marker, *swaps, (self.mentions[turn - 1].end if keeps_words else old.span[1], new.span[1], "")
        )

    def _slip(self, at: int) -> Edit | None:
        """«50H7/p6, ой нет, диаметр 60»; «набор из 83 мер забрали, остался тот, где их 38»."""
        own = self._stretch(at, -1)
        follows_value = _is_value(self._at((own[-1] if own else at) - 1))
        is_ruled_out = follows_value and (
            self._is(at, "forbidden") or (self._is(at, "not") and self._is(at + 1, "use"))
        )
        if not (self._takes_back(at) or is_ruled_out):
            return None
        reach = self._after_slip(at)
        new = next((one for one in self._values if one.first in reach), None)
        earlier = [one for one in self._values if one.last < at]
        if new is None or not earlier or self._is(new.first - 1, "not"):
            return None
        if is_ruled_out and (
            new.is_whole or not self._ends_clause(new.last + 1) or self._names(new) - self._names(earlier[-1])
        ):
            return None
        names = self._names(new)
        alike = [one for one in earlier if _swaps(one, new)]
        old = next((one for one in reversed(alike) if names & self._names(one)), None)
        is_adjacent = alike and (alike[-1] is earlier[-1] or not isinstance(new.parts[0], Number) or len(alike) == 1)
        if old is None and not (is_adjacent and not (names and self._names(alike[-1]))):
            return None
        old = old or alike[-1]
        if old.is_whole and not names and getattr(new.parts[0], "spelled", False):
            return None  # A count in words is no size.
        start = at
        while start - 1 > earlier[-1].last and (
            isinstance(self._at(start - 1), Sign) or self._is(start - 1, "but", "oops")
        ):
            start -= 1
        return self._edit(old, new, *_swaps(old, new), (self.mentions[start].start, new.span[1], ""))

    def _names(self, value: _Value) -> set[str]:
        """What its unit, and the words and symbols right beside it, say that it is."""
        number = value.parts[0]
        if not isinstance(number, Number):
            return set()
        near = [self.mentions[at] for at in (*self._stretch(value.first, -1)[:3], *self._stretch(value.last, 1)[:1])]
        nouns = vocabulary().of_role(Role.QUANTITY) | {"bearing"}
        symbols = [one for one in near[:1] if isinstance(one, Name)]
        found = {name for one in symbols or near if isinstance(one, Word | Name) for name in one.concepts & nouns}
        found |= {number.unit.dimension} if number.unit and number.unit.dimension != "length" else set()
        is_size = value.is_whole or number.implies & _DIAMETER or (found & _DIAMETER and not symbols)
        return {"diameter"} if is_size else {one.text for one in symbols} | found - {"field"}

    def _edit(self, old: _Value, new: _Value, *changes: tuple[int, int, str]) -> Edit:
        text = self.text
        for start, end, replacement in sorted(changes, reverse=True):
            text = text[:start] + (replacement or " ") + text[end:]
        return Edit(" ".join(filter(None, text.split(" "))), *(self.text[slice(*one.span)] for one in (old, new)))


def corrections(text: str, scan: Callable[[str], Sequence[Mention]]) -> tuple[Scopes, list[Edit]]:
    """The scopes of the text as it stands after its corrections. `scan` gives a text's mentions."""
    edits: list[Edit] = []
    scopes = Scopes(text, scan(text))
    while len(edits) < _MOST_CORRECTIONS and (edit := scopes.correction()):
        edits.append(edit)
        scopes = Scopes(edit.text, scan(edit.text))
    return scopes, edits


def _swaps(old: _Value, new: _Value, like: _Value | None = None) -> list[tuple[int, int, str]]:
    """Each piece of the new value in place of its like in the old; empty unless all have one."""
    swaps, free = [], list(old.parts)
    for piece in new.parts:
        own = [one for one in free if _is_like(one, piece)]
        if like and len(new.parts) == 1:
            own = [one for one in free if _is_same(one, like.parts[0])] or own
        elif len(own) > 1 and sum(isinstance(one, Letters) for one in new.parts) == 1:
            own = [one for one in own if one.text[0].isupper() == piece.text[0].isupper()]
        if not own:
            return []
        free.remove(own[0])
        swaps.append((own[0].start, own[0].end, _in_place_of(own[0], piece)))
    return swaps


def _in_place_of(old: Mention, new: Mention) -> str:
    """A bare number keeps the sign Ø and the unit of the one that it replaces."""
    if not (isinstance(old, Number) and isinstance(new, Number)) or old.spelled or not new.text[-1].isdigit():
        return new.text
    digits = [at for at, char in enumerate(old.text) if char.isdigit()]
    mark = old.text[: digits[0]] if digits and (old.implies or old.sign) and new.text[0].isdigit() else ""
    return mark + new.text + (old.text[digits[-1] + 1 :] if digits and old.unit else "")


def _is_like(first: Mention, second: Mention) -> bool:
    if isinstance(first, Number) and isinstance(second, Number):
        if first.ordinal and not second.whole:
            return False  # «В третьем опечатка, там 34,954»
        return not (first.unit and second.unit) or first.unit.dimension == second.unit.dimension
    return type(first) is type(second) and getattr(first, "sort", None) is getattr(second, "sort", None)


def _is_same(first: Mention, second: Mention) -> bool:
    if isinstance(first, Number) and isinstance(second, Number):
        return first.value == second.value
    return first.text == second.text


def _differ(first: set[str], second: set[str]) -> bool:
    return bool(first and second) and not (first <= second or second <= first)


def _holds(value: _Value, pieces: _Value) -> bool:
    return all(any(_is_same(one, piece) for one in value.parts) for piece in pieces.parts)


def _is_adjective(mention: Mention) -> bool:
    return grammar.shape(mention.text) is Shape.ADJECTIVE


def _is_value(mention: Mention | None) -> bool:
    return isinstance(mention, Number | Letters | Code)


def _is_lead(mention: Mention) -> bool:
    """It may name the value after it."""
    words = vocabulary()
    names = words.of_role(Role.QUANTITY) | words.of_role(Role.PART) | {"bearing"}
    return isinstance(mention, Name) or (isinstance(mention, Word) and bool(mention.concepts & names))


def _is_of_course(mention: Mention) -> bool:
    return isinstance(mention, Word | Label) and bool(mention.concepts & vocabulary().of_course)
