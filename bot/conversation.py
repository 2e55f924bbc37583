"""What commands stand for, and which turns a group expects an answer to. In the bot, workers run all this."""

import re

from calc import Options, Page, Refusal, Review, Solution
from calc.dialogue.answering import IS_IT_RIGHT
from calc.dialogue.consulting import BOOK
from calc.dialogue.homework import starts_task
from calc.dialogue.messages import split_tasks, understand
from calc.dialogue.turns import Topic, Turn, attempt
from calc.model.errors import Unsolved
from calc.reading.reader import read
from calc.reading.statement import Statement
from calc.routing.reading import Reading, reading_of
from calc.routing.requests import is_request, names_manual

_UNMISTAKABLE = re.compile(
    r"^[Øø⌀∅] ?[0-9]|[0-9] ?[^\W\d]{1,2}[0-9]{1,2} ?/ ?[^\W\d]{1,2}[0-9]"
    r"|^(?i:п[оі]дшипник|вальниця) [0-9-]{3,9}(?:$| F?[Rr] ?=)"
)
_DELIBERATE = re.compile(r"[Øø⌀∅±]|[0-9] ?[A-Za-z]{1,2}[0-9]|[-–] ?[0-9][A-Za-zН]|[+−-]0[.,]")
_TO_CLASSMATES = re.compile(r"(?i)\b(?:кто|кого|хто|у вас|в вас|у тебя|[ув] тебе)\b")
_ORDER = re.compile(r"[А-ЯІ]\w+(?:ть|ти|те)")
_MOST_WORDS_OF_A_SLIP = 4


def is_clear_task(turn: Turn) -> bool:
    """Whether a group that did not call the bot would still expect an answer."""
    outcome = turn.outcome
    if isinstance(outcome, Page):
        return False
    if isinstance(outcome, Refusal):
        short = len((turn.said or turn.text).split()) <= _MOST_WORDS_OF_A_SLIP and not isinstance(outcome, Unsolved)
        return short and _UNMISTAKABLE.search(turn.text) is not None and not IS_IT_RIGHT.search(turn.text)
    statement = read(turn.said or turn.text)
    # People talk about tasks in the words that tasks are set in, so prose must also give an order.
    ordered = (
        any(_ORDER.fullmatch(one.text) for one in statement.named("ask", "show")) and "chat" not in statement.concepts
    )
    if isinstance(outcome, Review):
        is_own = bool(outcome.marks or outcome.offered) and not _TO_CLASSMATES.search(turn.text)
        return is_own or "check" in statement.items[0].concepts
    if not isinstance(outcome, Solution):
        return not statement.unknown_words
    if not ordered and (statement.unknown_words or _has_idle_words(statement)):
        return False
    # «5 к3» and «М8» turn up in chatter too.
    deliberate = _DELIBERATE.search(turn.text) or statement.concepts & {"thread", "acceptance"}
    return outcome.kind not in ("field", "thread") or bool(deliberate)


def hear(text: str, options: Options, topic: Topic | None) -> list[tuple[Turn, bool]]:
    """Each turn of the message, and whether it is a clear task."""
    return [(turn, not turn.follows and is_clear_task(turn)) for turn in understand(text, options, topic)]


def clear_task(text: str, options: Options) -> Turn | None:
    turn = attempt(text, options)
    return turn if is_clear_task(turn) else None


def is_own_task(caption: str, options: Options) -> bool:
    """Whether a file's caption needs no file. «Вариант 12» is the file's, unless it names a manual."""
    try:
        statement = read(caption)
        if is_request(statement, options):
            return names_manual(statement)
        return any(isinstance(reading_of(read(one), options), Reading) for one in split_tasks(caption, options))
    except Refusal:
        return False


def asks_for_variant(task: str, options: Options) -> bool:
    return is_request(read(task), options)


def offers(text: str, options: Options) -> tuple[list[Turn], Refusal | None]:
    """What can be answered, with the likely readings of what cannot; and the last refusal."""
    turns, refusal = list[Turn](), None
    for turn in understand(text, options):
        if isinstance(turn.outcome, Refusal):
            refusal = turn.outcome
            turns += (attempt(one, options) for one in refusal.suggestions)
        else:
            turns.append(turn)
    return turns, refusal


def _has_idle_words(statement: Statement) -> bool:
    """«40H7/g6 норм», «нет, 55H7/s6»: the vocabulary knows the word, but the task has no use for it."""
    reading = reading_of(statement, Options())
    idle = statement.named("not", "normal", "free", "tight", "good", "reject", "also", "rest", "cases")
    return isinstance(reading, Reading) and any(one not in reading.form.taken for one in idle)


def as_message(command: str, argument: str) -> str:
    """The plain message that /solve, /check, /variant or /terms stands for.

    >>> as_message("variant", "мнау 7"), as_message("check", "55H7 ES=30")
    ('variant 7 мнау', 'check 55H7 ES=30')
    """
    if command == "variant" and not starts_task(argument):
        manual_first = re.fullmatch(r"([^\W\d]+) ([0-9]+)(.*)", argument)
        return (
            f"variant {manual_first[2]} {manual_first[1]}{manual_first[3]}" if manual_first else f"variant {argument}"
        )
    if command == "terms":
        return f"{BOOK}{argument}" if argument else "handbook"
    return f"check {argument}" if command == "check" else argument
