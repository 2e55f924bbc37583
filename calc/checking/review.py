"""Marking a student's answers."""

from collections import Counter
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import ClassVar

from calc.checking.claims import MAX_ANSWERS, ValueClaim, WordClaim, read_claims
from calc.checking.names import SymbolIndex
from calc.checking.slips import Slip, name_slip
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.formula import Quantity
from calc.model.limits import Part
from calc.model.options import Options
from calc.model.solution import Choice, Solution, Value
from calc.model.text import Msg, Text, concat
from calc.model.units import METRE2, MM, NONE, PERCENT, UM, UM2, Unit
from calc.notation import fields

# Besides its own unit, a bare number may be in the one that the manuals use.
_ALSO_IN = {UM: MM, UM2: METRE2, PERCENT: NONE}
_COARSEST_ROUNDING = Decimal("0.05")


@dataclass(frozen=True)
class Mark:
    typed: str
    symbol: str
    right: bool
    key: str = ""
    """Empty for a symbol that the task lacks."""
    label: Text = ""
    """The quantity as the working writes it, with its part of the task."""
    scope: Text = ""
    expected: Text = ""
    slip: Slip | None = None


@dataclass(frozen=True)
class Review:
    kind: ClassVar[str] = "check"
    task: str
    """The task's own text, without the answers."""
    options: Options
    answers: str
    solution: Solution
    marks: tuple[Mark, ...]
    unread: tuple[str, ...]
    worked: Solution
    """The solution for the student's own valid choice of fit, which the marks follow."""

    @property
    def correct(self) -> bool:
        return all(mark.right for mark in self.marks) and not self.unread

    @property
    def mistakes(self) -> list[Mark]:
        """The wrong answers that have a right one; a symbol that the task lacks has none."""
        return [mark for mark in self.marks if mark.key and not mark.right]

    @property
    def values(self) -> dict[str, Value]:
        return {
            "correct": self.correct,
            "wrong": [mark.symbol for mark in self.marks if not mark.right],
            "unknown": [mark.symbol for mark in self.marks if not mark.key],
            "unread": self.unread,
            "slips": {mark.symbol: mark.slip.name.lower() for mark in self.marks if mark.slip},
            "task": self.solution.kind,
        }


def review(
    task: str, options: Options, text: str, solution: Solution, rework: Callable[[dict[str, str]], Solution]
) -> Review:
    """Marks the answers in `text`. `rework` solves the task again with the student's own valid choices."""
    answers = read_claims(text, solution.scopes)
    if not answers.claims:
        raise MissingDatum(Msg("Send your answers in reply, like this: `{form}`", form=form(solution)))
    if len(answers.claims) > MAX_ANSWERS:
        raise Refusal(Msg("Up to {limit} values fit in one check.", limit=MAX_ANSWERS))
    marks: dict[int, Mark] = {}
    own_choices: dict[str, str] = {}
    for position, claim in enumerate(answers.claims):
        if isinstance(claim, WordClaim) and claim.key == "fit":
            marks[position], choice, value = _mark_word(solution, claim)
            if choice and choice.parameter and marks[position].right and value != choice.accepted[0]:
                own_choices[choice.parameter] = value
    worked = rework(own_choices) if own_choices else solution
    for position, claim in enumerate(answers.claims):
        if isinstance(claim, WordClaim) and claim.key != "fit":
            marks[position] = _mark_word(worked, claim)[0]
    values = {position: claim for position, claim in enumerate(answers.claims) if isinstance(claim, ValueClaim)}
    marks |= dict(zip(values, _mark_values(worked, list(values.values())), strict=True))
    in_order = tuple(marks[position] for position in sorted(marks))
    return Review(task, options, text, solution, in_order, answers.unread, worked)


def confirms(solution: Solution, claim: ValueClaim) -> bool:
    return any(_is_right(claim, one) for one in SymbolIndex(solution.quantities().values()).find(claim.name))


def _mark(solution: Solution, answer: Quantity | Choice, typed: str, right: bool) -> Mark:
    scope, label = solution.label_of(answer)
    expected = answer.stated if isinstance(answer, Quantity) else answer.shown
    return Mark(typed, answer.key.rpartition(".")[2], right, answer.key, label, scope, expected)


def _mark_word(solution: Solution, claim: WordClaim) -> tuple[Mark, Choice | None, str]:
    choices = [one for one in solution.choices if one.key.rpartition(".")[2] == claim.key]
    value = claim.value
    if claim.key == "fit" and choices:
        value, choices = _read_fit(claim, choices)
    elif scoped := [one for one in choices if one.scope == claim.scope]:
        choices = scoped
    if not choices:
        return Mark(claim.typed, claim.typed, right=False), None, value
    choice = next((one for one in choices if value in one.accepted), choices[0])
    right = value in choice.accepted or (value == "reject" and "good" not in choice.accepted)
    if claim.denied:
        # Saying what a thing is not gives no answer, so it is right only as far as it goes.
        return (
            replace(_mark(solution, choice, claim.typed, not right), key=choice.key if right else f"not {choice.key}"),
            None,
            value,
        )
    return _mark(solution, choice, claim.typed, right), choice, value


