"""Cutting one message into its answers to each task of a variant."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.reading.notation.spelling import fold_case, normalise

_LETTER = re.compile(
    r"(?:(?<!\S)\(?(?P<bracket>[^\W\d_])\)|(?:^|(?<=\n))[ \t]*(?P<opening>[а-зА-Ж])\.(?!\w)"
    r"|(?i:\b(?:част[ьи]\w{0,3}|пункт|задач[аі]|задание|завдання) )(?P<named>[^\W_])\b[.:)]?)"
)
_NUMBER = re.compile(r"(?<!\S)(?P<named>[1-8])(?:\)|\.(?![0-9]))")
# The look-alike comes first: a Latin B is typed for «в)» more often than for the second task.
_LATIN = {"a": "а", "A": "а", "b": "бв", "B": "вб", "c": "в", "d": "гд", "e": "ед", "v": "в", "g": "г", "f": "е"}


@dataclass(frozen=True)
class Piece:
    parts: str
    """The marks of the tasks that it may be for, the likeliest first."""
    text: str


def pieces(text: str, designations: Mapping[str, str]) -> list[Piece]:
    """`designations` are the tasks' own, by their marks in order. Empty where the text names no task."""
    marks = "".join(designations)
    lettered = [(found, parts) for found in _LETTER.finditer(text) if (parts := _parts_named(found, marks))]
    if lettered and not re.search("=", text[: lettered[0][0].start()]):
        return _joined(_cut(text, [(found.start(), found.end(), parts) for found, parts in _without_taken(lettered)]))
    return _joined(_by_designations(text, designations))


def guessed_pieces(text: str, marks: str) -> list[Piece]:
    """«1) … 2) …» or paragraphs may be the tasks in their order, or just one task's values."""
    found = list(_NUMBER.finditer(text))
    if [int(one["named"]) for one in found] == list(range(1, len(found) + 1)) and 1 < len(found) <= len(marks):
        return _cut(text, [(one.start(), one.end(), mark) for one, mark in zip(found, marks, strict=False)])
    paragraphs = re.split(r"\n\s*\n", text.strip())
    return [Piece(*pair) for pair in zip(marks, paragraphs, strict=False)] if 1 < len(paragraphs) <= len(marks) else []


def _parts_named(found: re.Match[str], marks: str) -> str:
    typed = next(filter(None, found.groups()))
    if typed.isdigit():
        return marks[int(typed) - 1 : int(typed)]
    return "".join(one for one in _LATIN.get(typed) or _LATIN.get(typed.lower(), typed.lower()) if one in marks)


def _without_taken(marks: Sequence[tuple[re.Match[str], str]]) -> list[tuple[re.Match[str], str]]:
    """In «A) B) C)» the C takes «в», which leaves «б» for the B."""
    taken = {parts for _, parts in marks if len(parts) == 1}
    return [(found, "".join(one for one in parts if one not in taken) or parts) for found, parts in marks]


def _by_designations(text: str, designations: Mapping[str, str]) -> list[Piece]:
    """A line that restates a task opens its answers."""
    starts = []
    for line in re.finditer(r"(?m)^.+$", text):
        folded = _folded(line[0])
        named = [
            part
            for part, own in designations.items()
            if re.search(rf"(?<![0-9]){re.escape(_folded(own))}(?!/)", folded)
        ]
        starts += [(line.start(), line.start(), "".join(named))] if named else []
    return _cut(text, starts) if len({parts for _, _, parts in starts}) > 1 else []


def _folded(text: str) -> str:
    return fold_case(normalise(text).replace("Ø", ""))


def _cut(text: str, marks: Sequence[tuple[int, int, str]]) -> list[Piece]:
    ends = [start for start, _, _ in marks[1:]] + [len(text)]
    return [Piece(parts, text[begins:end].strip()) for (_, begins, parts), end in zip(marks, ends, strict=False)]


def _joined(cut: Sequence[Piece]) -> list[Piece]:
    """The form repeats a task's mark on none of its lines, but students do."""
    texts: dict[str, str] = {}
    for piece in cut:
        texts[piece.parts] = f"{texts.get(piece.parts, '')}\n{piece.text}".strip()
    return [Piece(*pair) for pair in texts.items()]
