"""Judges what was read in a picture against what was printed in it."""

import re
from dataclasses import dataclass

from rapidfuzz import fuzz

from tests import corpus

_ALIKE = str.maketrans("АВЕКМНОРСТХІаеорсухі×−–—.", "ABEKMHOPCTXIaeopcyxix---,")


@dataclass(frozen=True)
class Printed:
    """A task or a variant."""

    label: str | None
    """None if it has no number, or that is not known."""
    text: str
    clean: list


@dataclass(frozen=True)
class Judged:
    printed: Printed
    items: list
    verdict: str
    """`right`, `refused`, `marked` (wrong, with a doubt on something misread) or `wrong`."""

    @property
    def has_doubt(self):
        return any(item.doubts for item in self.items)


def _tokens(text):
    """Whole signed numbers and single letters, so that spaces, brackets and look-alikes make no difference."""
    return re.findall(r"[-+±]?\d+(?:,\d+)*|[^\W\dØø_]", text.translate(_ALIKE))


def _count(quote, text):
    quote, text = _tokens(quote), _tokens(text)
    return sum(text[start : start + len(quote)] == quote for start in range(len(text))) if quote else None


def _is_mislabelled(item, printed):
    return printed.label is not None and item.label not in ("", printed.label)


def _is_misread(quote, item, printed):
    """It is printed nowhere, or fewer times than it was read."""
    there = _count(quote, f"{printed.label or ''} ; {printed.text}")
    read = _count(quote, f"{item.label * _is_mislabelled(item, printed)} ; {item.text}")
    is_the_label = _is_mislabelled(item, printed) and _tokens(quote) == _tokens(item.label)
    return there is not None and (is_the_label or there < max(read, 1))


def _nearness(item, printed):
    return (
        (item.label == printed.label)
        + (bool(item.tasks) and corpus.gists(item.tasks) == corpus.gists(printed.clean))
        + fuzz.ratio(_tokens(item.text), _tokens(printed.text)) / 100
    )


def _verdict(printed, items, is_alone, is_table):
    solved = [item for item in items if item.tasks]
    if not solved:
        return "refused"
    outcomes = [one for item in solved for task in item.tasks for one in corpus.outcomes(task)]
    if not is_table:  # A part that is refused in so many words is not lost in silence.
        parts = [item for item in items if item.tasks or item.label]
        outcomes += [one for item in parts for one in corpus.outcomes(item.text) if not one.gist]
    verdict = corpus.judged(outcomes, {"clean": printed.clean})
    if verdict == "wrong" or any(_is_mislabelled(item, printed) for item in solved):
        is_marked = any(_is_misread(quote, item, printed) for item in solved for quote in item.doubts)
        return "marked" if is_marked else "wrong"
    can_be_chosen = is_alone or printed.label is None or any(item.label for item in solved)
    return "right" if verdict == "right" and can_be_chosen else "refused"


def judged(printed, items, is_table=False):
    """Each item is charged to the printed one that it is nearest, so a stray or repeated item makes that one wrong."""
    charged = [[] for _ in printed]
    for item in items:
        charged[max(range(len(printed)), key=lambda index: _nearness(item, printed[index]))].append(item)
    return [
        Judged(one, its, _verdict(one, its, len(printed) == 1, is_table))
        for one, its in zip(printed, charged, strict=True)
    ]


def foreign_verdict(items):
    """Of a picture that must be refused."""
    if any(item.tasks for item in items):
        return "guessed"
    return "shown" if items else "declined"
