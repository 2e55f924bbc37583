"""Designing a press fit from the load that it carries, and assembling it."""

from calc.tasks.design.press.kind import KIND

__all__ = ["KIND"]
