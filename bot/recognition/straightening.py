"""Places on a bent or slanted page, as they would be on a straight one. The picture itself is left as it is."""

from collections.abc import Callable, Sequence

import numpy as np

from bot.recognition.strips import DIGIT, Band, Floats

Leveller = Callable[[float, float], float]

_UNIT = 40 * DIGIT
_POWERS = (1, 0), (1, 1), (2, 0), (2, 1), (3, 0), (1, 2)
_STIFFNESS = 0.03


def leveller(curves: Sequence[Band]) -> Leveller:
    """From x and y to a y that is the same all along each of the curves, as nearly as a smooth sheet allows."""
    if not curves:
        return lambda _, y: y
    centre_x, centre_y = np.concatenate([np.column_stack((one.xs, one.baselines)) for one in curves]).mean(0)

    def terms(x: Floats | float, y: Floats | float) -> Floats:
        return np.stack([((x - centre_x) / _UNIT) ** a * ((y - centre_y) / _UNIT) ** b for a, b in _POWERS], -1)

    own = [terms(one.xs, one.baselines) for one in curves]
    rows = np.concatenate([*(one - one.mean(0) for one in own), _STIFFNESS * np.eye(len(_POWERS))])
    rises = np.concatenate([*(one.baselines - one.baselines.mean() for one in curves), np.zeros(len(_POWERS))])
    bend = np.linalg.lstsq(rows, rises, rcond=None)[0]
    return lambda x, y: float(y - terms(x, y) @ bend)


def margins(lines: Sequence[Band]) -> list[Band]:
    """Where long lines begin or end one under another, an upright curve joins them, with x and y swapped."""
    long = [one for one in lines if one.right - one.left > 8 * one.height]
    found = []
    for end in (0, -1):
        points = sorted((float(one.baselines[end]), float(one.xs[end])) for one in long)
        for at, (y, x) in enumerate(points):
            under = (one for one in points[at + 1 : at + 5] if DIGIT < one[0] - y < 5 * DIGIT)
            if next_one := next((one for one in under if abs(one[1] - x) < 0.15 * (one[0] - y)), None):
                found.append(Band(*np.array([(y, next_one[0]), (x, next_one[1]), (0, 0)], np.float32)))
    return found
