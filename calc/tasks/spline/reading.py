"""Reading a splined joint."""

from calc.notation.scanner import Scanner
from calc.notation.splines import LOOKS_LIKE, SPLINE_WORDS, read_spline
from calc.tasks.spline.solving import SplineTask


def read(scanner: Scanner) -> SplineTask:
    return SplineTask(read_spline(scanner))


def recognises(scanner: Scanner) -> object:
    return scanner.peek(SPLINE_WORDS) or LOOKS_LIKE.search(scanner.free)
