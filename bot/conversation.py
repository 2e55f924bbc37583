"""What a message means after the one before it. The terminal and Telegram share this."""

from dataclasses import dataclass
from functools import lru_cache

import calc
from calc import Answer, MissingDatum, Options, Refusal, Review, Variant
from calc.messages import complete, looks_like_answers, starts_task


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
        return Topic(outcome.task if isinstance(outcome, Review) else self.text)


def interpret(text: str, options: Options, topic: Topic | None = None) -> list[Turn]:
    """A turn for each task in the message."""
    try:
        tasks = calc.split_tasks(text, options)
    except Refusal as refusal:
        return [Turn(text, refusal)]
    turns = [attempt(task, options) for task in tasks]
    if topic is None or any(not isinstance(turn.outcome, Refusal) for turn in turns):
        return turns
    if topic.template is not None:
        completed = attempt(complete(topic.task, topic.template, text), options)
        fits = not isinstance(completed.outcome, Refusal) or isinstance(completed.outcome, MissingDatum)
        moved_on = isinstance(completed.outcome, MissingDatum) and not any(char.isdigit() for char in text)
        if (fits and not moved_on) or not (starts_task(text) or moved_on):
            return [completed]
    elif looks_like_answers(text):
        return [check(topic.task, text, options)]
    return turns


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
