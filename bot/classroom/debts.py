"""Who owes what."""

from collections import defaultdict

from bot import clock
from bot.classroom import names, reports, results, texts, totals
from bot.classroom.results import Result
from bot.classroom.scales import PASS_MARK
from bot.i18n import Translator, translator
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.storage.database import Database
from bot.views.text import markup
from bot.views.text.markup import bold
from calc.model.text import Msg, Text, concat

MISSED = Msg("missed")
_FAILED, _UNFINISHED = Msg("below {mark} %", mark=PASS_MARK), Msg("not finished")
_UNDECIDED, _NOT_HANDED_IN = Msg("late answers await the teacher"), Msg("the working is not handed in")
# Leaves room for the heading and the last line.
_MESSAGE_LENGTH = 3700


def owed(result: Result) -> tuple[Text, ...]:
    """Empty for one who owes nothing."""
    if totals.is_settled(result):
        if result.mark is None:
            return (MISSED,)
        failed = (_UNDECIDED if result.awaits_teacher else _FAILED,) if result.mark < PASS_MARK else ()
    elif result.assignment.is_test or not result.assignment.is_dealt:
        return ()
    elif not result.stretches:
        return (reports.NOT_STARTED,)
    else:
        failed = (_UNFINISHED,)
    return (*failed, _NOT_HANDED_IN) if result.owes_hand_in else failed


async def notice(db: Database, room: Class, language: str) -> str:
    """One message that can be forwarded to the class, so it tells nobody's mark. It is a job for a worker."""
    tr, roster = translator(language), await classes.roster(db, room.id)
    top, blocks = (
        texts.titled(room, tr, Msg("Debts as of {moment}", moment=clock.brief(clock.now(), room.timezone))),
        [],
    )
    for work in sorted(await assignments.of_class(db, room.id), key=lambda one: one.is_open):
        debtors = defaultdict(list)
        for result in await results.of_assignment(db, work, roster):
            for debt in owed(result):
                debtors[debt].append(result.student.name)
        if debtors:
            lines = [tr.html(concat("• ", debt, ": ", names.some(who))) for debt, who in debtors.items()]
            blocks.append("\n".join(["", _heading(work, room, tr), *lines]))
        if len(pages := markup.pages(blocks, _MESSAGE_LENGTH)) > 1:
            return markup.lines([top, "", pages[0], "", tr.html(Msg("The rest is in the gradebook."))])
    return markup.lines([top, *(blocks or ["", tr.html(Msg("Nobody owes anything."))])])


def _heading(work: Assignment, room: Class, tr: Translator) -> str:
    name = bold(tr.html(work.name))
    if work.is_open and work.deadline:
        return f"{name} ({tr.html(Msg('due {moment}', moment=clock.brief(work.deadline, room.timezone)))})"
    return name
