"""What a message means after the one before it. The terminal and Telegram share this."""

import re
from dataclasses import dataclass
from functools import lru_cache

import calc
from calc import Answer, MissingDatum, NotATask, Options, Refusal, Review, Solution, Variant
from calc.checking.claims import ValueClaim, read_claims
from calc.messages import answers_task, complete, starts_task
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text

_UNMISTAKABLE = re.compile(
    r"^[Øø⌀∅] ?[0-9]|[0-9] ?[^\W\d]{1,2}[0-9]{1,2} ?/ ?[^\W\d]{1,2}[0-9]"
    r"|^(?i:п[оі]дшипник|вальниця) [0-9-]{3,9}(?:$| F?[Rr] ?=)"
)
_DELIBERATE = re.compile(
    r"[Øø⌀∅±]|[0-9] ?[A-Za-z]{1,2}[0-9]|[-–] ?[0-9][A-Za-zН]|[+−-]0[.,]|(?i:резьб|різьб|год[ен]|придатн)"
)
_NO_TASK = Msg("I see values but no task. Send them in reply to the task, or after it: `check Ø55H7/s6 Nmax=72`")


@dataclass(frozen=True)
class Topic:
    """What the bot's last message was about: a task, and the datum that it asked for, if any."""

    task: str
    template: str | None = None


@dataclass(frozen=True)
class Turn:
    text: str
    outcome: Answer | Refusal

    @property
    def topic(self) -> Topic | None:
        outcome = self.outcome
        if isinstance(outcome, MissingDatum):
            return Topic(self.text, outcome.template)
        if isinstance(outcome, Refusal | Variant):
            return None
        return Topic(outcome.task if isinstance(outcome, Review) else outcome.request or self.text)

    @property
    def tasks(self) -> list[tuple[Text, Solution | Refusal]]:
        """Each task that the turn solves, with the name of its work."""
        outcome = self.outcome
        if isinstance(outcome, Variant):
            return [(task.label, one) for task, one in outcome.tasks]
        return [("", outcome.solution if isinstance(outcome, Review) else outcome)]

    @property
    def is_clear_task(self) -> bool:
        """Whether a group that did not call the bot would still expect an answer."""
        outcome = self.outcome
        if isinstance(outcome, Refusal):
            return len(self.text.split()) <= 4 and _UNMISTAKABLE.search(self.text) is not None
        if not isinstance(outcome, Solution):
            return True
        if any(note.kind is NoteKind.IGNORED for note in outcome.notes):
            return False
        # «5 к3» and «М8» turn up in chatter too.
        return outcome.kind not in ("field", "thread") or _DELIBERATE.search(self.text) is not None


def as_message(command: str, argument: str) -> str:
    """The plain message that /solve, /check or /variant stands for.

    >>> as_message("variant", "мнау 7"), as_message("check", "55H7 ES=30")
    ('variant 7 мнау', 'check 55H7 ES=30')
    """
    if command == "variant" and not starts_task(argument):
        manual_first = re.fullmatch(r"([^\W\d]+) ([0-9]+)(.*)", argument)
        return (
            f"variant {manual_first[2]} {manual_first[1]}{manual_first[3]}" if manual_first else f"variant {argument}"
        )
    return f"check {argument}" if command == "check" else argument


def has_values(text: str) -> bool:
    return "=" in text and any(isinstance(claim, ValueClaim) for claim in read_claims(text).claims)


def interpret(text: str, options: Options, topic: Topic | None = None) -> list[Turn]:
    """A turn for each task in the message."""
    turns = _turns(text, options)
    solved = any(not isinstance(turn.outcome, Refusal) for turn in turns)
    if topic is None and isinstance(turns[0].outcome, NotATask) and len(turns) == 1 and has_values(text):
        return [Turn(text, Refusal(_NO_TASK))]
    if topic is None or (solved and "=" not in text):
        return turns
    if topic.template is None:
        return [check(topic.task, text, options)] if answers_task(text, topic.task, options) else turns
    if solved:
        return turns
    completed = attempt(complete(topic.task, topic.template, text), options)
    return [completed] if _replies_to(attempt(topic.task, options), completed, text) else turns


def _replies_to(asked: Turn, completed: Turn, text: str) -> bool:
    """Whether the text belongs to the open question, rather than chatting or setting a faulty task of its own."""
    before, after = asked.outcome, completed.outcome
    if not isinstance(after, Refusal):
        return True
    if not isinstance(after, MissingDatum):
        return not starts_task(text)
    asks_the_same = isinstance(before, Refusal) and before.reason == after.reason
    return any(map(str.isdigit, text)) and not (asks_the_same and starts_task(text))


def _turns(text: str, options: Options) -> list[Turn]:
    try:
        return [attempt(task, options) for task in calc.split_tasks(text, options)]
    except Refusal as refusal:
        return [Turn(text, refusal)]


@lru_cache(maxsize=128)
def attempt(text: str, options: Options) -> Turn:
    try:
        return Turn(text, calc.solve(text, options))
    except Refusal as refusal:
        return Turn(text, _detached(refusal))


def check(task: str, answers: str, options: Options) -> Turn:
    try:
        return Turn(answers, calc.check(task, answers, options))
    except Refusal as refusal:
        return Turn(f"check {task}", _detached(refusal))


def _detached(refusal: Refusal) -> Refusal:
    """A cached refusal must not keep its stack frames alive."""
    refusal.__context__ = None
    return refusal.with_traceback(None)
