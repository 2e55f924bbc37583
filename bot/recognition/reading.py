"""From a picture to its `Leaf`."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image

from bot.recognition import spelling, straightening, turning
from bot.recognition.decoding import Sign
from bot.recognition.leaf import Leaf, Rule, Run
from bot.recognition.lines import LineReader
from bot.recognition.mapping import mapped
from bot.recognition.networks import Networks
from bot.recognition.strips import DIGIT, Band, Gray, Layer, Manner
from bot.recognition.turning import Sighting

# The mapper is trained on sizes within this ratio of its own, with some to spare.
_TOLERATED_SCALE = 1.25
_FRAMES_TO_VOTE = 200
_PROSE = re.compile(r"[а-яёєії]{3,}\W+(?:\S+ ){0,3}[а-яёєії]{3,}")


@cache
def load(models: Path) -> Networks:
    return Networks(models)


def read_picture(image: Image.Image, models: Path) -> Leaf:
    """Raises `Refusal` where the print is too small."""
    networks, gray = load(models), np.asarray(image.convert("L"))
    seen = turning.sight(gray, networks)
    if seen is None:
        return Leaf()
    sheet = _Sheet(gray, seen, networks).righted()
    # The detector may have joined a table's short cells down its columns.
    if sheet.votes[Manner.PRINT] < 0.9 and sheet.votes[Manner.HAND] < 0.5:
        other = _Sheet(gray, replace(seen, angle=seen.angle + 90), networks).righted()
        sheet = other if other.votes[Manner.PRINT] > max(sheet.votes[Manner.PRINT], 0.9) else sheet
    return sheet.leaf()


class _Sheet:
    """The picture turned one way, and mapped."""

    def __init__(self, gray: Gray, seen: Sighting, networks: Networks) -> None:
        self._gray, self._seen, self._networks = gray, seen, networks
        self._turned = turning.turned(gray, seen)
        self._map = mapped(self._turned, networks)
        self._reader = LineReader(self._turned.picture, self._map, networks)
        self.votes = np.full(len(Manner), 1e-6)
        for line in sorted(self._map.bands[Layer.LINE], key=lambda one: one.left - one.right):
            if self.votes.sum() < _FRAMES_TO_VOTE:
                self.votes += self._reader.manners(line).sum(0)
        self.votes /= self.votes.sum()

    def righted(self) -> "_Sheet":
        """The detector tells neither which way is up nor the exact size."""
        is_upside_down, scale = self.votes[Manner.UPSIDE_DOWN] > self.votes[Manner.PRINT], self._map.digit / DIGIT
        if not is_upside_down and 1 / _TOLERATED_SCALE < scale < _TOLERATED_SCALE:
            return self
        seen = replace(self._seen, angle=self._seen.angle + 180 * is_upside_down, digit=self._seen.digit * scale)
        return _Sheet(self._gray, seen, self._networks)

    def leaf(self) -> Leaf:
        lines, level, upright = (self._map.bands[one] for one in (Layer.LINE, Layer.LEVEL, Layer.UPRIGHT))
        y_of = straightening.leveller([*(one for one in lines if one.right - one.left > 5 * one.height), *level])
        x_of = straightening.leveller([*upright, *straightening.margins(lines)])
        runs, printed, handwritten = [], 0.0, 0.0
        for line in (*lines, *self._map.strays):
            manners = self._reader.manners(line).sum(0)
            printed, handwritten = printed + manners[Manner.PRINT], handwritten + manners[Manner.HAND]
            text, doubts = spelling.written(self._signs(line)) if manners.argmax() != Manner.HAND else ("", ())
            x, y = line.middle
            if text and (_PROSE.search(text) or not any(one.holds(x, y) for one in self._map.drawings)):
                left, right = (x_of(line.baseline(end), end) for end in (line.left, line.right))
                runs.append(Run(text, left, right, y_of(x, y), line.height, doubts))
        has_handwriting, has_drawing = bool(handwritten > min(printed, 20)), bool(self._map.drawings)
        # Among much handwriting, a line that passes for print is handwriting too; and so with a drawing's labels.
        is_sure_print = sum(len(one.text) for one in runs if not one.doubts) > 60 and handwritten < 3 * printed
        if (handwritten > printed / 3 and not is_sure_print) or (has_drawing and not _has_prose(runs)):
            runs = []
        rules = tuple(_rule(one, y_of, x_of) for one in level), tuple(_rule(one, x_of, y_of) for one in upright)
        return Leaf(tuple(runs), *rules, has_handwriting, has_drawing)

    def _signs(self, line: Band) -> list[Sign]:
        """What only the detector saw is doubted, and so is a word that the picture's edge may have cut."""
        signs = self._reader.signs(line)
        spaces = [at for at, one in enumerate(signs) if one.text == " "]
        first, last = (spaces[0], spaces[-1]) if spaces else (len(signs), -1)
        is_cut_left, is_cut_right = (self._turned.is_at_edge(x, line.baseline(x)) for x in (line.left, line.right))
        is_stray = line in self._map.strays
        return [
            one._replace(risk=1) if is_stray or (is_cut_left and at < first) or (is_cut_right and at > last) else one
            for at, one in enumerate(signs)
        ]


def _has_prose(runs: list[Run]) -> bool:
    return sum(len(one.text) for one in runs if _PROSE.search(one.text)) > 25 or len(runs) > 30


def _rule(band: Band, across: straightening.Leveller, along: straightening.Leveller) -> Rule:
    start, end = (along(band.baseline(x), x) for x in (band.left, band.right))
    return Rule(across(*band.middle), start, end)
