"""`posadka read` and `posadka list`: a file's reading under the bot's own caps, as text or as JSON."""

import asyncio
import sys
from collections.abc import Callable, Sequence
from contextlib import aclosing
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from bot.documents import items, loading
from bot.documents.limits import MAX_FILE_MB
from bot.documents.model import Contents, NoModels
from bot.i18n import Translator
from bot.lists import listing
from bot.lists.grid import Grid
from bot.settings import StartupError, load_settings
from bot.workers import Workers
from bot.workers.recogniser import Recogniser
from calc import Options, Refusal
from calc.model.text import Msg, Text, join
from calc.reading.language import in_language

T = TypeVar("T")


def read(path: Path, options: Options) -> Contents | Refusal:
    return _capped(path, _whole, options)


def listed(path: Path, options: Options, made: Sequence[int]) -> listing.Outcome:
    return _capped(path, listing.of_content, options, made)


def _whole(grids: list[Grid], options: Options) -> Contents:
    found = items.contents(grids, options)
    return replace(found, items=tuple(items.read(one, options) for one in found.items))


def _capped(path: Path, job: Callable[..., T], *args: object) -> T | Refusal:
    async def run(content: bytes) -> T:
        async with aclosing(Workers(1)) as workers, aclosing(Recogniser()) as recogniser:
            await workers.start()
            return await workers.run_long(1, job, await loading.grids([content], workers, recogniser, models), *args)

    try:
        models = load_settings().ocr_models
    except StartupError as error:
        sys.exit(f"posadka: {error}")
    with path.open("rb") as file:
        content = file.read((MAX_FILE_MB << 20) + 1)
    try:
        return asyncio.run(run(content))
    except NoModels:
        return Refusal(Msg("Pictures are read by two models. Run `posadka models` to fetch them."))
    except Refusal as refusal:
        return refusal


def document(found: Contents | Refusal, tr: Translator) -> dict[str, object]:
    if isinstance(found, Refusal):
        return {"ok": False, "error": tr.plain(found.reason), "items": []}
    listed = [
        {
            "label": one.label,
            "text": one.text,
            "tasks": [in_language(task, tr.language) for task in one.tasks],
            "doubts": list(one.doubts),
        }
        for one in found.items
    ]
    notes = {"left_out": found.left_out, "assumed": found.assumed}
    return {"ok": True, "items": listed, **{key: list(map(tr.plain, own)) for key, own in notes.items() if own}}


def text(found: Contents | Refusal, tr: Translator) -> str:
    if isinstance(found, Refusal):
        return tr.plain(found.reason)
    lines: list[Text] = []
    for item in found.items:
        lines.append(f"{item.label}. {item.text}" if item.label else item.text)
        lines += (f"→ {in_language(task, tr.language)}" for task in item.tasks)
        if item.doubts:
            lines.append(
                Msg(
                    "I may have misread {list}. Compare it with the paper.",
                    list=join(f"«{one}»" for one in item.doubts),
                )
            )
        lines.append("")
    if found.left_out:
        lines.append(Msg("I left out: {list}.", list=join(found.left_out, "; ")))
    return "\n".join(one if isinstance(one, str) else tr.plain(one) for one in (*lines, *found.assumed)).strip()
