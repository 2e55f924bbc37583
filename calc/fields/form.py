"""A kind's slots filled from a statement. It remembers what was taken, so that nothing is dropped unread."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache
from typing import TypeVar

from calc.fields.slots import Slot, Switch
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.model.solution import Alternative, Note, NoteKind
from calc.model.text import Msg, Text, join
from calc.model.units import UM, Unit
from calc.reading.meanings import BY_UNIT
from calc.reading.statement import Amount, Datum, Item, ItemT, Statement, Term, Tolerance
from calc.reading.vocabulary import vocabulary

T = TypeVar("T")

LARGEST_VALUE = Decimal("1e9")
SMALLEST_VALUE = Decimal("1e-6")
_BARE = 0.25
_OWN_SIZES = frozenset({"diameter", "link"})


class Rivals(Refusal):
    """Several things claim one place. Each may belong to a task of its own."""

    def __init__(self, reason: Msg, groups: Iterable[Sequence[Item]], suggestions: Iterable[str] = ()) -> None:
        super().__init__(reason, suggestions)
        self.groups = [list(group) for group in groups]


class Form:
    def __init__(self, statement: Statement, slots: tuple[Slot, ...], options: Options) -> None:
        self.statement, self.options = statement, options
        self.checking = False
        """Whether a student's answers follow the task."""
        self.notes: list[Note] = []
        self.alternatives: list[Alternative] = []
        self.taken: set[Item] = set()
        self.defaults: dict[str, str] = {}
        """Slots that the reading itself left to a default, each with what the notation writes for it."""
        self.usual: dict[str, tuple[str, ...]] = {}
        """Values to offer for a slot, where they depend on the task."""
        self._filled: dict[Slot, list[Amount]] | None = None
        self._slotted: set[Amount] = set()
        self._rivals: dict[Slot, list[Amount]] = {}
        self._released: set[Amount] = set()
        self._slots = slots

    @property
    def filled(self) -> dict[Slot, list[Amount]]:
        """Not until it is wanted: most kinds see from a statement's words that it is none of theirs."""
        if self._filled is None:
            self._filled, self._rivals, self._slotted = defaultdict(list), defaultdict(list), set()
            self._fill(self._filled)
        return self._filled

    @property
    def slotted(self) -> set[Amount]:
        return self._slotted if self.filled else set()

    def has(self, slot: Slot) -> bool:
        """Fills the slots only if some number could go into this one."""
        return (slot.may_be_bare or self.statement.may_give(slot.name, *slot.also)) and bool(self.filled.get(slot))

    def _fill(self, filled: dict[Slot, list[Amount]]) -> None:
        """The best-named values go first. One that ties for a slot is a rival, and does not fall to a worse slot."""
        slots = self._slots
        bids = [
            (-weight, len(amount.meanings), amount.start, order, position, amount, slot)
            for meanings, amounts in self.statement.by_meanings.items()
            for order, slot in _open_to(slots, meanings)
            for position, amount in amounts
            if amount not in self._released
            if (weight := _weight(amount, slot, slots)) and not self._is_answer(amount, slot)
        ]
        if not bids:
            return
        best: dict[Slot, float] = {}
        tied: dict[Amount, tuple[float, Slot]] = {}
        placed = self._slotted
        for weight, *_, amount, slot in sorted(bids):
            if amount in placed or (amount in tied and tied[amount][0] != weight):
                continue
            holders = filled[slot]
            if not holders or slot.many or (_same(holders[0], amount) and not self._has_own_slot(amount, -weight)):
                holders.append(amount)
                placed.add(amount)
                best.setdefault(slot, weight)
            elif best[slot] == weight or amount.naming.listed:
                tied.setdefault(amount, (weight, slot))
        for amount, (_, slot) in tied.items():
            if amount not in placed:
                self._rivals[slot].append(amount)

    def _has_own_slot(self, amount: Amount, weight: float) -> bool:
        """In «rzd=1,6 rzd=1,6» the second has a slot of its own to go to."""
        if not (amount.naming.symbol.islower() and len(amount.naming.symbol) > 2):
            return False
        return any(not self.filled[one] and _weight(amount, one, self._slots) == weight for one in self._slots)

    def _is_answer(self, amount: Amount, slot: Slot) -> bool:
        """In a check, «длина: Smax=3387» and «длина: Lmin=98» give no length."""
        if not (amount.naming.equated and "check" in self.statement.concepts):
            return False
        meant, index = vocabulary().symbol(amount.naming.symbol)
        is_other = bool(meant and amount.naming.nouns) and meant.isdisjoint((slot.name, *slot.also))
        return is_other or (bool(index & {"max", "min"}) and slot.name in meant)

    def take(self, *items: Item | None) -> None:
        self.taken.update(filter(None, items))

    def take_text(self, start: int, end: int) -> None:
        """For a designation that the kind has read from the text itself."""
        items = self.statement.touching(start, end)
        self.release(*(one for one in items if isinstance(one, Amount)))
        self.take(*items)

    @contextmanager
    def part(self, items: Iterable[Item]) -> Iterator["Form"]:
        """For a task that holds several designations: these items are read as if they stood alone."""
        own = Form(self.statement.only(items), (), self.options)
        yield own
        self.taken |= own.taken
        self.notes += own.notes

    def free(self, sort: type[ItemT]) -> list[ItemT]:
        """What is neither taken nor waiting in a slot."""
        return [one for one in self.statement.all(sort) if one not in self.taken and one not in self.slotted]

    def release(self, *amounts: Amount) -> None:
        """For numbers that turn out to be part of a designation."""
        self._released.update(amounts)
        if self.slotted.intersection(amounts) or any(
            one in rivals for rivals in self._rivals.values() for one in amounts
        ):
            self._filled = None

    def release_sizes(self) -> None:
        """In «настройка станка 40h7» the number is the size, whatever word stands before it."""
        self.release(*(one.size for one in self.statement.all(Tolerance) if one.size))

    def amount(self, slot: Slot) -> Amount | None:
        holders = self.filled[slot]
        # In homework, a symbol that comes again is an answer.
        rivals = [one for one in self._rivals[slot] if not (self.checking and one.naming.assigned)]
        if rivals:
            groups = ([one] for one in sorted([holders[0], *rivals], key=lambda one: one.start))
            raise Rivals(Msg("{name} is given twice with different values.", name=slot.symbol), groups)
        self.take(*(one for one in holders if one is holders[0] or not (self.checking and one.naming.assigned)))
        return holders[0] if holders else None

    def number(self, slot: Slot) -> Decimal | None:
        found = self.amount(slot)
        if found is None:
            return None
        assumed = slot.bare_unit(found.number.value) if slot.bare_unit and not found.unit else None
        value = self.in_unit(found, slot, assumed)
        if assumed and value:
            self.read_as(self.statement.quote(found), assumed.amount(found.number.value))
        return value

    def required(self, slot: Slot) -> Decimal:
        value = self.number(slot)
        if value is None:
            raise slot.missing()
        return value

    def in_unit(self, found: Amount, slot: Slot, assumed: Unit | None = None, *, either_sign: bool = False) -> Decimal:
        """Never negative. With `either_sign`, the sign is the caller's to read."""
        name, unit = slot.symbol, found.unit or assumed or slot.unit
        if unit.dimension != slot.unit.dimension or (found.number.sign == "±" and not either_sign):
            raise Refusal(
                Msg(
                    "«{text}» does not suit {name} ({meaning}): check the unit.",
                    text=self.statement.quote(found),
                    name=name,
                    meaning=slot.meaning,
                )
            )
        value = unit.convert(found.number.value if either_sign else found.plain, slot.unit)
        if value < 0 or (not value and not slot.may_be_zero):
            raise Refusal(Msg("{name} ({meaning}) must be above zero.", name=name, meaning=slot.meaning))
        if value and not SMALLEST_VALUE <= value <= LARGEST_VALUE:
            raise Refusal(Msg("The value of {name} is out of all proportion: check it and its unit.", name=name))
        return value

    def word(self, *concepts: str) -> Term | None:
        """Takes every word of these concepts that is not negated, and gives the first."""
        found = [one for one in self.statement.named(*concepts) if not one.negated]
        self.take(*found)
        return next(iter(found), None)

    def choice(self, switch: Switch[T], among: Iterable[Term] | None = None) -> T | None:
        """A correction overrules what stands before it. Denying all options but one names that one."""
        concepts = {option.concept for option in switch.options}
        terms = [one for one in (self.statement.terms if among is None else among) if not one.symbol]
        terms = [one for one in terms if one.concepts & concepts]
        self.take(*terms)
        if not any(one.corrects for one in terms) and (
            later := [one for one in self.statement.named(*concepts) if one.corrects]
        ):
            terms += later
            self.take(*later)
        denied = [one for one in terms if one.negated]
        affirmed = [one for one in terms if not one.negated]
        allowed = [one for one in switch.options if not any(one.concept in term.concepts for term in denied)]
        affirmed = [one for one in affirmed if one.corrects] or affirmed
        named: dict[T, list[Term]] = defaultdict(list)
        for option in switch.options:
            for term in (one for one in affirmed if option.concept in one.concepts):
                # «Нагрев втулки, … нет, без нагрева»
                if option in allowed or not any(one.start > term.start for one in denied):
                    named[option.value].append(term)
        if denied and not named and len(switch.options) > 1:
            # Of several that are left, the default serves.
            if allowed and (len(allowed) == 1 or allowed[0] is switch.options[0]):
                return allowed[0].value
            reason = Msg("«{text}» is unclear: write what is so, not what is not.", text=denied[0].text)
            raise Refusal(reason, [f"{self.statement.source}; {one.text}" for one in allowed[:3]])
        if len(named) > 1:
            groups = sorted(named.values(), key=lambda group: group[0].start)
            raise Rivals(
                Msg("These contradict each other: {list}. Keep one.", list=join(one[0].text for one in groups)), groups
            )
        return next(iter(named), None)

    def before_answers(self, data: Iterable[ItemT]) -> list[ItemT]:
        """In homework, the task's own designations end where the first answer after them begins."""
        begun, end = False, len(self.statement.text)
        for one in self.statement.data if self.checking else ():
            is_free = one not in self.slotted and one not in self.taken
            if begun and is_free and isinstance(one, Amount) and one.naming.assigned and not one.likeliest & _OWN_SIZES:
                end = one.naming.start
                break
            begun |= not isinstance(one, Amount)
        return [one for one in data if one.start < end]

    def note(self, kind: NoteKind, text: Text) -> None:
        self.notes.append(Note(kind, text))

    def read_as(self, typed: str, meant: Text) -> None:
        self.notes.append(read_as(typed, meant))

    def corrected(self, items: Iterable[Item], correction: str) -> str:
        """The message with these items put right: one to offer as a button."""
        spans = [one.span if isinstance(one, Datum) else (one.start, one.end) for one in items]
        return self.statement.rewritten(spans, correction)


