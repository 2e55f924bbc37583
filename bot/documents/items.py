"""The tasks in a file's grids, each with its best reading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from bot.documents import numbering, tables, variants
from bot.documents.limits import READ_AT_ONCE
from bot.documents.model import Contents, Item, NoTask
from bot.documents.numbering import Section
from bot.lists.formats.leaves import DRAWING, HANDWRITING
from bot.lists.grid import STRUCK, UNREADABLE, Grid, Line
from bot.lists.labels import Rank
from bot.lists.tasks import reads
from calc import Options, Refusal, Review, Solution, split_tasks
from calc.dialogue.homework import starts_task
from calc.dialogue.turns import attempt
from calc.model.text import Msg, shorten
from calc.reading import reader
from calc.reading.tables import RECORD_MARK
from calc.routing import requests
from calc.routing.reading import Reading, reading_of

_UNSEEN = re.compile(rf"(?:\S+ )?\S*[{UNREADABLE}{STRUCK[-1]}]\S*")
_PARTS = re.compile(
    r"(?i)посадк|допуск|п[оі]дшипник|вальниц|шпон|шл[иі]ц|р[еі]зьб|кал[иі]бр|квал[иі]тет|шерохов|шорстк"
)


def contents(grids: list[Grid], options: Options) -> Contents:
    """Raises `Refusal`. Only the first items are read; `read` does the others."""
    filled = [one for one in grids if one.lines]
    if filled[1:] or (filled and filled[0].sheet):
        found = tables.contents(grids, tables.lines_of(filled[0]), options)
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


def _of_document(grid: Grid, options: Options) -> Contents:
    lines = tables.one_under_another(tables.lines_of(grid))
    if tables.is_list([line.text for line in lines if not line.cells[1:]]):
        return variants.contents([grid], options)
    if not any(line.cells[1:] for line in lines):
        return Contents(tuple(_numbered(lines, options)))
    sections = [own for one in numbering.cut(lines) for own in tables.parted(one)]
    tabled = tables.with_variants(sections, grid, options)
    if not tabled:
        return Contents(tuple(_numbered(lines, options)))
    tasks = [one for one in sections if one.opening and one not in tabled and reads(one.text, options)]
    found = tables.contents([grid], [line for one in sections if one not in tasks for line in one.lines], options)
    own = (replace(item, label=f"№ {item.label}" if item.label.isdigit() else item.label) for item in map(_item, tasks))
    return replace(found, items=(*found.items, *own))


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
