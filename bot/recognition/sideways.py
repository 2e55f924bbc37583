"""A table's headings that are printed on their side."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bot.recognition.decoding import Sign
from bot.recognition.lines import LineReader
from bot.recognition.mapping import Box, mapped
from bot.recognition.networks import Networks
from bot.recognition.strips import DIGIT, Band, Layer, Manner
from bot.recognition.turning import Turned

_SURE = 0.2


class Heading(NamedTuple):
    box: Box
    signs: list[Sign]

    @property
    def band(self) -> Band:
        """It stands for the heading as a level line across its middle."""
        left, top, right, bottom = self.box
        return Band.level(left, right, (top + bottom + DIGIT) / 2)


def headings(turned: Turned, networks: Networks) -> Iterator[Heading]:
    """They read upwards. The detector also takes a column of digits for such a line, so only sure words count."""
    if not len(turned.upright_ys):
        return
    top = max(int(turned.upright_ys.min()) - 2 * DIGIT, 0)
    bottom = min(int(turned.upright_ys.max()) + 2 * DIGIT, len(turned.picture))
    picture = np.ascontiguousarray(np.rot90(turned.picture[top:bottom], -1))
    xs, ys = turned.spots[(top < turned.spots[:, 1]) & (turned.spots[:, 1] < bottom)].T
    found = mapped(picture, np.column_stack((bottom - ys, xs)), networks)
    reader = LineReader(picture, found, networks)
    for line in found.bands[Layer.LINE]:
        if line.right - line.left < 2 * line.height or reader.manners(line).mean(0)[Manner.PRINT] < 1 - _SURE:
            continue
        signs, x = reader.signs(line), line.middle[1]
        if re.search(r"[^\W\d][а-яіїєaceiopxy]{2}", "".join(one.text for one in signs if one.risk < _SURE)):
            yield Heading(
                Box(x - 1.3 * line.height, bottom - line.right, x + 0.3 * line.height, bottom - line.left), signs
            )
