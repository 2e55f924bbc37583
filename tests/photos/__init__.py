"""Draws files of tasks for tests. `python -m tests.photos` scores how such pictures are read.

A `look` is `pdf` (with its text), `scanned pdf` (without), or a JPEG: one of `camera.LOOKS`. Texts may hold `markup`.
"""

import io
from random import Random

import numpy as np
from PIL import Image

from tests.photos import camera, foreign, printing, tables
from tests.photos.printing import Style

_PLAIN = Style()


def shown(source, look, seed=0, folders=()):
    """The file of a sheet from `printing` or `foreign`."""
    if look == "pdf":
        return printing.pdf(source, folders)
    sheet = printing.image(source, folders)
    if look == "scanned pdf":
        return _saved(sheet, "PDF", resolution=216, creationDate=None, modDate=None)
    return camera.LOOKS[look](sheet, np.random.default_rng(seed))


def _saved(picture, form, **options):
    file = io.BytesIO()
    picture.save(file, form, **options)
    return file.getvalue()


def paragraph(text, look="screenshot", *, seed=0, style=_PLAIN):
    return shown(printing.paragraph(text, style), look, seed)


def page(tasks, look="screenshot", *, heading="", seed=0, style=_PLAIN):
    """`tasks` are texts by label, or a list of them to number from 1."""
    tasks = tasks.items() if isinstance(tasks, dict) else enumerate(tasks, 1)
    return shown(printing.page([(f"{label}.", text) for label, text in tasks], style, heading), look, seed)


def table(rows, look="screenshot", *, title="", ruling="full", headings=1, seed=0, style=_PLAIN):
    return shown(printing.table(rows, style, title, ruling, headings), look, seed)


def variants(shape, look="screenshot", *, language="ru", ruling="full", seed=0):
    """The file of a table of one of `tables.SHAPES`, and its tasks by label."""
    made = tables.made(shape, Random(seed), language)
    file = table(made.rows, look, title=made.title, ruling=ruling, headings=made.headings, seed=seed)
    return file, {label: tasks for label, (_, tasks) in made.variants.items()}


def drawing(look="screenshot", *, seed=0):
    return shown(foreign.drawing(Random(seed), _PLAIN), look, seed)


def other_subject(look="screenshot", *, seed=0):
    return shown(foreign.other_subject(Random(seed), _PLAIN), look, seed)


def blank(look="photo", *, seed=0):
    return shown(foreign.blank(Random(seed), _PLAIN), look, seed)


def noise(*, seed=0):
    """Coloured blots, of a grain that the seed picks."""
    rng = np.random.default_rng(seed)
    grain = 2 ** rng.integers(6)
    blots = Image.fromarray(rng.integers(256, size=(720 // grain, 960 // grain, 3), dtype=np.uint8))
    return _saved(blots.resize((960, 720), Image.Resampling.BICUBIC), "JPEG")
