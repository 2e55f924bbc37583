"""What a reply says about its own values: that one is corrected, withdrawn, swapped, or somebody else's."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from itertools import takewhile

from calc.checking.tokens import BREAK, Fields
from calc.reading import grammar
from calc.reading.grammar import WORD, Shape
from calc.reading.lexer import lex
from calc.reading.mentions import Mention, Name, Number, Word, has_role, is_sign, means
from calc.reading.scopes import Scopes
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary

CLAUSE_ENDS = f",;:.!?()…{BREAK}"
SENTENCE_ENDS = f".!?{BREAK}"


class Says(Enum):
    """Each is named as its class in data/reading/cues.csv or grammar.csv. Of a phrase's several, the first counts.

    The other classes of cues.csv, such as `copula` and `plea`, are words that say nothing of a value.
    """

    IDLE = auto()
    KEEPS = auto()
    """«Всё верно»."""
    AGREES = auto()
    """«Она права»."""
    SWAP = auto()
    MIXED = auto()
    """«Перепутал», which is a swap only beside two names."""
    CONFESSION = auto()
    """«Опечатка», which may tell of a slip that is mended already."""
    CHANGE = auto()
    """«Замените на»."""
    SLIP = auto()
    """«Ой»."""
    WITHDRAWN = auto()
    UNFIT = auto()
    """«Не подходит», said of a fit."""
    SUPPOSED = auto()
    OTHER = auto()
    FORMER = auto()
    BOOK = auto()
    INSTEAD = auto()
    WHY = auto()
    ASKS = auto()
    """«Правда что», in a sentence that ends as a question."""
    ANEW = auto()
    """«Пересчитал», «тогда»: enough to settle two values, but nothing by itself."""
    RATHER = auto()
    """«То есть»."""
    STRESS = auto()
    """«Же»."""
    OWN = auto()
    NOT = auto()
    BUT = auto()
    SIGN = auto()
    """«Минус», with no number."""
    WRITING = auto()
    """«Запятая», «знак»: it speaks of how a value is written."""
    ARITHMETIC = auto()
    ALIKE = auto()
    POINTER = auto()
    """«Это»."""
    PLACED = auto()
    """«Последнее»."""
    ALL = auto()


TAKES_BACK = (Says.SLIP, Says.CONFESSION, Says.CHANGE, Says.MIXED, Says.SWAP, Says.WITHDRAWN)
"""Unless what follows shows what they do, the values before them are not marked."""
CORRECTS = (*TAKES_BACK, Says.ANEW, Says.RATHER, Says.STRESS, Says.SIGN, Says.WRITING, Says.UNFIT)
"""After one of these a new value replaces the old."""
DISOWNS = (Says.OTHER, Says.SUPPOSED, Says.FORMER, Says.BOOK)
_COPULAS = ("equals", "answered", "maybe", "polite", "from", "to", "each", "and", "both")
_BY_CLASS = {one.name.lower(): one for one in Says} | {"formerly": Says.FORMER, "now": Says.ANEW, "mine": Says.OWN}
_BY_SIGN = {
    "↔": Says.SWAP,
    "≠": Says.NOT,
    "→": Says.ANEW,
    "✅": Says.ANEW,
    "✔": Says.ANEW,
    "❌": Says.WITHDRAWN,
    "✖": Says.WITHDRAWN,
}
_SIGNS = re.compile(f"[{''.join(_BY_SIGN)}]")


@dataclass(frozen=True, eq=False)
class Cue:
    says: Says
    start: int
    end: int


class Speech:
    """A reply's mentions and cues, by their places in its text."""

    def __init__(self, text: str, tokens: Sequence[Mention]) -> None:
        self.text, self._tokens = text, tokens
        signs = (Cue(_BY_SIGN[one[0]], *one.span()) for one in _SIGNS.finditer(text))
        self._cues = sorted((*_Cues(text, tokens).cues(), *signs), key=lambda one: one.start)
        self._cued = {token for cue in self._cues for token in self.tokens(cue.start, cue.end)}

    def tokens(self, start: int = 0, end: int | None = None) -> Sequence[Mention]:
        low, high = (bisect_left(self._tokens, one, key=lambda it: it.start) for one in (start, self._end(end)))
        return self._tokens[low:high]

    def cues(self, start: int, end: int | None, *says: Says) -> list[Cue]:
        low, high = (bisect_left(self._cues, one, key=lambda it: it.start) for one in (start, self._end(end)))
        return [one for one in self._cues[low:high] if not says or one.says in says]

    def _end(self, end: int | None) -> int:
        return len(self.text) + 1 if end is None else end

    def words(self, start: int, end: int | None) -> list[Word]:
        return [one for one in self.tokens(start, end) if isinstance(one, Word)]

    def is_divided(self, start: int, end: int, signs: str = CLAUSE_ENDS) -> bool:
        return any(is_sign(one, signs) for one in self.tokens(start, end))

    def around(self, place: int, signs: str = CLAUSE_ENDS) -> tuple[int, int]:
        """The clause that this place is in, or with other signs the sentence."""
        start = next((one.end for one in reversed(self.tokens(0, place)) if is_sign(one, signs)), 0)
        return start, next((one.start for one in self.tokens(place) if is_sign(one, signs)), len(self.text))

    def is_unread(self, token: Mention) -> bool:
        return token not in self._cued and is_unknown(token)

    def is_remark(self, start: int, end: int) -> bool:
        """Whether any words here are more than names and what joins them."""
        return any(
            is_strange(one) and not is_preposition(one)
            for one in self.words(start, end)
            if self.is_unread(one) or not self.is_copula(one)
        )

    def is_wordy(self, start: int, end: int | None) -> bool:
        """Whether anything here is said in other words than the course's."""
        has_strange = any(is_strange(one) and not is_preposition(one) for one in self.words(start, end))
        return has_strange or any(one.says is not Says.IDLE for one in self.cues(start, end))

    def is_copula(self, token: Mention) -> bool:
        """It may stand between a name and its value, and adds nothing: «Smax у меня вроде вышел 74»."""
        if not isinstance(token, Word) or self.is_cue(token) or means(token, *_COPULAS):
            return True
        if has_role(token, Role.QUANTITY) or has_role(token, Role.PART):
            return False
        run = [one.text for one in self.tokens(0, token.end)[-2:]]
        is_listed = any(
            "copula" in grammar.cues(words)[0]
            for words in (run[-1:], run, [one.text for one in self.tokens(token.start)[:2]])
        )
        return is_listed or not grammar.scenery(token.text).isdisjoint(("being", "filler", "stating"))

    def is_harmless(self, cue: Cue) -> bool:
        """It may only tell where a value is from, or in what order the work was done."""
        return cue.says is Says.BOOK or "sequence" in grammar.cues(self.text[cue.start : cue.end].split())[0]

    def is_cue(self, token: Mention) -> bool:
        return token in self._cued


