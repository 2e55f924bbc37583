"""Leading through a task by short questions, one for each of its kind's slots. Its whole state is a `Step`."""

from dataclasses import dataclass, replace

from calc.fields.form import Form
from calc.fields.slots import AnySlot, Need, Slot, Switch
from calc.model.errors import MissingDatum, Refusal
from calc.model.options import Options
from calc.model.text import Msg, Text
from calc.reading.language import in_language
from calc.reading.reader import read
from calc.routing.reading import read_task
from calc.tasks import BY_NAME
from calc.tasks.kind import Kind

SKIP = "-"
"""The reply that skips a question, where there are no buttons."""
_DIVIDER = "; "


class Prompt(MissingDatum):
    def __init__(self, step: "Step", *, may_finish: bool) -> None:
        question = step.slot.question
        super().__init__(
            Msg("I could not read that. {question}", question=question) if step.failed else question, step.mark
        )
        self.step, self.may_finish = step, may_finish

    @property
    def offers(self) -> list[Text]:
        return [label for label, _ in self.step.slot.offers]

    @property
    def may_skip(self) -> bool:
        return self.step.slot.need is not Need.REQUIRED


@dataclass(frozen=True)
class Step:
    kind: Kind
    pieces: tuple[str, ...] = ()
    """What was answered to each question so far; empty for a skipped one."""
    failed: bool = False

    @classmethod
    def restore(cls, text: str, mark: str) -> "Step | None":
        """From its `text` and its `mark`, which a reply's subject and a button carry."""
        name, _, answered = mark.removeprefix("new ").partition(" ")
        kind = BY_NAME.get(name)
        if kind is None or not mark.startswith("new "):
            return None
        pieces = iter(text.removeprefix(kind.opening).removeprefix(_DIVIDER).split(_DIVIDER))
        return cls(kind, tuple(next(pieces, "") if one == "1" else "" for one in answered[: len(cls(kind).slots)]))

    def __reduce__(self) -> tuple[object, ...]:
        """A kind holds functions, so it is pickled by its name."""
        return _step_of, (self.kind.name, self.pieces, self.failed)

    @property
    def text(self) -> str:
        return _DIVIDER.join(filter(None, (self.kind.opening, *self.pieces)))

    @property
    def mark(self) -> str:
        return f"new {self.kind.name} {''.join(str(int(bool(one))) for one in self.pieces)}"

    @property
    def slots(self) -> list[AnySlot]:
        return [one for one in self.kind.slots if one.need is not Need.OPTIONAL]

    @property
    def slot(self) -> AnySlot:
        return self.slots[min(len(self.pieces), len(self.slots) - 1)]

    def skipped(self) -> "Step":
        return Step(self.kind, (*self.pieces, ""))

    def back(self) -> "Step":
        answered = [position for position, one in enumerate(self.pieces) if one]
        return Step(self.kind, self.pieces[: max(answered, default=0)])

    def finished(self) -> "Step":
        return Step(self.kind, (*self.pieces, *[""] * (len(self.slots) - len(self.pieces))))

    def chosen(self, index: int) -> "Step":
        offers = self.slot.offers
        return Step(self.kind, (*self.pieces, offers[index][1])) if index < len(offers) else self

    def answered(self, reply: str) -> "Step":
        reply, slot = " ".join(reply.replace(";", " ").split()), self.slot
        if reply == SKIP and slot.need is not Need.REQUIRED:
            return self.skipped()
        if any(reply in (text, in_language(text, "uk")) for _, text in slot.offers):
            return Step(self.kind, (*self.pieces, reply))
        statement = read(reply)
        named = any(one.naming.symbol or one.naming.nouns for one in statement.data)
        piece = (
            reply
            if isinstance(slot, Switch) or (named and isinstance(slot, Slot))
            else slot.template.replace("{}", reply)
        )
        step = Step(self.kind, (*self.pieces, piece))
        if isinstance(slot, Switch):
            understood = bool(statement.concepts & {one.concept for one in slot.options})
        else:
            understood = (
                step._fills(slot)
                if isinstance(slot, Slot)
                else bool(read(piece).data or statement.references("number"))
            )
        return step if understood else replace(self, failed=True)

    def _fills(self, slot: Slot) -> bool:
        return bool(Form(read(self.text), self.kind.numbers, Options()).filled[slot])

    def prompt(self, options: Options) -> Prompt | None:
        """None when every question is behind. One that an earlier reply answered too is passed over."""
        if len(self.pieces) >= len(self.slots):
            return None
        if (
            isinstance(self.slot, Slot)
            and not self.failed
            and any(self._fills(one) for one in self.kind.numbers if one.name in (self.slot.name, *self.slot.unless))
        ):
            return self.skipped().prompt(options)
        try:
            may_finish = read_task(read(self.text), options, checking=False).kind is self.kind
        except Refusal:
            may_finish = False
        return Prompt(
            self, may_finish=may_finish and all(one.need is not Need.REQUIRED for one in self.slots[len(self.pieces) :])
        )


def _step_of(kind: str, pieces: tuple[str, ...], failed: bool) -> Step:
    return Step(BY_NAME[kind], pieces, failed)
