"""From files to their grids and their tasks, each step a job in the worker that suits it."""

import asyncio
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import ParamSpec, Protocol, TypeVar

from bot.documents import items, limits, opening
from bot.documents.model import Contents, NoModels, Scan
from bot.lists.formats import leaves
from bot.lists.grid import Grid
from bot.recognition.leaf import Leaf
from bot.recognition.models import lacking
from bot.workers import DEATHS
from calc import Options, Refusal
from calc.model.text import Msg

P = ParamSpec("P")
T = TypeVar("T")


class Runner(Protocol):
    async def run_long(self, seconds: float, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T: ...


async def contents(
    files: Sequence[bytes], options: Options, workers: Runner, recogniser: Runner, models: Path
) -> Contents:
    return await workers.run_long(1, items.contents, await grids(files, workers, recogniser, models), options)


async def grids(files: Sequence[bytes], workers: Runner, recogniser: Runner, models: Path) -> list[Grid]:
    """Of one file, or of an album's pages in their order. Raises `Refusal`."""
    if len(files) > limits.MAX_SCANS:
        raise Refusal(limits.TOO_MANY_SCANS)
    if any(len(one) > limits.MAX_FILE_MB << 20 for one in files):
        raise Refusal(limits.TOO_LARGE)
    try:
        parts = [(file, part) for file in files for part in await workers.run_long(1, opening.opened, file)]
        if pages := [(file, part) for file, part in parts if not isinstance(part, Grid)]:
            if len(pages) == len(parts):
                return [await _grid(pages, workers, recogniser, models)]
        elif len(files) == 1:
            return [part for _, part in parts if isinstance(part, Grid)]
    except DEATHS:  # PDFium ends its process when it meets the cap on memory.
        raise Refusal(Msg("I cannot open this file: it is damaged, or unpacks to too much.")) from None
    raise Refusal(Msg("Several files at once may only be pictures and PDFs. Send the others one at a time."))


async def _grid(pages: Sequence[tuple[bytes, Leaf | Scan]], workers: Runner, recogniser: Runner, models: Path) -> Grid:
    if len(pages) > limits.MAX_PAGES:
        raise Refusal(limits.TOO_MANY_PAGES)
    scans = [page for _, page in pages if isinstance(page, Scan)]
    if sum(scan.own_text is None for scan in scans) > limits.MAX_SCANS:
        raise Refusal(limits.TOO_MANY_SCANS)
    has_models = bool(scans) and not await asyncio.to_thread(lacking, models)
    found, is_recognised = [], False
    for file, page in pages:
        if isinstance(page, Leaf):
            found.append(page)
        elif page.own_text and (not has_models or len(scans) > limits.MAX_SCANS):
            found.append(page.own_text)
        elif not has_models:
            raise NoModels(Msg("I cannot read pictures here, as the models for that are not installed."))
        else:
            leaf = await recogniser.run_long(1, opening.recognised, page.pasted or file, page.page, models)
            # Where its pictures add no numbers, the page's own text is surer, and marks where they stand.
            found.append(page.own_text if page.own_text and _digits(leaf) <= _digits(page.own_text) else leaf)
            is_recognised |= found[-1] is leaf
    return await workers.run_long(1, leaves.grid, found, is_recognised=is_recognised)


def _digits(leaf: Leaf) -> int:
    return sum(char.isdigit() for run in leaf.runs for char in run.text)
