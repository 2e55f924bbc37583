"""Metric threads with clearance fits (НХТИ §4)."""

from calc.model.text import Msg
from calc.tasks.kind import Kind
from calc.tasks.thread.reading import read, recognises

KIND = Kind("thread", Msg("Metric thread"), Msg("M16-5H6H/6g"), recognises, read)
