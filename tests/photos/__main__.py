"""Draws pictures of tasks, reads them as `posadka read` does, and scores the reading."""

import argparse
import asyncio
import time
from collections import Counter, defaultdict
from importlib.util import find_spec
from pathlib import Path

import calc
from bot.documents import loading
from bot.documents.items import read as read_item
from bot.documents.model import NoModels
from tests import corpus
from tests.photos import camera, judging, markup, printing, sets

STATEMENTS = Path(__file__).parents[1] / "data" / "photos"
_VERDICTS = {"right": "right", "refused": "refused", "marked": "wrong, marked", "wrong": "wrong, unmarked"}


class _Here:
    async def run_long(self, seconds, job, *arguments, **named):
        return job(*arguments, **named)


def read(content):
    """A file's items, or its `Refusal`."""
    models = Path(find_spec("rapidocr").origin).with_name("models")
    try:
        found = asyncio.run(loading.contents([content], calc.Options(), _Here(), _Here(), models))
    except NoModels:
        raise
    except calc.Refusal as refusal:
        return refusal
    return [read_item(one, calc.Options()) for one in found.items]


def _show(picture, verdict, printed, items):
    print(f"\n[{verdict}] {picture.name}")
    if printed:
        print(f"  true  {printed.label or ''} ¦ {printed.text!r}\n  want  {printed.clean}")
    for item in items:
        print(f"  read  {item.label} ¦ {item.text!r}\n  got   {list(item.tasks)}  doubts {list(item.doubts)}")


def scored(pictures, is_verbose=False):
    """Counts of verdicts by sort, by look, and for all tasks outside tables."""
    counts = defaultdict(Counter)
    for picture in pictures:
        start = time.process_time()
        found = read(picture.content)
        counts[picture.sort].update(pictures=1, seconds=time.process_time() - start)
        items = () if isinstance(found, calc.Refusal) else found
        if not picture.printed:
            counts[picture.sort][verdict := judging.foreign_verdict(items)] += 1
            if is_verbose and items:
                _show(picture, verdict, None, items)
            continue
        if is_verbose and not items:
            print(f"\n[refused whole] {picture.name}: {found.reason}")
        for one in judging.judged(picture.printed, items, picture.sort == "table"):
            whole = "variants" if picture.sort == "table" else "tasks"
            for group in (picture.sort, whole, f"{whole}, {picture.look}"):
                counts[group].update([one.verdict, *["doubted"] * (one.verdict == "right" and one.has_doubt)])
            if is_verbose and one.verdict != "right" and (items or picture.sort != "table"):
                _show(picture, one.verdict, one.printed, one.items)
    return counts


def _share(part, whole):
    return f"{part} ({100 * part / whole:.1f} %)" if whole else "–"


def report(counts):
    def line(name, *cells):
        return f"{name:22}" + "".join(f"{cell:>17}" for cell in cells)

    lines = [line("", "all", *_VERDICTS.values(), "right, doubted", "CPU s a picture")]
    for group in (*sets.TASKS, "tasks", "table", *sorted(one for one in counts if "," in one)):
        if count := counts.get(group):
            total = sum(count[verdict] for verdict in _VERDICTS)
            shares = [_share(count[verdict], total) for verdict in _VERDICTS]
            seconds = f"{count['seconds'] / count['pictures']:.2f}" if count["pictures"] else ""
            lines.append(line(group, total, *shares, _share(count["doubted"], count["right"]), seconds))
    if foreign := [sort for sort in sets.FOREIGN if sort in counts]:
        columns = ("pictures", "declined", "shown", "guessed")
        lines += ["", line("to be refused", "all", "refused", "shown, no task", "given a task")]
        lines += [line(sort, *(counts[sort][column] for column in columns)) for sort in foreign]
    return "\n".join(lines)


def _parser():
    parser = argparse.ArgumentParser(prog="python -m tests.photos", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="statements; by default those of tests/data/photos but for final-*")
    add("-v", action="store_true", help="print the true and the read text of each miss")
    add("--font", action="append", default=[], help=f"may be repeated; by default {printing.FONT}")
    add("--hand", action="append", default=[], help="a font for handwriting; may be repeated")
    add("--fonts", action="append", default=[], help="a folder to find them in, beside /usr/share/fonts")
    add("--seed", type=int, default=0)
    add("--count", type=int, default=20, help="paragraphs; stacked ones are a half, tables a third, pages a fifth")
    add("--sort", action="append", choices=sets.SORTS, help="only these; may be repeated")
    add("--look", action="append", choices=[*camera.LOOKS, "pdf", "scanned pdf"], help="only these; may be repeated")
    add("--out", type=Path, help="keep the pictures here, with an index for --folder")
    add("--folder", type=Path, help="draw nothing, and score the pictures that its index.jsonl lists")
    return parser


def _drawn(asked):
    folders = ("/usr/share/fonts", *asked.fonts) if asked.font or asked.hand else ()
    if missing := {*asked.font, *asked.hand} - {*printing.families(folders)}:
        raise SystemExit(f"No such font: {', '.join(sorted(missing))}")
    files = asked.files or sorted(one for one in STATEMENTS.glob("*.jsonl") if not one.name.startswith("final-"))
    rows = [row for file in files for row in corpus.rows(file)]
    solved = sets.solvable(rows)
    print(f"{len(rows) - len(solved)} of {len(rows)} statements are dropped, as they are not solved rightly when typed")
    stacked = sum(markup.is_stacked(row["text"]) for row in solved)
    print(f"Left are {len(solved) - stacked} plain and {stacked} stacked ones; a larger count draws them again")
    return sets.drawn(
        solved,
        asked.count,
        asked.seed,
        sorts=asked.sort or sets.SORTS,
        looks=asked.look or sets.LOOKS,
        fonts=asked.font or [printing.FONT],
        hands=asked.hand,
        folders=folders,
    )


def main(arguments=None):
    asked = _parser().parse_args(arguments)
    pictures = sets.kept(asked.folder) if asked.folder else _drawn(asked)
    pictures = [one for one in pictures if one.sort in (asked.sort or sets.SORTS)]
    if asked.out:
        sets.keep(pictures, asked.out)
    print(f"\n{report(scored(pictures, asked.v))}")


if __name__ == "__main__":
    main()
