"""A dimension chain as a closed loop: increasing links to the right above, the others back below."""

from collections.abc import Sequence

from bot.views.drawing import lettering
from bot.views.drawing.canvas import Canvas, Spot
from bot.views.drawing.shapes import Pen
from calc.model.figures import ChainDiagram, ChainLink
from calc.model.symbols import symbol
from calc.model.text import Msg, concat

_WIDTH, _ROW_GAP = 860.0, 130.0
_NARROWEST, _NAME_WIDTH = 76.0, 56.0
_LEGEND_ROW = 52


def draw(canvas: Canvas, figure: ChainDiagram) -> None:
    increasing = [link for link in figure.links if link.increasing]
    decreasing = [link for link in figure.links if not link.increasing]
    # A negative closing link is an overlap, and so runs the way of the increasing ones.
    (increasing if figure.closing.zone.size < 0 else decreasing).append(figure.closing)
    for x in (0, _WIDTH):
        canvas.line((x, -30), (x, _ROW_GAP + 30))
    for y, links in ((0, increasing), (_ROW_GAP, decreasing)):
        crowded = len(links) * _NAME_WIDTH > _WIDTH
        for index, (link, (start, end)) in enumerate(zip(links, _stretches(links), strict=True)):
            tail, tip = (start, end) if links is increasing else (_WIDTH - start, _WIDTH - end)
            closing = link is figure.closing
            canvas.arrow((tail, y), (tip, y), Pen.DASHED if closing else Pen.OUTLINE)
            canvas.line((tip, y - 16), (tip, y + 16))
            middle = (tail + tip) / 2
            spots = Spot(middle, y - 20, down=1), Spot(middle, y + 20, down=0)
            # Names that are wider than their arrows take turns above and below.
            canvas.label(symbol(link.name), *(spots[::-1] if crowded and index % 2 else spots))
    top = _ROW_GAP + 96
    entries = [*figure.links, figure.closing]
    rows = (len(entries) + 1) // 2
    for index, link in enumerate(entries):
        label = lettering.row(canvas.text(concat(symbol(link.name), " = ")), lettering.toleranced(link.zone, ""))
        canvas.label(label, Spot(index // rows * _WIDTH * 0.52, top + index % rows * _LEGEND_ROW, 0))
    canvas.legend(Msg("→ increasing, ← decreasing, {link} is the closing link; mm", link=symbol(figure.closing.name)))
    canvas.title(figure.caption)


def _stretches(links: Sequence[ChainLink]) -> list[tuple[float, float]]:
    """In proportion, on top of a least width that holds the arrow and its name."""
    least = min(_NARROWEST, _WIDTH / len(links))
    sizes = [abs(float(link.zone.size)) or 1e-9 for link in links]
    stretches, x = [], 0.0
    for size in sizes:
        stretches.append((x, x + least + (_WIDTH - least * len(links)) * size / sum(sizes)))
        x = stretches[-1][1]
    return stretches
