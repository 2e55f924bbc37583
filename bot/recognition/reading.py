"""From a picture to its `Leaf`."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from PIL import Image

from bot.recognition import sideways, spelling, straightening, turning
from bot.recognition.decoding import Sign
from bot.recognition.leaf import Leaf, Rule, Run
from bot.recognition.lines import LineReader
from bot.recognition.mapping import is_in, mapped
from bot.recognition.networks import Networks
from bot.recognition.spelling import Written
from bot.recognition.strips import DIGIT, Band, Gray, Layer, Manner
from bot.recognition.turning import Sighting

# The mapper is trained on sizes within this ratio of its own, with some to spare.
_TOLERATED_SCALE = 1.25
_FRAMES_TO_VOTE = 200
_PROSE = re.compile(r"(?i)[а-яёєії]{3,}\W+(?:\S+ ){0,3}[а-яёєії]{3,}")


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
    # The detector may have joined a table's short cells down its columns, or gone by headings on their side.
    if sheet.sureness < 0.6 and sheet.votes[Manner.HAND] < 0.5:
        other = _Sheet(gray, replace(seen, angle=seen.angle + 90), networks).righted()
        sheet = other if other.sureness > max(sheet.sureness + 0.2, 0.6) else sheet
    return sheet.leaf()


class _Sheet:
    """The picture turned one way, and mapped."""

    def __init__(self, gray: Gray, seen: Sighting, networks: Networks) -> None:
        self._gray, self._seen, self._networks = gray, seen, networks
        self._turned = turning.turned(gray, seen)
        self._map = mapped(self._turned.picture, self._turned.spots, networks)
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

    @cached_property
    def sureness(self) -> float:
        """The share of its lines that are read with little risk."""
        read = (self._reader.signs(one) for one in self._map.bands[Layer.LINE])
        are_sure = [sum(one.risk for one in signs) < 0.3 * len(signs) for signs in read]
        return sum(are_sure) / max(len(are_sure), 1)

    def leaf(self) -> Leaf:
        lines, level, upright = (self._map.bands[one] for one in (Layer.LINE, Layer.LEVEL, Layer.UPRIGHT))
        y_of = straightening.leveller([*(one for one in lines if one.right - one.left > 5 * one.height), *level])
        x_of = straightening.leveller([*upright, *straightening.margins(lines)])
        found, manners = self._texts()
        runs = []
        for band, (text, doubts) in found:
            left, right = (x_of(band.baseline(x), x) for x in (band.left, band.right))
            runs.append(Run(text, left, right, y_of(*band.middle), band.height, doubts))
        printed, handwritten = manners[Manner.PRINT], manners[Manner.HAND]
        letters, doubted = sum(len(one.text) for one in runs), sum(len("".join(one.doubts)) for one in runs)
        # Among much handwriting, a line that passes for print is handwriting too; and so with a drawing's labels.
        is_handwritten = handwritten > printed * (3 if letters - 3 * doubted > 50 else 1 / 3)
        is_noise = doubted > letters / 2 and (letters > 30 or len(runs) > 1)
        if is_handwritten or is_noise or (self._map.drawings and not _has_prose(runs)):
            runs = []
        rules = tuple(_rule(one, y_of, x_of) for one in level), tuple(_rule(one, x_of, y_of) for one in upright)
        return Leaf(tuple(runs), *rules, bool(handwritten), bool(self._map.drawings))

    def _texts(self) -> tuple[list[tuple[Band, Written]], Counter[Manner]]:
        """What is printed outside drawings, and how many frames are of print and of handwriting."""
        is_table = len(self._map.bands[Layer.UPRIGHT]) > 2
        headings = list(sideways.headings(self._turned, self._networks)) if is_table else []
        found, frames = [(one.band, spelling.written(one.signs)) for one in headings], Counter[Manner]()
        for line in (*self._map.bands[Layer.LINE], *self._map.strays):
            (x, y), manners = line.middle, self._reader.manners(line)
            written = spelling.written(self._signs(line))
            is_label = not _PROSE.search(written.text) and is_in(self._map.drawings, x, y)
            if is_label or any(one.box.holds(x, y - line.height / 2) for one in headings):
                continue
            # A few signs show their manner less surely, and a table's cell must not be lost by that.
            is_handwritten = manners[:, Manner.HAND].mean() > (0.5 if len(manners) > 30 else 0.9)
            frames[Manner.HAND if is_handwritten else Manner.PRINT] += len(manners)
            found += [(line, written)] * bool(written.text and not is_handwritten)
        return found, frames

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
