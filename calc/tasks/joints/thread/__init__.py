"""Metric threads with clearance fits (НХТИ §4)."""

from calc.tasks.joints.thread.kind import KIND

__all__ = ["KIND"]
