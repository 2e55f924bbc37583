"""Teachers' lists at the limits and past them."""

import time

import calc
from bot.lists import listing
from tests.list_files import Blocks, csv, docx, word_table, xlsx

_REFUSED_WITHIN = 2


def _rows(count, tasks):
    return [[f"Ø{row % 400 + 3},{row // 400}{task}H7/g6" for task in range(tasks)] for row in range(count)]


def _timed(content):
    started = time.perf_counter()
    found = listing.of_content(content, calc.Options())
    return found, time.perf_counter() - started


def limits():
    numbered = [[number, *row] for number, row in enumerate(_rows(1000, 39), 1)]
    headed = [["Вариант", *(f"Задача {number}" for number in range(1, 40))], *numbered]
    past = {
        "1,000 × 40 tasks, CSV": csv(*_rows(1000, 40)),
        "numbered, XLSX": xlsx(*headed),
        "1,001 rows, Word": word_table(*_rows(1001, 1)),
        "3.4 million empty paragraphs": docx(Blocks("<w:p/>" * 3_400_000)),
    }
    refused = {name: _timed(content) for name, content in past.items()}
    found, seconds = _timed(csv(*(row[:7] for row in headed)))
    met = all(isinstance(one, calc.Refusal) and took < _REFUSED_WITHIN for one, took in refused.values())
    figures = "; ".join(f"{name} {took:.2f} s" for name, (_, took) in refused.items())
    return met and not found.vetted.defects, f"refused: {figures}. Vetted: 1,000 variants of 6 tasks {seconds:.0f} s"