def read_as(typed: str, meant: Text) -> Note:
    return Note(NoteKind.READING, Msg("«{typed}» is read as {meant}.", typed=" ".join(typed.split()), meant=meant))


@lru_cache(maxsize=4096)
def _open_to(slots: tuple[Slot, ...], meanings: frozenset[str]) -> list[tuple[int, Slot]]:
    return [
        (order, slot)
        for order, slot in enumerate(slots)
        if meanings & {slot.name, *slot.also} or (slot.may_be_bare and not meanings)
    ]


def _weight(amount: Amount, slot: Slot, slots: tuple[Slot, ...]) -> float:
    if amount.number.ordinal and amount.number.spelled and slot.unit == UM and amount.value:
        return 0  # «Четвёртая» counts, and measures nothing.
    weight = max(amount.meanings.get(name, 0) for name in (slot.name, *slot.also))
    if weight == BY_UNIT:
        # A unit alone points to the kind's main slot of that dimension.
        return weight * (slot is next(one for one in slots if one.unit.dimension == slot.unit.dimension))
    is_bare = not (amount.meanings or amount.naming.symbol or amount.signed or amount.incidental) and amount.value
    suits = amount.unit is None or amount.unit == slot.unit
    return weight or _BARE * bool(slot.may_be_bare and is_bare and suits)


def _same(first: Amount, second: Amount) -> bool:
    return first.value == second.value and (first.unit == second.unit or None in (first.unit, second.unit))
