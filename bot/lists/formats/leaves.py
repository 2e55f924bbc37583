"""Printed pages, of a PDF or a photo, as the paragraphs and tables that a document would have."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, groupby, pairwise
from statistics import median

from bot.lists import labels
from bot.lists.formats import prose, rulings, surroundings
from bot.lists.formats.prose import Paragraph
from bot.lists.formats.rulings import Cells, Lattice
from bot.lists.grid import Cell, Grid, Line
from bot.lists.limits import MAX_LINES, TOO_MANY_ROWS
from bot.recognition.leaf import Leaf, Run
from calc import Refusal
from calc.model.text import Msg

HANDWRITING, DRAWING = Msg("handwriting"), Msg("a drawing or a picture")
_NEXT_PAGE = Msg("the edge of another page")
_PAGE_NUMBER = re.compile(r"(?i)[-–— ]*(?:(?:стр|стор|с)\w*\.? )?[0-9]{1,3}(?: (?:из|з|/) [0-9]+)?[-–— ]*")
_MARK = re.compile(r"(?:[0-9]{1,3}\.)*[0-9]{1,3}[.)]|[0-9]{1,2}\.[0-9]{1,3}|[а-зa-f]\)|[•–—-]")
# In the height of a capital.
_TALLEST_CELL = 35
_MOST_RULES = 400


@dataclass
class _Table:
    runs: list[Run]
    lattice: Lattice

    @property
    def outline(self) -> Run:
        """It stands among the page's runs as one, on its first line."""
        first = min(self.runs, key=lambda one: one.baseline)
        return Run(
            "", min(one.left for one in self.runs), max(one.right for one in self.runs), first.baseline, first.height
        )


def grid(leaves: Sequence[Leaf], *, is_recognised: bool = False) -> Grid:
    alone = [surroundings.without_next_page(one) for one in leaves] if is_recognised else leaves
    seen = {
        HANDWRITING: any(one.has_handwriting for one in leaves),
        DRAWING: any(one.has_drawing for one in leaves),
        _NEXT_PAGE: list(alone) != list(leaves),
    }
    leaves = [surroundings.without_bars(one) for one in alone] if is_recognised else leaves
    tops = Counter(_top(one.runs) for one in leaves)
    blocks: list[tuple[int, Paragraph | Cells]] = []
    for page, leaf in enumerate(leaves, 1):
        for block in _blocks(leaf, has_running_head=tops[_top(leaf.runs)] > 1):
            last = blocks[-1][1] if blocks else None
            if isinstance(block, Paragraph) and isinstance(last, Paragraph) and last.goes_on_in(block):
                last.lines += block.lines
                last.is_open, last.is_last = block.is_open, block.is_last
            elif isinstance(block, list) and isinstance(last, list) and blocks[-1][0] < page:
                blocks.append((page, _continued(last, block)))
            elif isinstance(last, list) and blocks[-1][0] < page and (row := _as_row(block, last[-1])):
                _continued(last, [row])
            else:
                blocks.append((page, block))
    lines = tuple(line for line in _lines(blocks, is_recognised=is_recognised) if line.filled)
    if len(lines) > MAX_LINES:
        raise Refusal(TOO_MANY_ROWS)
    return Grid(lines, left_out=tuple(one for one in seen if seen[one]), is_recognised=is_recognised)


def _as_row(block: Paragraph | Cells, above: Sequence[list[Run]]) -> list[list[Run]]:
    """The rest of one cell, in a table with no rules, looks like a paragraph."""
    runs = [run for line in block.lines for run in line] if isinstance(block, Paragraph) else []
    row = [runs if any(abs(one.left - runs[0].left) < one.height for one in cell) else [] for cell in above if runs]
    return row if any(row) and not row[0] and not any(map(prose.is_prose, runs)) else []


def _continued(above: Cells, table: Cells) -> Cells:
    """A row that a page's end has cut gets its rest back. The heading may be repeated before that."""

    def texts(row: Sequence[list[Run]]) -> list[list[str]]:
        return [sorted(one.text for one in cell) for cell in row]

    start = next(
        (place for place, (old, new) in enumerate(zip(above, table, strict=False)) if texts(old) != texts(new)), 0
    )
    last, rest = above[-1], table[start]
    if len(last) != len(rest) or rest[0] or list(map(bool, last[1:])) == list(map(bool, rest[1:])):
        return table
    drop = max((one.baseline + 2 * one.height for cell in last for one in cell), default=0)
    for cell, more in zip(last, rest, strict=True):
        cell += [replace(one, baseline=drop + one.baseline - min(run.baseline for run in more)) for one in more]
    return table[:start] + table[start + 1 :] or [[[]]]


