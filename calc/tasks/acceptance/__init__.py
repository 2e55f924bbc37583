"""Whether measured sizes are good, can be reworked, or are scrap."""

from calc.model.text import Msg
from calc.tasks.acceptance.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind("acceptance", Msg("Acceptance of a part"), Msg("is it good Ø40h7 39,98"), recognises, read)
