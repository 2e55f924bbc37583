"""A reply as it is being read: its answers so far, and what its remarks point to."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from calc.checking.answers import Answer
from calc.checking.cues import Speech
from calc.checking.setting import LIMITS, WEAK, Setting
from calc.checking.values import ValueClaim
from calc.checking.voices import Saying, Voice
from calc.reading.mentions import Mention, Name, Word
from calc.reading.vocabulary import NOTHING

PARTS = frozenset({"hole", "shaft"})
_PLACES = (
    (re.compile("последни[ех]|останні\\b|дв[аеі] последн"), slice(-2, None)),
    (re.compile("(?:первые|перші) дв|дв[аеі] (?:перв|перш)|(?:первая|перша) пара"), slice(2)),
    (re.compile("пер[вш](?:о|ый|ий|а[ я]|а$|ую|у |ій)"), slice(1)),
    (re.compile("втор[оау]|друг(?:е|ому)\\b"), slice(1, 2)),
    (re.compile("трет[ьиіяє]"), slice(2, 3)),
    (re.compile("четв[её]рт"), slice(3, 4)),
    (re.compile("пят[оыа]|п'ят[оиа]"), slice(4, 5)),
    (re.compile("шест[оа]|шост[оиа]"), slice(5, 6)),
    (re.compile("седьм|сьом"), slice(6, 7)),
    (re.compile("предпоследн|передостанн"), slice(-2, -1)),
    (re.compile("последн|останн"), slice(-1, None)),
)
_ITEM = re.compile(r"\b([1-9])(?:-?[а-я]{1,3})? пункт|(?:пункт\w{0,2}|\bп\.) ?([1-9])\b")
_OTHER_THINGS = re.compile(r"\w+ (?:квал|клас|степ|ступ|гр|раз\b|вар|спос|стол|стовп|попыт|спроб)")


@dataclass
class Reply:
    speech: Speech
    setting: Setting
    sayings: list[Saying] = field(default_factory=list)
    """Those that give values, whosever they are. What lies between them is remarks."""
    answers: list[Answer] = field(default_factory=list)
    loose: list[ValueClaim] = field(default_factory=list)
    """Numbers beside the answers that nothing accounts for."""
    explained: list[tuple[int, int]] = field(default_factory=list)
    """The stretches whose words have led to a correction."""
    held: dict[Answer, str] = field(default_factory=dict)
    """The answers that cannot be marked, each with the words that may have changed it."""

    def hold(self, answers: Iterable[Answer], start: int, end: int) -> None:
        for answer in answers:
            self.held.setdefault(answer, self.speech.text[start:end].strip(" ,;.\n"))

    def is_explained(self, place: int) -> bool:
        return any(start <= place < end for start, end in self.explained)

    def before(self, place: int) -> list[Answer]:
        return [one for one in self.answers if one.place.end <= place and one.voice is not Voice.DENIED]

    def latest(self, place: int) -> list[Answer]:
        """Those of the last run of numbers before this place."""
        before = self.before(place)
        end = max((one.place.end for one in before), default=0)
        return [one for one in before if one.place.end == end]

    def named(self, start: int, end: int | None, among: Sequence[Answer]) -> list[Answer]:
        keys = self.keys_named(self.speech.tokens(start, end))
        return [one for one in among if one.keys & keys]

    def keys_named(self, tokens: Sequence[Mention]) -> set[str]:
        """Of the quantities whose symbols or words stand here."""
        names = self.setting.names
        symbols = (one.text for one in tokens if isinstance(one, Name))
        keys = {it.key for one in symbols for it in names.exact(one) or names.any_case(one)}
        said = [meant for one in tokens if isinstance(one, Word) and (meant := self.setting.meaning(one) - WEAK)]
        if keys or not said:
            return keys
        traits, nouns = [one for one in said if one & LIMITS], [one for one in said if not one & LIMITS]
        suited = [one for one in names.targets if not traits or any(it & one.words for it in traits)]
        called = {
            one: NOTHING.union(one.scope_words, one.words & PARTS, *one.description.recipes[:1]) for one in suited
        }
        wholly = [one for one in suited if all(it & called[one] for it in nouns)]
        return {one.key for one in wholly or suited if not nouns or any(it & called[one] for it in nouns)}

    def placed(self, start: int, end: int | None, among: Sequence[Answer]) -> list[Answer]:
        """«Первое», «последние два»."""
        text = " ".join(one.text.lower() for one in self.speech.words(start, end))
        items = (int(one[1] or one[2]) for one in _ITEM.finditer(self.speech.text[start:end]))
        found = [one for item in items for one in among[item - 1 : item]]
        for word in (one.start() for one in re.finditer(r"\b\w", text) if not _OTHER_THINGS.match(text, one.start())):
            found += next((among[place] for pattern, place in _PLACES if pattern.match(text, word)), ())
        return list(dict.fromkeys(found))
