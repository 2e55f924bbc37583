"""Plain limit gauges by ГОСТ 24853-81: a plug for a hole; a snap and its check gauges for a shaft (НХТИ §2)."""

from calc.tasks.inspection.gauge.kind import KIND

__all__ = ["KIND"]
