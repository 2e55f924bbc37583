"""The roughness and the form tolerance that suit a size tolerance."""

from calc.tasks.sizes.surface.kind import KIND

__all__ = ["KIND"]
