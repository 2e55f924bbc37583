"""A joint with a parallel key by ГОСТ 23360-78 (МНАУ work 11)."""

from calc.tasks.joints.key.kind import KIND

__all__ = ["KIND"]
