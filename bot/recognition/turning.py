"""Finding the text in a picture, and turning and scaling it to what the other networks expect."""

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from bot.recognition.networks import Networks
from bot.recognition.strips import DIGIT, Floats, Gray, flattened
from calc import Refusal
from calc.model.text import Msg

_MOST_PIXELS = 14_000_000
_LEAST_DIGIT = 4
_MARGIN = 6 * DIGIT
_TOO_FINE = Msg("The print in this picture is too small for me. Take a closer photo of the task alone.")


@dataclass(frozen=True)
class Sighting:
    """Where the stock detector sees text."""

    spots: Floats
    """The x and y of points on it, and the angle of each one's line; NaN where that is too short to have one."""
    angle: float
    """Of its lines, in degrees, but for a half turn."""
    digit: float
    """A guess at its digits' height."""
    is_light: bool
    """It is lighter than what is around it, as on a dark screen."""
    contrary: list[Floats]
    """The spots of each line of which the opposite is true."""


@dataclass(frozen=True)
class Turned:
    """The text with a margin: level, on white, with digits of the strips' height."""

    picture: Gray
    spots: Floats
    upright_ys: Floats
    """Of the spots on lines that run across the others."""
    corners: Floats
    """Of the picture that was sent."""

    def is_at_edge(self, x: float, y: float) -> bool:
        return cv2.pointPolygonTest(self.corners, (x, y), measureDist=True) < DIGIT / 8


def sight(gray: Gray, networks: Networks) -> Sighting | None:
    chances, scale = networks.detect(gray)
    count, labels, stats, _ = cv2.connectedComponentsWithStats((chances > 0.3).astype(np.uint8))
    spots, shapes = [], []
    for label in range(1, count):
        left, top, width, height, area = stats[label]
        place = np.s_[top : top + height, left : left + width]
        ys, xs = np.nonzero(labels[place] == label)
        if area < 12 or chances[place][ys, xs].mean() < 0.55:
            continue
        spots.append((np.column_stack((xs + left, ys + top)) + 0.5).astype(np.float32) / scale)
        _, (along, across), angle = cv2.minAreaRect(spots[-1])
        length = max(along, across) + 1 / scale
        shapes.append((angle if along > across else angle + 90, length, area / scale**2 / length))
    if not shapes:
        return None
    angles, lengths, thicknesses = np.array(shapes).T
    # By the root, so that a table's few long headings do not outvote its cells.
    weights = np.sqrt(np.maximum(lengths - 1.5 * thicknesses, 1e-3))
    # Lines a half turn apart are alike, so the angles are averaged doubled.
    rough = np.degrees(np.angle(np.sum(weights * np.exp(2j * np.radians(angles))))) / 2
    angle = rough + _median((angles - rough + 90) % 180 - 90, weights)
    # The detector marks a line's core, which is the thinner the longer the line is.
    digit = _median(1.62 * thicknesses * lengths / (lengths + 2 * thicknesses), lengths)
    own_angles = np.repeat(np.where(lengths > 3 * thicknesses, angles, np.nan), list(map(len, spots)))
    lightness = np.array([_lightness(gray, one, digit) for one in spots])
    is_light = bool(lightness @ np.sqrt(lengths) > 0)
    contrary = [one for one, own in zip(spots, lightness, strict=True) if own == (-1 if is_light else 1)]
    return Sighting(np.column_stack((np.concatenate(spots), own_angles)), float(angle), digit, is_light, contrary)


def _median(values: Floats, weights: Floats) -> float:
    order = np.argsort(values)
    return float(values[order][np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)])


def _lightness(gray: Gray, spots: Floats, digit: float) -> float:
    """From -1 for dark text to 1. Most of what is near text is its ground, so the mean leans from the median to it."""
    reach, some = round(digit * 0.7) + 1, spots[:: len(spots) // 6 + 1].astype(int)
    near = [gray[max(0, y - reach) : y + reach, max(0, x - reach) : x + reach] for x, y in some]
    return float(np.mean([np.sign(one.mean() - np.median(one)) for one in near if one.size] or 0))


def _with_dark_rows_cleared(gray: Gray, lines: Sequence[Floats], digit: float) -> Gray:
    """A table's heading may be white on a dark row. A larger dark field is a viewer's frame, and is left unread."""
    size = round(digit * 0.4) | 1
    ground = cv2.morphologyEx(gray, cv2.MORPH_OPEN, np.ones((size, size), np.uint8))
    xs, ys = np.minimum(np.concatenate(lines), np.array(gray.shape[::-1]) - 1).astype(int).T
    dark, paper = float(np.median(ground[ys, xs])), float(np.percentile(gray[::4, ::4], 90))
    mask = cv2.morphologyEx(
        cv2.inRange(ground, np.array(dark - 20), np.array(dark + 20)), cv2.MORPH_OPEN, np.ones((size, size), np.uint8)
    )
    count, labels, stats, _ = cv2.connectedComponentsWithStats(mask)
    rows = np.isin(np.arange(count), labels[ys, xs]) & (stats[:, 2:4].min(1) < 7 * digit) & (np.arange(count) > 0)
    levels = np.interp(np.arange(256), (dark, max(paper, dark + 1)), (paper, dark)).astype(np.uint8)
    return np.where(rows[labels], levels[gray], gray) if paper - dark > 60 else gray


def turned(gray: Gray, seen: Sighting) -> Turned:
    scale = DIGIT / seen.digit
    turn = cv2.getRotationMatrix2D((0, 0), seen.angle, scale)[:, :2]
    spots = seen.spots[:, :2] @ turn.T
    corners = np.array([(0, 0), (0, 1), (1, 1), (1, 0)]) * gray.shape[::-1] @ turn.T
    low = np.maximum(spots.min(0) - _MARGIN, corners.min(0) - DIGIT)
    size = np.minimum(spots.max(0) + _MARGIN, corners.max(0) + DIGIT) - low
    if size.prod() > _MOST_PIXELS or size.max() > 30_000 or seen.digit < _LEAST_DIGIT:
        raise Refusal(_TOO_FINE)
    # Turning takes no average, so a large picture is first made smaller by a means that does.
    shrunk = min(scale, 1)
    gray = np.asarray(cv2.resize(gray, None, fx=shrunk, fy=shrunk, interpolation=cv2.INTER_AREA), np.uint8)
    gray = 255 - gray if seen.is_light else gray
    if seen.contrary:
        gray = _with_dark_rows_cleared(gray, [one * shrunk for one in seen.contrary], seen.digit * shrunk)
    flat = flattened(gray, seen.digit * shrunk)
    matrix, (width, height) = np.column_stack((turn / shrunk, -low)), size.astype(int)
    picture = cv2.warpAffine(flat, matrix, (width, height), flags=cv2.INTER_CUBIC, borderValue=(255,))
    is_upright = abs((seen.spots[:, 2] - seen.angle) % 180 - 90) < 15
    return Turned(
        np.asarray(picture, np.uint8), spots - low, spots[is_upright, 1] - low[1], (corners - low).astype(np.float32)
    )
