"""Reading a draft's list in the workers, and showing what came of it."""

import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from aiogram.types import Message

from bot.classroom import forms, fresh, names, owners, printed
from bot.classroom.claims import require_unheld
from bot.documents import opening
from bot.handlers.buttons import CANCEL, Button, ReadingButton
from bot.handlers.classroom import preview
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.lists import pastes, reading, vetting, wording
from bot.lists.limits import MAX_UPLOAD_MB, TOO_LARGE
from bot.lists.model import Shape
from bot.lists.reading import Doubt
from bot.lists.variants import Entry
from bot.lists.vetting import Vetted
from bot.storage import assignments, lists
from bot.storage.assignments import Assignment, Exercise
from bot.storage.classes import Class
from bot.storage.lists import Source
from bot.telegram import downloads
from bot.telegram.errors import best_effort
from bot.telegram.updates import is_picture
from calc import Options, Refusal
from calc.model.text import Msg, concat, shorten

_SECONDS_BETWEEN_EDITS = 2
_CHANGED = Msg("The draft was changed or deleted while I was reading its list.")


@dataclass(frozen=True)
class _Filling:
    exercises: Sequence[Exercise]
    title: str = ""
    names: Sequence[tuple[int, str]] = ()
    shapes: Collection[Shape] = ()
    defects: int = 0


async def refresh(ctx: Context, room: Class, draft: Assignment) -> None:
    """Ends in the preview, in a question about the list's shape, or in a `Refusal`."""
    source = await lists.source(ctx.db, draft.id)
    if source is None:
        raise Refusal(_CHANGED)
    await ctx.acknowledge()
    pieces = await lists.pieces(ctx.db, draft.id)
    asked = await ctx.workers.run(fresh.request, [one.text for one in pieces])
    count = asked.count
    if count is not None:
        fresh.require_count(count)
    has_cells = bool(pieces[0].cells)
    if asked.is_template and not has_cells:
        count = count or min(max(len(await owners.audience(ctx.db, draft)), fresh.USUAL_COUNT), fresh.MAX_COUNT)
        made_up = await ctx.workers.run_long(
            1, fresh.of_template, "\n".join(asked.texts), count, draft.seed, draft.options
        )
        await tell_of_shortfall(ctx, made_up, count)
        await preview.show(ctx, room, await _fill(ctx, source, _Filling(made_up)))
        return
    made, file_id = [int(digit) for digit in source.choices], pieces[0].file_id
    if has_cells:
        found = await ctx.workers.run_long(1, printed.read, pieces, draft.options, made)
    else:
        content = await download(ctx, file_id) if file_id else await _pasted(ctx, asked.texts, draft)
        found = await ctx.workers.run_long(1, reading.read_list, content, draft.options, made)
    if isinstance(found, Doubt):
        await _ask(ctx, draft, source, found)
        return
    # The proof marks what is doubtful in its place, so that needs no remark.
    vetted = await _vet(ctx, [replace(one, doubts=()) for one in found.entries], draft.options)
    if ctx.profile.in_class and vetted.remarks:
        await ctx.workers.run_long(1, ctx.db.reading(require_unheld), vetted.exercises, draft.options, ctx.chat_id)
    if has_cells and vetted.variants:
        findings = await ctx.workers.run_long(1, printed.proof, found, vetted, draft.options, ctx.language)
    else:
        findings = wording.findings(vetted, found.skipped, ctx.tr)
    await ctx.send_pages(findings)  # Before the filling, without which nothing can be sent.
    if not vetted.variants:
        raise Refusal(wording.NO_VARIANTS)
    if findings:
        ctx.message_id = None  # The preview goes below the findings, not in the question's place above them.
    title = names.provisional(found.title) if found.title else ""
    if count:
        filling = _Filling(
            await ctx.workers.run_long(1, fresh.like, vetted.exercises, count, draft.seed, draft.options), title
        )
        await tell_of_shortfall(ctx, filling.exercises, count)
    else:
        listed = [(one.position, names.provisional(one.name)) for one in vetted.variants if one.name]
        if has_cells and not listed:
            listed = await _names_so_far(ctx, draft, vetted)
        filling = _Filling(vetted.exercises, title, listed, found.shapes, len(vetted.defects))
    await preview.show(ctx, room, await _fill(ctx, source, filling))


async def _names_so_far(ctx: Context, draft: Assignment, vetted: Vetted) -> list[tuple[int, str]]:
    """Those that came apart from the list stay with their variants' numbers through a correction."""
    labels = await assignments.variant_labels(ctx.db, draft.id)
    positions = {one.label: one.position for one in vetted.variants}
    named = ((labels[one.position], one.name) for one in await lists.listed_names(ctx.db, draft.id))
    return [(positions[label], name) for label, name in named if label in positions]


