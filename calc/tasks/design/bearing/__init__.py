"""Seats of rolling bearings (НХТИ §3; МНАУ work 10; lab 4)."""

from calc.tasks.design.bearing.kind import KIND

__all__ = ["KIND"]
