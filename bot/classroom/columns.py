"""Finding the tasks in rows of cells: past the title, under the header, beside the variants' numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.classroom.files import Line
from calc import NotATask, Options, Refusal
from calc.messages import attempt, starts_task

_NUMBER_HEAD = re.compile(
    r"(?:№|#|n|no|nr|id|номер)\.?(?: ?(?:п/п|з/п|вар\w*\.?))?|(?:№ ?)?(?:вар(?:[иі]ант\w?)?|variant)\.?(?: №)?"
)
_TASK_HEAD = re.compile(
    r"(?:задан|задач|завдан|услови|умов|посадк|обознач|познач|соединен|з'єднан|поле|task|message|fit|text)\w*.*"
)
_IGNORED_HEAD = re.compile(
    r"(?:ф\.? ?и\.? ?о|п\.? ?і\.? ?б|фамил|прізвищ|имя|ім'я|студент|примеч|приміт|коммент|комент"
    r"|ответ|відповід|дата|name|student|note|comment).*"
)
_WORD_HEAD = re.compile(r"(п[оі]дшипник|вальниця|калибр|калібр|клас{1,2}|вал|корпус|отверстие|отвір|шпонка)\b.*")
_SIZE_HEAD = re.compile(r"(?:ном[иі]н\w*\.? ?)?(?:д[иі]аметр|размер|розмір|size|ø).*")
_SYMBOL_HEAD = re.compile(r"(?:.* )?(?P<symbol>[A-Za-zωμσ][\w/]{0,5})(?: ?[,(] ?(?P<unit>[^)]{1,9})\)?)?")
_NUMERIC = re.compile(r"[+−-]?[0-9][0-9 ]*(?:[.,][0-9]+)?(?: ?[^\W\d]{1,3})?")
_MAYBE_THOUSANDS = re.compile(r"[1-9][0-9]?[.,][0-9]{2}0")
_MOST_TRIED = 8
_HEADING = re.compile(r"(?i)вар[иі]ант ?№? ?([0-9]{1,4})[.:]?")
_LABEL = r"(?:(?i:вар\w*\.?|variant) ?)?(?:№ ?)?([0-9]{1,4})(?:[.,]0)?"
_LEADING_LABEL = re.compile(rf"{_LABEL}(?: ?[.):,;–—-] +|\) ?| +)(?P<rest>.+)")


@dataclass(frozen=True)
class Row:
    number: int
    variant: str
    """Empty where the list does not number its variants."""
    tasks: tuple[str, ...]
    doubtful: tuple[str, ...]
    """Cells such as 1,200, where the sign may have marked thousands."""


@dataclass(frozen=True)
class Layout:
    titles: tuple[Line, ...]
    ignored_columns: tuple[str, ...]
    rows: tuple[Row, ...]


def lay_out(lines: Sequence[Line], options: Options) -> Layout:
    first_task = next((index for index, line in enumerate(lines) if _has_task(line, options)), len(lines))
    head = next((index for index in reversed(range(min(first_task, 20))) if _is_header(lines[index])), None)
    header = lines[head].cells if head is not None else ()
    titles, body = (lines[:first_task], lines[first_task:]) if head is None else (lines[:head], lines[head + 1 :])
    body = [line for line in body if line.cells != header]
    ignored = {index: name for index, name in enumerate(header) if _IGNORED_HEAD.fullmatch(name.lower())}
    label_column = _label_column(header, body)
    rows = []
    for line in body:
        cells = {index: cell for index, cell in enumerate(line.cells) if cell and index not in ignored}
        label = re.fullmatch(rf"{_LABEL}[.)]?", cells.get(label_column, ""))
        if label:
            del cells[label_column]
        variant, tasks = label[1] if label else "", _tasks(cells, header, options)
        if not variant and len(tasks) == 1:
            variant, task = _split_label(tasks[0], options)
            tasks = (task,)
        rows.append(Row(line.number, variant, tasks, tuple(filter(_MAYBE_THOUSANDS.fullmatch, cells.values()))))
    return Layout(tuple(titles), tuple(ignored.values()), tuple(_under_headings(body, rows)))


def _under_headings(lines: Sequence[Line], rows: Sequence[Row]) -> list[Row]:
    """In a list that opens with «Вариант 1» on a line of its own, the tasks below each such line are its variant."""
    headings = [_HEADING.fullmatch(line.text) for line in lines]
    if not (headings and headings[0]) or any(len(line.cells) > 1 for line in lines):
        return list(rows)
    blocks: list[Row] = []
    for heading, row in zip(headings, rows, strict=True):
        if heading:
            blocks.append(Row(row.number, heading[1], (), ()))
        else:
            blocks[-1] = replace(blocks[-1], tasks=(*blocks[-1].tasks, *row.tasks))
    return [replace(block, tasks=block.tasks or ("",)) for block in blocks]


def _split_label(text: str, options: Options) -> tuple[str, str]:
    """«3. Ø55H7/s6» begins with its variant. In «40 H7/g6» the number is the size: the rest is no task without it."""
    found = _LEADING_LABEL.fullmatch(text)
    if found and starts_task(found["rest"]) and (_solves(found["rest"], options) or not _solves(text, options)):
        return found[1], found["rest"]
    return "", text


def _solves(text: str, options: Options) -> bool:
    return not isinstance(attempt(text, options).outcome, Refusal)


def _has_task(line: Line, options: Options) -> bool:
    """A title may name a kind of task, «Подшипники», but gives no data."""
    if _is_header(line) or not any(char.isdigit() for char in line.text):
        return False
    numbered = len(line.cells) > 1 and all(line.cells[:2]) and line.cells[0].isdigit()
    outcome = attempt(line.text, options).outcome
    if (
        numbered
        or not isinstance(outcome, Refusal)
        or any(_solves(cell, options) for cell in line.cells[:_MOST_TRIED] if cell)
    ):
        return True
    wordy = len(re.findall(r"[^\W\d]{4,}", line.text)) >= 2 and not re.search(r"=|[0-9] ?к?Н\b", line.text)
    return not wordy and (not isinstance(outcome, NotATask) or line.text[0].isdigit())


def _is_header(line: Line) -> bool:
    names = [cell.lower() for cell in line.cells if cell]
    if any(re.search(r"[0-9]{2}|^[0-9]", name) for name in names):
        return False
    known = (
        (_NUMBER_HEAD, _TASK_HEAD)
        if len(names) == 1
        else (_NUMBER_HEAD, _TASK_HEAD, _IGNORED_HEAD, _WORD_HEAD, _SIZE_HEAD)
    )
    named = any(pattern.fullmatch(name) for name in names for pattern in known) and (
        len(names) > 1 or " " not in names[0]
    )
    symbols = len(names) > 1 and all(re.fullmatch(r"[a-zωμ]{1,3}[12]?(?:,.*)?", name) for name in names)
    return named or symbols


def _label_column(header: Sequence[str], body: Sequence[Line]) -> int:
    """The column of the variants' numbers, or −1. Without a header, «55;H7/s6» begins with a size instead."""
    for index, name in enumerate(header):
        # A small n is the number of groups.
        if name != "n" and _NUMBER_HEAD.fullmatch(name.lower()):
            return index
    first = min((next(index for index, cell in enumerate(line.cells) if cell) for line in body), default=0)
    if first < len(header) and header[first]:
        return -1
    split = [
        line.cells[first:] for line in body if line.cells[first:] and re.fullmatch(rf"{_LABEL}[.)]?", line.cells[first])
    ]
    whole = sum(starts_task(" ".join(cells[1:])) for cells in split)
    return first if whole * 2 > len(split) else -1


