"""From a strip's probabilities to its likeliest signs, each with the risk that its word is misread."""

import re
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bot.recognition.alphabet import FOLDED, SIGNS
from bot.recognition.networks import Frames
from bot.recognition.strips import Floats, Manner
from calc.standards.tables import DATA

_SPACE = SIGNS.index(" ") + 1
_LEAST_CHANCE, _BEAM = 0.002, 16
# How much likelier a word of the course is than an unknown one that looks as much like the print.
_KNOWN = 40
# The stock model knows no Cyrillic, and often takes a letter of it for a digit.
_WEIGHT_OF_DISSENT = 0.2
_MAYBE_BY_HAND = 0.25
_MEANINGLESS = re.compile(r"""(?<![0-9]) | (?![0-9])|[«»"']|[.,:;!?]+$""")


class Sign(NamedTuple):
    text: str
    x: float
    risk: float


class _Reading(NamedTuple):
    chance: float
    starts: tuple[int, ...]
    """Each sign's frame."""


def signs_of(frames: Frames, xs: Floats) -> list[Sign]:
    found: list[Sign] = []
    spaces = np.flatnonzero(frames.signs.argmax(1) == _SPACE)
    for before, end in pairwise([-1, *spaces, len(xs)]):
        word = slice(before + 1, end)
        readings = _readings(frames.signs[word])
        chances = {text: one.chance * _prior(text) for text, one in readings.items()}
        best = max(chances, key=chances.__getitem__)
        unseen = max(0, 1 - sum(one.chance for one in readings.values()))
        alike = sum(chance for text, chance in chances.items() if _meaning(text) == _meaning(best))
        risk = 1 - alike / (sum(chances.values()) + unseen)
        risk = max(risk, _dissent(best, readings[best].starts, frames.digits[word]))
        if best and frames.manners[word, Manner.HAND].mean() > _MAYBE_BY_HAND:
            risk = 1
        found += [Sign(" ", float(xs[before]), 0)] * bool(found and best)
        found += (Sign(sign, float(xs[word][at]), risk) for sign, at in zip(best, readings[best].starts, strict=True))
    return found


def _readings(chances: Floats) -> dict[str, _Reading]:
    """A frame holds a sign or nothing, and a sign may go on for several frames, so many paths give one text."""
    paths = {("", 0): _Reading(1, ())}
    for at, frame in enumerate(chances):
        likely = [(int(sign), float(frame[sign])) for sign in np.flatnonzero(frame > _LEAST_CHANCE)]
        grown: dict[tuple[str, int], _Reading] = {}
        for (text, last), path in paths.items():
            for sign, chance in likely:
                is_new = sign not in (0, last)
                key = text + SIGNS[sign - 1] * is_new, sign
                other = grown.get(key, _Reading(0, (*path.starts, at) if is_new else path.starts))
                grown[key] = _Reading(other.chance + path.chance * chance, other.starts)
        paths = dict(sorted(grown.items(), key=lambda one: -one[1].chance)[:_BEAM])
    readings: dict[str, _Reading] = {}
    for (text, _), path in paths.items():
        other = readings.get(text, _Reading(0, path.starts))
        readings[text] = _Reading(other.chance + path.chance, other.starts)
    return readings


def _meaning(text: str) -> str:
    return _MEANINGLESS.sub("", text.strip()).replace(".", ",").replace("ё", "е")


def _prior(text: str) -> float:
    return _KNOWN if text.strip('.,:;!?()«»"').lower() in _words() else 1


@cache
def _words() -> frozenset[str]:
    """The handbook's, in the layer's signs. Short ones are left out, as notation would be taken for them."""
    prose = " ".join(path.read_text("utf-8") for path in (DATA / "handbook").glob("*.toml"))
    words = set(re.findall("[а-яёєіїґ'’]{4,}", prose.lower()))
    return frozenset(cased.translate(FOLDED).lower() for one in words for cased in (one, one.title(), one.upper()))


def _dissent(text: str, starts: tuple[int, ...], digits: Floats) -> float:
    """The risk that the stock model shows by seeing another digit where one is read, a frame either way."""
    read = [(int(sign), at) for sign, at in zip(text, starts, strict=True) if sign in "0123456789"]
    others = digits.copy()
    for digit, at in read:
        others[max(0, at - 1) : at + 2, digit] = 0
    return max((float(others[max(0, at - 1) : at + 2].max()) for _, at in read), default=0) * _WEIGHT_OF_DISSENT
