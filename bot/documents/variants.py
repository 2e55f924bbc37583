"""A table's variants as items, through the reading of teachers' lists."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.documents.limits import READ_AT_ONCE
from bot.documents.model import Contents, Item
from bot.documents.numbering import is_given
from bot.lists import vetting
from bot.lists.grid import Grid
from bot.lists.layout import Layout
from bot.lists.limits import PARTS
from bot.lists.model import Shape
from bot.lists.reading import Doubt, read_list
from bot.lists.tasks import WHOLE, trial
from bot.lists.variants import Entry
from calc import Options
from calc.model.text import Msg, Text, shorten

_MOST_SENTENCES = 12


def contents(grids: list[Grid], options: Options, sentences: Sequence[str] = ()) -> Contents:
    """Its items are still to be read. `sentences` stand by the table, and may say more of every variant."""
    made: list[int] = []
    assumed: list[Text] = []
    while isinstance(found := read_list(grids, options, made), Doubt):
        made.append(0)
        assumed.append(
            Msg("{question} I took it so: «{reading}».", question=found.question, reading=found.readings[0].label)
        )
    if Shape.RENUMBERED in found.shapes:
        assumed.append(Msg("The variants' own numbers repeat or are missing, so I numbered them in order."))
    entries = found.entries if found.has_labels else [replace(one, label="") for one in found.entries]
    first = next((part.task.text for entry in entries for part in entry.parts), "")
    alone, opening, given = trial(first, options), "", []
    for text in sentences[:_MOST_SENTENCES]:
        together = trial(f"{opening}{text}\n{first}", options)
        adds = together.score == WHOLE and together.notation != alone.notation
        alone, opening = (together, f"{opening}{text}\n") if adds else (alone, opening)
        given += [text] if adds or is_given(text) else []
    items = [
        _item(one, options, is_near=place < READ_AT_ONCE, is_unsure=bool(assumed)) for place, one in enumerate(entries)
    ]
    items = [
        replace(
            one,
            text=opening + one.text,
            doubts=(*one.doubts, *(shorten(text, 60) for text in given)),
            waiting=tuple(opening + text for text in one.waiting),
        )
        for one in items
    ]
    return Contents(tuple(items), is_table=True, left_out=_columns_left(found), assumed=tuple(assumed))


def _columns_left(layout: Layout) -> tuple[Text, ...]:
    return tuple(one for one in layout.skipped if isinstance(one, Msg) and "name" in dict(one.args))


def _item(entry: Entry, options: Options, *, is_near: bool, is_unsure: bool) -> Item:
    """What takes a reading is left undone for those far down the table."""
    texts: list[str] = []
    doubts = list(entry.doubts)
    for task in (part.task for part in entry.parts[: len(PARTS)]):
        own = task.texts(options) if is_near and re.search(r"[\s;,].*[\s;,]", task.shown) else [task.text]
        is_faulty = entry.faults or entry.remarks or entry.parts[len(PARTS) :] or vetting.fault_in_cells(task)
        if is_unsure or is_faulty or (is_near and any(vetting.strays(task, one, options) for one in own)):
            doubts.append(shorten(task.shown, 60))
        texts += own
    label = " ".join(filter(None, (entry.label, entry.name)))
    return Item(label, "\n".join(texts), doubts=tuple(doubts), waiting=tuple(texts))
