"""Which symbols each formula explains in its legend, and which formulas only apply an earlier one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from bot.i18n import Translator
from bot.views.naming import Glossary, symbols_in
from bot.views.report import maths
from bot.views.report.model import Maths
from calc.model.formula import Operation, Quantity
from calc.model.solution import Item


@dataclass
class Step:
    quantity: Quantity
    legend: Sequence[Quantity]
    repeats: "Step | None" = None
    is_referred_to: bool = False
    number: str = ""


class Planner:
    """Goes through one task's sections in order."""

    def __init__(self, glossary: Glossary, tr: Translator) -> None:
        self._glossary, self._tr = glossary, tr
        self._written: dict[Maths, Step] = {}

    def plan(self, items: Sequence[Item]) -> Iterator[Step | Item]:
        """A table's value that a formula is about to use is given in that formula's legend."""
        waiting: list[Quantity] = []
        for place, item in enumerate(items):
            if not isinstance(item, Quantity):
                yield item
            elif item.formula is not None:
                yield self._step(item, waiting)
            elif _is_used_next(item, items[place + 1 :]):
                waiting.append(item)
            else:
                self._glossary.meet(item)
                yield item

    def _step(self, quantity: Quantity, waiting: list[Quantity]) -> Step:
        self._glossary.meet(quantity)
        legend = []
        for one in symbols_in(quantity.formula):
            is_waiting = any(one is other for other in waiting)
            if self._glossary.meet(one) or is_waiting:
                legend.append(one)
                waiting[:] = [other for other in waiting if other is not one]
        step = Step(quantity, legend)
        first = self._written.setdefault(maths.symbolic(quantity, self._tr), step)
        if first is not step and not legend and isinstance(quantity.formula, Operation):
            step.repeats, first.is_referred_to = first, True
        return step


def _is_used_next(value: Quantity, following: Sequence[Item]) -> bool:
    steps = takewhile(lambda item: isinstance(item, Quantity), following)
    return any(one is value for step in steps if isinstance(step, Quantity) for one in symbols_in(step.formula))
