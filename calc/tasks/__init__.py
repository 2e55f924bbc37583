"""One package a task: `reading` fills it from a statement and writes it back, `solving` works it."""

from calc.tasks import acceptance, bearing, chain, choice, fit, gauge, journal, key, press, selective, spline, thread
from calc.tasks.kind import Kind

# The commonest first, as menus list them.
KINDS: tuple[Kind, ...] = (
    fit.KIND,
    bearing.KIND,
    gauge.KIND,
    thread.KIND,
    chain.KIND,
    spline.KIND,
    key.KIND,
    journal.KIND,
    press.KIND,
    choice.KIND,
    selective.KIND,
    acceptance.KIND,
)
