"""What a student reads about their variant and their answers to it."""

from collections.abc import Sequence

from bot.classroom.marking import Marked
from bot.classroom.texts import heading, terms
from bot.i18n import Translator
from bot.storage.assignments import Assignment, Deal, Exercise
from bot.storage.classes import Class
from bot.views.text import answers, markup
from calc import Solution
from calc.messages import attempt
from calc.model.text import Msg, Text, join


def variant(
    assignment: Assignment, room: Class, deal: Deal, exercises: Sequence[Exercise], tr: Translator, opening: Text = ""
) -> list[str]:
    """A student's own variant, with the values to send."""
    blocks = [
        tr.html(opening),
        heading(assignment, room, tr),
        tr.html(Msg("Your variant: {number}", number=exercises[0].variant)),
    ]
    blocks += terms(assignment, room, tr, deal)
    for exercise in exercises:
        solution = attempt(exercise.task, assignment.options).outcome
        if isinstance(solution, Solution):
            blocks.append("\n" + answers.statement(exercise.task, solution, tr, exercise.part))
    if len(exercises) > 1:
        blocks.append("\n" + tr.html(name_the_part(exercises)))
    return markup.pages([*blocks, "\n" + tr.html(answers.HOW_TO_ANSWER)])


def name_the_part(exercises: Sequence[Exercise]) -> Msg:
    return Msg(
        "This variant has several tasks: begin the answers to each with its mark, such as `{part})`.",
        part=exercises[0].part,
    )


def standing(marked: Marked, assignment: Assignment, exercise: Exercise, tr: Translator) -> str:
    """What follows the marks of an attempt."""
    progress, lines = marked.progress, list[Text]()
    task = join((assignment.name, exercise.part))
    if progress.finished:
        return "🎉 " + tr.html(Msg("«{task}» is done. Attempts: {count}.", task=task, count=marked.attempts))
    used = f"{marked.attempts}/{assignment.attempt_limit}" if assignment.attempt_limit else str(marked.attempts)
    if marked.counted:
        lines.append(Msg("«{task}»: attempt {used}.", task=task, used=used))
    else:
        lines.append(Msg("This is not counted as an attempt."))
    if marked.attempts != assignment.attempt_limit:
        lines.append(answers.still_needed(marked.review, progress, exercise.part))
    return markup.lines(map(tr.html, lines))
