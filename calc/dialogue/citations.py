"""Standards that a message cites and its answer does not rest on."""

import re

from calc.model.solution import Solution
from calc.reading.mentions import Sort
from calc.reading.statement import Designation, Reference, Statement
from calc.reading.vocabulary import Role, vocabulary

_OF_LIMITS = frozenset({"25346", "25347", "2500", "286", "144", "145"})
"""ГОСТ, ДСТУ, ISO and СТ СЭВ: the edition stands for them all."""
_REPLACED = frozenset({"25670", "8.207"})
"""They choose the task, but the working follows their successors, whose tables and rules may differ."""
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")


def unused(statement: Statement, solution: Solution) -> list[Reference]:
    """One that the vocabulary ties to a subject has chosen the task, and a material's says nothing of limits."""
    systems = vocabulary().of_role(Role.STANDARD)
    cited = [one for one in statement.all(Reference) if one.number and one.concepts]
    cited = [one for one in cited if one.concepts <= systems or one.number in _REPLACED]
    if not cited:
        return []
    used = _OF_LIMITS.union(*(_NUMBER.findall(str(one)) for one in solution.standards))
    return [one for one in cited if one.number not in used and not _is_of_material(statement, one)]


def _is_of_material(statement: Statement, cited: Reference) -> bool:
    before = [one for one in statement.before(cited, 2) if "on" not in one.concepts]
    return any(isinstance(one, Designation) and one.sort is Sort.MATERIAL for one in before[-1:])
