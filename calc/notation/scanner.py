"""Reads one task piece by piece and remembers what is left, so that nothing is dropped unread."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TypeVar

from calc.model import units
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Edition
from calc.model.options import Options
from calc.model.solution import Note, NoteKind
from calc.model.text import Msg, Text, join, shorten
from calc.model.units import Unit
from calc.notation.assignments import LETTER, VALUE, Assignment, blank, find_assignments, from_match
from calc.notation.spelling import fold, fold_case, normalise

T = TypeVar("T")

MAX_TASK_LENGTH = 1000
LARGEST_VALUE = Decimal("1e9")
SMALLEST_VALUE = Decimal("1e-6")

_FILLER = re.compile(
    r"(?:по|рас|рос|про|об|вы|ви|роз|пере)?(?:с?чита|числ|раху|рахов|реш|в'яж|в'яз)\w*|рас[сч]\w+|расч\w+|пожалуй\w+"
    r"|пжл?с?т?а?|пли+[зс]"
    r"|будь|ласка|спасибо|дякую|прив[еі]т|здравств\w+|вітаю|добр\w+|д[ео]нь|дня|веч[еі]р|бот\w?|пом[оі][гж]\w+"
    r"|допомож\w+"
    r"|най[дт]\w+|знай[дт]\w+|определ\w+|визнач\w+|постро\w+|побуду\w+|нарису\w+|намалю\w+|покаж\w+|подскаж\w+"
    r"|підкаж\w+"
    r"|сдела\w+|зроб\w+|надо|нужн\w+|треба|потрібн\w+|мне|мені|можешь|можеш|можно|можна|дано?|задач\w|задан\w+"
    r"|завдан\w+"
    r"|посадк\w+|посадок|соединени\w+|з'єднан\w+|сопряжени\w+|разм[е]р\w*|розмір\w*|д[иі]аметр\w*|ном[иі]нал\w+"
    r"|номер\w?"
    r"|пол[еяю]|допуск\w*|схем\w|отклонени\w+|відхил\w*|предельн\w+|граничн\w+|решени\w|розв'яз\w+|ответ\w?|відповід\w"
    r"|для|на|[вуисзаій]|со|із|та|по|при|под|під|ли|чи|это|це|как\w{0,2}|як\w{0,2}|мм|mm|ф|please|solve|fit|срочно"
    r"|терміново",
    re.IGNORECASE,
)
_NEGATION = re.compile(r"(?<!\w)(?:не|без|нет|ні) $", re.IGNORECASE)
_LIST_MARK = re.compile(r"^(?:[0-9]{1,3}[.)] (?=\S)|[0-9]{1,3}\)|[а-еa-e]\) ?|[*] )")
_CHECK = r"(?:провер|перев[іи]р)\w*|check|(?:верно|правильно)(?: ли)?|(?:чи )?вірно"
_CITED = "25346|25347|2500|24853|16093|8724|23360|1139|3325|3189|8338|520"
_EDITIONS = {
    Edition.ISO: r"(?:дсту )?(?:iso|[иі]со)(?: ?286(?![0-9])(?:-[12])?(?::2010)?)?",
    Edition.GOST: rf"(?:гост(?:у|ом)?|дсту|gost)(?: ?(?:{_CITED})(?![0-9])(?:-[0-9]{{2,4}})?)?",
}


@dataclass(frozen=True)
class Parameter:
    """A number that a task takes. The first name is the one shown."""

    names: tuple[str, ...]
    unit: Unit
    meaning: Text
    words: str = ""
    """A pattern for what may stand before the number instead of `name=`."""
    may_be_zero: bool = False
    strict_case: bool = False


class Scanner:
    def __init__(self, text: str, options: Options) -> None:
        if len(text) > MAX_TASK_LENGTH:
            raise Refusal(Msg("A task may be up to {limit} characters long.", limit=MAX_TASK_LENGTH))
        self.options = options
        self.text = _LIST_MARK.sub("", normalise(text)).replace("¦", " ")
        self.notes: list[Note] = []
        self.assignments = find_assignments(self.text)
        self.free = self.text
        """The text with what has been read, and every assignment, blanked out."""
        for one in self.assignments:
            self.free = blank(self.free, one.start, one.end)
        self._taken: list[tuple[int, int]] = []
        self._hidden: list[tuple[int, int]] = []
        self._expected: list[str] = []
        self.checking = self.word(_CHECK, negatable=False) is not None
        self.checking_word = self.text[slice(*self._taken.pop())] if self.checking else ""
        self.named_edition = self.option(_EDITIONS)
        if self.named_edition:
            self.options = replace(options, edition=self.named_edition)

    def take(self, start: int, end: int) -> None:
        self.free = blank(self.free, start, end)
        self._taken.append((start, end))

    def give_back(self, start: int, end: int) -> None:
        """Returns the beginning of the span that was taken last."""
        _, taken_end = self._taken.pop()
        self._taken.append((end, taken_end))
        self.free = self._restored([(start, end)])

    def hide(self, pattern: str) -> None:
        """Keeps words that open an answer, such as «группа 2», from the task's reader."""
        for found in re.finditer(rf"(?<!{LETTER})(?:{pattern})", self.free, re.IGNORECASE):
            self.free = blank(self.free, *found.span())
            self._hidden.append(found.span())

    def peek(self, pattern: str) -> re.Match[str] | None:
        """The first unread match that starts and ends a word."""
        return re.search(rf"(?<!{LETTER})(?:{pattern})(?!{LETTER})", self.free, re.IGNORECASE)

    def word(self, pattern: str, *, negatable: bool = True) -> re.Match[str] | None:
        found = self.peek(pattern)
        if found is None:
            return None
        if negatable and (negation := _NEGATION.search(self.free[: found.start()])):
            raise Refusal(Msg("«{text}» is unclear: write what is so, not what is not.", text=negation[0] + found[0]))
        self.take(*found.span())
        return found

    def words(self, pattern: str) -> list[re.Match[str]]:
        return list(iter(lambda: self.word(pattern, negatable=False), None))

    def option(self, patterns: Mapping[T, str]) -> T | None:
        """Which of several exclusive options the words name."""
        named: dict[T, str] = {}
        for value, pattern in patterns.items():
            while found := self.word(pattern):
                named[value] = found[0]
        if len(named) > 1:
            raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=join(named.values())))
        return next(iter(named), None)

    def named(self, *names: str, strict_case: bool = False) -> list[Assignment]:
        """The unread assignments to any of these names."""
        key = fold if strict_case else fold_case
        wanted = {key(name) for name in names}
        return [one for one in self.assignments if key(one.name) in wanted]

    def pop(self, assignment: Assignment) -> Assignment:
        self.assignments.remove(assignment)
        self._taken.append((assignment.start, assignment.end))
        return assignment

    def assignment(self, parameter: Parameter) -> Assignment | None:
        self._expected.append(parameter.names[0])
        found = [self.pop(one) for one in self.named(*parameter.names, strict_case=parameter.strict_case)]
        names = "|".join(re.escape(name) for name in parameter.names)
        # A bare «d 32» is a parameter, but «l8» could be a field.
        bare = f"(?-i:{names})" if parameter.strict_case else f"(?:{names})"
        worded = f"|(?:{parameter.words}):? ?" if parameter.words else ""
        if match := re.search(rf"(?<!\w)(?P<name>{bare}(?: |: ?){worded}){VALUE}", self.free, re.IGNORECASE):
            self.take(*match.span())
            found.append(from_match(match))
        if len({(one.value, one.unit) for one in found}) > 1:
            raise Refusal(Msg("{name} is given twice with different values.", name=parameter.names[0]))
        return found[0] if found else None

    def number(self, parameter: Parameter) -> Decimal | None:
        found = self.assignment(parameter)
        return None if found is None else self.in_unit(found, parameter)

    def in_unit(self, found: Assignment, parameter: Parameter, assumed: Unit | None = None) -> Decimal:
        name, unit = parameter.names[0], found.unit or assumed or parameter.unit
        if unit.dimension != parameter.unit.dimension or found.symmetric:
            raise Refusal(
                Msg(
                    "«{text}» does not suit {name} ({meaning}): check the unit.",
                    text=self.text[found.start : found.end],
                    name=name,
                    meaning=parameter.meaning,
                )
            )
        value = unit.convert(found.value, parameter.unit)
        if value < 0 or (not value and not parameter.may_be_zero):
            raise Refusal(Msg("{name} ({meaning}) must be above zero.", name=name, meaning=parameter.meaning))
        if value and not SMALLEST_VALUE <= value <= LARGEST_VALUE:
            raise Refusal(Msg("The value of {name} is out of all proportion: check it and its unit.", name=name))
        return value

    def require(self, parameter: Parameter, value: Decimal | None) -> Decimal:
        if value is None:
            unit = "" if parameter.unit == units.NONE else parameter.unit.label
            what = join((parameter.meaning, unit))
            raise MissingDatum(
                Msg("I need {name} ({what}). Send it in reply.", name=parameter.names[0], what=what),
                parameter.names[0] + "={}",
            )
        return value

    def note(self, kind: NoteKind, text: Text) -> None:
        self.notes.append(Note(kind, text))

    def read_as(self, typed: str, meant: Text) -> None:
        self.note(NoteKind.READING, Msg("«{typed}» is read as {meant}.", typed=typed.strip(), meant=meant))

    def rewritten(self, designation: str, start: int | None = None) -> str:
        """The task as read so far, around a corrected designation: a message to offer as a button."""
        pieces = [(begin, self.text[begin:end].strip()) for begin, end in self._taken]
        pieces += [(one.start, self.text[one.start : one.end]) for one in self.assignments]
        pieces += [(-1, self.checking_word), (len(self.text) if start is None else start, designation)]
        return " ".join(piece for _, piece in sorted(pieces) if piece)

    def task_text(self) -> str:
        """Only what has been read as the task."""
        kept = [" "] * len(self.text)
        for start, end in self._taken:
            kept[start:end] = self.text[start:end]
        return " ".join("".join(kept).split())

    def replaced(self, start: int, end: int, correction: str) -> str:
        """The whole task with one span corrected."""
        return " ".join((self.text[:start] + correction + self.text[end:]).split())

    def rest(self) -> str:
        """Everything unread, in its order."""
        spans = [*self._hidden, *((one.start, one.end) for one in self.assignments)]
        return " ".join(self._restored(spans).replace("¦", " ").split())

    def ends_unread(self) -> bool:
        return re.search(rf"{LETTER}\W*$", self.free.rpartition("¦")[2]) is not None

    def _restored(self, spans: list[tuple[int, int]]) -> str:
        text = self.free
        for start, end in spans:
            text = text[:start] + self.text[start:end] + text[end:]
        return text

    def finish(self) -> None:
        """Refuses unread numbers and parameters; notes unread words."""
        if self.assignments:
            first = self.assignments[0]
            typed = self.text[first.start : first.end]
            if self._expected:
                known = join(dict.fromkeys(self._expected))
                reason = Msg("This task has no «{text}». It takes: {list}.", text=typed, list=known)
            else:
                reason = Msg("This task has no «{text}».", text=typed)
            raise Refusal(reason, [self.replaced(first.start, first.end, "")])
        self.free = self._restored(self._hidden)
        for piece in re.finditer(r"[^\s¦]+", self.free):
            if any(char.isnumeric() for char in piece[0]):
                raise Refusal(
                    Msg("I cannot place «{text}» in this task. Correct it or leave it out.", text=piece[0][:40])
                )
        if ignored := self.unknown_words():
            self.note(NoteKind.IGNORED, Msg("Not taken into account: «{text}».", text=shorten(" ".join(ignored))))

    def unknown_words(self) -> list[str]:
        words = re.findall(rf"{LETTER}+(?:'{LETTER}+)?", re.sub(r"@\w+", "", self.free))
        return [word for word in words if not _FILLER.fullmatch(word)]
