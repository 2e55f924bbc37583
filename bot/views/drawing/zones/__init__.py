"""The scheme of tolerance zones: its panels one under another, in the fullest style that stays legible."""

from bot.views.drawing.canvas import PHONE_HEIGHT, PHONE_WIDTH, Canvas
from bot.views.drawing.zones import panels, styles
from calc.model.figures import ZoneScheme


def draw(canvas: Canvas, scheme: ZoneScheme, *, paper: bool) -> None:
    for style in (styles.PAPER,) if paper else styles.for_chat(len(scheme.panels)):
        draft = canvas.blank()
        for panel in scheme.panels:
            own = canvas.blank()
            panels.draw(own, panel, style)
            draft.absorb(own)
        bounds = draft.place_labels()
        if bounds.width <= PHONE_WIDTH and bounds.height <= PHONE_HEIGHT:
            break
    canvas.absorb(draft)
