"""A single field or a fit, by letters or by numbers (НХТИ §1; МНАУ works 1–6)."""

from calc.model.text import Msg
from calc.tasks.fit.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind("fit", Msg("Fit or field"), Msg("Ø55H7/s6"), recognises, read)
