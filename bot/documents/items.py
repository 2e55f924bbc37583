"""The tasks in a file's grids, each with its best reading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from bot.documents import numbering, variants
from bot.documents.limits import READ_AT_ONCE
from bot.documents.model import Contents, Item, NoTask
from bot.documents.numbering import Section
from bot.lists import headings, labels
from bot.lists.formats.leaves import DRAWING, HANDWRITING
from bot.lists.grid import STRUCK, UNREADABLE, Cell, Grid, Line
from bot.lists.headings import Purpose
from bot.lists.labels import Rank
from bot.lists.tasks import SEVERAL, WITH_SPARE, reads, trial
from calc import Options, Refusal, Review, Solution, split_tasks
from calc.dialogue.homework import starts_task
from calc.dialogue.turns import attempt
from calc.model.text import Msg, shorten
from calc.reading import reader
from calc.reading.tables import RECORD_MARK
from calc.routing import requests
from calc.routing.reading import Reading, reading_of

_UNSEEN = re.compile(rf"(?:\S+ )?\S*[{UNREADABLE}{STRUCK[-1]}]\S*")
_CAPTION = re.compile(r"(?i)табл|вар[иі]ант|[ив][сх]\w+ дан")
_PARTS = re.compile(
    r"(?i)посадк|допуск|п[оі]дшипник|вальниц|шпон|шл[иі]ц|р[еі]зьб|кал[иі]бр|квал[иі]тет|шерохов|шорстк"
)
_LONGEST_VALUE = 40


def contents(grids: list[Grid], options: Options) -> Contents:
    """Raises `Refusal`. Only the first items are read; `read` does the others."""
    filled = [one for one in grids if one.lines]
    if filled[1:] or (filled and filled[0].sheet):
        found = _of_table(grids, _lines(filled[0]), options)
    else:
        found = _of_document(filled[0], options) if filled else Contents(())
    long = [one for one in found.items if len(max(one.waiting, key=len, default="")) > reader.MAX_LENGTH]
    kept = (one for one in found.items if one not in long)
    items = [read(one, options) if place < READ_AT_ONCE else one for place, one in enumerate(kept)]
    too_long = (Msg("«{text}», which is too long for a task", text=shorten(one.text, 40)) for one in long[:3])
    left_out = tuple(dict.fromkeys((*(one for grid in grids for one in grid.left_out), *found.left_out, *too_long)))
    if not any(one.tasks or one.waiting or _is_of_course(one.text) for one in items):
        if long:
            raise NoTask(
                Msg("This text is too long for one task, and I see no numbered tasks in it. Send only the task.")
            )
        if HANDWRITING in left_out:
            raise NoTask(Msg("I cannot read handwriting. Type the task, or send a photo of a printed one."))
        if DRAWING in left_out:
            raise NoTask(
                Msg("I see a drawing or a picture, but no printed task. I cannot read drawings: type the task.")
            )
        raise NoTask(Msg("I see no printed task here. Type it, or send a sharper photo or another file."))
    return replace(found, items=tuple(items), is_recognised=any(one.is_recognised for one in grids), left_out=left_out)


def _is_of_course(text: str) -> bool:
    """A task that lacks a datum or has a misprint, rather than one of another subject."""
    has_signs = re.search(r"Ø|\[\?]|[0-9] ?мк?м\b|[A-Za-zМН][0-9]|[0-9] ?[a-z]", text) or _PARTS.search(text)
    return bool(has_signs) and numbering.has_data(text) and (starts_task(text) or "[?]" in text)


def read(item: Item, options: Options) -> Item:
    tasks, doubts = list(item.tasks), list(item.doubts)
    for message in item.waiting:
        doubts += _UNSEEN.findall(message)
        try:
            texts = split_tasks(message, options) if " " in message or "\n" in message else [message]
        except Refusal:
            texts = [message]
        for text in texts:
            task, unread = _best(text, options)
            tasks += filter(None, [task])
            # One task of several must not go missing unseen.
            is_lost = not task and (texts[1:] or item.waiting[1:]) and numbering.has_data(text)
            doubts += [shorten(text, 60)] if is_lost else unread
    shown = (re.sub(f"{STRUCK}|{UNREADABLE}", "[?]", one) for one in (item.text, *doubts))
    return Item(item.label, next(shown), tuple(tasks), tuple(dict.fromkeys(shown)))


def _best(text: str, options: Options) -> tuple[str, list[str]]:
    """What the bot would solve or offer first, and the words that it would stop at."""
    try:
        statement = reader.read(text)
    except Refusal:
        return "", []
    if not statement.data or requests.is_request(statement, options):
        return "", []
    found, repairs = reading_of(statement, options), [typed for typed, _ in statement.repairs]
    if isinstance(found, Reading) and found.is_clear and not (found.coverage.unplaced or found.form.checking):
        unused = found.coverage.spare if RECORD_MARK in text else ()  # A table has no cell to spare.
        return found.notation, [*repairs, *map(statement.quote, unused)]
    outcome = attempt(text, options).outcome
    if isinstance(outcome, Solution | Review):
        return (outcome if isinstance(outcome, Solution) else outcome.solution).notation, repairs
    offers = outcome.suggestions if isinstance(outcome, Refusal) else ()
    offered = next(
        (own.notation for one in offers[:1] if isinstance(own := reading_of(reader.read(one), options), Reading)), ""
    )
    if not offered:
        return "", []
    left = (*found.coverage.unread, *found.coverage.unplaced) if isinstance(found, Reading) else ()
    return offered, [*repairs, *([statement.quote(one) for one in left] or [shorten(text, 60)])]


def _lines(grid: Grid) -> Sequence[Line]:
    """A text's own lines, where they are sentences rather than rows."""
    rows = [line for line in grid.lines if len(line.filled) > 1]
    short = [
        line for line in rows if max(map(len, line.filled.values())) <= _LONGEST_VALUE and line.text[-1] not in ".:;"
    ]
    if not grid.text or len(short) * 2 > len(grid.lines) or any(map(_names_variants, rows)):
        return [
            line if line.table or len(line.filled) > 1 else replace(line, cells=(line.at(min(line.filled)),))
            for line in grid.lines
        ]
    return [Line("", (Cell(text.strip()),)) for text in grid.text.split("\n") if text.strip()]


