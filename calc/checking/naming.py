"""The symbols and words before an entry's numbers. Those of its last clause name them; the rest only hint."""

from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile

from calc.checking.cues import TAKES_BACK, Says, Speech, is_preposition, is_strange
from calc.checking.entries import Entry, is_comparison
from calc.checking.setting import LIMITS, Setting
from calc.checking.tokens import BREAK, WORDS, Fields
from calc.reading.mentions import Mention, Name, Word, is_sign, means
from calc.reading.vocabulary import Concepts

_BESIDE_BARE_NUMBERS = ("polite", "equals", "answered", "maybe", "to", "from", "not", *WORDS)


class Naming:
    def __init__(self, entry: Entry, setting: Setting, speech: Speech) -> None:
        self.tokens, self._setting, self._entry, self._speech = entry.naming, setting, entry, speech
        self.heads: set[Mention] = set()
        """Those before a colon, as «корпус:» is."""
        clauses: list[list[Mention]] = [[]]
        for token in entry.naming:
            if is_sign(token, f":,;.?!{BREAK}"):
                self.heads.update(clauses[-1] if token.text == ":" else ())
                clauses.append([])
            else:
                clauses[-1].append(token)
        self._last_clause = clauses[-1]
        self._places = {one: place for place, one in reversed(list(enumerate(self.tokens)))}
        self.own = self._own_clause([one for one in clauses if any(map(setting.tells, one))])
        owned = set(self.own)
        self.symbols = [one for one in self.tokens if isinstance(one, Name) and not self._is_qualifier(one)]
        """Of all the clauses, for «ES, EI = 30, 0»."""
        self.other_symbols = [one for one in self.symbols if one not in owned]
        self._sharing = self._joined([one for one in self.symbols if one in owned])
        self.symbol = next(iter(self._sharing), None)

    def _own_clause(self, telling: list[list[Mention]]) -> list[Mention]:
        if not telling or self._is_over(telling[-1]):
            return []
        own = telling[-1]
        if len(telling) > 1 and self._has_only_traits(own) and self._between(telling[-2], own) == ",":
            own = [*telling[-2], *own]  # «Пробка ПР, наибольший»
        # «Наибольший зазор равен разности наибольшего отверстия и…»
        copula = next((place for place, one in enumerate(own) if place and means(one, "equals")), len(own))
        is_explained = any(map(self._setting.tells, own[:copula])) and not any(isinstance(one, Name) for one in own)
        return own[:copula] if is_explained else own

    def _is_over(self, clause: Sequence[Mention]) -> bool:
        """A finished sentence names nothing: «Посадка с натягом. 30 0 72 53»."""
        after = self._after(clause[-1])
        is_abbreviation = isinstance(clause[-1], Name) and len(after) == 1  # «ПР изн. 80,06»
        if not after or is_abbreviation or any(is_sign(one, ":=") for one in after):
            return False
        return any(is_sign(one, ".?") for one in after) or means(clause[-1], "clearance_fit", "interference_fit")

    def _has_only_traits(self, clause: Sequence[Mention]) -> bool:
        traits = LIMITS | {"worn", "mean"}
        return all(self._setting.meaning(one) & traits for one in clause if self._setting.tells(one))

    def _between(self, first: Sequence[Mention], second: Sequence[Mention]) -> str:
        return "".join(one.text for one in self.tokens[self._places[first[-1]] + 1 : self._places[second[0]]])

    def _after(self, token: Mention) -> list[Mention]:
        return self.tokens[self._places[token] + 1 :]

    def _joined(self, own: list[Name]) -> list[Name]:
        """The symbols of «Smax = Nmax = 36» or «Smax и Nmax по 36». Of an unfilled «ES= EI=0», the last."""
        first = len(own) - 1
        while first > 0 and self._are_joined(own[first - 1], own[first]):
            first -= 1
        return own[max(first, 0) :]

    def _are_joined(self, left: Name, right: Name) -> bool:
        sign = self.tokens[self._places[right] - 1]
        is_blank = left.end == sign.start and sign.end < right.start
        return (is_sign(sign, "=≈") and not is_blank) or (means(sign, "and") and self._after(left)[0] is sign)

    @property
    def strange_symbol(self) -> str:
        """An unknown word that is equated to a number, which must not pass unremarked."""
        word = self.tokens[-2] if self._entry.equated and len(self.tokens) > 1 and not self.own else None
        return word.text if isinstance(word, Word) and not word.concepts else ""

    @property
    def echoes(self) -> list[Name]:
        """The other asked symbols that share its value."""
        return [one for one in self._sharing[1:] if any(it.asked for it in self._setting.names.exact(one.text))]

    def _is_qualifier(self, name: Name) -> bool:
        """The D of «по D: 340…830», the A2 of «допуск A2»."""
        if not self._setting.qualifies(name.text):
            return False
        if name.text[1:].isdigit():
            return name in self.heads or any(one is not name and self._setting.tells(one) for one in self.own)
        return not any(is_sign(one, "=≈") for one in self._after(name)[:1])

    def meanings(self, *, own: bool) -> dict[Mention, Concepts]:
        """Of the words of its own clause, or of those before that."""
        start = self._places[self.own[0]] if self.own else len(self.tokens)
        tokens = self.own if own else self.tokens[:start]
        telling = (one for one in tokens if one is not self.symbol and not self._is_owned(one))
        return {one: said for one in telling if (said := self._setting.meaning(one))}

    def _is_owned(self, token: Mention) -> bool:
        """In «корпус h7» the word says whose field it is, whatever a phone has done to its case."""
        if not (isinstance(token, Fields) and len(token.letters) == 1):
            return False
        before = reversed(self.tokens[: self._places[token]])
        words = takewhile(lambda one: not (isinstance(one, Fields) or is_sign(one, f",;{BREAK}")), before)
        return any(self._setting.meaning(one) & {"hole", "shaft", "housing", "hub"} for one in words)

    @cached_property
    def in_prose(self) -> bool:
        if not self.own:
            number = self._entry.numbers[0]
            if number.unit and self._speech.cues(self._speech.around(number.start)[0], number.start, Says.OWN):
                return False  # «Мой ответ на эту задачу 60 мкм»
            words = (one for one in (*self._last_clause, self._entry.next_word) if isinstance(one, Word))
            return not all(means(one, *_BESIDE_BARE_NUMBERS) or self._speech.is_cue(one) for one in words)
        return any(is_strange(one) and not self._speech.is_copula(one) for one in (*self.own, *self._last_clause))

    @cached_property
    def is_firm(self) -> bool:
        """Whether the number is plainly given as the value of what is named: not so in «меньше dmin на 10 мкм»."""
        telling = [one for one in self.own if self._setting.tells(one)]
        if not telling:
            return not self.in_prose
        between = self._after(telling[-1])
        # «Забыла прибавить допуск, 44,966» names no tolerance.
        is_remark = bool(self._speech.cues(self.own[0].start, self.own[-1].end, *TAKES_BACK, Says.ANEW, Says.POINTER))
        is_remark |= bool(between and self._speech.cues(between[0].start, between[-1].end, Says.OWN))
        is_apart = not self.symbol and is_remark and any(is_sign(one, ",;") for one in between)
        # «В d3 не учёл зазор 0,5»
        is_apart |= bool(self.symbol and self._speech.cues(self.symbol.end, telling[-1].start, *TAKES_BACK, Says.ANEW))
        # «Натяг я считал для нулевого класса, для шестого он 15»
        is_far = (
            not self.symbol
            and any(is_sign(one, ",;") for one in between)
            and not all(map(self._speech.is_copula, self._last_clause))
        )
        if any(is_sign(one, "=≈") for one in between[-1:]) and not any(is_sign(one, ",;") for one in between):
            return True
        words = (one for one in (*self.own, *between) if one.text.lower() not in ("как", "як"))
        is_aside = any(is_comparison(one) or means(one, "than", "whether") for one in words)
        last = between[-1] if between and not self._entry.equated else None
        is_governed = means(last, "onto", "in", "for") or (
            is_preposition(last) and not means(last, "each", "from", "to")
        )
        return not (is_aside or is_governed or is_apart or is_far or any(map(self._speech.is_unread, between)))
