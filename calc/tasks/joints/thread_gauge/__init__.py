"""Gauges for metric threads by ГОСТ 24997-81."""

from calc.tasks.joints.thread_gauge.kind import KIND

__all__ = ["KIND"]
