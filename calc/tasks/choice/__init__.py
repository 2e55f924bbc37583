"""Choosing a standard fit for the clearance or interference wanted."""

from calc.model.text import Msg
from calc.tasks.choice.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind("choice", Msg("Choosing a fit"), Msg("choose Ø55 interference 20..75"), recognises, read)
