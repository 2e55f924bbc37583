"""Plain limit gauges by ГОСТ 24853-81: a plug for a hole; a snap and its check gauges for a shaft (НХТИ §2)."""

from calc.model.text import Msg
from calc.tasks.gauge.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind("gauge", Msg("Limit gauges"), Msg("gauge Ø80E9"), recognises, read)
