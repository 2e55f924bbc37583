"""Which quantities a typed symbol may stand for."""

import re
from collections import defaultdict
from collections.abc import Iterable

from calc.model.formula import Quantity
from calc.model.symbols import spellings
from calc.notation.spelling import fold, fold_case

# Here the case is the meaning: D is a hole and d a shaft.
_CASE_MATTERS = re.compile(r"[dbl]|e[simc]|t[dbl]|cd|rzd")
_SUFFIX = re.compile(r"(?i)(max|min)$")


class SymbolIndex:
    def __init__(self, quantities: Iterable[Quantity]) -> None:
        self._exact: dict[str, list[Quantity]] = defaultdict(list)
        self._any_case: dict[str, list[Quantity]] = defaultdict(list)
        for quantity in quantities:
            names = [one for name in (quantity.name, *quantity.also) for one in spellings(_indexed(name))]
            for key in dict.fromkeys(map(_exact, names)):
                self._exact[key].append(quantity)
            for key in dict.fromkeys(map(fold_case, names)):
                self._any_case[key].append(quantity)

    def find(self, typed: str) -> list[Quantity]:
        """A required limit, [Smin], is meant only with its brackets where the task also works an Smin out."""
        found = self._namesakes(typed)
        return [one for one in found if one.name.startswith("[") == typed.startswith("[")] or found

    def _namesakes(self, typed: str) -> list[Quantity]:
        if found := self._exact.get(_exact(typed)):
            return found
        key = fold_case(typed)
        if _CASE_MATTERS.match(key) and len(key) > 1:
            return []
        return self._any_case.get(key, [])


def _indexed(name: str) -> str:
    return name if "_" in name else _SUFFIX.sub(r"_\1", name)


def _exact(name: str) -> str:
    return _SUFFIX.sub(lambda found: found[0].lower(), fold(name.replace("Д", "D").replace("д", "d")))
