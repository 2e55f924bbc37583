"""An involute splined joint, or its hub or shaft alone, by ГОСТ 6033-80."""

from calc.tasks.joints.involute.kind import KIND

__all__ = ["KIND"]
