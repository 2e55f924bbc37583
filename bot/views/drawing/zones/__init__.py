"""The scheme of tolerance zones: its panels one under another, in the fullest style that stays legible."""

from dataclasses import replace

from bot.views.drawing.canvas import PHONE_HEIGHT, PHONE_WIDTH, Canvas
from bot.views.drawing.zones import panels, styles
from calc.model.figures import Panel, ZoneScheme


def draw(canvas: Canvas, scheme: ZoneScheme, *, paper: bool) -> None:
    for style in [styles.PAPER] if paper else styles.for_chat(len(scheme.panels)):
        draft, *others = (_drawn(canvas, panel, style) for panel in scheme.panels)
        for other in others:
            draft.absorb(other)
        bounds = draft.place_labels()
        if bounds.width <= PHONE_WIDTH and bounds.height <= PHONE_HEIGHT:
            break
    canvas.absorb(draft)


def _drawn(canvas: Canvas, panel: Panel, style: styles.Style) -> Canvas:
    own = canvas.blank()
    panels.draw(own, panel, style)
    if style.upright and own.place_labels().width > style.width:
        return _drawn(canvas, panel, replace(style, upright=False))
    return own