def _lines(blocks: Sequence[tuple[int, Paragraph | Cells]], *, is_recognised: bool) -> Iterator[Line]:
    paragraphs, tables = count(1), count(1)
    for (page, block), (next_page, _) in pairwise([*blocks, (0, [])]):
        if isinstance(block, Paragraph):
            number = next(paragraphs)
            cell = _cell(block.text, [run for line in block.lines for run in line], 0, number)
            if is_recognised and page != next_page and block.is_open:  # The picture's edge may have cut it.
                cell = replace(cell, doubts=(*cell.doubts, " ".join(cell.text.split()[-3:]) + "…"))
            yield Line(Msg("Paragraph {number}", number=number), (cell,), page=page)
            continue
        table, known = next(tables), dict[int, Cell]()
        for number, row in enumerate(block, 1):
            for column, runs in enumerate(row):
                if id(runs) not in known:
                    known[id(runs)] = _cell(prose.of_cell(rulings.lines(runs)), runs, table, number, column)
            place = Msg("Table {table}, row {number}", table=table, number=number)
            yield Line(place, tuple(known[id(runs)] for runs in row), table, page)


def _cell(text: str, runs: Sequence[Run], *origin: int) -> Cell:
    cell = Cell.of(text, *origin)
    return cell and replace(cell, doubts=tuple(dict.fromkeys(one for run in runs for one in run.doubts)))


def _blocks(leaf: Leaf, *, has_running_head: bool) -> Iterator[Paragraph | Cells]:
    runs = [one for one in leaf.runs if one.text.strip()]
    if not runs:
        return
    height = median(one.height for one in runs)
    level, upright = (
        sorted(rulings.merged(own, 0.7 * height), key=lambda one: one.start - one.end)[:_MOST_RULES]
        for own in (leaf.level, leaf.upright)
    )
    tables: dict[Run, _Table] = {}
    for lattice in rulings.lattices(level, [one for one in upright if one.end - one.start > 1.5 * height], height):
        inside = _inside(lattice, runs, height)
        if body := _framed(lattice, inside, height):
            runs = [one for one in runs if one in body or one not in inside]
        elif inside and _is_table(lattice, inside):
            runs = [one for one in runs if one not in inside]
            table = _Table(list(inside), lattice)
            tables[table.outline] = table
    for column in _columns([*runs, *tables], height):
        lines = _without_margins(rulings.lines(column), height, has_running_head=has_running_head)
        for is_table, own in _stretches(lines, height):
            if is_table:
                left, right = min(one[0].left for one in own), max(one[-1].right for one in own)
                floors = [
                    one
                    for one in level
                    if one.start < right and one.end > left and one.end - one.start > (right - left) / 4
                ]
                yield rulings.cells([run for line in own for run in line], Lattice(floors), height)
                continue
            for is_text, group in groupby(own, key=lambda line: all(one.text for one in line)):
                if is_text:
                    yield from prose.paragraphs(list(group), [line for line in lines if line[0].text])
                    continue
                for run in (run for line in group for run in line):
                    yield (
                        rulings.cells(tables[run].runs, tables[run].lattice, height)
                        if run in tables
                        else Paragraph([[run]])
                    )


def _inside(lattice: Lattice, runs: Sequence[Run], height: float) -> dict[Run, None]:
    """Where only upright rules divide the columns, the first and the last stand outside them."""
    left, top, right, bottom = lattice.bounds
    abreast = [one for one in runs if top < rulings.middle(one)[1] < bottom]
    if lattice.level or any(prose.is_prose(one) for one in abreast):
        abreast = [one for one in abreast if left - height < rulings.middle(one)[0] < right + height]
    return dict.fromkeys(abreast)


def _is_table(lattice: Lattice, runs: dict[Run, None]) -> bool:
    """Rather than a box round a text, a margin's line, or the line between two columns or a book's pages."""
    xs, ys = zip(*map(rulings.middle, runs), strict=True)
    walls = [one.at for one in lattice.upright if min(xs) < one.at < max(xs)]
    floors = [one for one in lattice.level if min(ys) < one.at < max(ys)]
    sides = Counter(one.left > walls[0] for one in runs if walls and prose.is_prose(one))
    is_spread = len(floors) < 2 and min(sides[False], sides[True]) > 1
    return (bool(walls) and not is_spread) or (len(floors) > 1 and len(lattice.upright) > 1)


def _framed(lattice: Lattice, runs: dict[Run, None], height: float) -> set[Run]:
    """The text in a page's frame, without its title block."""
    if not lattice.level:
        return set()
    top, bottom = max(
        pairwise(sorted([*lattice.bounds[1::2], *(one.at for one in lattice.level)])),
        key=lambda pair: pair[1] - pair[0],
    )
    body = {one for one in runs if top < one.baseline < bottom}
    xs = [rulings.middle(one)[0] for one in body] or [0]
    is_divided = any(min(xs) < one.at < max(xs) and one.start < (top + bottom) / 2 < one.end for one in lattice.upright)
    return body if bottom - top > _TALLEST_CELL * height and not is_divided else set()


