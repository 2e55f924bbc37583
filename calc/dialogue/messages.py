"""What a message means after the one before it. Telegram, the terminal and the library all ask `understand`."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from calc.checking.progress import Progress
from calc.checking.review import Review
from calc.dialogue import guide
from calc.dialogue.answering import DEFAULT_OPTIONS, NO_PROGRESS, Answer, Variant, examine, solve
from calc.model.errors import MissingDatum, NotATask, Refusal
from calc.model.options import Options
from calc.model.solution import Solution
from calc.model.text import Msg, Text
from calc.reading.reader import read
from calc.reading.statement import Amount, Statement, Tolerance
from calc.routing import parts, requests
from calc.routing.reading import Reading, announces_answers, reading_of
from calc.tasks.fits import fit

_MOST_WORDS_BY_A_NUMBER = 2
_MOST_RIGHT_BY_CHANCE = 2
_BARE_VALUE = re.compile(r"[+±-]? ?[0-9]")
_NO_TASK = Msg("I see values but no task. Send them in reply to the task, or after it: `check Ø55H7/s6 Nmax=72`")


@dataclass(frozen=True)
class Topic:
    """What the bot's last message was about: a task, and the datum that it asked for, if any."""

    task: str
    template: str | None = None
    quoted: bool = False
    """The message is a reply to it, rather than just the next one."""


@dataclass(frozen=True)
class Turn:
    text: str
    """A message that gives this outcome by itself."""
    outcome: Answer | Refusal
    said: str = ""
    """The words that it was cut from, where they are not its text."""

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


def understand(text: str, options: Options = DEFAULT_OPTIONS, topic: Topic | None = None) -> list[Turn]:
    """A turn for each task that the message sets, completes or answers."""
    text = text.strip()
    try:
        step = topic and topic.template and guide.Step.restore(topic.task, topic.template)
        if step and not _leaves_guide(text, step, options):
            return [follow(step.answered(text), options)]
        may_answer = topic is not None and topic.template is None
        if topic and may_answer and (review := as_answers(text, topic.task, options, quoted=topic.quoted)):
            return [Turn(text, review)]
        tasks = _tasks(text, options)
    except Refusal as refusal:
        return [Turn(text, refusal.detached())]
    template = topic.template if topic and not step and len(tasks) == 1 else None
    if topic and template is not None and (turn := _reply(text, topic.task, template, options)):
        return [turn]
    turns = [replace(attempt(one, options), said=said) for one, said in tasks]
    if topic is None and type(turns[0].outcome) is NotATask and "=" in text and read(text).has_values:
        return [Turn(text, Refusal(_NO_TASK)), *turns[1:]]
    return turns


def split_tasks(text: str, options: Options = DEFAULT_OPTIONS) -> list[str]:
    """A message for each task. A line that only adds data, answers or politeness stays with its neighbour.

    >>> split_tasks("Привет!\\nØ55H7/s6\\nподшипник 206\\nFr=2кН")
    ['Привет! Ø55H7/s6', 'подшипник 206 Fr=2кН']
    >>> split_tasks("Для 20 и 40 мм посадка H7/g6")
    ['Ø20H7/g6', 'Ø40H7/g6']
    """
    return [one for one, _ in _tasks(text.strip(), options)]


@lru_cache(maxsize=128)
def _tasks(text: str, options: Options) -> tuple[tuple[str, str], ...]:
    """For each task, a message that asks for it alone, and its own words."""
    statement = read(text)
    found = parts.split(statement, options)
    if len(found) == 1 and (statement.is_prose or "\n" not in text):
        return ((text, ""),)
    return tuple((_message_for(one, options), one.source) for one in found)


def _message_for(part: Statement, options: Options) -> str:
    """Its own words where they are a stretch of the message that reads the same alone; otherwise its notation."""
    own = reading_of(part, options)
    notation = own.notation if isinstance(own, Reading) and own.is_whole and not own.form.checking else ""
    if notation and (len(part.spans) > 1 or (part.is_prose and not part.asks)):
        return notation
    for text in (part.source.replace("\n", " "), part.source):
        if _gist(reading_of(read(text), options)) == _gist(own):
            return text
    return notation or part.source


def _gist(found: Reading | Refusal) -> object:
    return (found.notation, found.is_whole) if isinstance(found, Reading) else found.reason


@lru_cache(maxsize=128)
def attempt(text: str, options: Options) -> Turn:
    """One task's text, answered. A whole class asks the same within minutes."""
    try:
        return Turn(text, solve(text, options))
    except Refusal as refusal:
        return Turn(text, refusal.detached())


@lru_cache(maxsize=128)
def starts_task(text: str) -> bool:
    """Whether the text names a task of its own, rightly or not."""
    try:
        return parts.sets_task(read(text), DEFAULT_OPTIONS)
    except Refusal:
        return True


@lru_cache(maxsize=128)
def stands_alone(text: str, options: Options) -> bool:
    """Whether it means the same after any message: a whole fit, with no values that could be answers."""
    try:
        statement = read(text)
    except Refusal:
        return True
    is_fit = any(one.size and len(one.sides) > 1 for one in statement.all(Tolerance))
    return is_fit and len(statement.data) == 2 and isinstance(reading_of(statement, options), Reading)


