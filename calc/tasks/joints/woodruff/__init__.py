"""A joint with a Woodruff key by ГОСТ 24071-97."""

from calc.tasks.joints.woodruff.kind import KIND

__all__ = ["KIND"]
