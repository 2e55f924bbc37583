"""Paragraphs, put together again from the lines that they were wrapped in."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from statistics import median

from bot.lists import headings, labels
from bot.recognition.leaf import Run

_FINISHED = re.compile(r"[.?!:;][»)]?$")
_UNFINISHED = re.compile(r"(?:\w[‐¬]|[-,=/(×]| [вузсиіаій]| по| на| для)$")
_PART = re.compile(r"[а-зa-f]\) ?|[•·▪●–—] ")
_SHORTEST_PROSE = 22


@dataclass
class Paragraph:
    lines: list[list[Run]]
    is_open: bool = False
    """Its last line breaks off, as at the foot of a page."""
    is_last: bool = False

    @property
    def text(self) -> str:
        return reduce(_joined, map(_text, self.lines))

    def goes_on_in(self, other: "Paragraph") -> bool:
        """In the next column or on the next page."""
        text = _text(other.lines[0])
        if self.is_last and text[0].islower() and not _FINISHED.search(_text(self.lines[-1])):
            return (self.is_open or is_prose(self.lines[-1][0])) and not _opens(text)
        return self.is_open and not (text[0].isupper() and text[1:2].islower()) and not _opens(text)


def is_prose(run: Run) -> bool:
    return len(run.text) >= _SHORTEST_PROSE and len(re.findall(r"[^\W\d]{4,}", run.text)) > 1


def of_cell(lines: Sequence[Sequence[Run]]) -> str:
    """A line that may open another task stays a line."""

    def joined(before: str, text: str) -> str:
        if text[0].islower() and headings.is_broken(before.split()[-1], text.split()[0]):
            return before + text
        goes_on = (
            _UNFINISHED.search(before)
            or re.match(r"[a-zа-яіїє=]|[A-Z]{1,2}[0-9]+/", text)
            or not re.search("[0-9]", before)
        )
        is_wrapped = (goes_on or re.search(r"[^\W\d]{3}$", before)) and not _opens(text)
        return _joined(before, text) if is_wrapped else f"{before}\n{text}"

    return reduce(joined, map(_text, lines)) if lines else ""


def paragraphs(lines: Sequence[list[Run]], column: Sequence[list[Run]]) -> Iterator[Paragraph]:
    """`column` has all the lines that show the margin and the spacing."""
    margin = max(line[-1].right for line in column or lines)
    pitch = median([lower[0].baseline - upper[0].baseline for upper, lower in pairwise(column)] or [0])
    own = [lines[0]]
    for line in lines[1:]:
        is_near = line[0].baseline - own[-1][0].baseline < 1.5 * pitch + line[0].height
        if is_near and _wraps(own, line, margin):
            own.append(line)
        else:
            yield Paragraph(own)
            own = [line]
    last = _text(own[-1])
    is_full = len(column) > 1 and _is_full(own[-1], 4, margin) and (len(own) > 1 or bool(labels.opening(last)))
    is_wordy = len(re.findall(r"[а-яіїє]{4,}", " ".join(map(_text, own)))) > 4
    is_open = _UNFINISHED.search(last) or (is_full and is_wordy and not re.search("[.?!][»)]?$", last))
    yield Paragraph(own, bool(is_open), is_last=True)


def _text(line: Sequence[Run]) -> str:
    return " ".join(one.text.strip() for one in line)


def _opens(text: str) -> bool:
    return bool(labels.opening(text) or _PART.match(text))


def _is_full(line: Sequence[Run], letters: int, margin: float) -> bool:
    """Whether a word of so many letters had no room in it."""
    return len(_text(line)) >= _SHORTEST_PROSE and line[-1].right + (letters + 3) * 0.8 * line[-1].height > margin


def _wraps(own: Sequence[list[Run]], line: Sequence[Run], margin: float) -> bool:
    before, text = _text(own[-1]), _text(line)
    is_full = _is_full(own[-1], len(text.split()[0]), margin)
    indent = (line[0].left - own[-1][0].left) / line[0].height
    if opening := labels.opening(text):
        # «…диаметром⏎25. Найти…» and «…в подшипниках⏎№ 207» open no task.
        first = labels.opening(_text(own[0]))
        is_next = opening.last == 1 or bool(first and 0 < opening.last - first.last < 3)
        return (
            (opening.is_bare or text[0] == "№") and is_full and not (is_next or indent > 1 or _FINISHED.search(before))
        )
    if _PART.match(text) and (text[0].isalpha() or _FINISHED.search(before) or not is_full):
        return False
    if _UNFINISHED.search(before) or re.match(r"Таблиц. [0-9]|Рис(?:\.|унок) ?[0-9]", text):
        return bool(_UNFINISHED.search(before))
    is_hanging = len(own) == 1 and _opens(before) and not _FINISHED.search(before)
    is_sentence = re.search(r"[а-яіїє]{4,}.* [а-яіїє]{4,}", before) is not None
    return is_full and is_sentence and (indent < 1 or is_hanging or text[0].islower())


def _joined(before: str, text: str) -> str:
    """
    >>> [_joined(*pair) for pair in (("откло-", "нение"), ("калибр-", "пробка"), ("М20-", "6g"), ("d =", "= 5"))]
    ['отклонение', 'калибр-пробка', 'М20-6g', 'd = 5']
    """
    broken, rest = re.search(r"([^\W\d]+)[-‐¬]$", before), re.match(r"[^\W\d]+\b(?![0-9])", text)
    if broken and rest and (rest[0].islower() or broken[1].isupper()):
        is_compound = headings.is_compound(broken[1], rest[0]) or (broken[1] + rest[0]).isascii()
        return before[:-1] + "-" * is_compound + text
    if before[-1] in "=/×·+–" and text[0] == before[-1]:  # Print repeats a sign after a line break.
        return before + text[1:]
    return before + text if re.search(r"\S[-/×]$", before) else f"{before} {text}"
