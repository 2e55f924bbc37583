"""A joint with a parallel key by ГОСТ 23360-78 (МНАУ work 11)."""

from calc.model.text import Msg
from calc.tasks.key.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind("key", Msg("Parallel key"), Msg("key d=32 l=100 normal"), recognises, read)
