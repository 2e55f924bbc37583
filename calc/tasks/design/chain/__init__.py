"""Linear dimension chains: checking and design, by the worst case and by probability."""

from calc.tasks.design.chain.compensated.kind import KIND as COMPENSATED
from calc.tasks.design.chain.kind import KIND

__all__ = ["COMPENSATED", "KIND"]
