"""The short answer, the full working, a check's marks and a refusal."""

from collections.abc import Iterator

from bot.i18n import Translator, escape
from bot.views.formulas import step_line
from bot.views.text import markup
from bot.views.text.markup import bold, code, italic
from calc import Refusal, Review, Solution, Variant
from calc.checking.progress import Progress
from calc.checking.blanks import form
from calc.checking.review import Mark
from calc.guide import Prompt
from calc.model.formula import Quantity
from calc.model.solution import Note, NoteKind, Table
from calc.model.text import Msg, Text, concat, join, shorten
from calc.reading.language import in_language

HOW_TO_ANSWER = Msg(
    "Tap the form to copy it, fill in your values and send them in reply. Deviations go in µm, sizes in mm."
)
_NOTE_SIGNS = {NoteKind.WARNING: "⚠️ ", NoteKind.READING: "✎ ", NoteKind.IGNORED: "✎ "}


def note_line(note: Note, tr: Translator) -> str:
    sign = _NOTE_SIGNS.get(note.kind)
    return sign + tr.html(note.text) if sign else italic(tr.html(note.text))


def summary(solution: Solution, tr: Translator) -> list[str]:
    """The caption, then in a rare case the notes that did not fit into it."""
    blocks = [bold(tr.html(solution.title)), *map(tr.html, solution.summary), ""]
    blocks += [note_line(note, tr) for note in solution.notes]
    caption, *rest = markup.pages(blocks, markup.CAPTION_LIMIT)
    return [caption, *markup.pages(rest)]


def working(solution: Solution, tr: Translator) -> list[str]:
    return markup.pages(_working_blocks(solution, tr))


def _working_blocks(solution: Solution, tr: Translator) -> Iterator[str]:
    yield bold(tr.html(solution.title))
    if solution.given:
        yield tr.html(Msg("Given: {list}", list=join((one.stated for one in solution.given), "; ")))
    for number, section in enumerate(solution.sections, 1):
        # The heading travels with the section's first step.
        heading = "\n" + bold(f"{number}. {tr.html(section.title)}") + "\n"
        for item in section.items:
            if isinstance(item, Quantity):
                source = f" {italic(f'({tr.html(item.source)})')}" if item.source else ""
                yield heading + escape(step_line(item, tr)) + source
            elif isinstance(item, Table):
                yield heading + _table(item, tr)
            elif isinstance(item, Text):
                yield heading + tr.html(item)
            else:
                continue
            heading = ""
    yield "\n" + bold(tr.html(Msg("Conclusion"))) + "\n" + tr.html(solution.conclusion)


def _table(table: Table, tr: Translator) -> str:
    """A row a line: a grid would not fit a phone."""
    rows = (f"{tr.html(first)}: {tr.html(join(rest, '; '))}" for first, *rest in table.rows)
    legend = f"{tr.html(table.header[0])}: {tr.html(join(table.header[1:], '; '))}"
    return "\n".join((tr.html(table.title), italic(legend), *(f"• {row}" for row in rows)))


def refusal(refused: Refusal, tr: Translator, task: str = "") -> str:
    """`task` says which line is meant, when the message had several."""
    where = [code(shorten(in_language(task, tr.language)))] if task else []
    readings = [code(in_language(one, tr.language)) for one in refused.suggestions]
    offers = [tr.html(refused.offering), *readings] if readings else []
    return markup.pages([*where, tr.html(refused.reason), "", *offers])[0]


def prompt(asked: Prompt, tr: Translator) -> str:
    """A question of /new, under what has been entered so far."""
    step = asked.step
    entered = [code(shorten(in_language(step.text, tr.language), 600))] if any(step.pieces) else []
    return markup.lines([bold(tr.html(step.kind.label)), *entered, "", tr.html(asked.reason)])


def marks(review: Review, tr: Translator) -> str:
    """Right or wrong, with a hint but no right value."""
    right = sum(mark.right for mark in review.marks)
    lines = [bold(tr.html(Msg("Check: {title}", title=review.solution.heading)))]
    last_hint = ""
    for mark in review.marks:
        lines.append(f"{'✅' if mark.right else '❌'} {_scope(mark, tr)}{escape(shorten(mark.typed, 32))}")
        if not mark.key:
            lines[-1] += " — " + tr.html(Msg("this task has no such value"))
        elif mark.slip:
            hint = tr.html(mark.slip.value)
            # A repeated hint is only referred to, so that a long check stays one message.
            lines[-1] += f" — {tr.html(Msg('the same slip'))}" if hint == last_hint else "\n" + italic(hint)
            last_hint = hint
    if review.unread:
        lines.append("❓ " + tr.html(Msg("No symbol, so not checked: {list}", list=shorten(" ".join(review.unread)))))
    lines += [
        "",
        tr.html(
            Msg("All correct!")
            if review.correct
            else Msg("Correct: {right} of {count}.", right=right, count=len(review.marks))
        ),
    ]
    # Warnings and remarks may quote right values, so only the reading of the task is shown.
    lines += [note_line(note, tr) for note in review.solution.notes if note.kind is NoteKind.READING]
    return markup.pages(lines, markup.TEXT_LIMIT - 400)[0]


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
    return "\n".join([*lines, tr.html(Msg("Find: `{form}`", form=concat(mark, form(solution))))])


def still_needed(review: Review, progress: Progress, part: str = "") -> Text:
    missing = [key for key in review.worked.asked if key not in progress.right]
    return Msg("Still to send: `{form}`", form=concat(part_mark(part), form(review.worked, missing)))


def score(solved: int, tried: int) -> Msg:
    return Msg("Your score: {solved} solved of {tried}.", solved=solved, tried=tried)


def variant_list(variant: Variant, tr: Translator) -> str:
    lines = [bold(tr.html(variant.title)), ""]
    for task, outcome in variant.tasks:
        lines.append(f"{tr.html(task.label)}: {code(in_language(task.message, tr.language))}")
        if isinstance(outcome, Refusal):
            lines.append("⚠️ " + tr.html(outcome.reason))
    return markup.lines(lines)


def _scope(mark: Mark, tr: Translator) -> str:
    return f"{tr.html(mark.scope)}: " if mark.scope else ""
