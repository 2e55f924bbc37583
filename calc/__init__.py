"""The calculations of the course on limits and fits. Start with `solve`."""

from calc.answering import Answer, Variant, check, solve, solve_task
from calc.checking.review import Review
from calc.messages import split_tasks
from calc.model.errors import MissingDatum, NotATask, Refusal
from calc.model.limits import Edition
from calc.model.options import Options
from calc.model.solution import Solution

__all__ = [
    "Answer",
    "Edition",
    "MissingDatum",
    "NotATask",
    "Options",
    "Refusal",
    "Review",
    "Solution",
    "Variant",
    "check",
    "solve",
    "solve_task",
    "split_tasks",
]
