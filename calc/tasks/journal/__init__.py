"""Designing the clearance of a plain bearing with fluid friction (МНАУ work 8)."""

from calc.model.text import Msg
from calc.tasks.journal.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind(
    "journal",
    Msg("Plain-bearing clearance"),
    Msg("clearance D=55 l=75 ω=95 p=0,4MPa RzD=3,2 Rzd=1,6"),
    recognises,
    read,
)
