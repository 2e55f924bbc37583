"""The normal curve of a transition fit: interference to the left of zero, clearance to the right."""

import math
from decimal import Decimal

from bot.views.drawing import shapes
from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import Pen, Point
from calc.model import numbers
from calc.model.figures import NormalCurve
from calc.model.text import Msg

_WIDTH, _HEIGHT = 700.0, 320.0
_REACH = 3.4


def draw(canvas: Canvas, figure: NormalCurve) -> None:
    mean, sigma = float(figure.mean), float(figure.sigma)
    low, high = min(mean - _REACH * sigma, -0.4 * sigma), max(mean + _REACH * sigma, 0.4 * sigma)

    def point(gap: float) -> Point:
        return (gap - low) / (high - low) * _WIDTH, -_HEIGHT * math.exp(-(((gap - mean) / sigma) ** 2) / 2)

    zero = point(0)[0]
    for start, end, fill in ((low, 0.0, shapes.SHAFT), (0.0, high, shapes.HOLE)):
        arc = [point(start + (end - start) * step / 50) for step in range(51)]
        canvas.polygon([(arc[0][0], 0), *arc, (arc[-1][0], 0)], fill, pen=Pen.NONE)
        canvas.line(*arc, pen=Pen.OUTLINE)
    canvas.arrow((-10, 0), (_WIDTH + 40, 0), Pen.OUTLINE)
    canvas.line((zero, 12), (zero, -_HEIGHT - 70), pen=Pen.OUTLINE)
    canvas.label("0", Spot(zero, 18, down=0))
    canvas.label(figure.interference_label, Spot(zero - 14, -_HEIGHT - 30, 1, 1))
    canvas.label(figure.clearance_label, Spot(zero + 14, -_HEIGHT - 30, 0, 1))
    for sigmas, name in ((0, ""), (-3, "−3σ: "), (3, "+3σ: ")):
        gap = figure.mean + sigmas * figure.sigma
        x, y = point(float(gap))
        canvas.line((x, min(y, -60)), (x, 52), pen=Pen.CENTRE if not sigmas else Pen.DASHED)
        canvas.label(name + _gap(gap), Spot(x, 58, down=0), Spot(x, 94, down=0))
    legend = Msg("S is clearance and N interference, in µm; σ = {sigma}", sigma=numbers.rounded(figure.sigma, 2))
    canvas.legend(legend)
    canvas.title(figure.title)


def _gap(clearance: Decimal) -> str:
    return f"{'S' if clearance >= 0 else 'N'} = {numbers.plain(numbers.rounded(abs(clearance), 1))}"
