"""What a teacher reads before an assignment is sent."""

from collections.abc import Mapping, Sequence

from bot.classroom import dealing
from bot.classroom.texts import PREVIEW, heading, terms
from bot.classroom.vetting import Finding, Vetted
from bot.i18n import Translator, escape
from bot.storage.assignments import Assignment, Dealing, Exercise
from bot.storage.classes import Class, Student
from bot.views.text import markup
from bot.views.text.markup import bold, code, italic
from calc.model.text import Msg, Text, join, shorten
from calc.reading.language import in_language

DEALINGS: dict[Dealing, Msg] = {
    "order": Msg("by list order"),
    "random": Msg("at random"),
    "book": Msg("by record book"),
}


_SHOWN_FINDINGS = 40


_SHOWN_DEALS = 5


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
