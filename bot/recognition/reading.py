"""From a picture to its `Leaf`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image

from bot.recognition import spelling, straightening, turning
from bot.recognition.leaf import Leaf, Rule, Run
from bot.recognition.lines import LineReader
from bot.recognition.mapping import Map, mapped
from bot.recognition.networks import Networks
from bot.recognition.strips import DIGIT, Band, Layer

_PRINT, _HAND, _UPSIDE_DOWN = range(3)
_TOLERATED_SCALE = 1.25


@cache
def load(models: Path) -> Networks:
    return Networks(models)


def read_picture(image: Image.Image, models: Path) -> Leaf:
    """Raises `Refusal` where the print is too small."""
    networks, gray = load(models), np.asarray(image.convert("L"))
    seen = turning.sight(gray, networks)
    if seen is None:
        return Leaf()
    picture, spots = turning.turned(gray, seen)
    found = mapped(picture, networks)
    reader = LineReader(picture, found, networks)
    is_upside_down = _is_upside_down(found.bands[Layer.LINE], reader)
    scale = found.digit / DIGIT
    if is_upside_down or not 1 / _TOLERATED_SCALE < scale < _TOLERATED_SCALE:
        seen = replace(seen, angle=seen.angle + 180 * is_upside_down, digit=seen.digit * scale)
        picture, spots = turning.turned(gray, seen)
        found = mapped(picture, networks)
        reader = LineReader(picture, found, networks)
    return _leaf(found, reader)


def _is_upside_down(lines: Sequence[Band], reader: LineReader) -> bool:
    votes = np.zeros(3)
    for line in sorted(lines, key=lambda one: one.left - one.right):
        votes += reader.frames(line)[0].manners.sum(0)
        if votes.sum() > 200:
            break
    return bool(votes[_UPSIDE_DOWN] > votes[_PRINT])


def _leaf(found: Map, reader: LineReader) -> Leaf:
    lines, level, upright = (found.bands[one] for one in (Layer.LINE, Layer.LEVEL, Layer.UPRIGHT))
    y_of = straightening.leveller([*(one for one in lines if one.right - one.left > 5 * one.height), *level])
    x_of = straightening.leveller([*upright, *straightening.margins(lines)])
    runs, has_handwriting = [], False
    for line in lines:
        middle = (line.left + line.right) / 2
        y = line.baseline(middle)
        manner = reader.frames(line)[0].manners.mean(0).argmax()
        has_handwriting |= bool(manner == _HAND)
        text, doubts = spelling.written(reader.signs(line))
        is_label = any(one.holds(middle, y) for one in found.drawings) and len(text) < 25
        if text and manner != _HAND and not is_label:
            left, right = (x_of(line.baseline(x), x) for x in (line.left, line.right))
            runs.append(Run(text, left, right, y_of(middle, y), line.height, doubts))
    return Leaf(
        tuple(runs),
        tuple(_rule(one, y_of, x_of) for one in level),
        tuple(_rule(one, x_of, y_of) for one in upright),
        has_handwriting,
        bool(found.drawings),
    )


def _rule(band: Band, across: straightening.Leveller, along: straightening.Leveller) -> Rule:
    middle = (band.left + band.right) / 2
    start, end = (along(band.baseline(x), x) for x in (band.left, band.right))
    return Rule(across(middle, band.baseline(middle)), start, end)
