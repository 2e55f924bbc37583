"""A list from photos or a PDF. A draft keeps only its cells, and shows it whole. All here are jobs for a worker."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from itertools import count, pairwise

from bot.classroom import corrections
from bot.i18n import Translator, translator
from bot.lists import reading, wording
from bot.lists.grid import Cell, Grid, Line
from bot.lists.layout import Layout
from bot.lists.limits import MAX_LINES, TOO_MANY_ROWS
from bot.lists.reading import Doubt
from bot.lists.variants import Entry
from bot.lists.vetting import Vetted
from bot.storage.lists import Piece
from bot.views.text import markup
from calc import Options, Refusal
from calc.model.text import Msg, shorten

_ROOM_FOR_A_VARIANT = 3400


def kept(grids: Sequence[Grid], language: str) -> str:
    plain = translator(language).plain
    lines = [
        (plain(one.place), [*map(astuple, one.cells)], one.table, one.page) for grid in grids for one in grid.lines
    ]
    left_out = [plain(one) for grid in grids for one in grid.left_out]
    return json.dumps((lines, left_out, any(one.is_recognised for one in grids)), ensure_ascii=False)


def _grid(sendings: Sequence[str]) -> Grid:
    """Each goes on from the one before, with tables and pages of its own."""
    lines, left_out, are_recognised = zip(*map(json.loads, sendings), strict=True)
    found = tuple(
        Line(
            place,
            tuple(Cell(text, tuple(one + shift for one in origin), tuple(doubts)) for text, origin, doubts in cells),
            table and table + shift,
            page + shift,
        )
        for shift, own in zip(count(0, MAX_LINES), lines)
        for place, cells, table, page in own
    )
    if len(found) > MAX_LINES:
        raise Refusal(TOO_MANY_ROWS)
    unread = tuple(dict.fromkeys(one for own in left_out for one in own))
    return Grid(found, left_out=unread, is_recognised=any(are_recognised))


def read(pieces: Sequence[Piece], options: Options, made: Sequence[int]) -> Layout | Doubt:
    """With its corrections. A finding names its variant, as they go by that."""
    found = reading.read_list([_grid([one.cells for one in pieces if one.cells])], options, made)
    if isinstance(found, Layout):
        messages = [one.text for one in pieces if corrections.is_one(one.text)]
        found.entries = corrections.applied(found.entries, messages, options)
        for entry in found.entries:
            entry.place = Msg("Variant {number}", number=shorten(entry.label, 20) or "?")
            entry.parts = [replace(part, place=entry.place) for part in entry.parts]
    return found


def proof(layout: Layout, vetted: Vetted, options: Options, language: str) -> list[str]:
    """Every variant as it would be dealt, with the doubtful, the defective and the missing ones marked."""
    tr = translator(language)
    title = markup.bold(tr.html(Msg("Compare every variant with the original")))
    findings = wording.findings(vetted, layout.skipped, tr)
    listed = _variants(layout.entries, vetted, options, tr)
    return markup.pages([title, *listed, "", *findings, "", tr.html(corrections.HOW)])


def _variants(entries: Sequence[Entry], vetted: Vetted, options: Options, tr: Translator) -> Iterator[str]:
    dealt = {one.position: [own.task for own in one.exercises] for one in vetted.variants}
    numbers = sorted({0, *(int(one.label) for one in entries if one.label.isdecimal())})
    gaps = {high: f"{low + 1}" + f"–{high - 1}" * (high - low > 2) for low, high in pairwise(numbers) if high - low > 1}
    for position, entry in enumerate(entries):
        if entry.label.isdecimal() and (gap := gaps.pop(int(entry.label), "")):
            yield f"❓ {gap}: {tr.html(Msg('not found'))}"
        tasks = dealt.get(position) or [one.notation(options) for one in corrections.tasks_of(entry, options)]
        longest = _ROOM_FOR_A_VARIANT // max(len(tasks), 1)
        line = wording.variant(shorten(entry.label, 20) or "?", tasks, tr, shorten(entry.name), longest)
        if quotes := shorten(", ".join(f"«{one}»" for one in dict.fromkeys(entry.doubts)), 200):
            line += ("\n  ⚠️ " if tasks[1:] else " ⚠️ ") + tr.html(Msg("check {list}", list=quotes))
        yield line if position in dealt else f"❌ {line}"
