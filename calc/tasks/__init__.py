"""One package a task. The first kind here that recognises a message reads it."""

from calc.notation.scanner import Scanner
from calc.tasks import acceptance, bearing, chain, choice, fit, gauge, journal, key, press, selective, spline, thread
from calc.tasks.kind import Kind

KINDS: tuple[Kind, ...] = (
    chain.KIND,
    spline.KIND,
    key.KIND,
    journal.KIND,
    press.KIND,
    bearing.KIND,
    choice.KIND,
    thread.KIND,
    gauge.KIND,
    selective.KIND,
    acceptance.KIND,
    fit.KIND,
)


def recognise(scanner: Scanner) -> Kind | None:
    return next((kind for kind in KINDS if kind.recognises(scanner)), None)
