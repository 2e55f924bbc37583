"""Linear dimension chains: checking and design, by the worst case and by probability."""

from calc.model.text import Msg
from calc.tasks.chain.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind("chain", Msg("Dimension chain"), Msg("chain +100H11 -40h11 -59h11"), recognises, read)
