"""A table's variants as items, through the reading of teachers' lists."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.documents.model import Contents, Item
from bot.lists import vetting
from bot.lists.grid import Grid
from bot.lists.layout import Layout
from bot.lists.limits import PARTS
from bot.lists.model import Shape
from bot.lists.reading import Doubt, read_list
from bot.lists.tasks import reads
from bot.lists.variants import Entry
from calc import Options
from calc.model.text import Msg, Text, shorten

_MOST_QUESTIONS = 5


def contents(grids: list[Grid], options: Options, given: Sequence[str] = ()) -> Contents:
    """Its items are still to be read. `given` are the sentences with data that stand by the table."""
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
    items = [_item(entry, options, given, is_unsure=bool(assumed)) for entry in entries]
    return Contents(tuple(items), is_table=True, left_out=_columns_left(found), assumed=tuple(assumed))


def _columns_left(layout: Layout) -> tuple[Text, ...]:
    return tuple(one for one in layout.skipped if isinstance(one, Msg) and "name" in dict(one.args))


def _item(entry: Entry, options: Options, given: Sequence[str], *, is_unsure: bool) -> Item:
    tasks = [part.task for part in entry.parts[: len(PARTS)]]
    doubts = [*entry.doubts, *(shorten(one, 60) for one in given)]
    texts: list[str] = []
    for task in tasks:
        own = task.texts(options) if re.search(r"[\s;,].*[\s;,]|\n", task.shown) else [task.text]
        is_faulty = (
            entry.faults
            or entry.remarks
            or vetting.fault_in_cells(task)
            or any(vetting.strays(task, one, options) for one in own)
        )
        if is_unsure or is_faulty or entry.parts[len(PARTS) :]:
            doubts.append(shorten(task.shown, 60))
        texts += (whole if given and reads(whole := "\n".join((*given, one)), options) else one for one in own)
    label = " ".join(filter(None, (entry.label, entry.name)))
    return Item(label, "\n".join(texts).replace("▸ ", ""), doubts=tuple(doubts), waiting=tuple(texts))
