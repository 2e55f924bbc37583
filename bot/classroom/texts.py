"""What students and teachers read about a class. Names and titles are always escaped."""

from collections.abc import Mapping, Sequence

from bot import clock
from bot.classroom import dealing, results
from bot.classroom.marking import Marked
from bot.classroom.results import Result
from bot.classroom.vetting import Finding, Vetted
from bot.i18n import Translator, escape
from bot.storage.assignments import Assignment, Dealing, Exercise
from bot.storage.classes import Class, Student
from bot.storage.outbox import Letter
from bot.views.text import answers, markup
from bot.views.text.markup import bold, code, italic
from calc import Solution
from calc.checking.slips import Slip
from calc.messages import attempt
from calc.model.text import Msg, Text, join, shorten
from calc.reading.language import in_language

DEALINGS: dict[Dealing, Msg] = {
    "order": Msg("by list order"),
    "random": Msg("at random"),
    "book": Msg("by record book"),
}
OPENINGS: dict[str, Text] = {
    "assignment": Msg("📝 A new assignment"),
    "reminder": Msg("⏰ A reminder: the deadline is near"),
    "deadline": Msg("🗓 The deadline has changed"),
}
PREVIEW = Msg("Preview: nothing is sent yet")
ALREADY_SENT = Msg("This has been sent already.")
DEAD_LINK = Msg("This link no longer works. Ask the teacher for a new one.")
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
_SHOWN_FINDINGS, _SHOWN_DEALS, _SHOWN_MISTAKES = 40, 5, 5


def titled(room: Class, tr: Translator, *lines: Text) -> str:
    return markup.lines([bold(escape(room.title)), *map(tr.html, lines)])


def heading(assignment: Assignment, room: Class, tr: Translator) -> str:
    return f"{bold(tr.html(assignment.name))}\n{escape(room.title)}"


def terms(assignment: Assignment, room: Class, tr: Translator) -> list[str]:
    lines: list[Text] = []
    if assignment.deadline:
        lines.append(Msg("Deadline: {moment}", moment=clock.written(assignment.deadline, room.timezone)))
    if assignment.attempt_limit:
        lines.append(Msg("Attempts a task: {limit}", limit=assignment.attempt_limit))
    if assignment.withhold:
        lines.append(Msg("A student's own variant is not solved for them while the assignment is open."))
    if assignment.state != "draft" and not assignment.is_open:
        lines.append(Msg("The assignment is closed."))
    return [tr.html(line) for line in lines]


def variant(
    assignment: Assignment, room: Class, exercises: Sequence[Exercise], tr: Translator, opening: Text = ""
) -> list[str]:
    """A student's own variant, with the values to send."""
    blocks = [
        tr.html(opening),
        heading(assignment, room, tr),
        tr.html(Msg("Your variant: {number}", number=exercises[0].variant)),
    ]
    blocks += terms(assignment, room, tr)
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


def group_summary(assignment: Assignment, room: Class, link: str, tr: Translator) -> str:
    note = Msg(
        "Everybody in the class gets their variant from me in private. Not in the class yet? Join: {link}", link=link
    )
    return markup.lines([heading(assignment, room, tr), *terms(assignment, room, tr), "", tr.html(note)])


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


def findings(vetted: Vetted, tr: Translator) -> list[str]:
    """What the teacher must see before dealing."""

    def listed(title: Msg, found: Sequence[Finding]) -> list[str]:
        lines = [
            f"{tr.html(one.place)}: {code(shorten(one.task))}\n{italic(tr.html(one.text))}"
            for one in found[:_SHOWN_FINDINGS]
        ]
        if rest := found[_SHOWN_FINDINGS:]:
            lines.append(
                tr.html(Msg("Likewise: {list}", list=shorten(tr.plain(join(one.place for one in rest)), 3000)))
            )
        return ["\n" + bold(tr.html(title)), *lines] if found else []

    skipped = [tr.html(Msg("Not taken as tasks: {list}.", list=shorten(tr.plain(join(vetted.skipped, "; ")), 1000)))]
    blocks = listed(Msg("Defective, and not dealt"), vetted.defects) + listed(
        Msg("Dealt, with a remark"), vetted.remarks
    )
    return markup.pages([*(skipped if vetted.skipped else []), *blocks])


def preview(
    draft: Assignment,
    room: Class,
    exercises: Sequence[Exercise],
    students: Sequence[Student],
    plan: Mapping[int, int],
    tr: Translator,
) -> str:
    first = {one.position: one for one in reversed(exercises)}
    labels = {position: one.variant for position, one in sorted(first.items())}
    lines: list[Text] = [
        Msg("Variants: {variants}. Students: {students}.", variants=len(first), students=len(students)),
        Msg("Dealing: {way}", way=DEALINGS[draft.dealing]),
    ]
    if draft.defects:
        lines.append(Msg("Defective tasks left out: {count}", count=draft.defects))
    if len(students) > len(first):
        lines.append(Msg("There are more students than variants, so some repeat."))
    displaced = (
        [one.name for one in students if dealing.by_record_book(one, labels) != plan[one.id]]
        if draft.dealing == "book"
        else []
    )
    if displaced:
        why = Msg(
            "No record-book number, or its variant is taken or defective, so they get a free one: {list}",
            list=shorten(", ".join(displaced), 600),
        )
        lines.append(why)
    dealt = [(f"{escape(one.name)} → ", first[plan[one.id]]) for one in students] or [
        ("", first[one]) for one in labels
    ]
    sample = [
        f"{name}{one.variant}: {code(shorten(in_language(one.task, tr.language)))}"
        for name, one in dealt[:_SHOWN_DEALS]
    ]
    title = tr.html(PREVIEW)
    return markup.lines(
        [
            italic(title),
            heading(draft, room, tr),
            "",
            *map(tr.html, lines),
            *terms(draft, room, tr),
            "",
            *sample,
            "…" if dealt[_SHOWN_DEALS:] else "",
        ]
    )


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


def announcement(room: Class, text: str) -> str:
    return f"📣 {bold(escape(room.title))}\n{escape(text)}"


def progress(assignment: Assignment | None, room: Class, letters: Sequence[Letter], tr: Translator) -> str:
    own = [letter for letter in letters if letter.student_id]
    sent = sum(letter.state == "sent" for letter in own)
    if any(letter.state == "waiting" for letter in letters):
        state = Msg("Sending: {sent} of {total}…", sent=sent, total=len(own))
    else:
        state = Msg("Delivered: {sent} of {total}. The class and its results: /classes", sent=sent, total=len(own))
    return f"{heading(assignment, room, tr) if assignment else announcement(room, '')}\n{tr.html(state)}"


def unreached(letters: Sequence[Letter], roster: Sequence[Student], tr: Translator) -> list[str]:
    failed = {letter.student_id for letter in letters if letter.state == "failed"}
    names = [escape(student.name) for student in roster if student.id in failed]
    names += [tr.html(Msg("the group chat"))] if None in failed else []
    title = Msg("Not reached, most likely for having blocked the bot:")
    return markup.pages([tr.html(title), *(f"• {name}" for name in names)]) if names else []


def link(bot_name: str, payload: str, *, to_group: bool = False) -> str:
    return f"https://t.me/{bot_name}?{'startgroup' if to_group else 'start'}={payload}"


def join_link(bot_name: str, room: Class) -> str:
    return link(bot_name, f"j_{room.student_code}")
