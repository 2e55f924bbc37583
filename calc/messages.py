"""Cutting a message into its tasks."""

import re

from calc import variants
from calc.answering import DEFAULT_OPTIONS, MAX_ANSWERS_LENGTH, Answer, check, solve
from calc.checking.claims import ValueClaim, read_claims
from calc.checking.review import Review
from calc.model.errors import MissingDatum, Refusal
from calc.model.options import Options
from calc.model.text import Msg
from calc.notation.scanner import MAX_TASK_LENGTH, Scanner
from calc.tasks import recognise

MAX_TASKS = 10
MAX_LINES = 100
_BARE_VALUE = re.compile(r"[+±-]? ?[0-9]")


def split_tasks(text: str, options: Options = DEFAULT_OPTIONS) -> list[str]:
    """One task a line. A line that only adds data, answers or politeness stays with its neighbour.

    >>> split_tasks("Привет!\\nØ55H7/s6\\nподшипник 206\\nFr=2кН")
    ['Привет! Ø55H7/s6', 'подшипник 206 Fr=2кН']
    """
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > MAX_LINES:
        raise Refusal(Msg("A message may have up to {limit} lines.", limit=MAX_LINES))
    tasks: list[str] = []
    for line in lines:
        if tasks and _continues(tasks[-1], line, options):
            tasks[-1] += " " + line
        else:
            tasks.append(line)
        if len(tasks) > MAX_TASKS:
            raise Refusal(Msg("A message may hold up to {limit} tasks. Send them in parts.", limit=MAX_TASKS))
    return tasks or [""]


def starts_task(line: str) -> bool:
    """Whether the line names a task of its own, rightly or not."""
    try:
        scanner = Scanner(line, DEFAULT_OPTIONS)
    except Refusal:
        return True
    if variants.is_request(scanner):
        return True
    kind = recognise(scanner)
    # A field with no size, as in «вал k6», adds to the line before it.
    sized = re.search(r"(?<![^\WØфФdD])(?<![.,+-])[0-9]", scanner.free) or scanner.named("D")
    return kind is not None and (kind.name != "fit" or bool(sized))


def answers_task(text: str, task: str, options: Options) -> bool:
    """Whether the text answers this task, rather than setting another or chatting."""
    claims = read_claims(text[:MAX_ANSWERS_LENGTH]).claims
    if not claims:
        return False
    has_values = any(isinstance(claim, ValueClaim) for claim in claims)
    stands_alone = starts_task(text[:MAX_TASK_LENGTH])
    if has_values != stands_alone:
        return has_values
    try:
        review = check(task, text, options)
    except Refusal:
        return False
    if not stands_alone:
        return any(mark.key for mark in review.marks)
    # «D=55 ES=30 EI=0 …» may be either; it answers the task if it repeats its data and adds only its values.
    given = {one.key for one in review.solution.given}
    repeats_data = all(mark.right for mark in review.marks if mark.key in given)
    adds_values = any(mark.key not in given for mark in review.marks) and all(mark.key for mark in review.marks)
    return repeats_data and adds_values and not review.unread


def complete(task: str, template: str, reply: str) -> str:
    """The task with the reply to its question added."""
    reply = " ".join(reply.split())
    return f"{task} {template.replace('{}', reply) if _BARE_VALUE.match(reply) else reply}"


def _continues(task: str, line: str, options: Options) -> bool:
    has_digits = any(char.isdigit() for char in line)
    if not starts_task(task):
        return not any(char.isdigit() for char in task) or (not starts_task(line) and starts_task(f"{task} {line}"))
    if starts_task(line):
        if not isinstance(_outcome(line, options), Refusal):
            return False
        joined = _outcome(f"{task} {line}", options)
        # «скоба: ПРmin=…» names a kind of task, yet only answers the line before it.
        answers = isinstance(joined, Review) and not joined.unread and all(mark.key for mark in joined.marks)
        return answers or (not isinstance(joined, Refusal) and _is_unfinished(task, options))
    return not has_digits or bool(read_claims(line).claims) or _is_unfinished(task, options) or line[0] in "+-−–"


def _is_unfinished(task: str, options: Options) -> bool:
    return isinstance(_outcome(task, options), MissingDatum)


def _outcome(task: str, options: Options) -> Answer | Refusal:
    try:
        return solve(task, options)
    except Refusal as refusal:
        return refusal
