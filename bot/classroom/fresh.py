"""Fresh variants for an assignment: like those that it has, or from a template. All here are jobs for a worker."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest

from bot.lists.limits import PARTS, TOO_MANY_PARTS
from bot.storage import assignments
from bot.storage.assignments import Assignment, Exercise
from bot.storage.database import Database
from calc import Options, Refusal
from calc.course import fresh
from calc.dialogue.answering import solve_task
from calc.dialogue.asking import form_of
from calc.model.text import Msg

USUAL_COUNT, MAX_COUNT = 30, fresh.MAX_COUNT
NO_MODEL = Msg("Like which task? Write it first: `Ø55H7/s6, 30 alike`")
_VERB = r"(?:(?:с?дела|да|созда|сгенериру|згенеру)й(?:те)?|(?:зроб|створ)(?:и|іть)|нужно|надо|треба|потрібно|ещ[её]|ще)"
_ALIKE = r"(?:так|похож|схож|под[оі]бн|аналог[иі]чн)(?:[иы][хе]|і)(?: же?| сам(?:их|і))?"
_THINGS = r"(?:вар[иі]ант\w*|задач\w?|задани\w|завдан\w+|штук\w?|шт)"
_WISH = rf"(?:{_VERB} ){{0,2}}"
_COUNTED = rf"{_WISH}(?:{_ALIKE} {_WISH})?([0-9]{{1,6}})(?: ?{_ALIKE})?(?: ?{_THINGS})?(?: {_ALIKE})?"
_AS = r"(?:,? (?:как|як|по образцу|за зразком|для))"
# It ends a line or a clause, or opens a line before its task.
_COUNT = re.compile(
    rf"(?im)(?:^|[\s,;.—–(]{{1,4}}){_COUNTED}(?:,? (?:пожалуйста|будь ласка))?(?:[.!):]* *$|\)?(?=[,;.] (?!как|як)))"
    rf"|^{_COUNTED}(?:{_AS}:? |:| (?![а-яіїє]))"
)
_TRIES_FOR_ONE_MORE, _SPARE_FILLINGS = 20, 4


@dataclass(frozen=True)
class Request:
    texts: list[str]
    """A list's messages, less their words that ask for variants."""
    count: int | None
    is_template: bool


def request(texts: Sequence[str]) -> Request:
    """
    >>> request(["Ø55H7/s6, 30 таких"])
    Request(texts=['Ø55H7/s6'], count=30, is_template=False)
    >>> request(["зроби ще 12 таких варіантів"]).count, request(["Ø40h7 σ=6 500 штук"]).count
    (12, None)
    """
    is_template, counts = any(map(fresh.is_template, texts)), list[int]()
    is_one_task = is_template or sum(bool(re.search("[0-9]", one)) for text in texts for one in text.splitlines()) < 3

    def taken(found: re.Match[str]) -> str:
        # Without «таких» it may be a batch of parts, or a list's heading.
        if not re.search(rf"(?i){_ALIKE}|вар[иі]ант(?:ов|ів|а|и)\b" if is_one_task else f"(?i){_ALIKE}", found[0]):
            return found[0]
        counts.append(int(found[1] or found[2]))
        return ""

    left = [one for text in texts if (one := _COUNT.sub(taken, text)).strip()]
    return Request(left, counts[-1] if counts else None, is_template)


def require_count(count: int) -> None:
    if not 0 < count <= fresh.MAX_COUNT:
        raise Refusal(Msg("I make from 1 to {limit} variants at a time.", limit=fresh.MAX_COUNT))


def of_template(text: str, count: int, seed: int, options: Options) -> list[Exercise]:
    """Each line is one task of a variant."""
    lines = [re.sub(rf"^(?:[{PARTS}]|[0-9])(?:\)|\. ) ?", "", one.strip()) for one in text.splitlines() if one.strip()]
    if len(lines) > len(PARTS):
        raise Refusal(TOO_MANY_PARTS)
    parts = zip(PARTS if len(lines) > 1 else [""], lines, strict=False)
    columns = [_fillings(part, line, count, seed + place, options) for place, (part, line) in enumerate(parts)]
    return numbered(_rows(columns))


def _fillings(part: str, template: str, count: int, seed: int, options: Options) -> list[Exercise]:
    """One that lacks all that the template asks, such as a press fit with «найти Smax», is passed over."""
    tasks = fresh.variants(template, count, seed, options)
    forms = {one: form_of(one, options) for one in tasks}
    if any(forms.values()) and not all(forms.values()):
        more = fresh.variants(template, min(_SPARE_FILLINGS * count, MAX_COUNT), seed, options)
        forms = {one: form for one in more if (form := form_of(one, options))}
    return [_exercise(part, task, form, options) for task, form in [*forms.items()][:count]]


def like(models: Sequence[Exercise], count: int, seed: int, options: Options) -> list[Exercise]:
    """The models' variants take turns. No fresh one has the answers of a model, or of another."""
    variants = [list(own) for _, own in groupby(models, key=lambda one: one.position)]
    if len(variants) == 1:
        return numbered(_family(variants[0], count, seed, options))
    spread = variants[:: max(len(variants) // count, 1)][:count]
    each = min(2 * count // len(spread) + 1, count)  # Alike models give some of the same variants.
    families = [_family(own, each, seed + len(PARTS) * place, options) for place, own in enumerate(spread)]
    taken, made = {_answers(own) for own in variants}, []
    for own in filter(None, (one for turn in zip_longest(*families) for one in turn)):
        if (answers := _answers(own)) not in taken:
            taken.add(answers)
            made.append(own)
    if not made:
        raise Refusal(Msg("I cannot make variants like these."))
    return numbered(made[:count])


async def one_more(db: Database, assignment: Assignment, model: Sequence[Exercise]) -> Sequence[Exercise]:
    held = await assignments.exercises(db, assignment.id)
    taken = {_answers(own) for _, own in groupby(held, key=lambda one: one.position)}
    for own in _family(model, _TRIES_FOR_ONE_MORE, assignment.seed + len(held), assignment.options):
        if _answers(own) not in taken:
            return own
    raise Refusal(Msg("I cannot make variants like these."))


def numbered(variants: Iterable[Sequence[Exercise]], position: int = 0, label: int = 1) -> list[Exercise]:
    return [
        replace(one, position=position + place, variant=str(label + place))
        for place, own in enumerate(variants)
        for one in own
    ]


def _family(model: Sequence[Exercise], count: int, seed: int, options: Options) -> list[Sequence[Exercise]]:
    columns = [
        [
            _exercise(one.part, task, one.form.split(), options)
            for task in fresh.variants(one.task, count, seed + place, options)
        ]
        for place, one in enumerate(model)
    ]
    return _rows(columns)


def _rows(columns: Sequence[Sequence[Exercise]]) -> list[Sequence[Exercise]]:
    """A task that has fewer variants than the others starts again."""
    return [[own[place % len(own)] for own in columns] for place in range(max(map(len, columns)))]


def _exercise(part: str, task: str, form: Sequence[str], options: Options) -> Exercise:
    return Exercise.of(0, "", part, task, solve_task(task, options), form)


def _answers(variant: Iterable[Exercise]) -> tuple[str, ...]:
    return tuple(one.answers if one.answers != "[]" else one.identity for one in variant)