def _tasks(cells: dict[int, str], header: Sequence[str], options: Options) -> tuple[str, ...]:
    """Each cell is a task of its own, or together they make one."""
    named = [_named(cell, header[index] if index < len(header) else "") for index, cell in cells.items()]
    joined = " ".join(named)
    if len(named) > _MOST_TRIED and all(map(starts_task, named[:_MOST_TRIED])):
        return tuple(named)  # Too many for a variant, so not worth solving.
    if (
        len(named) > 1
        and all(map(starts_task, named))
        and sum(_solves(one, options) for one in named) * 2 >= len(named)
    ):
        together = attempt(joined, options).outcome
        if isinstance(together, Refusal) or all(_solves(one, options) for one in named):
            return tuple(named)
    return (joined,)


def _named(cell: str, name: str) -> str:
    """Under «Fr, кН», 2 is Fr=2кН; under «Подшипник», 206 is «подшипник 206»."""
    cell = cell.replace(" ", "") if re.fullmatch(r"[0-9]{1,3}(?: [0-9]{3})+", cell) else cell
    lowered, numeric = name.lower(), _NUMERIC.fullmatch(cell)
    if (word := _WORD_HEAD.fullmatch(lowered)) and word[1][:4] not in cell.lower():
        return f"{word[1]} {cell}"
    if numeric and (symbol := _SYMBOL_HEAD.fullmatch(name)) and not _TASK_HEAD.fullmatch(lowered):
        return f"{symbol['symbol']}={cell}{'' if cell[-1].isalpha() else symbol['unit'] or ''}"
    return f"Ø{cell}" if numeric and _SIZE_HEAD.fullmatch(lowered) else cell
