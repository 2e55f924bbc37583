"""The buttons that an assignment's screens and notices share."""

from aiogram.types import InlineKeyboardMarkup

from bot.broadcast import Keyboards
from bot.handlers.buttons import STEP, AssignmentButton, Button, Rows, WorkButton, keyboard, ticked
from bot.i18n import translator
from bot.storage.assignments import Assignment
from bot.storage.notices import Notice
from calc.model.text import Msg, Text

WORKS = Msg("Students' work")


def button(label: Text, action: str, assignment: Assignment, value: int = 0) -> Button:
    return label, AssignmentButton(action=action, id=assignment.id, value=value)


def terms(assignment: Assignment) -> Rows:
    return [
        [
            button(Msg("Deadline"), "deadline", assignment),
            button(Msg("Attempts"), "attempts", assignment),
            button(Msg("Rename"), "title", assignment),
        ],
        [
            button(
                ticked(Msg("Withhold the solutions"), assignment.withhold),
                "withhold",
                assignment,
                not assignment.withhold,
            )
        ],
    ]


def _notice_keyboard(notice: Notice) -> InlineKeyboardMarkup | None:
    offer: Button
    match notice:
        case Notice(button="works", assignment_id=int(assignment)):
            offer = WORKS, AssignmentButton(action="browse", id=assignment)
        case Notice(button="work", assignment_id=int(assignment), student_id=int(student)):
            offer = Msg("Open the work"), WorkButton(action="open", assignment_id=assignment, student_id=student)
        case _:
            return None
    return keyboard([[offer]], translator(notice.language))


KEYBOARDS = Keyboards(_notice_keyboard, lambda tr: keyboard([[STEP]], tr))
