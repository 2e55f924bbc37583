"""Marking a student's answers: first how each is read, and only then whether it is right."""

import re
from collections.abc import Sequence
from dataclasses import replace

from calc.checking import doubts
from calc.checking.claims import read_claims
from calc.checking.doubts import Doubt
from calc.checking.fits import ChosenFits, Rework
from calc.checking.marks import Mark, mark_values, mark_words
from calc.checking.matching import match
from calc.checking.progress import Progress
from calc.checking.review import Review
from calc.checking.setting import Setting
from calc.model.errors import Refusal
from calc.model.options import Options
from calc.model.solution import Solution
from calc.model.text import Msg
from calc.model.units import MM

MAX_ANSWERS = 60
_CHOICE_WORDS = {"system": "система", "type": "тип"}
_DRAWN_SIZE = re.compile(r"[0-9][0-9.,]* ?\(?[+±−-][0-9][0-9.,+−;/) -]*(?:мм)?")


def review(setting: Setting, options: Options, text: str, rework: Rework, before: Progress, asking: str) -> Review:
    """`asking` is the key of the one value that the bot has asked for, if any."""
    task, solution = setting.task, setting.solution
    claims = read_claims(_named(text, asking, solution), setting)
    if len(claims.values) + len(claims.words) > MAX_ANSWERS:
        raise Refusal(Msg("Up to {limit} values fit in one check.", limit=MAX_ANSWERS))
    if claims.foreign:
        doubt = doubts.other_task(claims.foreign[0], solution.heading)
        return Review(task, options, text, solution, (), (), solution, (doubt,), fits=before.fits, foreign=True)
    asked_scope = frozenset(asking.split(".")[:-1])
    words = [replace(one, scopes=one.scopes or asked_scope) for one in claims.words]
    fits = ChosenFits(solution, rework, before, words)
    worked, outdated = fits.worked, fits.outdated
    done = set(before.right) - set(outdated)
    matches = match(claims, setting if worked is solution else Setting(task, worked), done, asking)
    found = [*mark_words(words, solution, worked), *mark_values(matches, claims, fits)]
    outcomes = [one for _, one in sorted(found, key=lambda pair: pair[0])]
    open_points = [*claims.doubts, *matches.doubts, *(one for one in outcomes if isinstance(one, Doubt))]
    open_points += [doubts.unnamed(matches.unread)] if matches.unread else []
    return Review(
        *(task, options, text, solution),
        marks=_once_each([one for one in outcomes if isinstance(one, Mark)]),
        unread=tuple(matches.unread),
        worked=worked,
        doubts=tuple(dict.fromkeys(open_points)),
        by_order=matches.by_order,
        fits=fits.by_key,
        outdated=outdated,
    )


def _named(text: str, asking: str, solution: Solution) -> str:
    """A size that was asked for may come as on a drawing, «80,0755-0,005», which reads only under its symbol."""
    if (word := _CHOICE_WORDS.get(asking.rpartition(".")[2])) and len(text.split()) == 1:
        return f"{word} {text}"  # So does a lone «вала» or «натяг».
    asked = solution.quantities().get(asking)
    is_drawn = asked is not None and asked.unit == MM and _DRAWN_SIZE.fullmatch(text.strip())
    return f"{asked.name}={text}" if asked and is_drawn else text


def _once_each(marks: Sequence[Mark]) -> tuple[Mark, ...]:
    """A closing «Ответ: …» repeats what the working has found."""
    first: dict[object, Mark] = {}
    for mark in marks:
        first.setdefault(
            mark.key if mark.right and mark.symbol not in ("fit", "verdict") else (mark.key, mark.read), mark
        )
    return tuple(first.values())
