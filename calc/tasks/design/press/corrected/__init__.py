"""The press fit with the handbooks' corrections for roughness, heat, rotation, repeated pressing and end pressure."""

from calc.tasks.design.press.corrected.kind import KIND

__all__ = ["KIND"]
