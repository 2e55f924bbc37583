"""A straight-sided splined joint, or its hub or shaft alone, by ГОСТ 1139-80 (МНАУ work 12)."""

from calc.tasks.joints.spline.kind import KIND

__all__ = ["KIND"]
