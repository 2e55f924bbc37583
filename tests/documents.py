"""Reads files as the bot does, but in this process, and builds pages by hand."""

import asyncio
from pathlib import Path

import typst

import calc
from bot.documents import loading
from bot.recognition.leaf import Leaf, Rule, Run

NO_MODELS = Path(__file__).with_name("no-models")
HEIGHT, LETTER, PITCH = 10, 7, 20


class Here:
    async def run_long(self, _seconds, job, *args, **kwargs):
        return job(*args, **kwargs)


def grids(*files, models=NO_MODELS):
    return asyncio.run(loading.grids(files, Here(), Here(), models))


def contents(*files, models=NO_MODELS):
    files = [one.encode() if isinstance(one, str) else one for one in files]
    return asyncio.run(loading.contents(files, calc.Options(), Here(), Here(), models))


def tasks(found):
    return [(item.label, *item.tasks) for item in found.items]


def cells(grid):
    return [[cell.text for cell in line.cells] for line in grid.lines]


def pdf(source):
    return typst.compile(f'#set text(lang: "ru", size: 12pt)\n{source}'.encode(), ignore_system_fonts=True)


def run(text, left, baseline):
    """`?` after a word marks it as doubtful."""
    doubts = tuple(word[:-1] for word in text.split() if word.endswith("?"))
    text = text.replace("?", "")
    return Run(text, left, left + LETTER * len(text), baseline, HEIGHT, doubts)


def typed(text, left=0, top=0):
    """Lines as a typewriter prints them."""
    lines = enumerate(text.split("\n"), 1)
    return tuple(
        run(line.strip(), left + LETTER * (len(line) - len(line.lstrip())), top + PITCH * number)
        for number, line in lines
        if line.strip()
    )


def ruled(*rows, level=True, upright=True):
    """Cells are divided by `|`, and are 150 wide and 30 high."""
    table = [row.split("|") for row in rows]
    width, height = 150 * len(table[0]), 30 * len(table)
    runs = (run(text, 150 * x + 10, 30 * y + 20) for y, row in enumerate(table) for x, text in enumerate(row) if text)
    return Leaf(
        tuple(runs),
        tuple(Rule(y, 0, width) for y in range(0, height + 1, 30) if level),
        tuple(Rule(x, 0, height) for x in range(0, width + 1, 150) if upright),
    )
