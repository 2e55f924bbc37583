"""The report's parts in order: a title page, contents, a chapter a task, conclusions and sources."""

from collections.abc import Iterator, Sequence
from datetime import date

from bot.cover import Cover
from bot.i18n import Translator
from bot.views.report.chapter import Chapter
from bot.views.report.model import Block, Contents, Document, Heading, Paragraph, TitlePage
from bot.views.report.wording import Wording
from calc import Refusal, Solution
from calc.model.text import Msg, Text, concat, join

_BLANK = "_" * 20

Task = tuple[Text, Solution | Refusal]


def compose(title: Text, tasks: Sequence[Task], cover: Cover, tr: Translator) -> Document:
    wording = Wording(tr)
    blocks: list[Block] = [Contents(wording.plain(Msg("CONTENTS")))] if tasks[1:] else []
    for number, task in enumerate(tasks, 1):
        blocks += _chapter(number, task, wording)
    blocks += _part(Msg("CONCLUSIONS"), list(_conclusions(tasks)), wording)
    blocks += _part(
        Msg("SOURCES USED"), [concat(f"{number}. ", one, ".") for one, number in wording.sources.items()], wording
    )
    return Document(tr.language, title_page(title, tasks, cover, tr), tuple(blocks))


def title_page(title: Text, tasks: Sequence[Task], cover: Cover, tr: Translator) -> TitlePage:
    wording, first = Wording(tr), tasks[0][1]
    # A chat's title gives the answer; a title page gives the topic.
    topic = (
        first.problem.topic if isinstance(first, Solution) and not tasks[1:] and title in ("", first.title) else title
    )

    def entry(label: Text, typed: str) -> str:
        """«Кафедра механики» and «гр. М-21» need no second label."""
        word = wording.plain(label)
        is_labelled = any(
            one in (word.casefold(), word[:2].casefold() + ".", word[:3].casefold() + ".")
            for one in typed.casefold().split()
        )
        return wording.plain(typed if is_labelled else f"{word} {typed or _BLANK}")

    institution: list[Text] = (
        [cover.institution] if cover.institution else [_BLANK * 3, Msg("(name of the institution)")]
    )
    signatures = (
        entry(Msg("Title page: student"), cover.student),
        entry(Msg("Title page: group"), cover.group),
        entry(Msg("Title page: variant"), cover.variant),
        entry(Msg("Title page: teacher"), cover.teacher),
    )
    return TitlePage(
        head=(*map(wording.plain, institution), entry(Msg("Title page: department"), cover.department)),
        kind=wording.plain(Msg("REPORT")),
        course=wording.plain(Msg("on the course «Interchangeability, standardisation and technical measurements»")),
        topic=wording.plain(topic),
        signatures=signatures,
        foot=wording.plain(f"{cover.city or '_' * 16} {date.today().year}"),
    )


def _chapter(number: int, task: Task, wording: Wording) -> Iterator[Block]:
    work, outcome = task
    if isinstance(outcome, Solution):
        yield Heading(wording.plain(join((str(number), work, outcome.problem.topic), ". ")), 1, new_page=True)
        yield from Chapter(number, outcome, wording).blocks()
        return
    # Two lines do not get a page to themselves.
    title = join((str(number), work, Msg("A task with a fault")), ". ")
    yield Heading(wording.plain(title), 1, new_page=number == 1)
    yield Paragraph(wording.words(Msg("The task cannot be solved as printed. {reason}", reason=outcome.reason)))


def _conclusions(tasks: Sequence[Task]) -> Iterator[Text]:
    for number, (_, outcome) in enumerate(tasks, 1):
        unsolved = Msg("The task is not solved, as its statement has a fault.")
        yield concat(
            f"{number}. " if tasks[1:] else "", outcome.conclusion if isinstance(outcome, Solution) else unsolved
        )


def _part(title: Text, paragraphs: Sequence[Text], wording: Wording) -> Iterator[Block]:
    """The last paragraph does not go on to a new page alone."""
    if paragraphs:
        yield Heading(wording.plain(title), 1, new_page=True)
    for place, text in enumerate(paragraphs):
        yield Paragraph(wording.words(text), with_next=place == len(paragraphs) - 2)
