"""A plug and a snap with their drawing sizes."""

from bot.views.drawing import dimensions, lettering
from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import PAPER, Block, Box
from bot.views.drawing.sketches import turned
from calc.model import numbers
from calc.model.figures import GaugeSketch
from calc.model.limits import Part, Zone
from calc.model.symbols import symbol


def draw(canvas: Canvas, figure: GaugeSketch) -> None:
    if figure.part.part is Part.HOLE:
        _draw_plug(canvas, figure)
    else:
        _draw_snap(canvas, figure)
    canvas.title(figure.caption)


def _size(zone: Zone, prefix: str) -> Block:
    return lettering.row(lettering.text(prefix + numbers.size(zone.size)), lettering.deviations(zone))


def _draw_plug(canvas: Canvas, figure: GaugeSketch) -> None:
    radius = 150
    canvas.rectangle(Box(170, -36, 580, 36), PAPER)
    turned.rod(canvas, 215, 535, 62)
    # The GO end is the longer one: it must try the hole along its length.
    turned.rod(canvas, 0, 180, radius)
    turned.rod(canvas, 570, 670, radius)
    turned.axis(canvas, 0, 670)
    turned.diameter(canvas, -46, radius, turned.CHAMFER, _size(figure.go, "Ø"))
    turned.diameter(canvas, 760, radius, 670 - turned.CHAMFER, _size(figure.no_go, "Ø"))
    canvas.label(symbol("GO"), Spot(90, -radius - 10, down=1))
    canvas.label(symbol("NOGO"), Spot(620, -radius - 10, down=1))
    canvas.label(figure.part.designation, Spot(375, -30), Spot(375, -74, down=1))


def _draw_snap(canvas: Canvas, figure: GaugeSketch) -> None:
    go, no_go = 170, 154
    upper = [(-120, -190), (-40, -270), (380, -270), (430, -220), (430, -go - 12), (416, -go), (250, -go),
             (250, -go - 20), (228, -go - 20), (228, -no_go), (120, -no_go), (120, -go - 20), (70, -go - 20),
             (30, -130)]  # fmt: skip
    canvas.polygon([*upper, *((x, -y) for x, y in reversed(upper))], PAPER)
    dimensions.vertical(canvas, 370, (-go, go), _size(figure.go, ""))
    dimensions.vertical(canvas, 200, (-no_go, no_go), _size(figure.no_go, ""))
    canvas.label(symbol("GO"), Spot(335, -go - 40))
    canvas.label(symbol("NOGO"), Spot(174, -go - 40))
    canvas.label(figure.part.designation, Spot(-45, 0), upright=False)
