"""A teacher's list of who gets which of a draft's variants: «Романов Иван — 31»."""

import re
from collections.abc import Mapping

from bot.classroom import names
from bot.classroom.limits import MAX_NAME_LENGTH
from bot.lists import formats, headings, people
from bot.lists.limits import MAX_ROWS, TOO_MANY_ROWS
from calc import Refusal
from calc.model.text import Msg, Text, concat, shorten

_WORD = r"(?:\b(?:(?i:вар(?:[иі]ант)?)\b\.?[ -]?|в[. -]{1,2}|В-))?№? ?"
_GAP = r"[\s,;:.)=>→–—-]"
_NAME = r"(?P<name>[^\W\d_][^0-9]*?)"
_ROWS = (
    re.compile(
        rf"(?:[0-9]{{1,4}}{_GAP}+)?{_NAME}[\s,;:=>→–—-]*\(?{_WORD}(?P<label>[0-9]{{1,4}})(?i:(?:-?й)? вар\w*)?[.,;)]*"
    ),
    re.compile(rf"{_WORD}(?P<label>[0-9]{{1,4}})(?i:(?:-?й)? вар\w*)?{_GAP}+{_NAME}"),
)
_SHOWN_FAULTS = 10


def read(content: bytes | str, variants: Mapping[int, str]) -> list[tuple[int, str]]:
    """Each position with its name. Raises `Refusal` with the rows that cannot be followed. It is a job for a worker."""
    lines = next((one.lines for one in formats.grids(content) if one.lines), ())
    if len(lines) > MAX_ROWS:
        raise Refusal(TOO_MANY_ROWS)
    positions = {int(label): position for position, label in reversed([*variants.items()])}
    rows = [(line.text, _row(line.text)) for line in lines]
    first = next((place for place, (text, _) in enumerate(rows) if _opens_with_name(text)), 0)
    rows = rows[first:]  # Less the headings.
    faults: list[Text] = []
    for text, row in rows:
        if row is None:
            faults.append(Msg("«{row}»: I need a name and one variant's number.", row=shorten(text, 80)))
        elif row[0] not in positions:
            faults.append(Msg("«{row}»: there is no such variant, or it is defective.", row=shorten(text, 80)))
    if rows and all(row for _, row in rows) and _is_only_numbered([text for text, _ in rows]):
        faults.append(Msg("These look like the rows' own numbers. Write each variant after its name."))
    if faults or not rows:
        again = Msg(
            "{faults}Send the whole list again, a student a line: `Romanov Ivan — 31`",
            faults=concat(*(concat(one, "\n") for one in faults[:_SHOWN_FAULTS])),
        )
        raise Refusal(again)
    return [(positions[row[0]], row[1]) for _, row in rows if row]


def is_one(text: str) -> bool:
    """Whether a message is such a list, though nobody has asked for one. It is a job too."""
    lines = [" ".join(one.split()) for one in text.splitlines() if one.strip()]
    rows = lines[1:] if lines[1:] and not _opens_with_name(lines[0]) else lines
    is_whole = len(rows) > 1 or bool(rows and re.search("[—–]", rows[0]))
    return is_whole and all(_opens_with_name(one) and _row(one) for one in rows) and not _is_only_numbered(rows)


def _row(text: str) -> tuple[int, str] | None:
    dashed = re.sub(r"(?<=[а-яёіїє.]) [-–] ", " — ", text[: 3 * MAX_NAME_LENGTH])  # «Иван - 31» is no group's code.
    plain = people.without_group(dashed)
    found = next(filter(None, (one.fullmatch(plain) for one in _ROWS)), None)
    if found and any(
        word.isalpha() and word.islower() and headings.concepts(word) for word in found["name"].split()[1:]
    ):
        return None  # «Иванов — шпонка 30» is a task.
    return (int(found["label"]), names.provisional(found["name"].strip(" ,;:–—-"))) if found else None


def _opens_with_name(text: str) -> bool:
    name, _ = people.leading_name(re.sub(rf"^{_WORD}[0-9]+{_GAP}+", "", text))
    return people.is_name(name)


def _is_only_numbered(texts: list[str]) -> bool:
    return all(re.fullmatch(rf"{place}[.)]? [^0-9—–:]+", text) for place, text in enumerate(texts, 1))
