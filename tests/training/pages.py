"""Drawn pieces of pages, with the place and the text of everything on them."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from bot.recognition.strips import Layer
from tests.training import fonts, texts
from tests.training.fonts import EM
from tests.training.texts import Piece, Stack

# Level rules, upright ones, and those of the heading.
_RULINGS = (1, 1, 1), (0, 1, 1), (1, 0, 1), (0, 0, 1), (0, 0, 0)


class Text(NamedTuple):
    layer: Layer
    left: float
    right: float
    baseline: float
    height: float
    label: str


@dataclass
class Box:
    """Typeset matter, from a pen at 0 on the baseline."""

    width: float = 0
    glyphs: list = field(default_factory=list)
    bars: list = field(default_factory=list)
    texts: list = field(default_factory=list)

    def put(self, box, x, y=0.0):
        self.glyphs += [(ink, left + x, top + y) for ink, left, top in box.glyphs]
        self.bars += [(left + x, right + x, at + y) for left, right, at in box.bars]
        self.texts += [t._replace(left=t.left + x, right=t.right + x, baseline=t.baseline + y) for t in box.texts]
        self.width = max(self.width, x + box.width)

    @property
    def reach(self):
        """Above the baseline and below it."""
        above = max((-top for _, _, top in self.glyphs), default=0)
        return above, max((top + len(ink) for ink, _, top in self.glyphs), default=0)


class Page:
    def __init__(self, rng, width, height, *, is_handwritten=False):
        self.rng, self.width, self.height, self.is_handwritten = rng, width, height, is_handwritten
        self.ink = np.zeros((height, width), np.uint8)
        self.marks = {layer: np.zeros_like(self.ink) for layer in (Layer.LEVEL, Layer.UPRIGHT, Layer.DRAWING)}
        self.texts = []
        self.family = rng.choices(list(fonts.PRINT), list(fonts.PRINT.values()))[0]
        if is_handwritten:  # An italic, once it is shaken, stands in for Cyrillic hands, of which there are few fonts.
            self.family = fonts.Family(*[rng.choice(fonts.HANDS) if rng.random() < 0.75 else self.family.italic] * 3)
        self.digit = fonts.digit_height(self.family.regular) * EM
        self.font = rng.choices(self.family, (20, 2, 2))[0]
        self.latin = self.family.italic if rng.random() < 0.35 else self.font
        self.tracking = rng.choice((0, 0, 0, rng.uniform(-0.03, 0.07))) * EM
        self.lowers_s = rng.random() < 0.2
        self.stroke = rng.choice((1, 2, 2, 2, 3))

    def letters(self, text, size, font):
        box = Box()
        for latin, other in re.findall("([A-Za-z]+)|([^A-Za-z]+)", text):
            for sign in latin or other:
                name = self.latin if latin else font
                if self.is_handwritten and sign not in fonts.signs_of(name):
                    sign = self.rng.choice("aeinmuopcbgykxr")
                ink, left, top, advance = fonts.glyph(name, size, sign)
                if self.is_handwritten:
                    ink, top = self._shaken(ink), top + self.rng.gauss(0, 1.3)
                box.glyphs.append((ink, box.width + left, top))
                box.width += advance + self.tracking
        return box

    def _shaken(self, ink):
        turn = cv2.getRotationMatrix2D((ink.shape[1] / 2, len(ink) / 2), self.rng.gauss(0, 5), self.rng.gauss(1, 0.07))
        return cv2.warpAffine(ink, turn, (ink.shape[1] + 4, len(ink) + 4))

    def word(self, parts, size=EM, font=None):
        box, rng = Box(), self.rng
        for part in (piece for one in parts for piece in self._with_lowered_s(one)):
            if isinstance(part, Stack):
                box.put(self._stack(part, size), box.width + rng.uniform(0, 0.12) * size)
            elif part.shift:
                rise = rng.uniform(0.3, 0.45) if part.shift > 0 else -rng.uniform(0.05, 0.25)
                small = self.letters(texts.drawn(part), round(size * rng.uniform(0.58, 0.78)), font or self.font)
                box.put(small, box.width, -rise * size)
            else:
                box.put(self.letters(part.text, size, font or self.font), box.width)
        return box

    def _with_lowered_s(self, part):
        """The standards of the time print js with its s as a subscript."""
        if isinstance(part, Stack) or part.shift or not self.lowers_s:
            return [part]
        return [Piece(one, -(at % 2)) for at, one in enumerate(re.split("(?<=[jJ])(s)", part.text))]

    def run(self, parts, size=EM, layer=Layer.LINE):
        box = self.word(parts, size)
        if label := texts.label(parts).strip():
            box.texts.append(Text(layer, 0, box.width, 0, self.digit * size / EM, label))
        return box

    def _stack(self, stack, size):
        rng, box = self.rng, Box()
        if stack.has_bar:
            own = round(size * rng.choice((1, 1, rng.uniform(0.66, 1))))
            upper, lower = self.run(stack.upper, own, Layer.NUMERATOR), self.run(stack.lower, own, Layer.DENOMINATOR)
            axis, width = -rng.uniform(0.22, 0.34) * size, max(upper.width, lower.width) + rng.uniform(0, 0.3) * size
            box.put(
                upper, (width - upper.width) / 2, axis - upper.reach[1] * rng.random() - rng.uniform(0.1, 0.4) * own
            )
            box.put(lower, (width - lower.width) / 2, axis + lower.reach[0] + rng.uniform(0.07, 0.38) * own)
            box.bars.append((0, width, axis))
            box.width = width + rng.uniform(0, 0.1) * size
            return box
        own = round(size * rng.choice((rng.uniform(0.55, 0.75), rng.uniform(0.55, 0.75), rng.uniform(0.7, 0.95))))
        upper, lower = self.run(stack.upper, own, Layer.UPPER), self.run(stack.lower, own, Layer.LOWER)
        drop = rng.uniform(0.1, 0.33) * size + max(0, own - 0.75 * size) / 2
        rise = max(self.digit * own / EM + rng.uniform(0.08, 0.4) * size - drop, 0.33 * size)
        is_staggered = rng.random() < 0.06
        sign = 0.56 * own * (rng.random() < 0.5)
        box.put(upper, sign * (stack.upper == [Piece("0")]), -rise)
        box.put(lower, upper.width if is_staggered else sign * (stack.lower == [Piece("0")]), drop)
        return box

    def print(self, box, x, y):
        placed = Box()
        placed.put(box, x, y)
        for ink, left, top in placed.glyphs:
            left, top = round(left), round(top)
            seen = ink[max(0, -top) : max(0, self.height - top), max(0, -left) : max(0, self.width - left)]
            place = self.ink[max(0, top) :, max(0, left) :][: seen.shape[0], : seen.shape[1]]
            np.maximum(place, seen, out=place)
        for left, right, at in placed.bars:
            self.line((left, at), (right, at))
        self.texts += placed.texts

    def line(self, start, end, layer=None):
        start, end = tuple(map(round, start)), tuple(map(round, end))
        cv2.line(self.ink, start, end, 255, max(1, self.stroke - 1), cv2.LINE_AA if self.stroke > 1 else cv2.LINE_8)
        if layer is not None:
            cv2.line(self.marks[layer], start, end, 255, 7)

    def paragraph(self, top, share_of_notation):
        """Each of these three gives the y where it ends."""
        rng, source = self.rng, texts.words(self.rng, share_of_notation)
        size = round(EM * rng.choice((1, 1, 1, 1, rng.uniform(0.75, 1.25), rng.uniform(0.75, 1.5))))
        left, right = rng.uniform(20, 90), self.width - rng.uniform(20, 90)
        pitch = rng.choice((rng.uniform(1, 1.25), rng.uniform(1.1, 2))) * size
        is_justified, baseline, below = rng.random() < 0.6, top - pitch + size, -size
        count = rng.randint(1, 7)
        for number in range(count):
            start = left + size * 1.5 * (number == 0 and rng.random() < 0.6)
            room = (right - start) * (rng.uniform(0.1, 1) if number == count - 1 else 1)
            line = self._line(source, room, size, is_justified=is_justified)
            baseline += max(pitch, below + line.reach[0] + rng.uniform(0.02, 0.25) * size)
            below = line.reach[1]
            self.print(line, start, baseline)
            if rng.random() < 0.03:
                under = baseline + 0.14 * size
                self.line((start + rng.random() * line.width / 2, under), (start + line.width, under))
        return baseline + below

    def _line(self, source, room, size, *, is_justified):
        rng, boxes, labels = self.rng, [], []
        space = self.letters(" ", size, self.font).width * rng.uniform(0.8, 1.15)
        for parts in source:
            font = rng.choice(self.family) if rng.random() < 0.05 else None
            box, left = self.word(parts, size, font), room - sum(one.width + space for one in boxes)
            is_last = box.width > left
            if is_last and isinstance(parts[0], Piece) and parts[0].text[:5].isalpha() and left > 2 * size:
                parts = [Piece(parts[0].text[: int(left / size * 1.3)] + "-")]
                box = self.word(parts, size, font)
            if box.width <= left or not boxes:
                boxes.append(box)
                labels.append(texts.label(parts))
            if is_last:
                break
        if is_justified and boxes[1:]:
            space = max(
                space, min((room - sum(one.width for one in boxes)) / (len(boxes) - 1), size * rng.uniform(0.3, 0.9))
            )
        line = Box()
        for box in boxes:
            line.put(box, line.width + space * bool(line.width))
        line.texts.append(
            Text(Layer.LINE, 0, line.width, 0, self.digit * size / EM, " ".join(" ".join(labels).split()))
        )
        return line

    def table(self, top):
        rng, source = self.rng, texts.words(self.rng, 0)
        has_level, has_upright, has_frame = rng.choices(_RULINGS, (12, 3, 2, 2, 3))[0]
        pad = rng.uniform(0.12, 0.8) * EM if has_upright else rng.uniform(0.65, 1.3) * EM
        makers = (
            lambda: [Piece(str(rng.randint(0, rng.choice((9, 99)))))],
            lambda: [Piece(texts.number(rng) if rng.random() < 0.9 else rng.choice("–—-"))],
            *[lambda: texts.notation(rng)] * 3,
            lambda: next(source),
        )
        columns = [rng.choice(makers) for _ in range(6)]
        rows = [[self.run(make()) for make in columns] for _ in range(rng.randint(2, 7))]
        widths = [
            max(row[at].width for row in rows) + 2 * pad + rng.choice((0, 0, rng.uniform(0, 90))) for at in range(6)
        ]
        edges = np.cumsum([rng.uniform(10, 80), *widths])
        align, air = rng.choice((0, 0.5, 0.5)), rng.uniform(0.03, rng.choice((0.45, 0.45, 0.9))) * EM
        if has_upright and rng.random() < 0.3:
            top = self._tall_heading(top, edges, source)
        for number, row in enumerate(rows):
            above, below = (max(least * EM, *(one.reach[side] for one in row)) for side, least in ((0, 0.8), (1, 0.25)))
            bottom, merged = top + above + below + 2 * air, rng.randrange(1, 30)
            for at, box in enumerate(row):
                box = box if rng.random() < 0.93 else Box()
                self.print(box, edges[at] + pad + (widths[at] - 2 * pad - box.width) * align, top + air + above)
                if (has_level and at != merged) or (has_frame and number < 2):
                    self.line((edges[at], top), (edges[at + 1], top), Layer.LEVEL)
            for edge in edges if has_upright else ():
                self.line((edge, top), (edge, bottom), Layer.UPRIGHT)
            if has_frame and rng.random() < (0.15 if number == 0 else 0.03):
                self._shade(np.s_[round(top) : round(bottom), round(edges[0]) : round(edges[-1])])
            top = bottom
        if has_frame:
            self.line((edges[0], top), (edges[-1], top), Layer.LEVEL)
        return top

    def _tall_heading(self, top, edges, source):
        """Its names stand on their side, are wrapped, or are left out. It is no drawing for all that."""
        rng, bottom = self.rng, top + self.rng.uniform(3, 8) * EM
        self.line((edges[0], top), (edges[-1], top), Layer.LEVEL)
        for edge in edges:
            self.line((edge, top), (edge, bottom), Layer.UPRIGHT)
        for left, right in pairwise(edges):
            if rng.random() < 0.6:
                words = next(source) if rng.random() < 0.7 else texts.notation(rng)
                self._upright_label((left + right) / 2 + EM / 2, bottom - 15, words, round(bottom - top) - 25)
                continue
            for line in range(rng.randint(0, 3)):
                if (box := self.run(next(source))).width < right - left - 10:
                    self.print(box, (left + right - box.width) / 2, (top + bottom) / 2 + (line * 1.1 - 0.7) * EM)
        return bottom

    def divider(self, top):
        """A page's frame or edge, or a window's."""
        rng = self.rng
        self.line((0, top), (self.width, top), Layer.LEVEL)
        self.ink[round(top) : round(top) + rng.choice((0, 0, 5, 12))] = 255
        if rng.random() < 0.5:
            x = rng.choice((6, self.width - 6))
            self.line((x, rng.choice((0, top))), (x, self.height), Layer.UPRIGHT)
        return top + rng.uniform(0.5, 5) * EM

    def _shade(self, place):
        self.ink[place] = np.maximum(self.ink[place], self.rng.randint(25, 110))

    def scribble(self):
        """A reader's tick, ring or underline."""
        rng, turns = self.rng, np.linspace(0, self.rng.uniform(2, 7), 40) + self.rng.uniform(0, 6)
        width, height = rng.choice(((45, 35), (rng.uniform(20, 250), rng.uniform(2, 30))))
        xs = rng.uniform(0, self.width) + width * np.cos(turns)
        ys = rng.uniform(0, self.height) + height * np.sin(turns * rng.choice((1, 1, 2)))
        pen = np.zeros_like(self.ink)
        cv2.polylines(pen, [np.column_stack((xs, ys)).astype(np.int32)], False, rng.randint(90, 230), 2, cv2.LINE_AA)
        np.maximum(self.ink, pen, out=self.ink)

    def square(self):
        """As an exercise book is."""
        step, shade = self.rng.randint(36, 60), self.rng.randint(30, 110)
        for side in (self.ink, self.ink.T):
            side[np.arange(len(side)) % step < 2] |= shade

    def _upright_label(self, x, bottom, parts, length=300):
        own = Page(self.rng, length, 3 * EM)
        own.print(own.word(parts), 0, 1.8 * EM)
        self.print(Box(glyphs=[(np.rot90(own.ink), 0, 0)]), x - 2.1 * EM, bottom - length)

    def drawing(self, top):
        """Something like a stepped part in section, with its dimensions."""
        rng, outline = self.rng, np.zeros_like(self.ink)
        half, left = rng.uniform(90, 330), rng.uniform(20, self.width / 3)
        axis, x, thick = top + half + 70, left, rng.randint(2, 5)
        for _ in range(rng.randint(1, 4)):
            width, radius = rng.uniform(60, 420), half * rng.uniform(0.3, 1)
            low, high = (
                (round(x), round(axis - radius)),
                (round(x + width), round(axis + radius * rng.choice((1, -0.3)))),
            )
            if rng.random() < 0.2:
                for share in (1, rng.random()):
                    cv2.circle(outline, (round(x + width / 2), round(axis)), round(radius * share), 255, thick)
            else:
                cv2.rectangle(outline, low, high, 255, thick)
                ys, xs = np.indices(outline.shape)[:, low[1] : high[1], low[0] : high[0]]
                if rng.random() < 0.6:
                    hatch = (xs + rng.choice((1, -1)) * ys) % rng.randint(12, 34) < 3
                    outline[ys[hatch], xs[hatch]] = 255
            at = axis + rng.choice((1, -1)) * (half + rng.uniform(5, 30))
            for end in (x, x + width):
                self.line((end, axis), (end, at))
            self._dimension((x, at), (x + width, at))
            label = self.run(texts.notation(rng))
            if label.width < width + 40:
                self.print(label, x + (width - label.width) / 2, at - label.reach[1] - 5)
            if rng.random() < 0.5:
                self._dimension((x + width / 2, axis - radius), (x + width / 2, axis + radius))
                self._upright_label(x + width / 2, axis + 80, texts.notation(rng))
            x += width
        for dash in range(round(left) - 15, round(x), 60):
            self.line((dash, axis), (dash + 42, axis))
            self.line((dash + 50, axis), (dash + 53, axis))
        np.maximum(self.ink, outline, out=self.ink)
        cv2.rectangle(
            self.marks[Layer.DRAWING], (round(left), round(top + 30)), (round(x), round(axis + half + 30)), 255, -1
        )
        return axis + half + 50

    def _dimension(self, start, end):
        self.line(start, end)
        start, end = np.array(start), np.array(end)
        along = (end - start) / np.linalg.norm(end - start) * self.rng.uniform(14, 28)
        for tip, back in ((start, along), (end, -along)):
            wing = back[::-1] * 0.17
            cv2.fillConvexPoly(self.ink, np.int32([tip, tip + back + wing, tip + back - wing]), 255, cv2.LINE_AA)


def page(rng, width, height, *, drawings):
    """`drawings` is their share of the blocks."""
    made = Page(rng, width, height, is_handwritten=rng.random() < 0.07)
    top = rng.uniform(10, 60)
    while top < height - 2 * EM:
        chance = rng.random()
        if chance < drawings:
            top = made.drawing(top)
        elif chance < drawings + 0.28:
            top = made.table(top)
        elif chance < drawings + 0.36:
            top = made.divider(top)
        else:
            top = made.paragraph(top, rng.choice((0.03, 0.15, 0.3, 0.45)))
        top += rng.choice((0.15, 0.3, rng.uniform(0.3, 4))) * EM
    for _ in range(rng.choice((0, 0, 0, 0, 0, 1, 3))):
        made.scribble()
    if made.is_handwritten and rng.random() < 0.5:
        made.square()
    return made