def _one_under_another(lines: Sequence[Line]) -> list[Line]:
    """Short tasks may be printed in several columns, each with its own number."""

    def is_abreast(line: Line) -> bool:
        return bool(line.cells[1:]) and all((own := labels.opening(one)) and own.rest for one in line.filled.values())

    found: list[Line] = []
    for are_tasks, run in groupby(lines, key=is_abreast):
        own = list(run)
        apart = [replace(line, cells=(line.at(column),)) for line in own if are_tasks for column in line.filled]
        numbers = {line: opening.last for line in apart if (opening := labels.opening(line.text))}
        is_one_list = apart and len(set(numbers.values())) == len(apart)
        found += sorted(apart, key=numbers.__getitem__) if is_one_list else own
    return found


def _names_variants(line: Line) -> bool:
    texts = list(line.filled.values()) if line.cells[1:] else []
    wordy = (one for one in texts if len(one) <= 2 * _LONGEST_VALUE and re.search(r"(?i)вар|цифр|^в[-.]", one))
    return any(labels.worded(one) or headings.purpose(one) is Purpose.VARIANT for one in wordy)


def _of_document(grid: Grid, options: Options) -> Contents:
    lines = _one_under_another(_lines(grid))
    counted = [
        found[1] for line in lines if not line.cells[1:] and (found := re.match("([0-9]{1,3}) [^а-яіїє]", line.text))
    ]
    if len(counted) * 2 > len(lines) > 1 and labels.count_on(counted) and not labels.opening(lines[-1].text):
        return variants.contents([grid], options)
    headed = [
        line
        for line in lines
        if re.match("(?i)вар|[0-9]", line.text)
        and (labels.worded(line.text) or (line.text[0].isalpha() and labels.opening(line.text)))
    ]
    if headed[1:] and not any(line.cells[1:] for line in headed):
        return variants.contents([grid], options)
    if not any(line.cells[1:] for line in lines):
        return Contents(tuple(_numbered(lines, options)))
    sections = [own for one in numbering.cut(lines) for own in _parted(one)]
    tables = [one for one in sections if _has_variants(one, grid, options)]
    if not tables:
        return Contents(tuple(_numbered(lines, options)))
    tasks = [one for one in sections if one.opening and one not in tables and reads(one.text, options)]
    found = _of_table([grid], [line for one in sections if one not in tasks for line in one.lines], options)
    own = (replace(item, label=f"№ {item.label}" if item.label.isdigit() else item.label) for item in map(_item, tasks))
    return replace(found, items=(*found.items, *own))


