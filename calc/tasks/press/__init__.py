"""Designing a press fit from the load that it carries (МНАУ work 7)."""

from calc.model.text import Msg
from calc.tasks.kind import Kind
from calc.tasks.press.reading import read, recognises

KIND = Kind(
    "press", Msg("Press-fit design"), Msg("press D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"), recognises, read
)