def _columns(runs: Sequence[Run], height: float) -> list[list[Run]]:
    """In the order of reading: two columns or a book's two pages, between whatever spans both."""

    def crosses(run: Run, x: float) -> bool:
        return run.left + height < x < run.right - height

    def cut(x: float) -> list[list[Run]]:
        spanning = sorted(one.baseline for one in runs if crosses(one, x))
        found: list[list[Run]] = [[]]
        for top, bottom in pairwise([float("-inf"), *spanning, float("inf")]):
            band = [one for one in runs if top < one.baseline <= bottom]
            between = [one for one in band if one.baseline < bottom - height]
            sides = (
                [one for one in between if one.left < x - height],
                [one for one in between if one.left >= x - height],
            )
            if all(sum(map(prose.is_prose, side)) > 1 for side in sides):
                found += [*sides, [one for one in band if one not in between]]
            else:
                found[-1] += band
        return list(filter(None, found))

    wordy = [one for one in runs if prose.is_prose(one)]
    first_end = min((one.right for one in wordy), default=0)
    edges = {round(one.left / height) * height for one in wordy if one.left > first_end - height}
    crossings = {x: sum(crosses(one, x) for one in runs) for x in sorted(edges)}
    return cut(min(crossings, key=crossings.__getitem__)) if crossings else [list(runs)]


def _top(runs: Sequence[Run]) -> str:
    """The first line, without a page's number."""
    return " ".join(
        one.text for line in rulings.lines(runs)[:1] for one in line if not _PAGE_NUMBER.fullmatch(one.text)
    )


def _without_margins(lines: list[list[Run]], height: float, *, has_running_head: bool) -> list[list[Run]]:
    def is_margin(line: Sequence[Run], near: Sequence[Run], *, is_repeated: bool = False) -> bool:
        words = [one for one in line if not _PAGE_NUMBER.fullmatch(one.text)]
        is_far = abs(line[0].baseline - near[0].baseline) > 3.5 * height
        if not words:
            is_centred = len(near) == 1 and line[0].left > min(one[0].left for one in lines) + 5 * height
            return len(line) == 1 and (
                is_far or not near[0].text or (is_centred and any(prose.is_prose(one[0]) for one in lines))
            )
        text = " ".join(one.text for one in words)
        if (
            not re.search("[^\\W\\d]{4}", text)
            or re.search("[=Ø:]|[0-9] ?мм|[A-Za-z][0-9]", text)
            or labels.opening(text)
        ):
            return False
        is_numbered = len(line) == 2 == len(words) + 1 and line[1].left - line[0].right > 6 * height and len(near) == 1
        return is_numbered or (is_repeated and is_far)

    if len(lines) < 2:
        return lines
    return lines[
        is_margin(lines[0], lines[1], is_repeated=has_running_head) : len(lines) - is_margin(lines[-1], lines[-2])
    ]


def _stretches(lines: Sequence[list[Run]], height: float) -> Iterator[tuple[bool, list[list[Run]]]]:
    """Tables that have no upright rules, and the text between them."""
    start = done = 0
    while start < len(lines):
        end = start + 1
        if _is_row(lines[start]):
            for place in range(start + 1, len(lines)):
                line, rows = lines[place], [one for one in lines[start : place + 1] if _is_row(one)]
                xs = rulings.gutters(rows[-8:])
                if not all(one.text for one in line) or line[0].baseline - lines[place - 1][0].baseline > 7 * height:
                    break
                if _is_row(line) and (xs or not any(re.search("[0-9]", one.text) for one in line)):
                    end = place + 1
                elif (
                    prose.is_prose(line[0])
                    or labels.opening(line[0].text)
                    or any(line[0].left < x < line[-1].right for x in xs)
                ):
                    break
                elif xs and line[0].left > xs[0] and place == end and len(rows) > 1:
                    end = place + 1  # A cell's second line.
        if end - start > 1 and rulings.gutters(lines[start:end]):
            above = lines[start - 1] if start > done else []
            if len(above) == 1 and re.fullmatch(r"(?i)вар[иі]анты?|(?:вар\.|вар[иі]ант|№) \D+", above[0].text):
                start -= 1
            yield from [(False, list(lines[done:start])), (True, list(lines[start:end]))]
            done = end
        start = end
    yield False, list(lines[done:])


def _is_row(line: Sequence[Run]) -> bool:
    """A list's mark is no cell, and a justified line's wide spaces divide none."""
    cells = line[1:] if len(line) == 2 and _MARK.fullmatch(line[0].text) else line
    is_spaced = all(after.left - before.right < 2.5 * after.height for before, after in pairwise(line))
    is_text = is_spaced and sum(bool(re.match("[а-яіїє]{3}", one.text)) for one in line) * 2 >= len(line)
    return len(cells) > 1 and all(one.text for one in line) and not is_text
