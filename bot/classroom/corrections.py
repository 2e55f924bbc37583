"""A teacher's corrections to a list that was read from photos or a PDF: «7. Ø63H7/s6», «7б) не 63, а 68», «7. —»."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.lists import vetting
from bot.lists.limits import MAX_ROWS, PARTS, TOO_MANY_ROWS
from bot.lists.tasks import FAULTY, Field, Task, reads, trial
from bot.lists.variants import Entry, Part
from calc import Options, Refusal
from calc.dialogue import proofs
from calc.model.text import Msg, Text

HOW = Msg(
    "To correct or add a variant, send its number and the task: `7. Ø63H7/s6`, or `7. not 68 but 63`. "
    "For one task of several: `7б) Ø63H7/s6`. To take it out: `7. -`"
)
_UNCLEAR = Msg("I did not understand your correction. Send this variant's number and its whole task.")
_ALL_REPLACED = Msg("Your correction has replaced all its tasks. To correct one, give its letter.")
_NUMBER = re.compile(rf"(?m)^ *(?i:вар[иі]ант ?)?(?:№ ?)?([0-9]{{1,4}}) ?(?:[.):](?![0-9])|(?=[{PARTS}][.)]))")
_LETTER = re.compile(rf"(?:\A([{PARTS}])\.|(?<!\S)([{PARTS}])\))")
_DASH = re.compile("[-–—−]+")


def is_one(text: str) -> bool:
    """
    >>> [is_one(one) for one in ("7. Ø63H7/s6", "7б) -", "7:\\nа) Ø5H7", "7.", "7.5H7", "1:10 L=50", "40 H7/g6")]
    [True, True, True, False, False, False, False]
    """
    before, *found = _NUMBER.split(text)
    return bool(found) and not before.strip() and all(one.strip() for one in found)


def applied(entries: Sequence[Entry], messages: Sequence[str], options: Options) -> list[Entry]:
    found = list(entries)
    for _, *pairs in map(_NUMBER.split, messages):
        for label, text in zip(pairs[::2], map(str.strip, pairs[1::2]), strict=True):
            numbers = [int(one.label) if one.label.isdecimal() else -1 for one in found]
            if int(label) in numbers:
                old = found.pop(at := numbers.index(int(label)))
            else:
                at, old = sum(one < int(label) for one in numbers), Entry("", [], label)
            if not _DASH.fullmatch(text):
                found.insert(at, _corrected(old, text, options))
    if len(found) > MAX_ROWS:
        raise Refusal(TOO_MANY_ROWS)
    return found


def tasks_of(entry: Entry, options: Options) -> list[Task]:
    """One for each letter, though a cell may hold several."""
    found = []
    for part in entry.parts[: len(PARTS) + 1]:
        texts = [] if vetting.fault_in_cells(part.task) else part.task.texts(options)
        found += [_typed(_typed(one).notation(options)) for one in texts] if len(texts) > 1 else [part.task]
    return found


def _corrected(entry: Entry, text: str, options: Options) -> Entry:
    """A variant whose correction is not understood stays as it was read, but is not dealt."""
    old, (before, *marked) = dict(zip(PARTS, tasks_of(entry, options), strict=False)), _LETTER.split(text)
    if marked and not before:
        said = {one or other: own.strip(" ;,\n") for one, other, own in zip(*[iter(marked)] * 3, strict=True)}
        new = {letter: _swapped(old.get(letter), own, options) or _whole(own, options) for letter, own in said.items()}
    else:
        new = {letter: task for letter, one in old.items() if (task := _swapped(one, text, options))}
        if not new and (task := _whole(text, options)):
            remarks: list[Text] = [_ALL_REPLACED] if len(task.texts(options)) < len(old) else []
            return Entry("", [Part("", task, 0)], entry.label, entry.name, remarks=remarks)
    if not (new and all(new.values())):
        return replace(entry, faults=[_UNCLEAR, *entry.faults])
    tasks = [task for _, task in sorted((old | new).items()) if task and not _DASH.fullmatch(task.shown)]
    was, left = (" ".join(one.shown for one in own) for own in (old.values(), tasks))
    return replace(
        entry,
        parts=[Part("", one, key) for key, one in enumerate(tasks)],
        faults=[one for one in entry.faults if one != _UNCLEAR],
        doubts=proofs.remaining(entry.doubts, was, left),
    )


def _swapped(task: Task | None, said: str, options: Options) -> Task | None:
    """By «не 68, а 63»: in its cells, or else in its notation, which may spell a number otherwise."""
    if task is None or reads(said, options):
        return None
    records = tuple(
        tuple(Field(heading, proofs.swapped(said, value) or value) for heading, value in one) for one in task.records
    )
    if records != task.records:
        return replace(task, records=records)
    text = proofs.swapped(said, task.notation(options))
    return _typed(text) if text else None


def _whole(said: str, options: Options) -> Task | None:
    """A lone datum, such as «Fr=3кН», replaces no task."""
    return _typed(said) if _DASH.fullmatch(said) or trial(said, options).score >= FAULTY else None


def _typed(text: str) -> Task:
    return Task(((Field("", text),),))
