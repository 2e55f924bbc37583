"""A rolling bearing on its shaft in its housing, and each of those parts."""

from bot.views.drawing import lettering, shapes
from bot.views.drawing.canvas import Canvas, circle
from bot.views.drawing.shapes import PAPER, Box, Fill, Pen
from bot.views.drawing.sketches import turned
from calc.model.figures import BearingSketch

_BORE, _OUTSIDE, _WIDTH, _RING = 150.0, 280.0, 130.0, 40.0
_RINGS = Fill(shapes.GREEN, "\\\\\\")
_SHAFT_END, _HOUSING_END = _WIDTH + 50, _WIDTH + 30


def draw(canvas: Canvas, figure: BearingSketch) -> None:
    view = figure.view
    if view != "shaft":
        shoulder, wall = _OUTSIDE - 26, _OUTSIDE + 60
        if view == "hole":
            canvas.rectangle(Box(-60, -shoulder, 0, shoulder), PAPER)
            canvas.rectangle(Box(0, -_OUTSIDE, _HOUSING_END, _OUTSIDE), PAPER)
        half = [
            (-60, shoulder),
            (0, shoulder),
            (0, _OUTSIDE),
            (_HOUSING_END, _OUTSIDE),
            (_HOUSING_END, wall),
            (-60, wall),
        ]
        turned.section(canvas, half, shapes.HOLE)
    if view != "hole":
        turned.rod(canvas, -turned.CHAMFER, _SHAFT_END, _BORE)
        canvas.rectangle(Box(-170, -_BORE - 26, 0, _BORE + 26), PAPER)
    if view == "joint":
        _draw_bearing(canvas, figure.rollers)
    turned.axis(canvas, -60 if view == "hole" else -170, _SHAFT_END)

    x = _SHAFT_END + 30
    if view != "hole":
        label = lettering.fitted(figure.inner) if view == "joint" else lettering.toleranced(figure.inner.shaft)
        x += label.height + 18
        turned.diameter(canvas, x, _BORE, _SHAFT_END - turned.CHAMFER, label)
    if view != "shaft":
        label = lettering.fitted(figure.outer) if view == "joint" else lettering.toleranced(figure.outer.hole)
        turned.diameter(canvas, x + label.height + 30, _OUTSIDE, _HOUSING_END, label)
    canvas.title(figure.caption)


def _draw_bearing(canvas: Canvas, rollers: bool) -> None:
    turned.section(canvas, Box(0, _BORE, _WIDTH, _OUTSIDE).corners, PAPER)
    for inner in (_BORE, _OUTSIDE - _RING):
        turned.section(canvas, Box(0, inner, _WIDTH, inner + _RING).corners, _RINGS)
    x, y, reach = _WIDTH / 2, (_BORE + _OUTSIDE) / 2, 38
    turned.section(
        canvas, Box(x - reach, y - 34, x + reach, y + 34).corners if rollers else circle((x, y), reach), PAPER
    )
    for level in (y, -y):
        canvas.line((x - reach - 12, level), (x + reach + 12, level), pen=Pen.CENTRE)
