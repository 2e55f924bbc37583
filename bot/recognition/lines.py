"""Reading a line, with the fractions and stacked deviations that stand in it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from bot.recognition.alphabet import STACK
from bot.recognition.decoding import Sign, signs_of
from bot.recognition.mapping import Map
from bot.recognition.networks import Networks
from bot.recognition.strips import Band, Floats, Gray, Layer, cut

_DEVIATION = re.compile(r"[+-][0-9]+(?:[.,][0-9]+)?|0(?:[.,]0+)?")
_MARGIN, _MARGIN_OF_A_PART = 0.35, 0.2
# The least and the most by which a part's baseline is above its line's, in the line's heights.
_RISES = {
    Layer.NUMERATOR: (0.2, 1.6),
    Layer.DENOMINATOR: (-1.7, -0.2),
    Layer.UPPER: (0.1, 1.2),
    Layer.LOWER: (-0.9, 0.15),
}


@dataclass
class _Stack:
    parts: dict[Layer, Band] = field(default_factory=dict)

    @property
    def left(self) -> float:
        return min(one.left for one in self.parts.values())

    @property
    def right(self) -> float:
        return max(one.right for one in self.parts.values())


class LineReader:
    def __init__(self, picture: Gray, found: Map, networks: Networks) -> None:
        self._picture, self._networks = picture, networks
        self._read: dict[Band, tuple[Floats, list[Sign]]] = {}
        self._parts: dict[Band, list[tuple[Layer, Band]]] = {}
        lines = found.bands[Layer.LINE]
        halves = [*found.bands[Layer.NUMERATOR], *found.bands[Layer.DENOMINATOR]]
        for layer in _RISES:
            hosts = lines if layer <= Layer.DENOMINATOR else [*halves, *lines]
            for part in found.bands[layer]:
                if host := _host(layer, part, hosts):
                    self._parts.setdefault(host, []).append((layer, part))

    def manners(self, line: Band) -> Floats:
        return self._plain(line, _MARGIN)[0]

    def _plain(self, band: Band, margin: float) -> tuple[Floats, list[Sign]]:
        if band not in self._read:
            strip, xs = cut(self._picture, band, (margin, margin))
            frames = self._networks.read(strip)
            self._read[band] = frames.manners, signs_of(frames, xs)
        return self._read[band]

    def signs(self, band: Band, margin: float = _MARGIN) -> list[Sign]:
        """The layer and the mapper each find stacks, so one that only one of them sees is doubted."""
        signs = self._plain(band, margin)[1]
        for stack in _stacks(self._parts.get(band, ()), band.height):
            left, right, slack = stack.left, stack.right, 0.7 * band.height
            marks = [one for one in signs if one.text == STACK and left - slack < one.x < right + slack]
            inside = [one for one in signs if left + slack / 2 < one.x < right - slack / 2 and one not in marks]
            if marks or Layer.NUMERATOR in stack.parts or len(stack.parts) > 1:
                before, after = (
                    [one for one in signs if one not in inside + marks and (one.x < (left + right) / 2) is side]
                    for side in (True, False)
                )
                signs = _put(before, self._stacked(stack, 0 if marks else 1), after)
            else:
                signs = [one._replace(risk=1) if one in inside else one for one in signs]
        return [Sign("?", one.x, 1) if one.text == STACK else one for one in signs]

    def _stacked(self, stack: _Stack, risk: float) -> list[Sign]:
        read = {layer: self.signs(part, _MARGIN_OF_A_PART) for layer, part in stack.parts.items()}
        x = (stack.left + stack.right) / 2
        if read.keys() & {Layer.NUMERATOR, Layer.DENOMINATOR}:
            upper, lower = (read.get(one) or [Sign("?", x, 1)] for one in (Layer.NUMERATOR, Layer.DENOMINATOR))
            signs = [*_bracketed(upper), Sign("/", x, 0), *_bracketed(lower)]
        else:
            upper, lower = (
                [one for one in read.get(side, ()) if one.text not in " ()"] for side in (Layer.UPPER, Layer.LOWER)
            )
            upper, lower = upper or [Sign("0", x, 0)], lower or [Sign("0", x, 0)]
            risk = risk if _are_deviations(upper, lower) else 1
            signs = [Sign("(", x, 0), *upper, Sign(" ", x, 0), *lower, Sign(")", x, 0)]
        return [Sign(one.text, x, max(one.risk, risk)) for one in signs]


def _host(layer: Layer, part: Band, hosts: Sequence[Band]) -> Band | None:
    """The line, or the half of a fraction, that a stack's part stands in."""
    x, (least, most) = (part.left + part.right) / 2, _RISES[layer]
    rises = (
        ((one.baseline(x) - part.baseline(x)) / one.height, one)
        for one in hosts
        if one.left - one.height < part.left < one.right + one.height
    )
    near = [(abs(rise - (least + most) / 2), one) for rise, one in rises if least < rise < most]
    return min(near, key=lambda one: one[0])[1] if near else None


def _stacks(parts: Sequence[tuple[Layer, Band]], height: float) -> Iterator[_Stack]:
    stack = _Stack()
    for layer, part in sorted(parts, key=lambda one: one[1].left):
        is_like = all((one <= Layer.DENOMINATOR) == (layer <= Layer.DENOMINATOR) for one in stack.parts)
        if stack.parts and not (is_like and part.left < stack.right + 0.5 * height):
            yield stack
            stack = _Stack()
        stack.parts[layer] = _joined(stack.parts[layer], part) if layer in stack.parts else part
    if stack.parts:
        yield stack


def _joined(first: Band, second: Band) -> Band:
    xs, baselines, heights = np.hstack([(one.xs, one.baselines, one.heights) for one in (first, second)])
    order = np.argsort(xs)
    return Band(xs[order], baselines[order], heights[order])


def _bracketed(half: list[Sign]) -> list[Sign]:
    """A sum over a bar is still divided as a whole."""
    is_sum = re.search(r"\w ?[+-] ?\w", re.sub(r"\(.*\)", "", "".join(one.text for one in half)))
    return [Sign("(", 0, 0), *half, Sign(")", 0, 0)] if is_sum else half


def _are_deviations(upper: Sequence[Sign], lower: Sequence[Sign]) -> bool:
    texts = ["".join(one.text for one in side) for side in (upper, lower)]
    if not all(map(_DEVIATION.fullmatch, texts)):
        return False
    return float(texts[0].replace(",", ".")) > float(texts[1].replace(",", "."))


def _put(before: list[Sign], stack: list[Sign], after: list[Sign]) -> list[Sign]:
    """Deviations that were printed in brackets need no second pair."""
    while stack[0].text == "(" and before and before[-1].text == "(":
        before, after = before[:-1], after[bool(after) and after[0].text == ")" :]
    return [*before, *stack, *after]
