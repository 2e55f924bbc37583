"""The teacher's list of students, and one student's card."""

from collections import Counter

from bot.classroom import grants, introductions, mailings, names, offline, reports, results, texts
from bot.handlers.buttons import BACK, CANCEL, Button, ClassButton, MergeButton, grid, paged
from bot.handlers.classroom import work
from bot.handlers.classroom.access import ClassAction, require_open, student_of
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.storage import assignments, classes
from bot.storage.classes import Class, Student
from calc.model.text import Msg, Text, concat, join, shorten

_SHOWN_ASSIGNMENTS = 30
_SHOWN_REPEATS = 1500
_SHOWN_TWINS = 3
_OFFLINE = "📄 "


async def _list(ctx: Context, room: Class, page: int, news: Text = "") -> None:
    roster = await classes.roster(ctx.db, room.id)
    places = {one.id: place for place, one in enumerate(roster, 1)}
    groups = await ctx.workers.run(names.duplicates, roster)
    repeated = {one.id for group in groups for one in group}

    def entry(one: Student) -> str:
        return f"{places[one.id]}. {_OFFLINE * (one.person is None)}{one.name} {one.record_book}".rstrip()

    people = [button(f"{'⚠️ ' * (one.id in repeated)}{entry(one)}", "student", room, one.id) for one in roster]
    lines: list[Text] = [
        Msg("Students: {count}. Tap a name to see their work, correct it or remove them.", count=len(roster))
        if roster
        else Msg("Nobody has joined yet.")
    ]
    if any(one.person is None for one in roster):
        lines.append(concat(_OFFLINE, "— ", Msg("no Telegram")))
    if groups:
        listed = "\n".join("; ".join(map(entry, group)) for group in groups)
        lines += ["", Msg("⚠️ The same name or record book:"), shorten(listed, _SHOWN_REPEATS)]
    if any(len({one.person is None for one in group}) > 1 for group in groups):
        lines.append(Msg("If one with no Telegram has since joined by the link, tap the name and join the entries."))
    adding = [] if room.closed else [button(Msg("Add with no Telegram"), "adding", room)]
    rows = paged(people, ClassButton(action="students", id=room.id, value=page), "value")
    await ctx.show(
        texts.titled(room, ctx.tr, *([news, ""] if news else []), *lines), [*rows, adding, [button(BACK, "card", room)]]
    )


async def _ask_names(ctx: Context, room: Class, value: int) -> None:
    require_open(room)
    question = Msg(
        "Send the names of students with no Telegram, one a line, with record books if you like: "
        "`Ivanenko Petro 21047`\nThey get their variants on printed slips, and you set their marks. "
        "Everybody else joins by the link."
    )
    await ctx.ask("offline", room.id, texts.titled(room, ctx.tr, question), [[button(CANCEL, "students", room)]])


async def add(ctx: Context, room: Class, text: str) -> None:
    require_open(room)
    entries = await ctx.workers.run(offline.read, text)
    added = await offline.add(ctx.db, room, entries)
    await offline.deal_homework(ctx.db, ctx.workers, room)
    ctx.services.broadcaster.wake()
    news = [Msg("Added: {count}.", count=len(added))]
    if known := [one.name for one in (Counter(entries) - Counter(added)).elements()]:
        news.append(Msg("In the class already: {list}", list=names.some(known)))
    await _list(ctx, room, 0, join(news, " "))


async def card(ctx: Context, room: Class, student_id: int) -> None:
    student = await student_of(ctx, room, student_id)
    sent = await assignments.of_class(ctx.db, room.id)
    done = [await results.of_student(ctx.db, one, student) for one in sent[::-1][:_SHOWN_ASSIGNMENTS]]
    lines = [texts.listed_as(student)]
    if student.person is None:
        lines.append(concat(_OFFLINE, Msg("No Telegram: the variants are on the slips, and you set the marks.")))
    if len(sent) > len(done):
        lines.append(Msg("Earlier work opens from its assignment's card."))
    works = [work.button(join((reports.brief(one), one.assignment.name), " "), "open", one) for one in done]
    own = [
        button(Msg("Correct the name"), "correct", room, student.id),
        button(Msg("Remove"), "removing", room, student.id),
    ]
    rows = grid([*works, *await _ways_to_merge(ctx, room, student)], 1)
    await ctx.show(texts.titled(room, ctx.tr, *lines), [*rows, own, [button(BACK, "students", room)]])


async def _ways_to_merge(ctx: Context, room: Class, student: Student) -> list[Button]:
    """With each entry of the other sort that repeats this one, and for one with no Telegram with anybody."""
    others = [one for one in await classes.roster(ctx.db, room.id) if (one.person is None) != (student.person is None)]
    groups = await ctx.workers.run(names.duplicates, [student, *others]) if others else []
    twins = dict.fromkeys(one for group in groups if student in group for one in group if one != student)
    ways: list[Button] = []
    for twin in [*twins][:_SHOWN_TWINS]:
        listed, joined = (twin, student) if student.person else (student, twin)
        label = Msg("Join with: {name}", name=texts.listed_as(twin))
        ways.append((label, MergeButton(action="ask", listed_id=listed.id, joined_id=joined.id)))
    if student.person is None and len(others) > len(ways):
        ways.append((Msg("Has joined under another name"), MergeButton(action="choose", listed_id=student.id)))
    return ways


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
    await card(ctx, room, student.id)


async def _removing(ctx: Context, room: Class, student_id: int) -> None:
    student = await student_of(ctx, room, student_id)
    question = (
        Msg(
            "Remove {name} from the class? Their marks move to a sheet of their own in the gradebook. "
            "The class's link would bring them back with all their work; "
            "to prevent that, replace the links in the settings.",
            name=student.name,
        )
        if student.person
        else Msg(
            "Remove {name} from the class? Their marks move to a sheet of their own in the gradebook, "
            "and come back if you add the same name and record book again.",
            name=student.name,
        )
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
    "adding": _ask_names,
    "student": card,
    "correct": _ask_name,
    "erase": _erase_record_book,
    "removing": _removing,
    "expel": _expel,
}
