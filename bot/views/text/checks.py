"""A task that is set, and the marks of the answers to it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from bot.i18n import Translator, escape
from bot.views.text import markup
from bot.views.text.answers import note_line
from bot.views.text.markup import bold, code, italic
from calc import Review, Solution
from calc.checking.blanks import form
from calc.checking.progress import Progress
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text, concat, shorten
from calc.reading.language import in_language

if TYPE_CHECKING:
    from calc.checking.marks import Mark

HOW_TO_ANSWER = Msg(
    "Reply with your values, in symbols or in words, all at once or a few at a time. A tap copies the form."
)
_SHOWN_DOUBTS = 6


def marks(review: Review, tr: Translator) -> str:
    return markup.pages(mark_lines(review, tr))[0]


def mark_lines(review: Review, tr: Translator, *, is_partial: bool = False) -> list[str]:
    """How each answer was read, and whether it is right; a hint, but no right value.

    `is_partial` says that a set task is not finished by them.
    """
    lines = [bold(tr.html(Msg("Check: {title}", title=review.solution.heading)))]
    if review.by_order:
        lines.append(italic(tr.html(Msg("The numbers are taken in the order of the form."))))
    last_hint = ""
    for mark in review.marks:
        lines.append(_mark_line(mark, tr))
        if mark.slip:
            hint = tr.html(mark.slip.value)
            # A repeated hint is only referred to, so that a long check stays one message.
            lines[-1] += f" — {tr.html(Msg('the same slip'))}" if hint == last_hint else "\n" + italic(hint)
            last_hint = hint
    lines += unmarked_lines(review, tr)
    lines += ["", tr.html(_tally(review, is_partial))]
    # Warnings and remarks may quote right values, so only the reading of the task is shown.
    return [*lines, *(note_line(note, tr) for note in review.solution.notes if note.kind is NoteKind.READING)]


def unmarked_lines(review: Review, tr: Translator) -> list[str]:
    unasked = Msg("Not asked: {list}", list=shorten("; ".join(review.unasked), 200))
    lines = [f"▫️ {tr.html(unasked)}"] if review.unasked else []
    lines += [f"❓ {code(shorten(one.typed, 60))}\n{tr.html(one.question)}" for one in review.doubts[:_SHOWN_DOUBTS]]
    if rest := review.doubts[_SHOWN_DOUBTS:]:
        lines.append("❓ " + tr.html(Msg("Likewise: {list}", list=shorten("; ".join(one.typed for one in rest), 200))))
    return lines


def _mark_line(mark: Mark, tr: Translator) -> str:
    read = _scope(mark, tr) + escape(shorten(tr.plain(mark.read), 40))
    if not mark.key:
        return f"❓ {read} — {tr.html(Msg('this task has no such value'))}"
    if mark.given and mark.right:
        return f"▫️ {read} — {tr.html(Msg('given in the task'))}"
    return f"{'✅' if mark.right else '❌'} {read}"


def _tally(review: Review, is_partial: bool) -> Msg:
    graded = review.graded
    if not graded:
        return Msg("There is nothing to mark yet.")
    if review.correct and not is_partial:
        return Msg("All correct!")
    return Msg("Correct: {right} of {count}.", right=sum(mark.right for mark in graded), count=len(graded))


def right_values(review: Review, tr: Translator, *, hidden: bool) -> str:
    wrong = {mark.key: mark for mark in review.mistakes}
    values = "\n".join(_scope(mark, tr) + tr.html(mark.expected) for mark in wrong.values())
    return bold(tr.html(Msg("Right values"))) + "\n" + (markup.spoiler(values) if hidden else values)


def part_mark(part: str) -> str:
    return f"{part}) " if part else ""


def statement(task: str, solution: Solution, tr: Translator, part: str = "") -> str:
    """A task that the bot sets: its text, the defaults that its answer assumes, and the form to fill."""
    mark = part_mark(part)
    lines = [bold(escape(mark)) if mark else ""]
    lines[0] += code(in_language(task, tr.language))
    lines += [note_line(note, tr) for note in solution.notes if note.kind in (NoteKind.READING, NoteKind.ASSUMPTION)]
    return "\n".join([*lines, tr.html(Msg("Find:\n`{form}`", form=concat(mark, form(solution))))])


def also_asked(review: Review, progress: Progress) -> Text:
    """For a plain check, which nobody has to finish."""
    missing = [key for key in review.worked.asked if key not in progress.right]
    return Msg("The task also asks for:\n`{form}`", form=form(review.worked, missing)) if missing else ""


def still_needed(review: Review, progress: Progress, part: str = "") -> Text:
    missing = [key for key in review.worked.asked if key not in progress.right]
    return (
        Msg("Still to find:\n`{form}`", form=concat(part_mark(part), form(review.worked, missing))) if missing else ""
    )


def score(solved: int, tried: int) -> Msg:
    return Msg("Your score: {solved} solved of {tried}.", solved=solved, tried=tried)


def _scope(mark: Mark, tr: Translator) -> str:
    return f"{tr.html(mark.scope)}: " if mark.scope else ""
