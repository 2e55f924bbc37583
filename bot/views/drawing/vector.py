"""A `Drawing` as black-and-white SVG, which stays sharp at any zoom."""

from collections.abc import Iterator
from xml.sax.saxutils import escape

from bot.views.drawing.shapes import INK, Box, Drawing, Label, Pen, Shape

_HATCH_SPAN, _HATCH_WIDTH = 32, 1
_SLOPES = {"/": (-1,), "\\": (1,), "x": (-1, 1)}


def svg(drawing: Drawing) -> str:
    frame = drawing.frame
    view = f"{frame.left:g} {frame.top:g} {frame.width:g} {frame.height:g}"
    shapes = (element for number, shape in enumerate(drawing.under_lettering()) for element in _shape(shape, number))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}">'
        f'<g stroke="#000" stroke-linejoin="round" fill-rule="evenodd" clip-rule="evenodd">{"".join(shapes)}</g>'
        # The layout measured the text without kerning.
        f'<g font-family="DejaVu Sans" style="font-kerning:none" xml:space="preserve">'
        f"{''.join(map(_label, drawing.labels))}</g></svg>"
    )


def _shape(shape: Shape, number: int) -> Iterator[str]:
    end = "Z" if shape.fill else ""
    path = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in contour) + end for contour in shape.contours)
    fill = "none" if shape.fill is None else "#000" if shape.fill == INK else "#fff"
    width, dashes = shape.pen.value
    pen = 'stroke="none"' if shape.pen is Pen.NONE else f'stroke-width="{width}"'
    if dashes:
        pen += f' stroke-dasharray="{" ".join(map(str, dashes))}"'
    yield f'<path d="{path}" fill="{fill}" {pen}/>'
    if shape.fill and shape.fill.hatch:
        # Lines, as viewers blur a repeated tile.
        hatching = "".join(_hatching(Box.around(shape.contours[0]), shape.fill.hatch))
        yield f'<clipPath id="s{number}"><path d="{path}"/></clipPath>'
        yield f'<path d="{hatching}" clip-path="url(#s{number})" fill="none" stroke-width="{_HATCH_WIDTH}"/>'


def _hatching(box: Box, hatch: str) -> Iterator[str]:
    """On one grid for the whole drawing, so that the pieces of a part line up."""
    height, step = box.height, _HATCH_SPAN / len(hatch)
    for slope in _SLOPES[hatch[0]]:
        left, right = (box.left - height, box.right) if slope > 0 else (box.left, box.right + height)
        x = left - (left - slope * box.top) % step
        while x < right:
            yield f"M{x:.1f} {box.top:.1f}l{slope * height:.1f} {height:.1f}"
            x += step


def _label(label: Label) -> str:
    x, y = label.point(0, 0)
    runs = (
        f'<text x="{run.x:.1f}" y="{run.y:.1f}" font-size="{run.size:g}">{escape(run.text)}</text>'
        for run in label.block.runs
        if run.text
    )
    return f'<g transform="translate({x:.1f} {y:.1f}){"" if label.upright else " rotate(-90)"}">{"".join(runs)}</g>'
