"""Cutting a text into its numbered tasks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import zip_longest

from bot.lists import kinds, labels
from bot.lists.grid import Line
from bot.lists.labels import Opening, Rank
from bot.lists.tasks import SEVERAL, WITH_SPARE, reads, trial
from calc import Options, Refusal
from calc.dialogue.homework import starts_task
from calc.reading.reader import read

_HEADING = re.compile(
    r"(?i)(?:(?:глава|раздел|розділ|тема|§|рис(?:унок|\.)?) ?[0-9IVX]"
    r"|(?:контрольн\w+ )?(?:задачи|задачі|вопросы|питання)\b"
    r"|(?:практич|лаборатор|контрольн)\w+ р[ао]бота)[^=Ø:]{0,80}"
)
_FINISHED = re.compile(r"[.?!][»)]?$")
_LIKE_A_NUMBER = re.compile(r"([0-9ЗОOбlI.,: ]{2,9})(?<=[.,: ])(?=[А-ЯІЇЄ][а-яіїє ])")
_LIKE_A_TITLE = re.compile(rf"[ЗП3][^\W\d]{{4,9}} ?№? ?{_LIKE_A_NUMBER.pattern}")
_AS_DIGITS = str.maketrans("ЗОOбlI", "300611", ".,: ")
_MOST_TASKS = 10
_TRIED = 5


@dataclass
class Section:
    opening: Opening | None
    lines: list[Line] = field(default_factory=list)
    """The first still has its number."""
    stem: list[Line] = field(default_factory=list)
    """What is said once above it and its neighbours."""

    @property
    def label(self) -> str:
        return self.opening.label if self.opening else ""

    @property
    def body(self) -> list[Line]:
        """Without its number."""
        if not self.opening:
            return self.lines
        first, *rest = self.lines
        return [replace(first, cells=(replace(first.cells[0], text=self.opening.rest),)), *rest]

    @property
    def text(self) -> str:
        return text_of([*self.stem, *self.body])


def text_of(lines: Sequence[Line]) -> str:
    """A table as it would be pasted."""
    rows = (
        "\t".join(" ".join(cell.text.split()) for cell in line.cells) if line.cells[1:] else line.cells[0].text
        for line in lines
    )
    return "\n".join(filter(None, rows))


def has_data(text: str) -> bool:
    try:
        return bool(re.search("[0-9]", text) and read(text).data)
    except Refusal:
        return True


def _asks(text: str) -> bool:
    try:
        return bool(read(text).asks)
    except Refusal:
        return True


def cut(lines: Sequence[Line], least: Rank = Rank.TICKET) -> list[Section]:
    """By the outermost numbers. The first section has what stands above them, and may be empty."""
    openings = [labels.opening(line.cells[0].text) if len(line.cells) == 1 else None for line in lines]
    rank = min((one.rank for one in openings if one and one.rank >= least), default=None)
    sections, steps, inner = [Section(None)], 0, set[Rank]()
    for line, opening in zip(lines, openings, strict=True):
        last = sections[-1]
        opening = opening or (last.opening and _misread(line, last.opening))
        if opening and rank is not None and opening.rank >= least:
            # «5. Для посадки…: 1. найти…; 2. начертить…» numbers the steps of one task in the same way.
            may_be_step = last.opening and opening.rank is rank >= Rank.PLAIN and opening.last == steps + 1
            steps = opening.last if may_be_step and not has_data(opening.rest) else 0
            # An album's next picture may be of another book.
            is_turned = last.opening and rank and line.page != last.lines[-1].page and opening.rank not in inner
            if not steps and (opening.rank <= rank or (is_turned and opening.rank <= Rank.DOTTED)):
                sections.append(Section(opening))
                rank, inner = opening.rank, set()
            inner.add(opening.rank)
        sections[-1].lines.append(line)
    return sections


def _misread(line: Line, before: Opening) -> Opening | None:
    """The next task's number, with a sign or the word before it misread. Else two tasks would be one."""
    pattern = _LIKE_A_NUMBER if before.is_bare else _LIKE_A_TITLE
    found = pattern.match(line.cells[0].text) if len(line.cells) == 1 else None
    label = before.label.removesuffix(str(before.last)) + str(before.last + 1)
    if found and found[1].translate(_AS_DIGITS) == label.replace(".", ""):
        return Opening(before.rank, label, line.cells[0].text[found.end() :])
    return None


def sections(lines: Sequence[Line], options: Options, least: Rank = Rank.TICKET) -> Iterator[Section]:
    """One for each task."""
    above, *numbered = cut(lines, least)
    if not (numbered and (first := numbered[0].opening)) or _are_one_task(above, numbered, options):
        yield from _unnumbered(lines, options)
        return
    _, *earlier = cut(above.lines, least)
    if any(one.opening and one.opening.rank <= Rank.PLAIN and reads(one.text, options) for one in earlier[:_TRIED]):
        yield from sections(above.lines, options, least)  # They end the chapter before.
        above.lines = []
    stem = _stem(above.lines)
    takes = partial(_takes, options=options, is_from_the_start=first.last == 1)
    if not (stem and takes(numbered[0], stem)):
        yield from _whole_tasks(above.lines, options)
    for section, following in zip_longest(numbered, numbered[1:]):
        after = _detached(section, is_last=following is None)
        if first.rank > Rank.TICKET and _holds_tasks(section, options, is_alone=not numbered[1:]):
            title = [] if first.rank is Rank.DOTTED and not section.body[0].text.endswith(":") else section.body[:1]
            yield from sections(
                [*(one for one in title if one.filled), *section.lines[1:]], options, Rank(first.rank + 1)
            )
        else:
            section.stem = stem if stem and takes(section, stem) else []
            yield section
        stem = _stem(after) if after else stem
        if after and not (stem and following and takes(following, stem)):
            yield from _whole_tasks(after, options)


