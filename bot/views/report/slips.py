"""Variants on paper: a slip for each student, to be cut apart. It holds what the chat shows, and no answer."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from pypdf import PdfWriter

from bot.i18n import Translator
from bot.views.report.model import Words
from bot.views.report.pdf import typeset
from bot.views.report.wording import Wording
from bot.views.text.checks import part_mark
from calc import Refusal, Solution
from calc.model.formula import Quantity
from calc.model.solution import NoteKind
from calc.model.text import Text, concat
from calc.reading.language import in_language

# About 100 MB, or over a hundred slips of one task.
_BATCH_WEIGHT = 2500


@dataclass(frozen=True)
class Blank:
    label: Words
    unit: str
    is_number: bool


@dataclass(frozen=True)
class Blanks:
    scope: str
    blanks: Sequence[Blank]


@dataclass(frozen=True)
class Task:
    part: str
    lines: Sequence[str]
    notes: str
    form: Sequence[Blanks]


@dataclass(frozen=True)
class Slip:
    name: str
    is_named: bool
    """Otherwise `name` is the label of a blank."""
    variant: str
    about: str
    tasks: Sequence[Task]


@dataclass(frozen=True)
class _Sheets:
    title: str
    language: str
    slips: Sequence[Slip]


def task(text: str, part: str, solution: Solution | Refusal, tr: Translator) -> Task:
    """One that cannot be marked has no form. Its fault is left out, as it may quote a value."""
    wording = Wording(tr)
    lines = [*map(wording.plain, in_language(text, tr.language).splitlines())]
    if isinstance(solution, Refusal):
        return Task(part_mark(part), lines, "", ())
    notes = (wording.plain(one.text) for one in solution.notes if one.kind in (NoteKind.READING, NoteKind.ASSUMPTION))
    return Task(part_mark(part), lines, " ".join(notes), _form(solution, wording))


def _form(solution: Solution, wording: Wording) -> list[Blanks]:
    by_key = {one.key: one for one in solution.answers()}
    blanks: list[tuple[Text, Blank]] = []
    for answer in (by_key[key] for key in solution.form):
        scope, label = solution.label_of(answer)
        if isinstance(answer, Quantity):
            blanks.append((scope, Blank(wording.words(concat(label, " =")), wording.plain(answer.unit.label), True)))
        else:
            blanks.append((scope, Blank(wording.words(concat(label, ":")), "", False)))
    return [
        Blanks(wording.plain(scope), [blank for _, blank in own]) for scope, own in groupby(blanks, lambda one: one[0])
    ]


def write(title: str, language: str, slips: Iterable[Slip]) -> bytes:
    """Typst holds all that it sets in memory, so it gets a batch at a time."""
    whole, content = PdfWriter(), io.BytesIO()
    for batch in _batches(slips):
        whole.append(io.BytesIO(typeset(_Sheets(title, language, batch), "slips.typ")))
    whole.add_metadata({"/Title": title})
    whole.write(content)
    return content.getvalue()


def _batches(slips: Iterable[Slip]) -> Iterator[list[Slip]]:
    batch: list[Slip] = []
    weight = 0
    for slip in slips:
        if weight >= _BATCH_WEIGHT:
            yield batch
            batch, weight = [], 0
        batch.append(slip)
        weight += _weight(slip)
    yield batch


def _weight(slip: Slip) -> int:
    """What it costs Typst, in blanks."""
    texts = [slip.name, slip.about, *(text for one in slip.tasks for text in (*one.lines, one.notes))]
    blanks = sum(len(group.blanks) for one in slip.tasks for group in one.form)
    return blanks + sum(2 + len(text) // 20 for text in texts)
