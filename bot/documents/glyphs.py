"""A typeset page's characters as runs, with fractions and raised or lowered text written in line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from bot.lists.formats import typeset
from bot.lists.formats.typeset import Level, Piece
from bot.lists.grid import STRUCK
from bot.recognition.leaf import Rule, Run

# Lengths are in a font's size.
_SPACE, _WIDE_GAP, _WIDEST_SPACE = 0.14, 0.7, 1.2
_SAME_LINE, _FARTHEST_SCRIPT, _CAPITALS = 0.08, 0.78, 0.66
_LONGEST_BAR = 12


@dataclass(frozen=True, slots=True)
class Glyph:
    """Or a word, or a whole fraction."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    is_apart: bool = False
    """It is a fraction or a picture, whose baseline is only roughly known."""
    has_space: bool = False
    """One is typed after it, which a justified line may stretch."""

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def is_bracket(self) -> bool:
        """A formula stretches it, so its size and its baseline mean nothing."""
        return self.text in "()[]"


def runs(glyphs: Sequence[Glyph], level: Sequence[Rule], upright: Sequence[Rule]) -> tuple[list[Run], list[Rule]]:
    """And the level rules that are no part of the text."""
    words, rules = list(_words(glyphs)), []
    for rule in sorted(level, key=lambda one: one.end - one.start):
        near = [one for one in words if abs(one.baseline - rule.at) < 4 * one.size]
        if struck := {one for one in near if _is_struck(one, rule)}:
            words = [replace(one, text=one.text + STRUCK[-1]) if one in struck else one for one in words]
        elif found := _fraction(rule, near, upright):
            words = [found[0], *(one for one in words if one not in found[1])]
        else:
            rules.append(rule)
    return [line.run() for line in _lines(words, upright)], rules


def _is_divided(before: Glyph, after: Glyph, upright: Sequence[Rule]) -> bool:
    slack, y = 0.1 * after.size, after.baseline - 0.3 * after.size
    return any(before.right - slack < one.at < after.left + slack and one.start < y < one.end for one in upright)


def _words(glyphs: Sequence[Glyph]) -> Iterator[Glyph]:
    word = None
    for one in glyphs:
        if (
            word
            and abs(one.baseline - word.baseline) + abs(one.size - word.size) < _SAME_LINE * word.size
            and -0.4 * word.size < one.left - word.right < _SPACE * word.size
            and not (one.text.isspace() or one.is_apart or word.is_apart)
        ):
            word = Glyph(word.text + one.text, word.left, one.right, word.baseline, word.size)
            continue
        if word:
            yield replace(word, has_space=one.text.isspace())
        word = None if one.text.isspace() else one
    if word:
        yield word


def _is_struck(word: Glyph, rule: Rule) -> bool:
    """A fraction's bar is at the same height, but beside the line's words."""
    covered = min(rule.end, word.right) - max(rule.start, word.left)
    return not word.is_apart and 0.15 < (word.baseline - rule.at) / word.size < 0.4 and covered > 0.4 * word.size