def may_be_answers(text: str, options: Options) -> bool:
    """False where it surely answers no task but the one in hand, which spares trying it on the others."""
    try:
        statement = read(text)
    except Refusal:
        return False
    own = reading_of(statement, options)
    is_task = isinstance(own, Reading) and own.is_whole and not own.form.checking and own.kind is not fit.KIND
    return bool(statement.data) and not (is_task and starts_task(text)) and not stands_alone(text, options)


def as_answers(
    text: str, task: str, options: Options, before: Progress = NO_PROGRESS, asking: str = "", *, quoted: bool = False
) -> Review | None:
    """The text marked against this task. None where it sets another task, or chats."""
    try:
        review, statement = examine(task, text, options, before, asking), read(text)
    except Refusal:
        return None
    if not starts_task(text):
        return review if _says_something(review, statement, quoted=quoted or bool(asking)) else None
    own = reading_of(statement, options)
    is_whole = requests.is_request(statement, options) or (isinstance(own, Reading) and own.is_whole)
    if review.foreign or (is_whole and not review.graded) or _has_other_data(own, review):
        return None
    if quoted or (asking and (stands_alone(text, options) or not statement.terms)):
        return review if review.marks or review.doubts else None
    if is_whole and announces_answers(statement) and not _checks_the_same(text, review):
        return None
    return review if _is_likelier_answers(review, statement, own) else None


def _checks_the_same(text: str, review: Review) -> bool:
    """«Проверь 55s6 es=70» names a task of its own, though Ø55H7/s6 has that value too."""
    own = attempt(text, review.options).outcome
    return not isinstance(own, Review) or own.solution.identity == review.solution.identity


def _has_other_data(own: Reading | Refusal, review: Review) -> bool:
    """«Подшипник 208 вал k6» does not answer a task about bearing 206. A fit shows that by its designation."""
    if (
        not isinstance(own, Reading)
        or own.kind is fit.KIND
        or review.solution.kind != (own.kind.solves_as or own.kind.name)
    ):
        return False
    known = {one.number.value for one in read(review.task).all(Amount)}
    known |= {abs(one.value) for one in review.worked.quantities().values()}
    taken = (one for one in own.form.statement.all(Amount) if one in own.form.taken and not one.unit)
    return any(one.number.value not in known for one in taken if not any(one.text in it.typed for it in review.graded))


def _is_likelier_answers(review: Review, statement: Statement, own: Reading | Refusal) -> bool:
    """For a text that could also be a task of its own, and quotes nothing."""
    right = sum(mark.right for mark in review.graded)
    is_all_read = bool(review.graded) and all(mark.key for mark in review.marks) and not review.doubts
    if not isinstance(own, Reading):
        return is_all_read or right > 0  # «Натяг 23…72» lacks a size as a task, and nothing as answers.
    if (
        own.kind is not fit.KIND
        and review.solution.kind != (own.kind.solves_as or own.kind.name)
        and not own.form.checking
    ):
        return is_all_read and review.correct and not statement.asks
    # «D=55 ES=30 EI=0 …» answers the task if it repeats its data and adds only its values.
    repeats_data = all(mark.right for mark in review.marks if mark.given)
    return (is_all_read and repeats_data and (statement.has_values or right > 0)) or right > _MOST_RIGHT_BY_CHANCE


def _says_something(review: Review, statement: Statement, *, quoted: bool) -> bool:
    """A number that nothing names is asked about only where it can hardly be anything but an answer."""
    if review.graded or len(review.doubts) > bool(review.unread) + review.foreign:
        return True
    if review.marks:
        return statement.has_values or not statement.unknown_words
    return bool(review.doubts) and statement.unknown_words <= (_MOST_WORDS_BY_A_NUMBER if quoted else 0)


def _reply(text: str, task: str, template: str, options: Options) -> Turn | None:
    """The task with the reply to its question; None where the text chats, or sets a task of its own."""
    statement = read(text)
    own = reading_of(statement, options)
    if (
        requests.is_request(statement, options)
        or isinstance(own, Reading)
        or (own.suggestions and not isinstance(own, MissingDatum))
    ):
        return None
    reply = " ".join(text.split())
    if requests.names_manual(statement) and requests.is_request(read(task), options):
        return attempt(f"{task} {reply}", options)
    bare = _BARE_VALUE.match(reply) or not (statement.terms or any(one.naming.symbol for one in statement.data))
    completed = f"{task}{'; ' if read(task).is_prose else ' '}{template.replace('{}', reply) if bare else reply}"
    try:
        before, after = reading_of(read(task), options), reading_of(read(completed), options)
    except Refusal:
        return None
    if (
        _gist(before) == _gist(after)
        and (not statement.data or starts_task(text))
        and "check" not in read(task).concepts
    ):
        return None
    if isinstance(after, Refusal) and not isinstance(after, MissingDatum | NotATask) and starts_task(text):
        return None
    return attempt(completed, options)


def _leaves_guide(text: str, step: guide.Step, options: Options) -> bool:
    """A whole task ends the guide; «100H11» may be a link that it asked for."""
    statement = read(text)
    own = reading_of(statement, options)
    if not isinstance(own, Reading):
        return requests.is_request(statement, options)
    is_field = own.kind.name == "fit" and not any(len(one.sides) > 1 for one in statement.all(Tolerance))
    return own.kind is step.kind or not (is_field or step.slot.name == "fields")


def follow(step: guide.Step, options: Options) -> Turn:
    """The guide's next question, or the answer once it has none."""
    prompt = step.prompt(options)
    return Turn(step.text, prompt) if prompt else attempt(step.text, options)
