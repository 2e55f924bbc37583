"""The texts of mailings, and of their progress."""

from collections.abc import Sequence

from bot.classroom.texts import heading, terms
from bot.i18n import Translator, escape
from bot.storage.assignments import Assignment
from bot.storage.classes import Class, Student
from bot.storage.outbox import Letter
from bot.views.text import markup
from bot.views.text.markup import bold
from calc.model.text import Msg, Text

_OPENINGS: dict[str, Text] = {
    "assignment": Msg("📝 A new assignment"),
    "reminder": Msg("⏰ A reminder: the deadline is near"),
    "deadline": Msg("🗓 The deadline has changed"),
    "time": Msg("🗓 The teacher has given you a deadline of your own"),
    "attempts": Msg("🔁 The teacher has given you more attempts"),
    "retake": Msg("🔁 A retake, on a new variant. The better of your marks counts"),
}


def opening(kind: str, assignment: Assignment) -> Text:
    return Msg("⏱ The test has begun") if assignment.is_test and kind == "assignment" else _OPENINGS[kind]


def coming_test(test: Assignment, room: Class, tr: Translator) -> str:
    note = Msg("I will send your variant in private when it opens.")
    return markup.lines(
        [tr.html(Msg("🗓 A test is coming")), heading(test, room, tr), *terms(test, room, tr), tr.html(note)]
    )


def group_summary(assignment: Assignment, room: Class, link: str, tr: Translator) -> str:
    note = Msg(
        "Everybody in the class gets their variant from me in private. Not in the class yet? Join: {link}", link=link
    )
    return markup.lines([heading(assignment, room, tr), *terms(assignment, room, tr), "", tr.html(note)])


def announcement(room: Class, html: str = "") -> str:
    return f"📣 {bold(escape(room.title))}\n{html}".rstrip("\n")


def progress(assignment: Assignment | None, room: Class, letters: Sequence[Letter], tr: Translator) -> str:
    own = [letter for letter in letters if letter.student_id]
    sent = sum(letter.state == "sent" for letter in own)
    if any(letter.state == "waiting" for letter in letters):
        state = Msg("Sending: {sent} of {total}…", sent=sent, total=len(own))
    else:
        state = Msg("Delivered: {sent} of {total}. The class and its results: /classes", sent=sent, total=len(own))
    if assignment and assignment.state == "scheduled":
        return markup.lines([heading(assignment, room, tr), *terms(assignment, room, tr), tr.html(state)])
    return f"{heading(assignment, room, tr) if assignment else announcement(room)}\n{tr.html(state)}"


def unreached(letters: Sequence[Letter], roster: Sequence[Student], tr: Translator) -> list[str]:
    failed = {letter.student_id for letter in letters if letter.state == "failed"}
    names = [escape(student.name) for student in roster if student.id in failed]
    blocks = [tr.html(Msg("Not reached, most likely for having blocked the bot:"))] if names else []
    blocks += [f"• {name}" for name in names]
    if None in failed:
        blocks.append(tr.html(Msg("The group chat is not reached: I may not write there, or the topic is closed.")))
    return markup.pages(blocks) if blocks else []
