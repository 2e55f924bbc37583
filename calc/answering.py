"""From the text of one task to its answer."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar, TypeAlias, cast

from calc import misprints, variants
from calc.checking.claims import WORDS, ValueClaim, has_word_answer, read_claims
from calc.checking.review import Review, review
from calc.model.errors import MissingDatum, NotATask, Refusal
from calc.model.limits import FitType
from calc.model.options import Options
from calc.model.solution import Note, NoteKind, Solution, Value
from calc.model.text import Msg, Text
from calc.notation.scanner import MAX_TASK_LENGTH, Scanner
from calc.tasks import recognise
from calc.tasks.kind import Task
from calc.variants import VariantTask
from calc.working.fit import TYPE_NAMES

DEFAULT_OPTIONS = Options()
MAX_ANSWERS_LENGTH = 2 * MAX_TASK_LENGTH


@dataclass(frozen=True)
class Variant:
    """Several tasks of one variant; a defective one stands as its refusal."""

    kind: ClassVar[str] = "variant"
    title: Text
    tasks: tuple[tuple[VariantTask, Solution | Refusal], ...]

    @property
    def requests(self) -> list[str]:
        """A message for each task alone."""
        return [one.request if isinstance(one, Solution) else task.request for task, one in self.tasks]

    @property
    def values(self) -> dict[str, Value]:
        first = self.tasks[0][0]
        return {"manual": first.manual, "variant": first.variant}


Answer: TypeAlias = Solution | Review | Variant


def solve(text: str, options: Options = DEFAULT_OPTIONS) -> Answer:
    """Solves a task, checks it if answers follow it, or looks a variant up.

    Raises `Refusal` with the cause when the text cannot be answered.

    >>> int(solve("Ø55H7/s6").values["Nmax"])
    72
    """
    scanner = Scanner(text, options)
    if _asks_for_variant(scanner):
        return _answer_variant(scanner)
    kind = recognise(scanner)
    if kind is None:
        raise NotATask
    if scanner.checking:
        return _review(scanner, kind.read(scanner))
    try:
        task = kind.read(scanner)
        if not (scanner.assignments or has_word_answer(scanner.free)):
            return _finish(scanner, task)
    except MissingDatum:
        raise
    except Refusal:
        # Words among the answers, such as «вал», can upset the task's own reading.
        if checked := _try_check(text, options):
            return checked
        raise
    if checked := _try_check(text, options):
        return checked
    _compare_stated_type(scanner, task)
    return _finish(scanner, task)


def check(task: str, answers: str, options: Options = DEFAULT_OPTIONS) -> Review:
    """Checks answers that were sent apart from their task."""
    if len(answers) > MAX_ANSWERS_LENGTH:
        raise Refusal(Msg("Answers may be up to {limit} characters long.", limit=MAX_ANSWERS_LENGTH))
    scanner = Scanner(task, options)
    if _asks_for_variant(scanner):
        found = _one_task(variants.read_request(scanner))
        return check(found.message, answers, replace(options, manual=found.manual))
    kind = recognise(scanner)
    if kind is None:
        raise NotATask
    return _review(scanner, kind.read(scanner), answers)


def solve_task(text: str, options: Options = DEFAULT_OPTIONS) -> Solution:
    """Like `solve`, for a text that must be one task and nothing else."""
    answer = solve(text, options)
    if not isinstance(answer, Solution):
        raise Refusal(Msg("One task is expected here, without answers."))
    return answer


def solve_variant_task(found: VariantTask, options: Options = DEFAULT_OPTIONS) -> Solution:
    solution = solve_task(found.message, replace(options, manual=found.manual))
    origin = Msg("{variant}. {work}: `{task}`", variant=variants.title(found), work=found.label, task=found.message)
    notes = [Note(NoteKind.READING, origin), *solution.notes]
    actual = solution.values.get("type")
    if found.fit_type and actual != found.fit_type:
        notes.append(_type_mismatch(FitType(found.fit_type), FitType(str(actual))))
    return replace(solution, notes=tuple(notes), manual=found.manual, request=f"{found.request} {options.edition}")


def _asks_for_variant(scanner: Scanner) -> bool:
    """«Вариант 5: Ø55H7/s6» only labels a task that is written out."""
    if not variants.is_request(scanner):
        return False
    trial = Scanner(scanner.text, scanner.options)
    label = trial.word(r"вар[иі]ант[ №]{0,3}[0-9]{1,3}(?![0-9])")
    if label and not variants.names_manual(trial) and recognise(trial):
        scanner.take(*label.span())
        return False
    return True


def _answer_variant(scanner: Scanner) -> Answer:
    found = variants.read_request(scanner)
    if scanner.checking or scanner.assignments:
        task = _one_task(found)
        return check(task.message, scanner.rest(), replace(scanner.options, manual=task.manual))
    scanner.finish()
    if len(found) == 1:
        return solve_variant_task(found[0], scanner.options)
    solved: list[tuple[VariantTask, Solution | Refusal]] = []
    for one in found:
        try:
            solved.append((one, solve_variant_task(one, scanner.options)))
        except Refusal as refusal:
            solved.append((one, refusal))
    return Variant(variants.title(found[0]), tuple(solved))


def _one_task(found: list[VariantTask]) -> VariantTask:
    if len(found) > 1:
        raise Refusal(Msg("This variant has several tasks. Write the task itself before the answers, or reply to it."))
    return found[0]


def _compare_stated_type(scanner: Scanner, task: Task) -> None:
    """A task may come with its type, as in «посадка с натягом Ø55H7/s6»."""
    for stated in FitType:
        if scanner.word(WORDS["type", stated]) and (actual := task.solve().values.get("type")) not in (None, stated):
            scanner.notes.append(_type_mismatch(stated, FitType(str(actual))))


def _type_mismatch(stated: FitType, actual: FitType) -> Note:
    text = Msg("Stated: {stated}. By its numbers: {actual}.", stated=TYPE_NAMES[stated], actual=TYPE_NAMES[actual])
    return Note(NoteKind.WARNING, text)


def _finish(scanner: Scanner, task: Task) -> Solution:
    scanner.finish()
    return _solved(scanner, task)


def _solved(scanner: Scanner, task: Task) -> Solution:
    solution = misprints.annotate(task.solve())
    notes = sorted(dict.fromkeys((*scanner.notes, *solution.notes)), key=lambda note: note.kind.value)
    return replace(solution, notes=tuple(notes))


def _try_check(text: str, options: Options) -> Review | None:
    """A task followed by answers, with no word that asks for a check."""
    scanner = Scanner(text, options)
    scanner.checking = True
    kind = recognise(scanner)
    if kind is None or not (scanner.assignments or has_word_answer(scanner.free)):
        return None
    try:
        checked = _review(scanner, kind.read(scanner))
    except Refusal:
        return None
    claims = read_claims(scanner.rest(), checked.solution.scopes).claims
    # «Посадка с натягом Ø55H7/s6» states a task; the words count as an answer only after it.
    if not any(isinstance(claim, ValueClaim) for claim in claims) and not scanner.ends_unread():
        return None
    return checked if any(mark.key for mark in checked.marks) else None


def _review(scanner: Scanner, task: Task, answers: str | None = None) -> Review:
    """Without `answers`, they are what the task's reader left of the message."""

    def rework(choices: dict[str, str]) -> Solution:
        return _solved(scanner, replace(cast(Any, task), **choices))

    text = scanner.rest() if answers is None else answers
    return review(scanner.task_text(), scanner.options, text, _solved(scanner, task), rework)
