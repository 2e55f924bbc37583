"""Variants like one task. Its fields vary their values, nearer ones first, and its question stays."""

from collections.abc import Iterator, Sequence
from random import Random

from calc.course.fresh.questions import asking, question_of
from calc.course.fresh.sifting import Sieve
from calc.dialogue.answering import Variant, set_task, solve, solve_task
from calc.dialogue.asking import form_of
from calc.dialogue.messages import split_tasks
from calc.fields.draw import REACHES, Draw, Reach
from calc.model.errors import Refusal
from calc.model.formula import Quantity
from calc.model.options import Options
from calc.model.solution import Solution
from calc.model.text import Msg
from calc.reading.language import detect_language, in_language
from calc.reading.reader import read
from calc.routing.reading import marked, named_edition

_PATIENCE = 40
"""Misses in a row, for each step of a reach, after which the next one is tried."""


class Source:
    def __init__(self, text: str, options: Options) -> None:
        tasks = split_tasks(text, options)
        solution = None if tasks[1:] else solve(text, options)
        if not isinstance(solution, Solution):
            each = solution.requests if isinstance(solution, Variant) else tasks if tasks[1:] else ()
            raise Refusal(Msg("Variants are made from one task. Send it alone, without answers."), each)
        self._solution, self._options, self._reading = solution, options, set_task(text, options)
        self._form, self._language = form_of(text, options), detect_language(text) or "ru"
        self._notation = self._in_own_words(self._reading.given.notation())
        self._question = question_of(text, self._notation, options)
        # Where only a fit's type and system are asked, fits that share them would all have one answer.
        self._mixes = bool(self._question) and {key.rpartition(".")[2] for key in self._form} <= {"type", "system"}
        self._model: Solution | None = None

    def variants(self, chance: Random, sieve: Sieve, reaches: Sequence[Reach] = REACHES) -> Iterator[str]:
        """A faulty task may have no sound like. Its variants are then like the first that is sound."""
        sieve.exclude(asking(self._notation, self._question))
        # Prose may print an answer among its data, which is then not asked; the notation shows what is.
        for model in (solve_task(self._notation, self._options), None):
            self._model = model
            for reach in reaches:
                yield from self._within(reach, chance, sieve)
            if sieve.has_passed:
                return
            sieve.restart()

    def _within(self, reach: Reach, chance: Random, sieve: Sieve) -> Iterator[str]:
        misses = 0
        while misses < _PATIENCE * reach.steps and not sieve.is_spent:
            misses += 1
            try:
                notation = Draw(self._reading.given, chance, reach, mixes_fits=self._mixes).notation()
            except Refusal:
                continue
            if sieve.passes(message := asking(self._in_own_words(notation), self._question), self._is_alike):
                misses = 0
                yield message

    def _is_alike(self, other: Solution, form: tuple[str, ...]) -> bool:
        if other.kind != self._solution.kind or (self._question and form != self._form):
            return False
        model = self._model = self._model or other
        # A chain or a bearing that meets its requirement is not replaced with one that fails it.
        is_sound = other.values.get("meets") or not model.values.get("meets")
        return bool(is_sound) and (self._mixes or set(other.asked) == _keys(model))

    def _in_own_words(self, notation: str) -> str:
        edition = self._reading.form.options.edition
        is_implied = edition is self._options.edition or edition is named_edition(read(notation))
        return in_language(marked(notation, None if is_implied else edition), self._language)


def _keys(model: Solution) -> set[str]:
    """A fit may happen to have the very limits that are required, which leaves no number to ask for."""
    has_numbers = any(isinstance(one, Quantity) for one in model.answers())
    return {*model.asked, *(() if has_numbers else model.printed)}