def tells_of_another(text: str) -> bool:
    """Whether the words before a task leave what follows to somebody else: «у Пети в …»."""
    cues = Speech(text, lex(text)).cues(0, None, Says.OTHER, Says.OWN)
    return bool(cues) and cues[-1].says is Says.OTHER


def is_strange(token: Mention) -> bool:
    """It is no word of the course."""
    return isinstance(token, Word) and len(token.text) > 1 and not token.concepts - {"everyday", "chat"}


def is_unknown(token: Mention | None) -> bool:
    """Neither the vocabulary nor the tables of function words and of scenery have it."""
    return isinstance(token, Word) and len(token.text) > 1 and not token.concepts and not _is_listed(token.text)


def is_preposition(token: Mention | None) -> bool:
    is_listed = isinstance(token, Word) and not grammar.classes([token.text])[0].isdisjoint(("about", "place"))
    return is_listed and not means(token, "equals")  # «Около»


@lru_cache(maxsize=4096)
def _is_listed(word: str) -> bool:
    return bool(grammar.classes([word])[0] or grammar.cues([word])[0] or grammar.scenery(word))


class _Cues(Scopes):
    """The reader's scopes, which know a student's phrases too."""

    def _classify(self, words: Sequence[str]) -> tuple[Concepts, int]:
        (general, length), (own, own_length) = grammar.classes(words), grammar.cues(words)
        if own.isdisjoint(_BY_CLASS):
            return general, length  # A copula such as «было» may be a cue of the reader's all the same.
        return (own, own_length) if own_length >= length or not general else (general, length)

    def cues(self) -> Iterator[Cue]:
        at = 0
        while at < len(self.mentions):
            last = self._ends.get(at, at)
            says = self._says(at)
            if says:
                yield Cue(says, self.mentions[at].start, self.mentions[last].end)
            # The «не» of «ой не 70, а 74» is a denial's too.
            denies = last > at and self.mentions[last].text == "не" and isinstance(self._at(last + 1), Number)
            at = at + 1 if not says else last if denies else last + 1

    def _says(self, at: int) -> Says | None:
        here = self.mentions[at]
        if not isinstance(here, Word):
            return None
        if here.text == "*":
            return Says.ANEW
        if self._is(at, "oops"):
            return Says.SLIP
        if self._is(at, "rather") and not (means(here, "accuracy") and self.text.startswith(" Ø", here.end)):
            return self._rather(at)
        if self._is(at, "other") and self.mentions[self._ends[at]].text in ("нее", "неё", "неї"):
            # «H7/s6, у неё натяг 23»
            is_chosen = not any(self._is(one, "former", "formerly", "unfit") for one in self.classes)
            return None if is_chosen and any(isinstance(one, Fields) for one in self.mentions[:at]) else Says.OTHER
        if self._is_person(at):
            return Says.OTHER
        if self._is(at, "anew") and self._is_asked(at):
            return None  # «Правильно?»
        listed = [_BY_CLASS[one] for one in self.classes.get(at, ()) if one in _BY_CLASS]
        if means(here, "answered") and not listed:
            return Says.OWN
        following = self._at(self._ends.get(at, at) + 1)
        if Says.OTHER in listed and self._ends[at] > at and has_role(following, Role.PART):
            return None  # «У моего вала»
        if self._is(at - 1, "not") and self._is(at, "confession", "mixed", "swap", "change"):
            return Says.KEEPS if self._is(at, "change") else Says.IDLE  # «Нигде не напутал»
        return min(listed, key=lambda one: one.value, default=None)

    def _rather(self, at: int) -> Says:
        """«Нет» takes a value back where it stands apart; «не» may deny the next one instead."""
        if self._is(at, "not", "no"):
            is_apart = self._ends_clause(self._ends[at] + 1) or is_sign(self._at(at + 1), BREAK)
            if self.mentions[at].text.lower() == "не" and not is_apart:
                return Says.NOT
            return Says.ANEW if isinstance(self._at(at - 1), Word) and not self._is(at - 1, "but") else Says.SLIP
        return Says.RATHER

    def _is_asked(self, at: int) -> bool:
        return is_sign(self._at(self._ends[at] + 1), "?")

    def _is_person(self, at: int) -> bool:
        """«У Пети», «Петя насчитал». No table has the names, so their form tells."""
        here, before, after = self.mentions[at], self._at(at - 1), self._at(at + 1)
        word = next(iter(WORD.findall(here.text)), "")
        is_name = word.istitle() and len(word) > 2 and not word.isascii()
        is_owned = before is not None and before.text.lower() == "у"
        opens = before is None or is_sign(before, SENTENCE_ENDS)
        if is_name and not opens and (is_owned or (before and before.text.lower() == "в" and is_unknown(here))):
            return not has_role(here, Role.PART)
        if is_owned and word.endswith(("ы", "и", "а", "я")) and not here.text.isupper():  # A genitive
            is_pronoun = not self.classes.get(at, NOTHING).isdisjoint(("own", "object")) or self._is(
                at - 1, "own", "mine"
            )
            return not (is_pronoun or means(here, *vocabulary().of_course, "rest") or word in ("меня", "тебя", "себя"))
        if not is_unknown(here):
            return False
        acts = isinstance(after, Word) and (
            grammar.shape(after.text) in (Shape.PERSONAL, Shape.VERB) or after.text.endswith("тал")
        )
        rest = takewhile(lambda one: isinstance(one, Word | Name), self.mentions[at + 1 : at + 5])
        gives = isinstance(self._at(at + 1 + len(list(rest))), Number) or isinstance(self._at(at + 2), Name)
        is_subject = (is_name or (opens and not word.endswith(tuple("оеиуюмь")))) and acts and gives
        is_subject &= grammar.shape(word) is not Shape.PERSONAL
        is_subject |= is_name and not opens and (acts or isinstance(after, Name)) and gives  # «В тетради Андрея стоит»
        return is_subject or (is_owned and not word.endswith(("і", "ї")))