def _parted(section: Section) -> list[Section]:
    """A table of variants, with its caption, is no part of the task above it."""
    lines = section.lines
    start = next((place for place, line in enumerate(lines) if _names_variants(line)), 0)
    while start > 1 and lines[start - 1].table and lines[start - 1].table == lines[start].table:
        start -= 1
    start = next((place for place in range(max(start - 2, 1), start) if _CAPTION.match(lines[place].text)), start)
    return [replace(section, lines=lines[:start]), Section(None, lines[start:])] if start else [section]


def _of_table(grids: list[Grid], lines: Sequence[Line], options: Options) -> Contents:
    """A sentence with data is no row. It may be meant for every variant."""
    if grids[1:]:
        return variants.contents(grids, options)
    sentences = [line for line in lines if not line.cells[1:] and re.search("[а-яіїє]{4,} [а-яіїє]", line.text)]
    sentences = [line for line in sentences if not re.search(r"(?i)(?:всех|сіх) вар", line.text)]  # A list takes these.
    given = [line for line in sentences if numbering.is_given(line.text)]
    kept = {line.place for line in lines if line not in given}
    own = replace(grids[0], lines=tuple(line for line in grids[0].lines if line.place in kept))
    titles = [(opening.rest if (opening := labels.opening(line.text)) else line.text) for line in sentences]
    return variants.contents([own], options, titles)


def _has_variants(section: Section, grid: Grid, options: Options) -> bool:
    """Rather than a small table of one task's data."""
    rows = [line for line in section.lines if line.cells[1:]]
    if not rows or any(map(_names_variants, rows)):
        return bool(rows)
    if sum(bool(re.match(r"(?:№ ?)?[0-9]{1,4}\b", line.text)) for line in rows) < 2:
        return False
    whole = trial(section.text, options)
    if whole.score >= WITH_SPARE and whole.score != SEVERAL:
        return False
    try:
        tried = _of_table([grid], section.lines, options).items[:5]
    except Refusal:
        return False
    return len(tried) > 1 and sum(
        all(reads(text, options) for text in one.waiting) for one in tried if one.label
    ) * 2 > len(tried)


def _numbered(lines: Sequence[Line], options: Options) -> Iterator[Item]:
    sections = list(numbering.sections(lines, options))
    numbers = {one.opening.last for one in sections if one.opening}
    for section in sections:
        item = _item(section)
        if section.opening and numbers & {
            section.opening.last - 1,
            section.opening.last + 1,
        }:  # That confirms its number.
            doubts = (one for one in item.doubts if one.strip(".)") != item.label or one in item.text)
            item = replace(item, doubts=tuple(doubts))
        if section.opening and section.opening.rank is Rank.TICKET:  # Its questions are read one by one.
            questions = numbering.sections([one for one in section.body if one.filled], options, Rank.WORDED)
            item = replace(item, waiting=tuple(one.text for one in questions))
        if item.text:
            yield item


def _item(section: Section) -> Item:
    text = section.text
    doubts = [one for line in (*section.stem, *section.lines) for cell in line.cells for one in cell.doubts]
    if not section.opening and section.lines[0].page and re.match("[а-яіїє]{2,}[,.]? .*[.?]", text):
        doubts.append("…" + " ".join(text.split()[:3]))  # It begins in the middle of a sentence.
    return Item(section.label, text, doubts=tuple(doubts), waiting=(text,))
