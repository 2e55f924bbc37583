"""From a strip's probabilities to signs, each with the risk that it is misread, and from those to written words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bot.recognition.alphabet import CYRILLIC_TWINS, LATIN_TWINS, SIGNS
from bot.recognition.networks import Frames
from bot.recognition.strips import Floats

_IN_CYRILLIC = str.maketrans(LATIN_TWINS, CYRILLIC_TWINS)
_LETTERS = re.compile("[A-Za-zА-Яа-яЁёЄєЇїҐґ']+")
_CYRILLIC = re.compile("[А-Яа-яЁёЄєЇїҐґ]")
_LATIN = re.compile(f"(?![{LATIN_TWINS}])[A-Za-z]")
_ZERO = SIGNS.index("0") + 1


class Sign(NamedTuple):
    text: str
    x: float
    risk: float


def signs_of(frames: Frames, xs: Floats) -> list[Sign]:
    best = frames.signs.argmax(1)
    starts = np.flatnonzero((best > 0) & (best != np.append(0, best[:-1])))
    if not len(starts):
        return []
    # A sign may come a frame early or late. Any other sign that a frame may hold is a risk to the nearest.
    rivals, stock_rivals = frames.signs.copy(), np.pad(frames.digits, ((0, 0), (_ZERO, len(SIGNS) - _ZERO - 9)))
    for shift in (-1, 0, 1):
        read = np.arange(len(best)), np.roll(best, shift)
        rivals[read] = stock_rivals[read] = 0
    nearest = abs(np.arange(len(best))[:, None] - starts).argmin(1)
    risks, stock_risks = np.zeros((2, len(starts)))
    np.maximum.at(risks, nearest, rivals[:, 1:].sum(1))
    np.maximum.at(stock_risks, nearest, stock_rivals.sum(1))
    found = []
    for start, risk, stock_risk in zip(starts, risks, stock_risks, strict=True):
        text = SIGNS[best[start] - 1]
        absence = 1 - frames.signs[max(0, start - 1) : start + 2, best[start]].sum()
        found.append(Sign(text, float(xs[start]), float(max(risk, absence, stock_risk * 0.5 * text.isdigit()))))
    return found


def in_alphabets(text: str) -> str:
    """Gives look-alikes their word's alphabet. The text keeps its length.

    >>> in_alphabets("Пoдшипник 206 i вaл Ø30 H7/p6, Fr = 2 кH, a) ocь")
    'Подшипник 206 і вал Ø30 H7/p6, Fr = 2 кН, а) ось'
    """
    return _LETTERS.sub(_in_alphabet, text)


def _in_alphabet(found: re.Match[str]) -> str:
    word, before, after = found[0], found.string[: found.start()], found.string[found.end() :]
    cyrillic, latin = len(_CYRILLIC.findall(word)), len(_LATIN.findall(word))
    if cyrillic and latin:  # «Dотв», «Sсер»: a symbol and its index.
        return word[0] + word[1:].translate(_IN_CYRILLIC)
    is_notation = (
        re.match("[0-9]| ?[=<>≤≥]|/", after) or re.search("[0-9/]$", before) or word in ("EI", "ei", "IT", "max")
    )
    return word.translate(_IN_CYRILLIC) if cyrillic or not (latin or is_notation) else word


def written(signs: Sequence[Sign]) -> tuple[str, tuple[str, ...]]:
    """The text, and its doubtful words."""
    text = in_alphabets("".join(one.text for one in signs))
    doubts = [
        word[0].strip(",;:")
        for word in re.finditer(r"\S+", text)
        if re.search("[0-9A-Za-z?]", word[0]) and max(one.risk for one in signs[word.start() : word.end()]) > 0.1
    ]
    return " ".join(text.split()), tuple(dict.fromkeys(doubts))
