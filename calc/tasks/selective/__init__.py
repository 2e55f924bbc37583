"""Selective assembly: both zones cut into groups (МНАУ work 9)."""

from calc.model.text import Msg
from calc.tasks.kind import Kind
from calc.tasks.selective.reading import read, recognises

KIND = Kind("selective", Msg("Selective assembly"), Msg("Ø84U8/h8 n=3"), recognises, read)
