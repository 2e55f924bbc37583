"""Reading a fit and its number of groups."""

import re
from dataclasses import replace
from decimal import Decimal

from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.model.units import NONE
from calc.notation.designation import read_designation
from calc.notation.scanner import Parameter, Scanner
from calc.tasks.selective.solving import GROUP_WORD, MAX_GROUPS, SelectiveTask

_WORDS = r"селективн\w+|сборк\w|збір\w+|збиранн\w|складанн\w"
_COUNTED = rf"(?<![\w.,+-])([0-9]{{1,4}}) ?(?:размерны[ех] |розмірн\w+ )?{GROUP_WORD}"
_GROUPS = Parameter(("n",), NONE, Msg("the number of groups"), r"групп?(?= )", may_be_zero=True, strict_case=True)


def read(scanner: Scanner) -> SelectiveTask:
    scanner.words(_WORDS)
    # With n= given, «группа 1» opens an answer.
    counted = None if scanner.named("n", strict_case=True) else scanner.word(_COUNTED)
    parameter = replace(_GROUPS, words="") if counted or scanner.named("n", strict_case=True) else _GROUPS
    count = Decimal(counted[1]) if counted else scanner.number(parameter)
    scanner.hide(rf"(?:{GROUP_WORD}|гр\.?) ?(?:[0-9]{{1,2}}|[IVX]{{1,4}})(?!\w)")
    fit = read_designation(scanner, wide_k=True).fit
    if fit is None:
        raise MissingDatum(Msg("Selective assembly needs both fields, such as H7/m7. Send the other in reply."))
    count = scanner.require(_GROUPS, count)
    if count != int(count) or not 2 <= count <= MAX_GROUPS:
        raise Refusal(
            Msg("The number of groups is a whole number from 2 to {limit}: one group is no sorting.", limit=MAX_GROUPS)
        )
    return SelectiveTask(fit, int(count))


def recognises(scanner: Scanner) -> object:
    counted = scanner.peek(rf"{_COUNTED}|групп? [0-9]") and re.search(r"[0-9] ?[^\W\d]{1,2}[0-9]|\(", scanner.free)
    return scanner.named("n", strict_case=True) or counted or scanner.peek(r"селективн\w+")
