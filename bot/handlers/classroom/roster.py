"""The teacher's list of students, and one student's card."""

from bot.classroom import grants, introductions, mailings, names, reports, results, texts
from bot.handlers.buttons import BACK, CANCEL, ClassButton, grid, paged
from bot.handlers.classroom import work
from bot.handlers.classroom.access import ClassAction, student_of
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.storage import assignments, classes
from bot.storage.classes import Class, Student
from calc.model.text import Msg, Text, join, shorten

_SHOWN_ASSIGNMENTS = 30
_SHOWN_REPEATS = 1500


async def _list(ctx: Context, room: Class, page: int) -> None:
    roster = await classes.roster(ctx.db, room.id)
    places = {one.id: place for place, one in enumerate(roster, 1)}
    groups = await ctx.workers.run(names.duplicates, roster)
    repeated = {one.id for group in groups for one in group}

    def entry(one: Student) -> str:
        return f"{places[one.id]}. {one.name} {one.record_book}".rstrip()

    people = [button(f"{'⚠️ ' * (one.id in repeated)}{entry(one)}", "student", room, one.id) for one in roster]
    lines: list[Text] = [
        Msg("Students: {count}. Tap a name to see their work, correct it or remove them.", count=len(roster))
        if roster
        else Msg("Nobody has joined yet.")
    ]
    if groups:
        listed = "\n".join("; ".join(map(entry, group)) for group in groups)
        lines += ["", Msg("⚠️ The same name or record book:"), shorten(listed, _SHOWN_REPEATS)]
    rows = paged(people, ClassButton(action="students", id=room.id, value=page), "value")
    await ctx.show(texts.titled(room, ctx.tr, *lines), [*rows, [button(BACK, "card", room)]])


async def _card(ctx: Context, room: Class, student_id: int) -> None:
    student = await student_of(ctx, room, student_id)
    sent = await assignments.of_class(ctx.db, room.id)
    done = [await results.of_student(ctx.db, one, student) for one in sent[::-1][:_SHOWN_ASSIGNMENTS]]
    lines = [texts.listed_as(student)]
    if len(sent) > len(done):
        lines.append(Msg("Earlier work opens from its assignment's card."))
    works = [work.button(join((reports.brief(one), one.assignment.name), " "), "open", one) for one in done]
    own = [
        button(Msg("Correct the name"), "correct", room, student.id),
        button(Msg("Remove"), "removing", room, student.id),
    ]
    await ctx.show(texts.titled(room, ctx.tr, *lines), [*grid(works, 1), own, [button(BACK, "students", room)]])


async def _ask_name(ctx: Context, room: Class, student_id: int) -> None:
    student = await student_of(ctx, room, student_id)
    question = Msg("Send the right name, the record-book number, or both: `Ivanenko Petro 21047`")
    erase = [button(Msg("Erase the record book"), "erase", room, student.id)] if student.record_book else []
    await ctx.ask(
        "student",
        student.id,
        texts.titled(room, ctx.tr, texts.listed_as(student), "", question),
        [erase, [button(CANCEL, "student", room, student.id)]],
    )


async def correct(ctx: Context, room: Class, student: Student, text: str) -> None:
    """The teacher's word is taken as it is."""
    told = introductions.literally(text)
    await _save(ctx, room, student, names.title(told.name or student.name), told.record_book or student.record_book)


async def _erase_record_book(ctx: Context, room: Class, student_id: int) -> None:
    student = await student_of(ctx, room, student_id)
    await _save(ctx, room, student, student.name, "")


async def _save(ctx: Context, room: Class, student: Student, name: str, record_book: str) -> None:
    await grants.correct(ctx.db, room, student, name, record_book)
    await mailings.follow_new_name(ctx.db, ctx.workers, student)
    ctx.services.broadcaster.wake()
    await _card(ctx, room, student.id)


async def _removing(ctx: Context, room: Class, student_id: int) -> None:
    student = await student_of(ctx, room, student_id)
    question = Msg(
        "Remove {name} from the class? Their marks move to a sheet of their own in the gradebook. "
        "The class's link would bring them back with all their work; "
        "to prevent that, replace the links in the settings.",
        name=student.name,
    )
    await ctx.show(
        texts.titled(room, ctx.tr, question),
        [[button(Msg("Yes, remove"), "expel", room, student.id), button(CANCEL, "student", room, student.id)]],
    )


async def _expel(ctx: Context, room: Class, student_id: int) -> None:
    await classes.withdraw(ctx.db, await student_of(ctx, room, student_id))
    await _list(ctx, room, 0)


ACTIONS: dict[str, ClassAction] = {
    "students": _list,
    "student": _card,
    "correct": _ask_name,
    "erase": _erase_record_book,
    "removing": _removing,
    "expel": _expel,
}
