"""Linear dimension chains: checking and design, by the worst case and by probability."""

from calc.tasks.chain.reading import KIND

__all__ = ["KIND"]
