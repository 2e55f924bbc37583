"""What a PDF's page holds besides its text: rules, pictures, drawings, and formulas that are pasted as either."""

import ctypes
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice, pairwise
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from bot.documents import limits
from bot.lists.formats.rulings import merged
from bot.recognition import pictures
from bot.recognition.leaf import Rule
from calc import Refusal

_THICKEST_RULE = 2.5
_MOST_SEGMENTS, _MOST_DRAWN, _GROWTH = 2000, 50, 3
_TALLEST_FORMULA = 3.5
"""In the text's size."""
_FEWEST_STROKES = 5
"""Of a drawing, not counting level and upright ones. A frame has four round corners."""


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[tuple[float, float]], turn: int) -> "Box":
        """The points are the PDF's own, where y grows upwards and the text is turned by these quarters."""
        xs, ys = zip(*(((x, -y), (y, x), (-x, y), (-y, -x))[turn % 4] for x, y in points), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def area(self) -> float:
        return (self.right - self.left) * (self.bottom - self.top)

    def meets(self, other: "Box", gap: float) -> bool:
        across, down = (
            max(self.left - other.right, other.left - self.right),
            max(self.top - other.bottom, other.top - self.bottom),
        )
        return max(across, down) < gap

    def with_(self, other: "Box") -> "Box":
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


class Graphics:
    def __init__(self, page: pdfium.PdfPage, turn: int) -> None:
        self.pictures: list[Box] = []
        self._rules: list[Box] = []
        self._strokes: list[tuple[Box, int]] = []
        """Each line or arrowhead that is not all level and upright, with the count of its other strokes."""
        self._letters: list[tuple[Box, int]] = []
        """Likewise, filled outlines."""
        self._turn = turn
        objects = list(islice(page.get_objects(), limits.MAX_PAGE_OBJECTS + 1))
        if len(objects) > limits.MAX_PAGE_OBJECTS:
            raise Refusal(limits.TOO_INTRICATE)
        for one in objects:
            if one.type == raw.FPDF_PAGEOBJ_IMAGE:
                self._take_picture(one)
            elif one.type == raw.FPDF_PAGEOBJ_PATH:
                self._take_path(one)
        self.is_blank = not (self.pictures or self._strokes or self._letters)
        self.is_scan = sum(one.area for one in self.pictures) > 0.7 * page.get_width() * page.get_height()

    def drawings(self, size: float) -> list[Box]:
        """Hatching and arrows, with the lines that they touch. `size` is the text's."""
        grown = []
        for box, strokes in _clustered(self._strokes, size)[:_MOST_DRAWN]:
            for _ in range(_GROWTH):
                box = reduce(Box.with_, (one for one in self._rules if one.meets(box, 1)), box)
            grown.append((box, strokes))
        return [box for box, strokes in _clustered(grown, size) if strokes >= _FEWEST_STROKES]

    def pasted(self, size: float, drawings: Sequence[Box]) -> tuple[list[Box], bool]:
        """Pictures and outlines that are small enough to be formulas, and whether there are larger ones."""
        outlines = (box for box, _ in _clustered(self._letters, size / 2) if box.right - box.left > 0.3 * size)
        found = [box for box in (*self.pictures, *outlines) if not any(box.meets(one, size) for one in drawings)]
        small = [box for box in found if box.bottom - box.top <= _TALLEST_FORMULA * size]
        return [box for box in small if box.bottom - box.top > 0.45 * size], len(small) < len(found)

    def rules(self, drawings: Sequence[Box]) -> tuple[list[Rule], list[Rule]]:
        """The level and the upright."""
        own = [box for box in self._rules if not any(box.meets(one, 0) for one in drawings)]
        level = [
            Rule((top + bottom) / 2, left, right) for left, top, right, bottom in own if right - left > _THICKEST_RULE
        ]
        upright = [
            Rule((left + right) / 2, top, bottom) for left, top, right, bottom in own if bottom - top > _THICKEST_RULE
        ]
        return merged(level, 1), merged(upright, 1)

    def _take_picture(self, picture: pdfium.PdfImage) -> None:
        width, height = picture.get_px_size()
        if width * height > pictures.MAX_PLAIN_MEGAPIXELS * 10**6:
            raise Refusal(pictures.TOO_MANY_PIXELS)
        box = Box.around(_placed(picture, [(0, 0), (0, 1), (1, 0), (1, 1)]), self._turn)
        if not self._take_rule(box):
            self.pictures.append(box)

    def _take_path(self, path: pdfium.PdfObject) -> None:
        fill, is_stroked = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(path.raw, fill, is_stroked)
        if not (
            _is_dark(path, raw.FPDFPageObj_GetStrokeColor)
            if is_stroked
            else fill and _is_dark(path, raw.FPDFPageObj_GetFillColor)
        ):
            return
        for points in _subpaths(path):
            if self._take_rule(whole := Box.around(points, self._turn)):
                continue
            strokes = [Box.around(pair, self._turn) for pair in pairwise(points)]
            if aslant := sum(min(one.right - one.left, one.bottom - one.top) > 0.1 for one in strokes):
                (self._letters if fill and len(points) > 5 else self._strokes).append((whole, aslant))
            elif is_stroked:
                for one in strokes:
                    self._take_rule(one)

    def _take_rule(self, box: Box) -> bool:
        """Whether it is thin enough."""
        is_thin = min(box.right - box.left, box.bottom - box.top) <= _THICKEST_RULE
        self._rules += [box] * is_thin
        return is_thin


def _is_dark(path: pdfium.PdfObject, get_colour: "ctypes._NamedFuncPointer") -> bool:
    red, green, blue, alpha = (ctypes.c_uint(255) for _ in range(4))
    get_colour(path.raw, red, green, blue, alpha)
    return min(red.value, green.value, blue.value) < 235 and alpha.value > 40


def _subpaths(path: pdfium.PdfObject) -> Iterator[list[tuple[float, float]]]:
    found: list[list[tuple[float, float]]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(min(raw.FPDFPath_CountSegments(path.raw), _MOST_SEGMENTS)):
        segment = raw.FPDFPath_GetPathSegment(path.raw, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not found or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            found.append([])
        found[-1].append((x.value, y.value))
    return (_placed(path, points) for points in found)


def _placed(owner: pdfium.PdfObject | None, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """On the page, through the forms that it is in."""
    while owner is not None:
        matrix = owner.get_matrix()
        points, owner = [matrix.on_point(*one) for one in points], owner.container
    return points


def _clustered(curves: Sequence[tuple[Box, int]], gap: float) -> list[tuple[Box, int]]:
    clusters: list[tuple[Box, int]] = []
    for box, strokes in curves:
        for met in [one for one in clusters if one[0].meets(box, gap)]:
            clusters.remove(met)
            box, strokes = box.with_(met[0]), strokes + met[1]
        clusters = [*clusters[-4 * _MOST_DRAWN :], (box, strokes)]
    return clusters
