"""What students and teachers read about a class. Names and titles are always escaped."""

from bot import clock
from bot.i18n import Translator, escape
from bot.storage.assignments import Assignment, Deal
from bot.storage.classes import Class, Student
from bot.views.text import markup
from bot.views.text.markup import bold
from calc.model.text import Msg, Text, join

PREVIEW = Msg("Preview: nothing is sent yet")
ALREADY_SENT = Msg("This has been sent already.")
DEAD_LINK = Msg("This link no longer works. Ask the teacher for a new one.")


def titled(room: Class, tr: Translator, *lines: Text) -> str:
    return markup.lines([bold(escape(room.title)), *map(tr.html, lines)])


def listed_as(student: Student) -> Text:
    return join((student.name, Msg("record book {number}", number=student.record_book) if student.record_book else ""))


def heading(assignment: Assignment, room: Class, tr: Translator) -> str:
    return f"{bold(tr.html(assignment.name))}\n{escape(room.title)}"


def headed(assignment: Assignment, room: Class, tr: Translator, *lines: Text) -> str:
    return markup.lines([heading(assignment, room, tr), "", *map(tr.html, lines)])


def terms(assignment: Assignment, room: Class, tr: Translator, deal: Deal | None = None) -> list[str]:
    """The class's, or with `deal` one student's."""
    lines: list[Text] = []
    if deadline := assignment.deadline_for(deal):
        lines.append(Msg("Deadline: {moment}", moment=clock.written(deadline, room.timezone)))
    if limit := assignment.attempts_for(deal):
        lines.append(Msg("Attempts a task: {limit}", limit=limit))
    is_open = assignment.is_open_for(deal)
    if assignment.withhold and (is_open or assignment.state == "draft"):
        lines.append(Msg("A student's own variant is not solved for them while the assignment is open."))
    if assignment.state == "closed":
        lines.append(Msg("The assignment is closed."))
    elif assignment.state == "open" and not is_open:
        lines.append(
            Msg("The deadline has passed, but the teacher accepts late answers.")
            if deal and deal.late_counts
            else Msg("The deadline has passed. Late answers count only if the teacher accepts them.")
        )
    return [tr.html(line) for line in lines]


def link(bot_name: str, payload: str, *, to_group: bool = False) -> str:
    return f"https://t.me/{bot_name}?{'startgroup' if to_group else 'start'}={payload}"


def join_link(bot_name: str, room: Class) -> str:
    return link(bot_name, f"j_{room.student_code}")