def _whole_tasks(lines: Sequence[Line], options: Options) -> Iterator[Section]:
    """Those with no number, but not the end of one from the page before."""
    return (one for one in _unnumbered(lines, options) if not one.text[0].islower() and reads(one.text, options))


def _are_one_task(above: Section, numbered: Sequence[Section], options: Options) -> bool:
    """Bare numbers may count one task's data, or the things to be found."""
    first = numbered[0].opening
    if not first or first.rank < Rank.PLAIN or len(numbered) > 2 * _MOST_TASKS or not (above.lines or numbered[1:]):
        return False
    with_data = [one for one in numbered if has_data(one.text)]
    if not with_data:
        return True
    whole_alone = sum(reads(one.text, options) for one in with_data[:_TRIED])
    if first.last != 1 or whole_alone * 2 > max(len(with_data[:_TRIED]), 1 + has_data(above.text)):
        return False
    whole = trial(text_of([line for one in (above, *numbered) for line in one.lines]), options)
    return whole.score >= WITH_SPARE and whole.score != SEVERAL


def _holds_tasks(section: Section, options: Options, *, is_alone: bool) -> bool:
    """A chapter's or a worksheet's number looks like a task's, and one task may list more than a message takes."""
    if not section.opening or section.opening.rank >= Rank.BRACKETED or not section.lines[1:]:
        return False
    above, *inner = cut(section.body, Rank(section.opening.rank + 1))
    is_chapter = section.opening.rank is Rank.DOTTED and not (has_data(above.text) or _asks(above.text))
    is_sheet = is_alone and inner[1:] and inner[0].opening and inner[0].opening.rank < Rank.BRACKETED
    if len(inner) > _MOST_TASKS or (is_chapter and inner):
        return True
    return bool(is_sheet) and not (has_data(above.text) or _are_one_task(above, inner, options))


def _detached(section: Section, *, is_last: bool) -> list[Line]:
    """Takes off its end what belongs to the next tasks: a heading, or their stem."""
    for place, line in enumerate(section.lines[1:], 1):
        text, is_finished = line.text, _FINISHED.search(section.lines[place - 1].text)
        is_title = is_finished and text[0].isupper() and not (re.search("[0-9]", text) or _FINISHED.search(text))
        is_end = not is_last and line is section.lines[-1]
        is_before_next = is_end and (is_title or text.endswith(":") or re.match(r"[ВУ] задачах", text))
        is_heading = _HEADING.fullmatch(text) and not (text[:3].lower() == "рис" and line is not section.lines[-1])
        if len(line.cells) == 1 and (is_before_next or (is_heading and (place > 1 or section.body[0].filled))):
            section.lines, after = section.lines[:place], section.lines[place:]
            return after
    return []


def _stem(lines: Sequence[Line]) -> list[Line]:
    """Those that set a task, after the last heading and after the end of a sentence from the page before."""
    found: list[Line] = []
    for line in (one for one in lines[-_MOST_TASKS:] if one.page == lines[-1].page):
        text = line.text
        if _HEADING.fullmatch(text):
            found = [line] if kinds.named_in([text]) else []
        elif found or (
            not text[0].islower() and (text.endswith(":") or _asks(text) or kinds.named_in([text]) or is_given(text))
        ):
            found.append(line)
    return found


def is_given(text: str) -> bool:
    return bool(re.search("[=Ø]|[0-9] ?мм|[A-Za-z][0-9]", text)) and has_data(text)


def _takes(section: Section, stem: Sequence[Line], options: Options, *, is_from_the_start: bool) -> bool:
    """A task that asks its own question needs no stem, unless that has data which it lacks."""
    said = text_of(stem)
    is_stem = is_from_the_start or said.endswith(":") or "задачах" in said
    if not is_stem:
        return not has_data(said) and not re.search("[а-яіїє]{4,} [а-яіїє]{4,}", section.text)
    if not re.search("[а-яіїє]{4}|[?]", section.text) or not _asks(section.text):
        return True
    return has_data(said) and not (reads(said, options) and reads(section.text, options))


def _unnumbered(lines: Sequence[Line], options: Options) -> Iterator[Section]:
    """One task, unless whole ones follow on new pages, as sentences, or in more lines than a message takes."""
    lines = [
        line
        for line in lines
        if not (len(line.cells) == 1 and _HEADING.fullmatch(line.text) and not kinds.named_in([line.text]))
    ]
    with_data = [line for line in lines if re.search("[0-9]", line.text)]
    if len(with_data) > _MOST_TASKS and all(reads(line.text, options) for line in with_data[1 : _TRIED + 1]):
        start = lines.index(with_data[0])
        yield from (Section(None, [line], _stem(lines[:start])) for line in lines[start:])
        return
    own: list[Line] = []
    for line in lines:
        is_sentence = (
            own and _FINISHED.search(own[-1].text) and re.match("[А-ЯІЇЄ][а-яіїє ]", line.text) and _asks(line.text)
        )
        is_turned = own and line.page != own[-1].page and not line.text[0].islower() and starts_task(line.text)
        if ((is_sentence and reads(line.text, options)) or is_turned) and has_data(text_of(own[-_MOST_TASKS:])):
            yield Section(None, own)
            own = []
        own.append(line)
    if own:
        yield Section(None, own)
