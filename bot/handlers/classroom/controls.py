"""The buttons that a draft's preview and an assignment's card share."""

from bot.handlers.buttons import AssignmentButton, Button, Rows, ticked
from bot.storage.assignments import Assignment
from calc.model.text import Msg, Text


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
