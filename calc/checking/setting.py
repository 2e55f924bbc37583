"""The task that answers are read against: its symbols, its words and what it prints."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property

from calc.checking.names import Names
from calc.checking.tokens import Fields
from calc.model import numbers
from calc.model.limits import Part, Zone
from calc.model.solution import Solution
from calc.reading.mentions import Code, Mention, Name, Sort, Word
from calc.reading.notation import fields
from calc.reading.notation.patterns import NUMBER
from calc.reading.vocabulary import NOTHING, Concepts, Role, answer_vocabulary

# These complete a name, as in «допуск посадки», but rule nothing out.
WEAK: Concepts = frozenset(
    {"field", "zone", "factor", "nominal", "calculated", "selective", "groups", "key", "limit", "teeth"}
)
LIMITS: Concepts = frozenset({"max", "min", "upper", "lower"})
_ALWAYS_TELLING: Concepts = LIMITS | {"mean", "probable", "limit", "actual"}
_LATIN = str.maketrans("вВдД", "bbdD")
_LINK = re.compile("[AА]([1-9][0-9]?)")
_GAPS = {"S": "clearance", "N": "interference", "С": "clearance", "Н": "interference"}


class Setting:
    def __init__(self, task: str, solution: Solution) -> None:
        self.task, self.solution, self.names = task, solution, Names(solution)
        self._meanings: dict[Concepts, Concepts] = {}
        self._telling = self.names.words | _ALWAYS_TELLING | (answer_vocabulary().of_role(Role.QUANTITY) - WEAK)

    @cached_property
    def printed(self) -> frozenset[Decimal]:
        """The numbers of the task's own text, less its grades."""
        typed = re.findall(rf"(?<![0-9.,])(?<![A-Za-wyz]){NUMBER}", self.task)
        return frozenset((*map(numbers.parse, typed), *(one.value for one in self.solution.given)))

    @cached_property
    def sizes(self) -> frozenset[Decimal]:
        """The nominal ones."""
        quantities = [one.quantity for one in self.names.targets]
        zones = {one.lookup.zone.size for one in quantities if one.lookup}
        return frozenset(zones | {one.value for one in quantities if one.name in ("D", "d")})

    @cached_property
    def chooses_fit(self) -> bool:
        return any(one.is_fit for one in self.solution.choices)

    def meaning(self, token: Mention) -> Concepts:
        """What a word, a field or a symbol with no value says about which quantity is meant."""
        if isinstance(token, Name):
            return self.qualifies(token.text)
        if isinstance(token, Fields):
            return self._owner(token)
        if not isinstance(token, Word):
            return NOTHING
        if "ring" in token.concepts:  # A bearing's has a hole and a shaft too, so it names only a ring gauge.
            return self.names.words & {"ring"}
        if token.concepts not in self._meanings:
            told = frozenset(one for one in token.concepts if one in self._telling or one[0] == "#")
            self._meanings[token.concepts] = told
        return self._meanings[token.concepts]

    def tells(self, token: Mention) -> bool:
        """Whether it could name a value by itself."""
        if isinstance(token, (Name, Fields)):
            return True
        said = self.meaning(token)
        return bool(said - WEAK or "limit" in said) or said & WEAK in self._one_word_names

    @cached_property
    def _one_word_names(self) -> set[Concepts]:
        asked = (one for one in self.names.targets if one.asked)
        return {recipe for one in asked for recipe in one.description.recipes if len(recipe) == 1}

    @cached_property
    def owners(self) -> Concepts:
        """The words that say whose a value is: parts, scopes and numbers."""
        named = NOTHING.union(*(one.scope_words for one in self.names.targets))
        return named | answer_vocabulary().of_role(Role.PART) | {one for one in self.names.words if one[0] == "#"}

    def qualifies(self, symbol: str) -> Concepts:
        """What a symbol says where it stands for a part of the task: a spline's D, a chain's A2."""
        link = _LINK.fullmatch(symbol)
        return frozenset({f"#{link[1]}" if link else f"={symbol.translate(_LATIN)}"}) & self.names.words

    def owner_of(self, symbol: str) -> Concepts:
        """Whose deviations follow this size."""
        targets = self.names.exact(symbol)
        if own := self.qualifies(symbol):
            return own
        if any("closing" in one.words for one in targets):
            return frozenset({"closing"})
        is_diameter = symbol in ("D", "d") and not self.names.exact("d2")
        return frozenset({"hole" if symbol == "D" else "shaft"}) if is_diameter else NOTHING

    def is_passing_scope(self, words: Concepts) -> bool:
        """They name only a part of the task of which nothing is asked, as «исходная посадка» does."""
        named = [one for one in self.names.targets if words & one.scope_words]
        return bool(named) and not any(one.asked and words & one.words for one in self.names.targets)

    def is_nominal(self, symbol: str) -> bool:
        return any("nominal" in one.words for one in self.names.exact(symbol))

    def stems(self, symbol: str) -> list[Concepts]:
        """The words that a symbol stands for, less its limit: what carries over from «Nmax 72» to «мин 23»."""
        if symbol.upper() in _GAPS:
            return [frozenset({_GAPS[symbol.upper()]})]
        known = [one.description.recipes[0] for one in self.names.any_case(symbol) if one.description.recipes]
        shared = frozenset.intersection(*known) if known else NOTHING
        return [frozenset({word}) for word in sorted(shared - LIMITS - WEAK)]

    def _owner(self, designation: Fields) -> Concepts:
        """«H7: +30 0» are the hole's, or in a bearing the housing's."""
        seats = [one for one in designation.letters if one[0] not in "Ll"]
        if designation.letters and not seats:
            return frozenset({"hole" if designation.letters[0][0] == "L" else "shaft"})  # A bearing's own L0 or l0.
        if not seats:
            return self._letter_of(lambda zone: zone.size == designation.size)
        meant = fields.readings(seats[0])
        if len(seats) == 1:
            return frozenset({"hole", "housing"} if meant[0].part is Part.HOLE else {"shaft"}) & self.names.words
        # Two fits may share their hole, so the shaft is tried too.
        shafts = fields.readings(seats[-1], Part.SHAFT)
        return self._letter_of(lambda zone: zone.field in meant) or self._letter_of(lambda zone: zone.field in shafts)

    def _letter_of(self, is_meant: Callable[[Zone], bool]) -> Concepts:
        """A spline's H12/a11, or its Ø60, names its outer diameter."""
        looked_up = ((one, one.quantity.lookup) for one in self.names.targets)
        scopes = {one.scope_words for one, lookup in looked_up if lookup and is_meant(lookup.zone)}
        return frozenset(one for one in scopes.pop() if one[0] == "=") if len(scopes) == 1 else NOTHING

    def is_foreign(self, designation: Fields | Code) -> bool:
        """Whether it restates some other task: a classmate's variant, or one copied wrongly."""
        if isinstance(designation, Code):
            size = re.search(NUMBER, designation.text)
            return bool(designation.sort is Sort.THREAD and size and numbers.parse(size[0]) not in self.sizes)
        if designation.size is not None and designation.size not in self.sizes | self.printed:
            return bool(designation.letters) and designation.size == int(designation.size)
        is_whole = designation.size is not None or len(designation.letters) > 1
        if self.chooses_fit or not (is_whole and self._fields):
            return False
        return any(one[0] not in "Ll" and not self._is_own(one) for one in designation.letters)

    @cached_property
    def _fields(self) -> frozenset[str]:
        """Those that the task prints."""
        return frozenset(one.lower() for one in re.findall(r"[A-Za-wyz]?[A-Za-z][0-9]{1,2}", self.task))

    def _is_own(self, typed: str) -> bool:
        return any(own.endswith(str(one).lower()) for one in fields.readings(typed) for own in self._fields)
