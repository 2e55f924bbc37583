"""A table pasted as text, unfolded into a line of names and values for each of its records."""

import re
from collections.abc import Iterator, Sequence

from calc.reading.notation.spelling import normalise
from calc.reading.units import unit_at
from calc.reading.vocabulary import Role, vocabulary
from calc.reading.wordforms import fold_word

RECORD_MARK = "▸"
_DIVIDERS = (re.compile(r" *\t *"), re.compile(r" *[|│¦] *"), re.compile(r"[ \xa0]{2,}"), re.compile(r" *; *"))
_RULE = re.compile(r"[-|│+=:_─┼\s]{3,}")
_NUMBER = re.compile(r"(?<![\w/,.^-])[+±-]?Ø?[0-9]|[0-9][A-Za-zН]{1,2}[0-9]")
_FIELD = re.compile(r"[^\W\d]{1,2}[0-9]{1,2}(?:/[^\W\d]{1,2}[0-9]{1,2})?|[MМ][0-9].*")
_LINK = re.compile(r"[AАБBВГLl][0-9]")
_BLANK = re.compile(r"[-?.]*")
_Grid = list[list[str]]


def unfold_tables(lines: Sequence[str]) -> Iterator[str]:
    lines = [line for line in lines if line.strip() and not _RULE.fullmatch(line)]
    position = 0
    while position < len(lines) - 1:
        # Two rows show whether a table begins here, which keeps the search linear.
        opens = _divided(lines[: position + 2], position) or _divided(lines[: position + 3], position)
        grid = (opens and _divided(lines, position)) or _spaced(lines, position)
        yield from _records(grid) if grid else [lines[position]]
        position += len(grid) or 1
    yield from lines[position:]


def _divided(lines: Sequence[str], position: int) -> _Grid:
    """The rows from here on that one divider cuts alike."""
    for divider in _DIVIDERS:
        grid: _Grid = []
        for line in lines[position:]:
            cells = divider.split(line.strip(" |│¦;"))
            if len(grid) == 1 and len(cells) == len(grid[0]) + 1:
                grid[0].insert(0, "")  # The corner cell was empty.
            if (
                grid
                and divider is not _DIVIDERS[-1]
                and len(grid[0]) - 3 <= len(cells) >= 2 + (divider is not _DIVIDERS[0])
            ):
                cells += [""] * (len(grid[0]) - len(cells))  # The last cells were empty.
            if len(cells) < 2 or (grid and len(cells) != len(grid[0])):
                break
            grid.append(cells)
        grid = [list(map(normalise, row)) for row in grid] if len(grid) > 1 else []
        # Sentences have semicolons too, so those count only under a row of names.
        if grid and (_is_heading(grid[0]) or (divider is not _DIVIDERS[-1] and _is_heading(_turned(grid)[0]))):
            return grid
    return []


def _spaced(lines: Sequence[str], position: int) -> _Grid:
    """A PDF leaves one space between cells. Then each row must have a value for each name that the heading has."""
    heading = normalise(lines[position])
    if _has_value(heading) or heading.endswith((".", ":", "-")):
        return []
    grid = [_names(heading)]
    for line in lines[position + 1 :]:
        cells = re.findall(r"(?:Ø )?\S+", normalise(line))
        if len(cells) != len(grid[0]) or 2 * sum(map(_is_value, cells)) <= len(cells):
            break
        grid.append(cells)
    return grid if len(grid) > 1 and len(grid[0]) > 1 and all(map(_is_name, grid[0])) else []


def _names(heading: str) -> list[str]:
    """A name opens with a capital or is a symbol, and keeps its unit."""
    names: list[str] = []
    for word in heading.split():
        symbol = vocabulary().is_symbol(word.rstrip(",")) and not re.fullmatch("[а-я]+", word)
        if not names:
            opens = True
        elif names[-1].endswith(",") or names[-1] == "№":
            opens = False
        elif symbol:
            opens = bool(re.search(r"^[A-Za-z]|, |^№|^Вар", names[-1])) or not _is_quantity(names[-1])
        else:
            opens = word[0].isupper() or word == "№"
        names[len(names) - (not opens) :] = [word if opens else f"{names[-1]} {word}"]
    return names


def _records(grid: _Grid) -> Iterator[str]:
    if _is_turned(grid):
        grid = _turned(grid)
    heading, *rows = grid
    # Symbols or units may have a row of their own under the names.
    while len(rows) > 1 and all(map(_continues_heading, rows[0])):
        heading = [", ".join(filter(None, pair)) for pair in zip(heading, rows.pop(0), strict=True)]
    for row in rows:
        pairs = (_pair(name, value) for name, value in zip(heading, row, strict=True) if not _BLANK.fullmatch(value))
        yield f"{RECORD_MARK} {'; '.join(pairs)}."


def _is_turned(grid: _Grid) -> bool:
    """Whether the names run down the first column."""
    down = [row[0] for row in grid]
    if not _is_heading(grid[0]):
        return True
    return _is_heading(down) and sum(map(_is_quantity, down[1:])) > sum(map(_is_quantity, grid[0][1:]))


def _turned(grid: _Grid) -> _Grid:
    columns = [list(column) for column in zip(*grid, strict=True)]
    numbering = len(columns) > 2 and all(one.rstrip(".").isdigit() for one in columns[0][1:])
    return columns[1:] if numbering else columns


def _pair(name: str, value: str) -> str:
    value = re.sub(r"^([0-9]{1,3}) ([0-9]{3})$", r"\1\2", value).replace(";", " ")
    return f"{name}: {value}" if name else value


def _is_heading(cells: Sequence[str]) -> bool:
    # «Деталь 1» and «1», «2», «3» number the records, which is no data.
    numbered = [
        re.sub(r"(?:^|(?<=[а-яі.№] ))[0-9]$", "", one) if index or " " in one else one
        for index, one in enumerate(cells)
    ]
    return any(map(_is_name, cells)) and not any(map(_is_value, numbered))


def _has_value(cell: str) -> bool:
    return _NUMBER.search(cell) is not None


def _is_value(cell: str) -> bool:
    field = _FIELD.fullmatch(cell) and not (vocabulary().is_symbol(cell) or _LINK.fullmatch(cell))
    return _has_value(cell) or bool(field)


def _continues_heading(cell: str) -> bool:
    unit = unit_at(cell, 0)
    named = not _is_value(cell) and (vocabulary().is_symbol(cell.partition(",")[0]) or _is_name(cell))
    return bool(_BLANK.fullmatch(cell) or (unit and unit[1] == len(cell)) or named or cell.isalpha())


def _concepts(cell: str) -> set[str]:
    words = vocabulary()
    found = {
        entry.meaning for word in re.findall(r"[^\W\d]+", cell) for entry in words.words.opened_by(fold_word(word))
    }
    symbols = (one for one in re.split("[, ]", cell) if not re.fullmatch("[а-я]*", one))
    return found.union(*(words.symbol(one)[0] for one in symbols))


def _is_name(cell: str) -> bool:
    return cell.startswith("№") or "*" in cell or bool(_concepts(cell) - vocabulary().of_role(Role.LINK))


def _is_quantity(cell: str) -> bool:
    return not _FIELD.fullmatch(cell) and bool(_concepts(cell) & vocabulary().of_role(Role.QUANTITY))
