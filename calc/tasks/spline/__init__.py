"""A straight-sided splined joint, or its hub or shaft alone, by ГОСТ 1139-80 (МНАУ work 12)."""

from calc.model.text import Msg
from calc.tasks.kind import Kind
from calc.tasks.spline.reading import read, recognises

KIND = Kind("spline", Msg("Straight-sided splines"), Msg("b-16x52x60H12/a11x5F10/f8"), recognises, read)