async def tell_of_shortfall(ctx: Context, made: Sequence[Exercise], count: int) -> None:
    if (found := made[-1].position + 1) < count:
        await ctx.say(
            Msg("I found only {found} of {count} such variants that differ in their answers.", found=found, count=count)
        )
        ctx.message_id = None


async def _pasted(ctx: Context, texts: Sequence[str], draft: Assignment) -> str:
    if not texts:
        raise Refusal(fresh.NO_MODEL)
    if len(texts) == 1:
        return texts[0]
    text, mended = await ctx.workers.run(pastes.joined, texts, draft.options)
    if mended:
        lines = shorten("; ".join(f"«{shorten(line, 120)}»" for line in mended), 3000)
        await ctx.say(Msg("Telegram cut the list in mid-line. Check how I joined it: {list}", list=lines))
    return text


async def is_printed(ctx: Context, message: Message) -> bool:
    """A picture or a PDF. A file that states no type is told by its content."""
    file = message.document
    if file and file.mime_type in (None, "application/octet-stream") and (file.file_size or 0) <= MAX_UPLOAD_MB << 20:
        return opening.is_printed(await download(ctx, file.file_id))
    return is_picture(message) or bool(file and file.mime_type == "application/pdf")


async def download(ctx: Context, file_id: str) -> bytes:
    try:
        return await downloads.download(ctx.bot, file_id, MAX_UPLOAD_MB << 20)
    except downloads.TooLarge:
        raise Refusal(TOO_LARGE) from None
    except downloads.Unavailable:
        raise Refusal(
            Msg("I could not get the file from Telegram. Send it again, or paste the list as text.")
        ) from None


async def _ask(ctx: Context, draft: Assignment, source: Source, doubt: Doubt) -> None:
    *earlier, last = wording.doubt(doubt, ctx.tr)
    choice = ReadingButton(assignment_id=draft.id, revision=source.revision, reading=0)
    rows: list[list[Button]] = [
        [(concat(f"{index + 1}. ", one.label), choice.model_copy(update={"reading": index}))]
        for index, one in enumerate(doubt.readings)
    ]
    await ctx.send_pages(earlier)
    await (ctx.send if earlier else ctx.show)(last, [*rows, [button(CANCEL, "discard", draft)]])


async def _vet(ctx: Context, entries: Sequence[Entry], options: Options) -> Vetted:
    """In chunks, so that other teachers' lists get their turns."""

    def progress(done: int) -> Msg:
        return Msg("Variants checked: {done} of {total}", done=done, total=len(entries))

    vetted, chunks = Vetted(), list(vetting.chunks(entries))
    shown = await ctx.say(progress(0)) if len(chunks) > 1 else None
    edited_at = time.monotonic()
    for start, chunk in chunks:
        vetted.extend(await ctx.workers.run_long(1, vetting.from_entries, chunk, options, start))
        done = start + len(chunk)
        if shown and (done == len(entries) or time.monotonic() - edited_at > _SECONDS_BETWEEN_EDITS):
            edited_at = time.monotonic()
            with best_effort():
                text = ctx.tr.html(progress(done))
                await ctx.bot.edit_message_text(text, chat_id=ctx.chat_id, message_id=shown.message_id)
    return vetted


async def _fill(ctx: Context, source: Source, filling: _Filling) -> Assignment:
    """The teacher's settings stay, and so does a title that the teacher gave."""
    listed, title = filling.names, filling.title
    async with ctx.db.transaction():
        draft, current = (
            await assignments.get(ctx.db, source.assignment_id),
            await lists.source(ctx.db, source.assignment_id),
        )
        if not (draft and current) or draft.state != "draft" or current.revision != source.revision:
            raise Refusal(_CHANGED)
        way, had_names = draft.dealing, bool(await lists.listed_names(ctx.db, draft.id))
        if listed and not had_names:
            way = "name"
        elif way == "name" and not listed:
            way = "order"
        elif Shape.DIGITS in filling.shapes and not current.shapes:
            way = "book"
        await lists.fill(
            ctx.db,
            draft.id,
            forms.with_ticks(filling.exercises, draft),
            listed,
            " ".join(sorted(filling.shapes)),
            title,
        )
        own_title = title if draft.title == current.title else draft.title
        return await assignments.change(ctx.db, draft.id, title=own_title, dealing=way, defects=filling.defects)