def _read_fit(claim: WordClaim, choices: list[Choice]) -> tuple[str, list[Choice]]:
    """A whole fit, or a bearing's seat: `m6`, `L0/m6` and `H7/l0` each name one."""
    names = claim.value.split("/")
    if "/" in choices[0].accepted[0]:
        return "/".join(str(fields.readings(name, part)[0]) for name, part in zip(names, Part, strict=False)), choices
    seat = next((name for name in names if name[0] not in "Ll"), names[0])
    owners = {"inner": Part.SHAFT, "outer": Part.HOLE}
    field = fields.readings(seat, None if seat.isascii() else owners.get(claim.scope))[0]
    return str(field), [one for one in choices if owners[one.scope] is field.part]


def _mark_values(solution: Solution, claims: Sequence[ValueClaim]) -> list[Mark]:
    index = SymbolIndex(solution.quantities().values())
    repeats = Counter((claim.scope, claim.name) for claim in claims)
    seen: Counter[tuple[str, str]] = Counter()
    matched: list[Quantity | None] = []
    for claim in claims:
        name = claim.scope, claim.name
        candidates = _in_scope(index.find(claim.name), claim.scope)
        if len(candidates) == repeats[name]:
            candidates = [candidates[seen[name]]]
        seen[name] += 1
        # Of several namesakes, the student means the one that their number is nearest to.
        matched.append(
            min(candidates, key=lambda one: (not _is_right(claim, one), _distance(claim, one)), default=None)
        )
    mistakes = {
        quantity.key: min(_readings(claim, quantity), key=lambda value: _ratio(value, quantity.value))
        for claim, quantity in zip(claims, matched, strict=True)
        if quantity and not _is_right(claim, quantity) and _readings(claim, quantity)
    }
    marks = []
    for claim, quantity in zip(claims, matched, strict=True):
        if quantity is None:
            marks.append(Mark(claim.typed, claim.name, right=False))
            continue
        mark = _mark(solution, quantity, claim.typed, _is_right(claim, quantity))
        if not mark.right:
            mark = replace(mark, slip=name_slip(solution, quantity, _matcher(claim, quantity), mistakes))
        marks.append(mark)
    return marks


def _in_scope(candidates: list[Quantity], scope: str) -> list[Quantity]:
    """With no scope named, any namesake may be meant; the mark then shows which one was taken."""
    own = [one for one in candidates if one.scope == scope]
    others = [one for one in candidates if one.scope != scope and not (scope and one.scope)]
    return own + others or candidates


def _readings(claim: ValueClaim, quantity: Quantity) -> list[Decimal]:
    """The typed value in the quantity's unit."""
    units: list[Unit] = [claim.unit] if claim.unit else [quantity.unit, _ALSO_IN.get(quantity.unit, quantity.unit)]
    return [unit.convert(claim.value, quantity.unit) for unit in units if unit.dimension == quantity.unit.dimension]


def _matcher(claim: ValueClaim, quantity: Quantity) -> Callable[[Decimal], bool]:
    readings = _readings(claim, quantity)

    def is_typed(value: Decimal) -> bool:
        slack = 0 if _needs_no_rounding(value, quantity) else quantity.slack
        return any(abs(typed - value) <= slack or _is_rounding(typed, value, quantity) for typed in readings)

    return is_typed


def _needs_no_rounding(value: Decimal, quantity: Quantity) -> bool:
    """A mean of 47,5 µm may be given as 47 or 48, but a mean of 47 only as 47."""
    if quantity.places is not None or quantity.slack >= 1 or quantity.unit not in (UM, MM):
        return False
    micrometres = quantity.unit.convert(value, UM)
    return micrometres == micrometres.to_integral_value()


def _is_right(claim: ValueClaim, quantity: Quantity) -> bool:
    return _matcher(claim, quantity)(quantity.value)


def _is_rounding(typed: Decimal, value: Decimal, quantity: Quantity) -> bool:
    """17 for 17,1. Exact values and sizes in mm allow none."""
    if quantity.places is None or quantity.unit == MM:
        return False
    places = max(-int(typed.normalize().as_tuple().exponent), 0)
    return numbers.rounded(value, places) == typed and abs(typed - value) <= abs(value) * _COARSEST_ROUNDING


def _distance(claim: ValueClaim, quantity: Quantity) -> Decimal:
    return min((abs(value - quantity.value) for value in _readings(claim, quantity)), default=Decimal("Infinity"))


def _ratio(value: Decimal, right: Decimal) -> Decimal:
    return abs(((abs(value) + 1) / (abs(right) + 1)).ln())


def form(solution: Solution, only: Container[str] | None = None) -> Text:
    """The values that homework must give, or `only` these keys, as blanks to fill."""
    pieces: list[Text] = []
    current: Text = ""
    # A scope's name holds for what follows it, so the general values go first.
    for answer in sorted(solution.answers(), key=lambda one: bool(one.scope)):
        if only is not None and answer.key not in only:
            continue
        scope, label = solution.label_of(answer)
        if scope != current:
            pieces += ["\n", scope, ":"]
            current = scope
        pieces += [" " if pieces else "", label, "="]
    return concat(*pieces[1:] if pieces and pieces[0] == "\n" else pieces)