def _fraction(bar: Rule, near: Sequence[Glyph], upright: Sequence[Rule]) -> tuple[Glyph, set[Glyph]] | None:
    """With the words that it is made of. An underline's words go on past it, and a table's rule meets others."""
    own = [one for one in near if bar.start < one.middle < bar.end]
    size = max((one.size for one in own if abs(bar.at - one.baseline) < one.size and not one.is_bracket), default=0)
    # A side may have deviations of its own, which are smaller and reach farther.
    drops = {one: (one.baseline - bar.at) / size / (1.3 if one.size < 0.8 * size else 1) for one in own if size}
    over = [one for one, drop in drops.items() if -0.95 < drop < 0]
    under = [one for one, drop in drops.items() if 0.15 < drop < 1.45]
    if not (over and under):
        return None
    own = over + under
    overhang = (bar.end - bar.start) - (max(one.right for one in own) - min(one.left for one in own))
    offsets = (
        min(one.left for one in side) + max(one.right for one in side) - bar.start - bar.end for side in (over, under)
    )
    if (
        not -0.3 * size < overhang < 0.8 * size
        or bar.end - bar.start > _LONGEST_BAR * size
        or max(map(abs, offsets)) > size
    ):
        return None
    if any(bar.start - 1 < one.at < bar.end + 1 and one.start - 1 < bar.at < one.end + 1 for one in upright):
        return None
    beside = (
        one for one in near if one not in own and bar.start - size / 2 < one.right and one.left < bar.end + size / 2
    )
    if any(abs(one.baseline - over[0].baseline) < _SAME_LINE * size and one.text.isalnum() for one in beside):
        return None
    numerator, denominator = _written(over), _written(under)
    if re.search("[а-яії]{4}", numerator):
        return None
    numerator, denominator = (
        f"({one})" if re.search(r"^[^(]*\w(?: [-+−] |[+−])\w", one) else one for one in (numerator, denominator)
    )
    text = typeset.fraction(
        *(
            re.sub(r"(?<=[^\W\d]|[,(]) (?=[0-9])|(?<=[0-9]) (?=[^\W\d]|[()])| (?=\))", "", one)
            for one in (numerator, denominator)
        )
    )[0][1]
    return Glyph(text, bar.start, bar.end, bar.at + 0.28 * size, size, is_apart=True), set(own)


def _written(words: Sequence[Glyph]) -> str:
    first, *rest = sorted(words, key=lambda one: one.left)
    line = _Line(first, first.right, [first])
    for word in rest:
        line.add(word)
    return line.run().text


@dataclass
class _Line:
    base: Glyph
    """The word that gives it its baseline and its size."""
    right: float
    words: list[Glyph] = field(default_factory=list)

    def reaches(self, word: Glyph) -> bool:
        last = self.words[-1]
        is_prose = last.has_space and re.search("[а-яіїє]{2}", last.text + word.text)
        return word.left - self.right < (_WIDEST_SPACE if is_prose else _WIDE_GAP) * self.base.size

    def distance(self, word: Glyph) -> float:
        """Under 1 for a word that may go on with it."""
        size = max(word.size, self.base.size)
        return abs(word.baseline - self.base.baseline) / size / _FARTHEST_SCRIPT

    def add(self, word: Glyph) -> None:
        if not (word.is_apart or word.is_bracket) and (
            self.base.is_apart or self.base.is_bracket or word.size > 1.15 * self.base.size
        ):
            self.base = word
        self.words.append(word)
        self.right = max(self.right, word.right)

    def run(self) -> Run:
        pieces: list[Piece] = []
        right = self.words[0].left
        for word in self.words:
            rise = (self.base.baseline - word.baseline) / self.base.size
            is_script = abs(rise) > (_SAME_LINE if word.size < 0.9 * self.base.size else 0.2) and not (
                word.is_apart or word.is_bracket
            )
            gap = (word.left - right) / self.base.size
            if is_script:
                level = Level.RAISED if rise > 0 else Level.LOWERED
                pieces.append((level, " " * (gap > 0.2 and word.text[0].isalnum()) + word.text))
            else:
                is_spaced = gap > _SPACE or (word.is_apart and bool(pieces) and pieces[-1][1][-1].isdigit())
                pieces.append((Level.APART if word.is_apart else Level.LINE, " " * is_spaced + word.text))
            right = max(right, word.right)
        text = " ".join(typeset.written(pieces).split())
        return Run(text, self.words[0].left, self.right, self.base.baseline, _CAPITALS * self.base.size)


def _lines(words: Sequence[Glyph], upright: Sequence[Rule]) -> list[_Line]:
    lines: list[_Line] = []
    reaching: list[_Line] = []
    for word in sorted(words, key=lambda one: one.left):
        reaching = [one for one in reaching if one.reaches(word)]
        line = min(reaching, key=lambda one: one.distance(word), default=None)
        if line is None or line.distance(word) > 1 or _is_divided(line.words[-1], word, upright):
            lines.append(line := _Line(word, word.right))
            reaching.append(line)
        line.add(word)
    return lines
