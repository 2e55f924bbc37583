"""A plug and a snap with their drawing sizes and their marking."""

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


def _marked_size(part: Zone) -> str:
    return numbers.plain(part.size) + part.name


def _draw_plug(canvas: Canvas, figure: GaugeSketch) -> None:
    radius = 150
    for neck in (Box(160, -36, 185, 36), Box(575, -36, 600, 36)):
        canvas.rectangle(neck, PAPER)
    turned.rod(canvas, 185, 575, 62)
    # The GO end is the longer one: it must try the hole along its length.
    turned.rod(canvas, 0, 160, radius)
    turned.rod(canvas, 600, 690, radius)
    turned.axis(canvas, 0, 690)
    turned.diameter(canvas, -46, radius, turned.CHAMFER, _size(figure.go, "Ø"))
    turned.diameter(canvas, 780, radius, 690 - turned.CHAMFER, _size(figure.no_go, "Ø"))
    part = figure.part
    for side, deviation, x, across in (("GO", part.lower, 208, 0), ("NOGO", part.upper, 552, 1)):
        canvas.label(symbol(side), Spot(x, -30, across))
        canvas.label(numbers.signed_mm(deviation), Spot(x, 30, across))
    canvas.label(_marked_size(part), Spot(380, -30))


def _draw_snap(canvas: Canvas, figure: GaugeSketch) -> None:
    go, no_go = 170, 154
    upper = [(-120, -190), (-40, -280), (400, -280), (430, -250), (430, -go - 12), (416, -go), (250, -go),
             (250, -go - 20), (228, -go - 20), (228, -no_go), (120, -no_go), (120, -go - 20), (70, -go - 20),
             (30, -130)]  # fmt: skip
    canvas.polygon([*upper, *((x, -y) for x, y in reversed(upper))], PAPER)
    dimensions.vertical(canvas, 370, (-go, go), _size(figure.go, ""))
    dimensions.vertical(canvas, 200, (-no_go, no_go), _size(figure.no_go, ""))
    part = figure.part
    for side, deviation, x in (("GO", part.upper, 335), ("NOGO", part.lower, 174)):
        canvas.label(symbol(side), Spot(x, -252))
        canvas.label(numbers.signed_mm(deviation), Spot(x, -216))
    canvas.label(_marked_size(part), Spot(-45, 0), upright=False)
