"""What a teacher reads about the students' work."""

from collections.abc import Sequence

from bot.classroom import results
from bot.classroom.results import Result
from bot.classroom.texts import heading, terms
from bot.i18n import Translator
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.views.text import markup
from bot.views.text.markup import bold
from calc.checking.slips import Slip
from calc.model.text import Msg, Text

_SLIPS = {
    Slip.CARRIED: Msg("an earlier mistake carried on"),
    Slip.MISPRINT: Msg("the manual's misprint"),
    Slip.SIGN: Msg("a wrong sign"),
    Slip.SWAPPED: Msg("swapped limits"),
    Slip.UNITS: Msg("mm for µm"),
    Slip.DELTA: Msg("a forgotten Δ"),
    Slip.EDITION: Msg("js by the other edition"),
    Slip.SIZE_STEP: Msg("the neighbouring size step"),
    Slip.GRADE: Msg("the neighbouring grade"),
}


_SHOWN_MISTAKES = 5


def finished(rows: Sequence[Result]) -> Msg:
    return Msg("Finished: {count} of {total}", count=sum(one.finished for one in rows), total=len(rows))


def report(assignment: Assignment, room: Class, rows: Sequence[Result], tr: Translator) -> list[str]:
    blocks = [heading(assignment, room, tr), *terms(assignment, room, tr), "\n" + bold(tr.html(finished(rows)))]
    blocks += [_result_line(one, tr) for one in sorted(rows, key=lambda one: (not one.finished, not one.attempts))]
    symbols, slips = results.commonest_mistakes(rows)
    mistakes: list[tuple[Text, int]] = [*symbols.most_common(_SHOWN_MISTAKES)]
    mistakes += [(_SLIPS[Slip[name]], count) for name, count in slips.most_common(_SHOWN_MISTAKES)]
    if mistakes:
        blocks.append("\n" + bold(tr.html(Msg("Commonest mistakes, by the number of students"))))
        blocks += [f"• {tr.html(what)} — {count}" for what, count in mistakes]
    return markup.pages(blocks)


def _result_line(result: Result, tr: Translator) -> str:
    name = result.student.name
    if not result.exercises:
        return "▫️ " + tr.html(Msg("{name}: no variant", name=name))
    sign = "✅" if result.finished else "⏳" if result.attempts else "▫️"
    line = Msg(
        "{name} (var. {variant}): {done}/{asked}, attempts: {attempts}",
        name=name,
        variant=result.variant,
        done=result.done,
        asked=result.asked,
        attempts=len(result.attempts),
    )
    return f"{sign} {tr.html(line)}"
