"""Seats of rolling bearings (НХТИ §3; МНАУ work 10; lab 4)."""

from calc.model.text import Msg
from calc.tasks.bearing.reading import read, recognises
from calc.tasks.kind import Kind

KIND = Kind("bearing", Msg("Rolling bearing"), Msg("bearing 206 Fr=2kN"), recognises, read)
