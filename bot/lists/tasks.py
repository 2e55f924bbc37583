"""A task as a table holds it, the text that the reader gets for it, and how well that reads. Nothing is solved."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from bot.lists import headings, labels
from bot.lists.limits import PARTS
from calc import MissingDatum, Options, Refusal, split_tasks
from calc.dialogue.homework import starts_task
from calc.reading.reader import read
from calc.reading.statement import Amount
from calc.reading.tables import RECORD_MARK
from calc.reading.vocabulary import vocabulary
from calc.routing import requests
from calc.routing.reading import Reading, reading_of
from calc.tasks.kind import Kind

WHOLE, SEVERAL, WITH_SPARE, FAULTY, UNFINISHED = 1.0, 0.9, 0.8, 0.3, 0.1
"""How well a text reads as one task. What is no task at all scores 0."""


class Field(NamedTuple):
    heading: str
    value: str


@dataclass(frozen=True)
class Task:
    records: tuple[tuple[Field, ...], ...]
    """One a row of the table. Only a chain with a row for each link has several."""
    opening: str = ""
    """The words that name its kind, where the table's own do not."""
    kinds: frozenset[str] = frozenset()
    """What the table's other rows read as, where they have the same columns."""

    @property
    def fields(self) -> list[Field]:
        return [field for record in self.records for field in record]

    @property
    def is_verbatim(self) -> bool:
        """Whether it is one cell that says everything itself."""
        return self._needs_no_heading and not self.opening

    @property
    def _needs_no_heading(self) -> bool:
        return len(self.fields) == 1 and headings.is_generic(self.fields[0].heading)

    @property
    def shown(self) -> str:
        return " ".join(" ".join(field.value for field in self.fields).split())

    @property
    def text(self) -> str:
        if self._needs_no_heading:
            return f"{self.opening} {self.fields[0].value}".strip()
        return "\n".join(filter(None, (self.opening, *map(_written, self.records))))

    def notation(self, options: Options) -> str:
        """Or its own words, where they do not read."""
        return trial(self.text, options).notation or self.shown

    def texts(self, options: Options) -> list[str]:
        """A cell may hold several tasks: «а) … б) …», or fits that share a size."""
        if len(self.fields) > 1:
            return [self.text] if trial(self.text, options).score != SEVERAL else _split(self.text, options)
        heading, value = self.fields[0] if self.fields else ("", "")
        own = (Field(heading, labels.without_mark(one)) for one in _split(value, options))
        return [Task(((one,),), self.opening).text for one in own]


def _written(record: tuple[Field, ...]) -> str:
    if not any(field.heading for field in record):
        return " ".join(" ".join(field.value for field in record).split())
    pairs = (": ".join(filter(None, (heading, value.replace(";", " ")))) for heading, value in record)
    return f"{RECORD_MARK} {' '.join('; '.join(pairs).split())}."


def _split(text: str, options: Options) -> list[str]:
    marked = labels.marked_parts(text)
    if len(marked) > 1 and all(_alone(one, options).score >= FAULTY for one in marked[: len(PARTS) + 1]):
        return marked
    try:
        found = split_tasks(text, options)
    except Refusal:
        return [text]
    return found if len(found) > 1 else [text]


class Trial(NamedTuple):
    score: float
    kind: Kind | None = None
    notation: str = ""


@lru_cache(maxsize=4096)
def trial(text: str, options: Options) -> Trial:
    own = _alone(text, options)
    if own.score == FAULTY and len(parts := _split(text, options)) > 1:
        trials = [_alone(one, options) for one in parts]
        return Trial(SEVERAL, trials[0].kind) if all(one.score >= WITH_SPARE for one in trials) else own
    return own


def _alone(text: str, options: Options) -> Trial:
    try:
        statement = read(text)
    except Refusal:
        return Trial(FAULTY)
    if requests.is_request(statement, options):
        return Trial(WHOLE)
    found = reading_of(statement, options)
    if isinstance(found, Reading) and _is_whole(found):
        has_spare = found.coverage.spare or found.coverage.unplaced
        return Trial(WITH_SPARE if has_spare else WHOLE, found.kind, found.notation)
    if not (statement.data and starts_task(text)):
        return Trial(0)
    return Trial(UNFINISHED if isinstance(found, MissingDatum) else FAULTY)


def _is_whole(found: Reading) -> bool:
    """A value that is left over may be one that the working finds, but it finds only sizes and deviations."""
    left = (name for one in found.coverage.unplaced if isinstance(one, Amount) for name in one.likeliest)
    may_be_results = all(vocabulary().concepts[name].measure in ("size", "fine") for name in left)
    return found.is_whole and may_be_results and not found.form.checking


def reads(text: str, options: Options) -> bool:
    return trial(text, options).score >= WITH_SPARE


def has_task(text: str, options: Options) -> bool:
    """A title may name a kind of task, «Подшипники», and have a number, but gives no data."""
    if not re.search("[0-9]", text) or headings.is_note(text):
        return False
    is_wordy = len(re.findall(r"[^\W\d]{4,}", text)) >= 2 and not re.search(r"=|[0-9] ?к?Н\b", text)
    if not is_wordy and re.match("[0-9Ø]", text):
        return True
    return reads(text, options) or (not is_wordy and trial(text, options).score > 0)
