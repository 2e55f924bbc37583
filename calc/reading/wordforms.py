"""Finding words and phrases by their stems, whatever the case ending, the language's spelling or one typo."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")

# Russian and Ukrainian spellings of one root, and their mixtures, fold to the same letters.
_FOLDED = str.maketrans("ёіїыєэґ", "еиииеег", "ьъ'")
_CYRILLIC_TWINS = str.maketrans("aceiopxykmhtb", "асеіорхукмнтв")
_ENDINGS = frozenset(
    (
        "", "а", "я", "у", "ю", "е", "и", "о", "й", "ом", "ем", "ой", "ей", "ою", "ею", "ов", "ив", "ев", "ам", "ям",
        "ах", "ях", "ами", "ями", "ови", "еви", "ий", "ая", "ое", "ие", "ого", "его", "ому", "ему", "им", "их", "ими",
        "ую", "ои", "ия", "ию", "ием", "ией", "иею", "иям", "иях", "иями", "ее",
    )
)  # fmt: skip
_DOUBLED = re.compile(r"(?!ее$)(.)(?=\1)")
_SHORTEST_MENDED = 6
_UNSTRESSED = {"а": "о", "о": "а", "е": "и", "и": "е"}


@lru_cache(maxsize=8192)
def fold_word(word: str) -> str:
    """
    >>> fold_word("Калібр") == fold_word("калибр"), fold_word("класс") == fold_word("клас")
    (True, True)
    """
    word = word.lower()
    if not word.isascii():
        word = word.translate(_CYRILLIC_TWINS)
    word = word.translate(_FOLDED)
    return _DOUBLED.sub("", word) if len(word) > 3 else word  # «Длиннее» is no «длине».


class Stem(NamedTuple):
    """`вал` is that word, `вал~` takes a case ending, `шпон*` takes anything, and `отв.` is an abbreviation."""

    letters: str
    tail: str

    @classmethod
    def parse(cls, pattern: str) -> "Stem":
        letters = pattern.rstrip("*~.")
        folded, tail = fold_word(letters), pattern[len(letters) :]
        return cls(folded[:-1] if tail == "*" and folded.endswith("ее") else folded, tail)

    def matches(self, word: str) -> bool:
        if not word.startswith(self.letters):
            return self.letters == "и" and word in ("й", "та")  # In a phrase, any «and» will do.
        rest = word[len(self.letters) :]
        return not rest or self.tail == "*" or (self.tail == "~" and rest in _ENDINGS)


class Entry(Generic[T]):
    def __init__(self, pattern: str, meaning: T) -> None:
        self.pattern, self.meaning = pattern, meaning

    @cached_property
    def stems(self) -> tuple[Stem, ...]:
        """Not until they are wanted: a message meets few of the thousands."""
        return tuple(map(Stem.parse, self.pattern.split()))

    @property
    def spelling(self) -> str:
        """Its first stem, unfolded."""
        return self.pattern.split()[0].rstrip("*~.")


class Lexicon(Generic[T]):
    def __init__(self, patterns: Iterable[tuple[str, T]], exact: Container[T] = ()) -> None:
        """No slip is mended into a meaning of `exact`: «студент» is no «Стьюдент»."""
        self._exact = exact
        self._by_first_stem: dict[str, list[Entry[T]]] = defaultdict(list)
        for pattern, meaning in patterns:
            self._by_first_stem[Stem.parse(pattern.partition(" ")[0]).letters].append(Entry(pattern, meaning))
        self.opened_by = lru_cache(maxsize=8192)(self._opened_by)
        self.reach = lru_cache(maxsize=4096)(self._reach)
        self.nearest = lru_cache(maxsize=4096)(self._nearest)

    def _opened_by(self, word: str) -> tuple[Entry[T], ...]:
        """The entries whose first word this folded one is."""
        prefixes = (word[:length] for length in range(1, min(len(word), 24) + 1))
        return tuple(
            entry
            for prefix in prefixes
            for entry in self._by_first_stem.get(prefix, ())
            if entry.stems[0].matches(word)
        )

    def _reach(self, word: str) -> int:
        """How many words the longest entry that this one opens has."""
        return max((len(entry.stems) for entry in self.opened_by(word)), default=0)

    def longest(self, words: Sequence[str]) -> list[Entry[T]]:
        """The entries that match the most of these folded words, from the first on."""
        found = [
            entry
            for entry in self.opened_by(words[0])
            if len(entry.stems) <= len(words) and all(map(Stem.matches, entry.stems[1:], words[1:]))
        ]
        most = max((len(entry.stems) for entry in found), default=0)
        return [entry for entry in found if len(entry.stems) == most]

    @cached_property
    def _long_stems(self) -> dict[tuple[str, int], list[str]]:
        stems: dict[tuple[str, int], list[str]] = defaultdict(list)
        for letters, entries in self._by_first_stem.items():
            is_long = len(letters) + any(one.stems == (Stem(letters, "~"),) for one in entries) > _SHORTEST_MENDED
            if is_long and not all(one.meaning in self._exact for one in entries):
                stems[letters[0], len(letters)].append(letters)
        return stems

    @cached_property
    def _inner_stems(self) -> set[str]:
        entries = (one for own in self._by_first_stem.values() for one in own)
        return {stem.letters for one in entries for stem in one.stems[1:] if stem.tail == "*"}

    def resembled(self, word: str) -> list[T]:
        """What one slip would make it mean. That is too little to mend it by, where the stem is short."""
        from rapidfuzz.distance import OSA

        stems = (one for one in self._by_first_stem if len(one) >= _SHORTEST_MENDED - 1 and one[0] == word[0])
        cuts = ((word[: len(one) + more], one) for one in stems for more in (0, -1, 1) if len(word) - len(one) < 4)
        near = {stem for cut, stem in cuts if OSA.distance(cut, stem, score_cutoff=1) <= 1}
        return [entry.meaning for stem in near for entry in self._by_first_stem[stem] if len(entry.stems) == 1]

    def akin(self, word: str) -> list[T]:
        """The meanings of the long stems of adjectives that it has but for their «н»."""
        roots = {word[:cut] for cut in range(_SHORTEST_MENDED + 1, len(word)) if word[cut:] in _ENDINGS}
        found = (entry for root in roots for entry in self._by_first_stem.get(root + "н", ()))
        return [entry.meaning for entry in found if len(entry.stems) == 1]

    def _nearest(self, word: str) -> str | None:
        """The folded word with one typo in its stem mended."""
        if not _SHORTEST_MENDED - 1 <= len(word) <= 24 or word.isascii():
            return None
        if any(word[:length] in self._inner_stems for length in range(_SHORTEST_MENDED, len(word) + 1)):
            return None  # The «перевищує» of «не перевищує» is no slip.
        return self._as_heard(word) or self._one_slip_away(word)

    def _as_heard(self, word: str) -> str | None:
        """An unstressed vowel is written as it sounds: «скаба», «колибр»."""
        for position, letter in enumerate(word[:8]):
            heard = word[:position] + _UNSTRESSED.get(letter, letter) + word[position + 1 :]
            stems = (entry.stems[0] for entry in self.opened_by(heard) if len(entry.stems) == 1)
            if any(
                len(stem.letters) > max(position + 1, 3) and (stem.tail == "~" or len(stem.letters) > 4)
                for stem in stems
            ):
                return heard
        return None

    def _one_slip_away(self, word: str) -> str | None:
        from rapidfuzz.distance import OSA  # Most messages have no typo, and the command must start fast.

        for length in range(len(word) + 1, _SHORTEST_MENDED - 1, -1):
            for letters in self._long_stems.get((word[0], length), ()):
                for cut in (length, length - 1, length + 1):
                    # A difference at the stem's very end is another word of the same root, not a typo.
                    is_akin = word.startswith(letters[:-1]) and not (
                        word == letters[:-1] and length > _SHORTEST_MENDED + 2
                    )
                    if is_akin or OSA.distance(word[:cut], letters, score_cutoff=1) > 1:
                        continue
                    if word[cut:] in _ENDINGS or (
                        length > _SHORTEST_MENDED + 1 and self.opened_by(letters + word[cut:])
                    ):
                        return letters + word[cut:]
        return None
