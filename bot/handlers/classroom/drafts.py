"""Making an assignment: its source, the vetting, the preview and the sending."""

from aiogram.exceptions import TelegramBadRequest
from aiogram.types import Document

from bot import clock
from bot.classroom import files, mailings, previews, texts, vetting
from bot.classroom.limits import MAX_ASSIGNMENTS, MAX_UPLOAD_MB
from bot.classroom.vetting import Vetted
from bot.handlers.buttons import BACK, grid, outdated
from bot.handlers.classroom import preview
from bot.handlers.classroom.access import AssignmentAction, ClassAction, require_open
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.storage import assignments
from bot.storage.assignments import Assignment, Dealing
from bot.storage.classes import Class
from bot.views.text.help import work_names
from calc import Options, Refusal
from calc.model.text import Msg
from calc.standards.sources import MANUALS

# A button's one number names both: 100 × the manual's place + the work.
_WORKS = {100 * place + work: (manual, work) for place, manual in enumerate(MANUALS) for work in work_names(manual)}


async def _source(ctx: Context, room: Class, value: int) -> None:
    await _require_room(ctx, room)
    manuals = [button(name, "manual", room, place) for place, name in enumerate(MANUALS.values())]
    rows = [manuals, [button(Msg("My own list"), "list", room)], [button(BACK, "card", room)]]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Where do the variants come from?")), rows)


async def _manual(ctx: Context, room: Class, place: int) -> None:
    works = [
        button(work_names(manual)[work], "work", room, key)
        for key, (manual, work) in _WORKS.items()
        if key // 100 == place
    ]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Which work?")), grid([*works, button(BACK, "source", room)], 1))


async def _work(ctx: Context, room: Class, key: int) -> None:
    if key not in _WORKS:
        raise outdated()
    await _require_room(ctx, room)
    await ctx.acknowledge()
    manual, work = _WORKS[key]
    options = Options(ctx.options.edition, manual)
    vetted = await ctx.services.workers.run_long(vetting.from_manual, manual, work, options)
    await _draft(ctx, room, vetted, work, options)


async def _ask_list(ctx: Context, room: Class, value: int) -> None:
    await _require_room(ctx, room)
    question = Msg(
        "Paste the list, one variant a line, or send it as an XLSX, CSV or text file:\n\n"
        "`1. Ø55H7/s6`\n`2. bearing 206 Fr=2kN`\n\nA table may hold several tasks of a variant in one row."
    )
    await ctx.ask("list", room.id, texts.titled(room, ctx.tr, question), [[button(BACK, "source", room)]])


async def take_list(ctx: Context, room: Class, source: str | Document) -> None:
    await _require_room(ctx, room)
    options = Options(ctx.options.edition)
    content = source if isinstance(source, str) else await _download(ctx, source)
    vetted = await ctx.services.workers.run_long(vetting.from_list, content, options)
    number = len(await assignments.of_class(ctx.db, room.id)) + 1
    await _draft(ctx, room, vetted, number, options)


async def _download(ctx: Context, document: Document) -> bytes:
    limit = MAX_UPLOAD_MB << 20
    if (document.file_size or 0) > limit:
        raise Refusal(files.TOO_LARGE)
    try:
        content = await ctx.bot.download(document)
    except TelegramBadRequest as error:
        if "too big" not in error.message:
            raise
        raise Refusal(files.TOO_LARGE) from None
    return content.read(limit + 1) if content else b""


async def _draft(ctx: Context, room: Class, vetted: Vetted, number: int, options: Options) -> None:
    findings = previews.findings(vetted, ctx.tr)
    await ctx.send_pages(findings)
    if not vetted.exercises:
        raise Refusal(Msg("No variant can be dealt. Correct the list and send it again."))
    way: Dealing = "book" if options.manual == "lab4" else "order"
    draft = await assignments.create(
        ctx.db, room.id, vetted.title, number, options, way, vetted.exercises, len(vetted.defects), ctx.origin
    )
    if findings:
        ctx.message_id = None  # The preview goes below the findings, not in the menu's place above them.
    await preview.show(ctx, room, draft)


async def _require_room(ctx: Context, room: Class) -> None:
    require_open(room)
    if len(await assignments.of_class(ctx.db, room.id)) >= MAX_ASSIGNMENTS:
        raise Refusal(Msg("A class may have up to {limit} assignments. Delete an old one.", limit=MAX_ASSIGNMENTS))


async def _publish(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    if draft.state != "draft":
        raise Refusal(texts.ALREADY_SENT)
    await _require_room(ctx, room)
    if draft.deadline and draft.deadline <= clock.now():
        raise Refusal(Msg("The deadline has passed. Change it first."))
    await mailings.publish(ctx.db, room, draft.id, ctx.chat_id, ctx.language, ctx.message_id)
    ctx.services.broadcaster.wake()


CLASS_ACTIONS: dict[str, ClassAction] = {"source": _source, "manual": _manual, "work": _work, "list": _ask_list}
ACTIONS: dict[str, AssignmentAction] = {"publish": _publish}
